#include "io/output_files.hpp"

#include "flag_values.hpp"
#include "io/output.hpp"
#include "io/system.hpp"
#include "io/workload_input.hpp"
#include "support/unicode.hpp"

namespace evenkeel::cli {

void check_outputs(const Arguments& arguments, const std::vector<std::string>& flags,
                   const Input& input, bool holds_state) {
  for (const std::string& flag : flags) {
    const std::string path = arguments.text(flag);
    if (path.empty() || path == "-") continue;
    const auto is_at = [&](const std::string& other) { return os::is_same_file(other, path); };
    const bool in_place = holds_state && flag == "placement" && table_format(path).empty();
    if ((input.is_at(path) && !in_place) || is_at(machine_file(arguments)) ||
        (flag != "save" && is_at(arguments.text("resume")))) {
      refuse_flag(flag_name(flag) + " would overwrite the input " + path + ". Name another file.");
    }
    for (const std::string& other : flags) {
      if (other != flag && arguments.has(other) && are_same_output(path, arguments.text(other))) {
        refuse_flag(flag_name(flag) + " and " + flag_name(other) + " name the same file.");
      }
    }
    if (flag != "log") check_replaceable(path);  // a log is opened before the run anyway
  }
}

bool prints(const Arguments& arguments, const std::string& flag) {
  return arguments.has(flag) && is_standard_output(arguments.text(flag));
}

std::string table_format(const std::string& path) {
  const std::string name = ascii_lower(path);
  return name.ends_with(".csv") || name.ends_with(".tsv") ? name.substr(name.size() - 3) : "";
}

void save_text(const std::string& path, const std::string& text) {
  replace_file(path, [&](Output& output) { output.text() = text; });
}

}  // namespace evenkeel::cli
