#include <csignal>
#include <exception>
#include <map>
#include <new>

#include "arguments.hpp"
#include "commands/commands.hpp"
#include "evenkeel/error.hpp"
#include "io/messages.hpp"
#include "io/output.hpp"
#include "io/stop.hpp"
#include "io/system.hpp"

namespace evenkeel::cli {
namespace {

int dispatch(int argc, const char* const* argv) {
  std::string answer;
  const std::optional<Arguments> arguments = parse_arguments(argc, argv, answer);
  if (!arguments) {
    print(answer);
    return kSuccess;
  }
  const std::map<std::string, int (*)(const Arguments&)> commands = {
      {"run", run_command},         {"plan", plan_command},         {"compare", compare_command},
      {"optimum", optimum_command}, {"generate", generate_command}, {"convert", convert_command},
      {"flow", flow_command},       {"demo", demo_command}};
  return commands.at(arguments->command)(*arguments);
}

int dispatch_or_report(int argc, const char* const* argv) {
  try {
    return dispatch(argc, argv);
  } catch (const Error& error) {
    report("error", error.what());
    return kBadInput;
  } catch (const Stopped&) {
    return kFailure;
  } catch (const std::bad_alloc&) {
    os::write(os::kStandardError, "evenkeel: error: Out of memory.\n");
  } catch (const std::exception& error) {
    report("error", error.what());
  }
  return kFailure;
}

}  // namespace
}  // namespace evenkeel::cli

int main(int argc, char** argv) {
  // A closed pipe or a file size limit then fails the write, which can be reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  const int status = evenkeel::cli::dispatch_or_report(argc, argv);
  evenkeel::cli::end_if_stopped();
  return status;
}
