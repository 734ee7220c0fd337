#include "evenkeel/plan.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "commands/commands.hpp"
#include "flag_values.hpp"
#include "io/output.hpp"
#include "io/output_files.hpp"
#include "io/result_files.hpp"
#include "io/workload_input.hpp"
#include "reports/plan_proof.hpp"
#include "reports/plan_report.hpp"
#include "reports/reading.hpp"
#include "reports/summary.hpp"
#include "support/text.hpp"

namespace evenkeel::cli {
namespace {

/// So many take a while before the search has any progress to tell.
constexpr std::size_t kAnnouncedEvents = 20'000;

/// What --add may set: a resource that nothing names is more likely a typing error.
std::vector<std::string> machine_keys(const Workload& workload) {
  std::vector<std::string> keys = {"speed", "zone", "groups", "size", "jobs"};
  const auto gather = [&](const Amounts& amounts) {
    for (const auto& entry : amounts) {
      if (std::count(keys.begin(), keys.end(), entry.first) == 0) keys.push_back(entry.first);
    }
  };
  const auto gather_job = [&](const auto& event) {
    if (const auto* job = std::get_if<Submit>(&event)) gather(job->needs);
  };
  for (const Machine& machine : workload.machines) gather(machine.capacity);
  for (const Event& event : workload.events) {
    gather_job(event);
    const auto* rebalance = std::get_if<Rebalance>(&event);
    if (rebalance != nullptr)
      std::for_each(rebalance->changes.begin(), rebalance->changes.end(), gather_job);
  }
  return keys;
}

/// "b4", or "b4,zone=r1,speed=2,groups=ssd|gpu,memory=64".
NewMachine new_machine(const std::string& text, const std::vector<std::string>& keys) {
  const std::vector<std::string> parts = split(text, ',');
  NewMachine machine{parts.front()};
  for (std::size_t at = 0; at < parts.size(); ++at) {
    const std::size_t equals = parts[at].find('=');
    if ((at == 0) != (equals == std::string::npos)) {
      refuse_flag("--add takes one name and then its details, such as b4,zone=r1,speed=2, not " +
                  in_quotes(text) + ". Repeat --add for more machines.");
    }
    if (at == 0) continue;
    const std::string key = parts[at].substr(0, equals);
    const std::string value = parts[at].substr(equals + 1);
    if (std::count(keys.begin(), keys.end(), key) == 0) {
      refuse_flag("--add can set " + listed(keys, "or") + ", not " + in_quotes(key) + "." +
                  suggestion(key, keys));
    }
    if (key == "zone") {
      machine.zone = value;
    } else if (key == "groups") {
      machine.groups = value.empty() ? std::vector<std::string>() : split(value, '|');
    } else if (key == "speed") {
      machine.speed = number_value("add " + key, value);
    } else {
      if (!machine.capacity) machine.capacity.emplace();
      (*machine.capacity)[key] = number_value("add " + key, value);
    }
  }
  return machine;
}

PlanOptions plan_options(const Arguments& arguments) {
  refuse_together(arguments, "allowance", "max_moves");
  PlanOptions options{.drain = arguments.all("drain"), .options = policy_options(arguments)};
  const std::string text = arguments.text("allowance") + arguments.text("max_moves");
  if (arguments.has("max_moves")) {
    options.max_moves = text == "unlimited" ? UINT64_MAX : whole_value("max_moves", text);
  } else if (arguments.has("allowance")) {
    options.allowance = text == "unlimited" ? HUGE_VAL : number_value("allowance", text);
    if (*options.allowance < 0) refuse_flag("--allowance takes 0 or more.");
  }
  if (arguments.has("target")) options.target = number_value("target", arguments.text("target"));
  if (options.target < 0) refuse_flag("--target takes 0 or more.");
  options.even = arguments.has("even");
  return options;
}

PlanResult plan_for(const Arguments& arguments, WorkloadInput& input, PlanOptions& options) {
  Workload workload = input.header();
  while (input.read()) {
    workload.events.push_back(std::move(input.event()));
    options.lines.push_back(input.line());
  }
  for (const std::string& text : arguments.all("add")) {
    options.add.push_back(new_machine(text, machine_keys(workload)));
  }
  options.units = input.units();
  input.close();
  Progress progress;
  if (workload.events.size() >= kAnnouncedEvents) progress.show("planning");
  options.on_progress = [&](std::string_view stage, double done) {
    if (progress.is_due())
      progress.show(std::string(stage) + ": " + std::to_string(std::lround(100 * done)) + '%');
  };
  try {
    return make_plan(workload, options);
  } catch (const Error& error) {
    // Without a line, it is about the flags or about the plan as a whole.
    if (!std::string_view(error.what()).starts_with("line ")) throw;
    throw input.file().about(error);
  }
}

/// Everything but the outlook. The first `warned` warnings have been reported.
void deliver(const PlanResult& plan, const PlanOptions& options, const Arguments& arguments,
             const std::string& size_column, std::size_t warned, Output& output) {
  if (arguments.has("moves")) save_moves(arguments, plan.moves);
  if (arguments.has("placement")) {
    static_cast<void>(plan.balancer.placement());  // for its warning, if it drops a name
    save_placement(arguments, plan.placement);
  }
  report_all("note", plan.notes);
  const std::vector<std::string>& warnings = plan.balancer.warnings();
  for (std::size_t at = warned; at < warnings.size(); ++at) report("warning", warnings[at]);
  if (options.outlook) {
    const std::size_t machines = plan.loads.size() - arguments.all("add").size();
    output.text() = readable_reading(plan.placement, machines, size_column, options.units) +
                    readable_plan(plan, options);
    // A person need not wait for the outlook. A pipe gets one write, so that `head` may close it.
    Progress::clear();
    if (output.is_terminal()) output.flush();
  } else if (arguments.has("json")) {
    print(json_summary(plan.balancer, {.moves = plan.step.moves.size(),
                                       .rebalance = plan.step,
                                       .units = options.units,
                                       .plan = &plan}));
  } else {
    for (const Violation& broken : plan.balancer.violations()) report("warning", broken.text);
  }
}

}  // namespace

int plan_command(const Arguments& arguments) {
  PlanOptions options = plan_options(arguments);
  options.outlook =
      !arguments.has("json") && !prints(arguments, "moves") && !prints(arguments, "placement");
  WorkloadInput input(arguments, options.options);
  check_outputs(arguments, {"moves", "placement"}, input.file(), input.holds_state());
  const std::size_t warned = input.balancer().warnings().size();
  const std::string size_column = input.size_column();
  Output output;
  std::size_t noted = 0;
  options.on_plan = [&](const PlanResult& plan) {
    noted = plan.notes.size();
    deliver(plan, options, arguments, size_column, warned, output);
  };
  const PlanResult plan = plan_for(arguments, input, options);
  if (options.outlook) output.text() += readable_outlook(plan, options);
  output.close();
  for (; noted < plan.notes.size(); ++noted) report("note", plan.notes[noted]);
  return kSuccess;
}

}  // namespace evenkeel::cli
