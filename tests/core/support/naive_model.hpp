#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "evenkeel/balancer.hpp"

namespace evenkeel::test {

inline bool close(double a, double b) {
  return std::abs(a - b) <= 1e-9 * std::max({1.0, std::abs(a), std::abs(b)});
}

/// The workload model written the slow and obvious way, sharing no logic with the library.
struct NaiveModel {
  std::vector<Machine> machines;
  std::map<std::string, Submit> jobs{};  // `on` is where each is now
  Figures totals{};
  double allowances = 0;
  std::uint64_t events = 0;

  static bool has(const std::vector<std::string>& names, const std::string& name) {
    return std::find(names.begin(), names.end(), name) != names.end();
  }

  static bool allows(const Eligible& eligible, const Machine& machine) {
    return !eligible || has(*eligible, machine.id) ||
           std::any_of(machine.groups.begin(), machine.groups.end(),
                       [&](const std::string& group) { return has(*eligible, group); });
  }

  [[nodiscard]] const Machine* machine(const std::string& id) const {
    for (const Machine& candidate : machines) {
      if (candidate.id == id) return &candidate;
    }
    return nullptr;
  }

  [[nodiscard]] bool allows(const Eligible& eligible, const std::string& id) const {
    return machine(id) != nullptr && allows(eligible, *machine(id));
  }

  /// Indices into `machines`.
  [[nodiscard]] std::vector<std::size_t> options(const Eligible& eligible) const {
    std::vector<std::size_t> found;
    for (std::size_t at = 0; at < machines.size(); ++at) {
      if (allows(eligible, machines[at])) found.push_back(at);
    }
    return found;
  }

  [[nodiscard]] std::vector<double> loads() const {
    std::map<std::string, double> work;
    for (const auto& [name, job] : jobs) work[job.on.value_or("")] += job.size;
    std::vector<double> all;
    all.reserve(machines.size());
    for (const Machine& each : machines) all.push_back(work[each.id] / each.speed);
    return all;
  }

  [[nodiscard]] double makespan() const {
    double largest = 0;
    for (const double load : loads()) largest = std::max(largest, load);
    return largest;
  }

  /// Applies an accepted event and its step. Throws if the step breaks a rule or misreports.
  void replay(const Event& event, const Step& step) {
    require(step.event == events, "the index is wrong");
    const auto* submit = std::get_if<Submit>(&event);
    require(step.machine.has_value() == (submit != nullptr), "only submits have a machine");
    if (submit != nullptr) {
      require(!submit->on || (step.machine == submit->on && step.moves.empty()), "`on` is ignored");
      jobs[submit->job] = *submit;
      jobs[submit->job].on = step.machine;
      totals.base_cost += submit->cost;
    } else {
      change(event);
    }
    std::set<std::string> moved;
    if (submit != nullptr) moved.insert(submit->job);
    for (const Move& move : step.moves) {
      require(moved.insert(move.job).second, "a move is not net");
      Submit& job = jobs.at(move.job);
      require(job.on == move.from && move.from != move.to, "a move starts in the wrong place");
      (allows(job.eligible, move.from) ? totals.move_cost : totals.forced_cost) += job.cost;
      job.on = move.to;
    }
    for (const auto& [name, job] : jobs) {
      require(allows(job.eligible, job.on.value_or("")), "a job is where it may not run");
    }
    require(close(step.makespan, makespan()), "the makespan is wrong");
    require(close(step.base_cost, totals.base_cost), "base_cost is wrong");
    require(close(step.move_cost, totals.move_cost), "move_cost is wrong");
    require(close(step.forced_cost, totals.forced_cost), "forced_cost is wrong");
    require(step.lower_bound <= step.makespan, "the bound is above the makespan");
    ++events;
  }

  /// What an event other than a submit changes by itself.
  void change(const Event& event) {
    if (const auto* remove = std::get_if<Remove>(&event)) jobs.erase(remove->job);
    if (const auto* update = std::get_if<Update>(&event)) {
      Submit& job = jobs.at(update->job);
      job.size = update->size.value_or(job.size);
      job.cost = update->cost.value_or(job.cost);
      if (update->eligible) job.eligible = *update->eligible;
    }
    if (const auto* add = std::get_if<AddMachine>(&event)) machines.push_back(add->machine);
    if (const auto* drain = std::get_if<DrainMachine>(&event)) {
      std::erase_if(machines, [&](const Machine& each) { return each.id == drain->machine; });
    }
    if (const auto* rebalance = std::get_if<Rebalance>(&event)) allowances += rebalance->allowance;
  }

  void require(bool holds, const std::string& fault) const {
    if (!holds) throw std::logic_error("event " + std::to_string(events) + ": " + fault);
  }
};

}  // namespace evenkeel::test
