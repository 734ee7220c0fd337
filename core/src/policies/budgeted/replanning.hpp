#pragma once

#include "policies/policy.hpp"
#include "search/planner.hpp"
#include "search/request.hpp"

namespace evenkeel::budgeted {

/// Hands a turn's plan to the plan search, and takes its best back.
class Replanning {
 public:
  /// Takes the plan back. The search may move its jobs and `others`, and starts with `hops`.
  Replanning(const Turn& turn, std::span<const Hop> hops, std::vector<JobId> others,
             const search::Terms& terms)
      : plan_(turn.plan),
        planner_(turn.cluster, gather(turn, std::move(others)), terms, turn.bound.level()) {
    planner_.offer(hops);
    invariant(planner_.best().has_value(), "a turn's plan keeps the limits and the credit");
  }

  search::Planner* operator->() { return &planner_; }
  [[nodiscard]] const search::Score& score() const { return planner_.best()->score; }

  void apply() {
    for (const Hop& hop : planner_.hops()) plan_.move(hop.job, hop.to);
  }

 private:
  static std::vector<search::Movable> gather(const Turn& turn, std::vector<JobId> others) {
    for (const Plan::Entry& entry : turn.plan.journal()) others.push_back(entry.job);
    turn.plan.roll_back(0);
    std::sort(others.begin(), others.end());
    others.erase(std::unique(others.begin(), others.end()), others.end());
    std::vector<search::Movable> jobs = search::homeless(turn.cluster, turn.unplaced, turn.origins);
    for (const JobId id : others) {
      if (turn.cluster.job(id).home != kNone) jobs.push_back(search::settled(turn.cluster, id));
    }
    return jobs;
  }

  Plan& plan_;
  search::Planner planner_;
};

/// Those that are not pinned, and that the credit could move.
inline std::vector<JobId> affordable_jobs(const Cluster& cluster, WideUnits credit) {
  std::vector<JobId> jobs;
  for (const MachineId machine : cluster.fleet().all()) {
    for (const Resident& resident : cluster.residents(machine)) {
      if (search::can_move(cluster, resident, credit)) jobs.push_back(resident.job);
    }
  }
  return jobs;
}

}  // namespace evenkeel::budgeted
