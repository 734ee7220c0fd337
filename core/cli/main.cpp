#include <csignal>
#include <cstdio>
#include <exception>
#include <map>
#include <new>

#include "arguments.hpp"
#include "commands/commands.hpp"
#include "evenkeel/error.hpp"
#include "io/messages.hpp"
#include "io/output.hpp"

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
      {"run", run_command},           {"compare", compare_command}, {"optimum", optimum_command},
      {"generate", generate_command}, {"convert", convert_command}, {"flow", flow_command}};
  return commands.at(arguments->command)(*arguments);
}

}  // namespace
}  // namespace evenkeel::cli

int main(int argc, char** argv) {
  namespace cli = evenkeel::cli;
  // A closed pipe or a file size limit then fails the write, which can be reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return cli::dispatch(argc, argv);
  } catch (const evenkeel::Error& error) {
    cli::report("error", error.what());
    return cli::kBadInput;
  } catch (const std::bad_alloc&) {
    std::fputs("evenkeel: error: Out of memory.\n", stderr);
  } catch (const std::exception& error) {
    cli::report("error", error.what());
  }
  return cli::kFailure;
}
