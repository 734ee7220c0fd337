#include <array>
#include <string>

#include "commands/commands.hpp"
#include "flag_values.hpp"
#include "io/input.hpp"
#include "io/output.hpp"
#include "io/output_files.hpp"
#include "io/system.hpp"

namespace evenkeel::cli {

int demo_command(const Arguments& arguments) {
  // Share links open the index.html beside the script, so both files keep their names.
  const std::array<std::string, 2> names = {"/index.html", "/evenkeel-demo.js"};
  const std::string& folder = arguments.subject;
  const std::string advice =
      " is not Evenkeel's, and would be overwritten. Name a folder of its own, such as " + folder +
      "/evenkeel.";
  for (const std::string& name : names) {
    // web/build.mjs gives both this function. An older copy is replaced, but no page of the site.
    const std::string path = folder + name;
    if (os::info(path) &&
        Input(path).read_all().find("function evenkeelEngine") == std::string::npos) {
      refuse_flag(path + advice);
    }
  }
  if (!os::make_folder(folder)) os::fail("Cannot create " + folder);
  for (const std::string& name : names) {
    save_text(folder + name, Input(os::demo_folder().value_or("") + name).read_all());
  }
  print("Open " + folder + names[0] + " to see the whole demo. To embed one lesson in a page:\n\n" +
        "<script src=\"" + folder + names[1] + "\"></script>\n" +
        "<evenkeel-demo lesson=\"greedy\"></evenkeel-demo>\n");
  return kSuccess;
}

}  // namespace evenkeel::cli
