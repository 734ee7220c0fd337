#include "evenkeel/plan.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "model/shorthand.hpp"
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

bool may_run(const Submit& job, const Machine& machine) {
  if (!job.eligible) return true;
  return std::any_of(job.eligible->begin(), job.eligible->end(), [&](const std::string& name) {
    return name == machine.id || shorthand::is_in(machine, name);
  });
}

/// With the jobs in the workload's order, so that it can stand beside the user's own table.
Workload placement_of(const Task& task, const Balancer& balancer) {
  // After a drain a placement may come with a warning, which is not one about the plan.
  Workload placement =
      task.machines().has_drained() ? Balancer(balancer).placement() : balancer.placement();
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
  const Roster& machines = task.machines();
  result.loads.reserve(machines.size());
  for (std::size_t at = 0; at < machines.size(); ++at)
    result.loads.push_back({machines[at].id, 0, 0, !machines.is_live(at)});
  const std::vector<double> loads = result.balancer.loads();
  for (std::size_t at = 0; at < loads.size(); ++at)
    result.loads[machines.find(result.placement.machines[at].id)].after = loads[at];
  std::unordered_map<std::string_view, const Submit*> jobs;
  for (const Event& event : result.placement.events) {
    const auto& job = std::get<Submit>(event);
    jobs[job.job] = &job;
    if (const auto& on = task.job(job.job).on)
      result.loads[machines.find(*on)].before += task.grid().steps(job.size);
  }

  for (const Move& move : result.step.moves) {
    const Submit& job = *jobs.at(move.job);
    const std::size_t from = machines.find(move.from);
    const bool forced = !machines.is_live(from) || !may_run(job, machines[from]);
    result.moves.push_back({move.job, move.from, move.to, job.size, job.cost, forced});
  }
  for (const Placed& placed : result.step.placed) {
    const Submit& job = *jobs.at(placed.job);
    result.moves.push_back({placed.job, std::nullopt, placed.machine, job.size, job.cost});
  }
  for (std::size_t at = 0; at < machines.size(); ++at) {
    result.loads[at].before = task.grid().value(result.loads[at].before / machines[at].speed);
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
