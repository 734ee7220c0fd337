#include "io/result_files.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "evenkeel/formats.hpp"
#include "formats/table/cells.hpp"
#include "io/layout.hpp"
#include "io/messages.hpp"
#include "io/output.hpp"
#include "io/output_files.hpp"
#include "support/text.hpp"

namespace evenkeel::cli {
namespace {

/// A script that reads the table would otherwise look for a job that does not exist.
template <class Rows, class Names>
void note_guard(const Arguments& arguments, const Rows& rows, Names names_of) {
  if (arguments.has("verbatim")) return;
  for (const auto& row : rows) {
    for (const std::string& name : names_of(row)) {
      if (!formats::needs_guard(name)) continue;
      return report("note", "Names such as " + in_quotes(name) +
                                " are written with a leading \"'\", so that a spreadsheet keeps "
                                "them as text. Use --verbatim for a script.");
    }
  }
}

void save_table(const std::string& path, std::string_view table) {
  replace_file(path, [&](Output& output) {
    while (output.is_terminal() && !table.empty()) {
      const std::size_t end = std::min(table.find_first_of("\t\n"), table.size() - 1);
      output.text() += printable(table.substr(0, end)) + table[end];
      table.remove_prefix(end + 1);
    }
    output.text() += table;
  });
}

}  // namespace

void save_moves(const Arguments& arguments, const std::vector<PlannedMove>& moves) {
  const std::string path = arguments.text("moves");
  const char* const format = table_format(path) == "tsv" ? "tsv" : "csv";
  save_table(path, to_table(moves, format, arguments.has("verbatim")));
  note_guard(arguments, moves, [](const PlannedMove& move) {
    return std::vector{move.job, move.from.value_or(""), move.to};
  });
}

void save_placement(const Arguments& arguments, Workload placement) {
  const std::string path = arguments.text("placement");
  const std::string format = table_format(path);
  if (format.empty()) {
    const std::vector<Event> events = std::exchange(placement.events, {});
    return replace_file(path, [&](Output& output) {
      WorkloadOutput writer(output, placement, path.ends_with(".jsonl"));
      for (const Event& event : events) writer.add(event);
      writer.finish();
    });
  }
  save_table(path, to_table(placement, format, arguments.has("verbatim")));
  note_guard(arguments, placement.events, [](const Event& event) {
    const auto& job = std::get<Submit>(event);
    return std::vector{job.job, job.on.value_or("")};
  });
}

}  // namespace evenkeel::cli
