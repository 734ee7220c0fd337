#include "evenkeel/compare.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>
#include <variant>

#include "evenkeel/balancer.hpp"
#include "model/features.hpp"
#include "model/resolution.hpp"
#include "policies/registry.hpp"
#include "support/text.hpp"

namespace evenkeel {
namespace {

/// `reshuffle` places every job present at every event; this many take it a minute or so.
constexpr std::uint64_t kMostReshuffled = 200'000'000;

/// What in a workload may keep a policy from it. Each text completes "It ..., but".
struct Obstacles {
  std::map<Feature, std::optional<std::string>> asked;
  std::uint64_t reshuffled = 0;
};

std::optional<std::string> unequal_speeds(const std::vector<Machine>& machines) {
  for (const Machine& machine : machines) {
    if (machine.speed != machines.front().speed) {
      return "machines " + in_quotes(machines.front().id) + " and " + in_quotes(machine.id) +
             " differ in speed";
    }
  }
  return std::nullopt;
}

std::optional<std::string> other_than_arrival(const std::vector<Event>& events) {
  for (std::size_t at = 0; at < events.size(); ++at) {
    const auto* job = std::get_if<Submit>(&events[at]);
    if (job == nullptr) return "event " + std::to_string(at) + " is not an arrival";
    if (job->on) return "job " + in_quotes(job->job) + " comes with \"on\"";
  }
  return std::nullopt;
}

/// Sizes count as the balancer rounds them. One that it refuses is left for the run to report.
std::optional<std::string> unequal_sizes(const std::vector<Event>& events,
                                         const Resolution& resolution) {
  const Submit* first = nullptr;
  for (const Event& event : events) {
    const auto* job = std::get_if<Submit>(&event);
    if (job == nullptr || !(job->size > 0)) continue;
    if (first == nullptr) first = job;
    if (resolution.units(job->size) != resolution.units(first->size)) {
      return "job " + in_quotes(first->job) + " has size " + number_text(first->size) +
             " and job " + in_quotes(job->job) + " has size " + number_text(job->size);
    }
  }
  return std::nullopt;
}

std::optional<std::string> first_limit(const Workload& workload) {
  std::optional<std::string> found;
  // NOLINTNEXTLINE(misc-no-recursion): changes hold no rebalance
  const auto look = [&](const auto& self, const auto& op) -> void {
    using Op = std::decay_t<decltype(op)>;
    if constexpr (std::is_same_v<Op, Rebalance>) {
      for (const Change& change : op.changes) {
        std::visit([&](const auto& each) { self(self, each); }, change);
      }
    } else if constexpr (std::is_same_v<Op, Submit> || std::is_same_v<Op, Update>) {
      if (!found && has_limits(op)) found = "job " + in_quotes(op.job) + " has some";
    } else if constexpr (std::is_same_v<Op, AddMachine>) {
      if (!found && has_limits(op.machine))
        found = "machine " + in_quotes(op.machine.id) + " has some";
    } else if constexpr (std::is_same_v<Op, UpdateMachine>) {
      self(self, AddMachine{{op.machine, 1, {}, op.capacity.value_or(Amounts{})}});
    }
  };
  for (const Machine& machine : workload.machines) look(look, AddMachine{machine});
  for (const Event& event : workload.events) {
    std::visit([&](const auto& op) { look(look, op); }, event);
  }
  return found;
}

Obstacles find_obstacles(const Workload& workload, const Options& options) {
  const Resolution resolution(
      options.resolution.value_or(workload.resolution.value_or(Resolution::kDefault)));
  const auto speeds = unequal_speeds(workload.machines);
  Obstacles found{
      {{Feature::kMoreThanArrivals, speeds ? speeds : other_than_arrival(workload.events)},
       {Feature::kMixedSizes, unequal_sizes(workload.events, resolution)},
       {Feature::kLimits, first_limit(workload)}}};
  std::uint64_t present = 0;
  for (const Event& event : workload.events) {
    const auto* job = std::get_if<Submit>(&event);
    if (job != nullptr) ++present;
    if (std::holds_alternative<Remove>(event) && present > 0) --present;
    if (job == nullptr || !job->on) found.reshuffled += present;
  }
  return found;
}

std::optional<std::string> why_not(const PolicyInfo& policy, const Obstacles& obstacles,
                                   bool is_named) {
  for (const auto& [feature, example] : obstacles.asked) {
    if (example && !takes(policy, feature)) {
      return "It takes " + taken_without(feature) + ", but " + *example + "." +
             option_for(policy, feature);
    }
  }
  if (policy.name == "reshuffle" && !is_named && obstacles.reshuffled > kMostReshuffled) {
    return "It would place jobs " + std::to_string(obstacles.reshuffled) +
           " times, which takes too long. Name it to run it anyway.";
  }
  return std::nullopt;
}

/// The values to sweep, or just `fixed` if there are none or the policy would ignore them.
template <class T>
std::vector<T> swept(const PolicyInfo& policy, std::string_view option,
                     const std::vector<T>& values, T fixed) {
  const bool is_read =
      std::find(policy.options.begin(), policy.options.end(), option) != policy.options.end();
  return is_read && !values.empty() ? values : std::vector<T>{fixed};
}

}  // namespace

Outcome evaluate(const Workload& workload, const Options& options, const Clock& clock) {
  const double start = clock ? clock() : 0;
  Balancer balancer = Balancer::for_workload(workload, options);
  Outcome outcome;
  double ratios = 0;
  std::uint64_t bounded_steps = 0;
  for (const Event& event : workload.events) {
    try {
      const Step step = balancer.apply(event);
      outcome.moves += step.moves.size();
      if (step.lower_bound > 0) {
        ratios += step.ratio();
        ++bounded_steps;
      }
    } catch (const Error& error) {
      throw Error(error.code(), "Event " + std::to_string(outcome.events) + ": " + error.what());
    }
    ++outcome.events;
  }
  if (clock) outcome.seconds = clock() - start;
  static_cast<Figures&>(outcome) = balancer.figures();
  outcome.options = options;
  if (bounded_steps > 0) outcome.mean_ratio = ratios / static_cast<double>(bounded_steps);
  outcome.warnings = balancer.warnings();
  return outcome;
}

ComparisonPlan plan_comparison(const Workload& workload, const Sweep& sweep) {
  Options run = sweep.options;
  check_options(run);
  for (const double budget : sweep.budgets) set_option(run, "budget", budget);
  std::vector<PolicyInfo> chosen = sweep.policies.empty() ? policies() : std::vector<PolicyInfo>{};
  for (const std::string& name : sweep.policies) chosen.push_back(policy_info(name));

  const Obstacles obstacles = find_obstacles(workload, sweep.options);
  ComparisonPlan plan;
  for (const PolicyInfo& named : chosen) {
    run.policy = named.name;
    const PolicyInfo& policy = policy_info(run);
    if (auto reason = why_not(policy, obstacles, !sweep.policies.empty())) {
      plan.skipped.push_back({policy.name, std::move(*reason)});
      continue;
    }
    for (const double budget : swept(policy, "budget", sweep.budgets, sweep.options.budget)) {
      for (const std::uint64_t seed : swept(policy, "seed", sweep.seeds, sweep.options.seed)) {
        run.budget = budget;
        run.seed = seed;
        plan.runs.push_back(run);
      }
    }
  }
  return plan;
}

Comparison compare(const Workload& workload, const Sweep& sweep, const Clock& clock) {
  ComparisonPlan plan = plan_comparison(workload, sweep);
  Comparison comparison{{}, std::move(plan.skipped)};
  for (const Options& run : plan.runs) {
    try {
      comparison.outcomes.push_back(evaluate(workload, run, clock));
    } catch (const Error& error) {
      // Unlike other refusals, this one depends on the run.
      if (error.code() != ErrorCode::kNoRoom) throw;
      comparison.skipped.push_back({run.policy, error.what()});
    }
  }
  return comparison;
}

}  // namespace evenkeel
