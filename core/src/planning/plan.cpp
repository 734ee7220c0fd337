#include "evenkeel/plan.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "planning/outlook.hpp"
#include "planning/task.hpp"
#include "support/text.hpp"

namespace evenkeel {
namespace planning {
namespace {

void check(const PlanOptions& options) {
  if (options.allowance && options.max_moves) {
    throw Error(ErrorCode::kBadOption, "Give an allowance or a most number of moves, not both.");
  }
  if (options.allowance && !(*options.allowance >= 0)) {
    throw Error(ErrorCode::kBadOption,
                "The allowance is " + number_text(*options.allowance) + ", but must be 0 or more.");
  }
  if (!(options.target >= 0) || options.target == HUGE_VAL) {
    throw Error(ErrorCode::kBadOption, "The target is " + number_text(options.target) +
                                           ", but must be a finite number, 0 or more.");
  }
}

/// `machine` is null if it was drained.
bool may_stay(const Submit& job, const Machine* machine) {
  if (machine == nullptr || !job.eligible) return machine != nullptr;
  return std::any_of(job.eligible->begin(), job.eligible->end(), [&](const std::string& name) {
    return name == machine->id ||
           std::find(machine->groups.begin(), machine->groups.end(), name) != machine->groups.end();
  });
}

/// With the jobs in the workload's order, so that it can stand beside the user's own table.
Workload placement_of(const Task& task, const Balancer& balancer) {
  // From a copy, since a warning about a saved placement is not one about the plan.
  Workload placement = Balancer(balancer).placement();
  std::vector<std::pair<std::size_t, Event*>> ranked;
  for (Event& event : placement.events)
    ranked.emplace_back(task.rank(std::get<Submit>(event).job), &event);
  std::sort(ranked.begin(), ranked.end());
  std::vector<Event> events;
  events.reserve(ranked.size());
  for (const auto& [rank, event] : ranked) events.push_back(std::move(*event));
  placement.events = std::move(events);
  return placement;
}

/// Fills in the moves and the loads, and gives the placement the jobs' own costs again.
void describe(const Task& task, PlanResult& result) {
  result.placement = placement_of(task, result.balancer);
  struct Site {
    const Machine* machine = nullptr;
    double steps_before = 0;
    double after = 0;
  };
  std::unordered_map<std::string_view, Site> sites;
  const std::vector<double> loads = result.balancer.loads();
  for (std::size_t at = 0; at < loads.size(); ++at) {
    const Machine& machine = result.placement.machines[at];
    sites[machine.id] = {&machine, 0, loads[at]};
  }
  std::unordered_map<std::string_view, const Submit*> jobs;
  for (const Event& event : result.placement.events) {
    const auto& job = std::get<Submit>(event);
    jobs[job.job] = &job;
    if (const auto& on = task.job(job.job).on)
      sites[*on].steps_before += task.grid().steps(job.size);
  }

  for (const Move& move : result.step.moves) {
    const Submit& job = *jobs.at(move.job);
    const bool forced = !may_stay(job, sites[move.from].machine);
    result.moves.push_back({move.job, move.from, move.to, job.size, job.cost, forced});
  }
  for (const Placed& placed : result.step.placed) {
    const Submit& job = *jobs.at(placed.job);
    result.moves.push_back({placed.job, std::nullopt, placed.machine, job.size, job.cost});
  }
  for (const Machine& machine : task.machines()) {
    const Site& site = sites[machine.id];
    result.loads.push_back({machine.id, task.grid().value(site.steps_before / machine.speed),
                            site.after, site.machine == nullptr});
  }
  for (Event& event : result.placement.events) {
    auto& job = std::get<Submit>(event);
    job.cost = task.grid().value(task.grid().steps(task.job(job.job).cost));
  }
}

PlanResult solve_or_locate(Task& task) {
  try {
    return task.solve(task.allowance());
  } catch (const Error& error) {
    throw task.located(error);
  }
}

}  // namespace
}  // namespace planning

PlanResult make_plan(const Workload& workload, const PlanOptions& options) {
  planning::check(options);
  Options settings = options.options;
  settings.policy = "budgeted";
  settings.budget = 1;
  settings.resolution =
      Balancer::for_workload({.resolution = workload.resolution}, settings).options().resolution;
  planning::Task task(workload, options, settings);
  PlanResult result = planning::solve_or_locate(task);
  planning::describe(task, result);
  result.notes = task.notes();
  if (options.on_plan) options.on_plan(result);
  if (options.outlook) planning::add_outlook(task, options.target, result);
  return result;
}

}  // namespace evenkeel
