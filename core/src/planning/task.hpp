#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "evenkeel/plan.hpp"
#include "planning/roster.hpp"
#include "search/request.hpp"

namespace evenkeel::planning {

/// A row of the outlook.
struct Outcome : Prospect {
  explicit Outcome(const PlanResult& plan)
      : Prospect{plan.allowance, plan.step.makespan, plan.step.move_cost, plan.step.moves.size(),
                 plan.step.violations},
        floor(plan.makespan_floor) {}

  double floor;
};

/// Adds amounts as whole steps of the resolution, as the Balancer does, so that sums do not drift.
class Grid {
 public:
  explicit Grid(double resolution) : resolution_(resolution) {}

  [[nodiscard]] double steps(double value) const;
  [[nodiscard]] double value(double steps) const;

 private:
  double resolution_;
};

/// A workload as the changes of one rebalance. It checks little: the Balancer will.
class Task {
 public:
  /// `settings` are the balancer's, with its resolution.
  Task(const Workload& workload, const PlanOptions& options, Options settings);

  /// The allowance is in moves under `max_moves`; none is unlimited.
  PlanResult solve(std::optional<double> allowance);
  /// A shorter search, for the outlook. Empty if it finds no room for a job.
  std::optional<Outcome> explore(std::optional<double> allowance, const std::string& order);
  /// The same refusal, with the line or the event that caused it.
  [[nodiscard]] Error located(const Error& error) const;

  /// What the options ask for, or else the workload.
  [[nodiscard]] std::optional<double> allowance() const;
  /// A move_cost as an allowance counts it.
  [[nodiscard]] double cost_in_allowance(double cost) const {
    return options_.max_moves ? cost / one_move_ : cost;
  }
  /// What it costs to move each job that runs somewhere, as an allowance counts it.
  [[nodiscard]] std::vector<double> move_costs() const;
  [[nodiscard]] const Roster& machines() const { return machines_; }
  /// With its latest values and its own cost.
  [[nodiscard]] const Submit& job(const std::string& id) const { return jobs_.at(id); }
  /// Rises in the order in which the jobs were submitted.
  [[nodiscard]] std::size_t rank(const std::string& id) const { return ranks_.at(id); }
  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

 private:
  [[nodiscard]] search::PlanRequest request() const;
  PlanResult run(std::optional<double> allowance, const Options& settings,
                 search::PlanRequest& request);
  void take(const Submit& job);
  void take(const Remove& event);
  void take(const Update& event);
  void take(const AddMachine& event);
  void take(const DrainMachine& event);
  void take(const UpdateMachine& event);
  void take(const Rebalance& event);
  void move_by_hand(const std::string& id, const std::string& machine);
  Machine completed(const NewMachine& wanted);
  [[nodiscard]] double counted_cost(double cost) const;
  [[nodiscard]] std::string place(std::size_t event) const;
  [[nodiscard]] std::string place_of_change(std::size_t change) const;

  const Workload& workload_;
  const PlanOptions& options_;
  Options settings_;
  Grid grid_;
  double one_move_;  // 1, unless the resolution is coarser
  Rebalance rebalance_;
  std::vector<std::size_t> ends_;    // by event: how many changes there are after it
  std::optional<double> own_steps_;  // the workload's allowances
  std::unordered_map<std::string, Submit> jobs_;
  std::unordered_map<std::string, std::size_t> ranks_;
  Roster machines_;
  std::vector<std::string> notes_;
};

}  // namespace evenkeel::planning
