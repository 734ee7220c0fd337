#include "policies/budgeted/rebalancer.hpp"

#include "policies/budgeted/descent.hpp"
#include "policies/budgeted/evening.hpp"
#include "policies/budgeted/refund.hpp"

namespace evenkeel::budgeted {
namespace {

/// The makespan and then the other machines, by chains that read no job but those they look at.
/// Each gets work for the changes, and as much again for as long as that pays.
bool touch_up(const Turn& turn, const RebalanceGoal& goal, ChainSearch& chains,
              std::size_t changes) {
  const auto slice = static_cast<Work>(
      goal.terms.effort *
      (kTouchUpWork * static_cast<double>(changes) +
       kLeastWorkPerMachine * 2.0 * static_cast<double>(turn.cluster.fleet().count())));
  Mover mover(turn.cluster, turn.plan, chains, goal.terms.credit, {slice, kTouchUpSearch, false},
              goal.rules);
  MachineId blocker = kNone;
  while (Descent(mover, Valuation(turn.bound.level()), goal.tolerance, blocker).run()) {
    mover.work() = slice;
  }
  for (bool pays = true; pays;) {
    const std::size_t mark = turn.plan.mark();
    mover.work() = slice;
    even_out(mover, {goal.tolerance, turn.bound.level()});
    pays = mover.work() <= 0 && static_cast<Work>(turn.plan.mark() - mark) * kTouchUpSearch > slice;
  }
  send_home_where_no_worse(mover);
  return mover.lacked_credit();
}

}  // namespace

void Rebalancer::note(const Turn& turn) {
  if (!turn.is_rebalance || turn.changed) settled_credit_ = -1;
  if (!turn.is_rebalance) ++turns_;
  store_ = std::min(store_ + kPlanningIncome, kPlanningStore);
}

bool Rebalancer::run(const Turn& turn, const RebalanceGoal& goal, ChainSearch& chains) {
  const Cluster& cluster = turn.cluster;
  const std::size_t jobs = cluster.job_count();
  const bool is_deliberate = turn.is_batch || settled_credit_ >= 0;
  if (is_deliberate) store_ = kPlanningStore;
  // Jobs that were recorded with `on` had no turn.
  const std::size_t changes =
      std::max(std::exchange(turns_, 0), jobs - std::min(jobs, std::exchange(jobs_, jobs)));
  const bool has_same_machines =
      std::exchange(machines_, cluster.fleet().count()) == cluster.fleet().count();
  const bool is_routine = !is_deliberate && !goal.equal_sizes && has_same_machines &&
                          jobs > kLeastRoutineJobs && changes * kJobsForEachChange < jobs;

  const auto ratio = [&] { return cluster.makespan() / std::max(turn.bound.level(), 1e-300); };
  const std::size_t mark = turn.plan.mark();
  bool lacked_credit = is_routine && touch_up(turn, goal, chains, changes);
  // A few changes can call for many moves: one huge job, or credit that was lacking before.
  const bool fell_short = !lacked_credit && ratio() > reached_ * (1 + goal.tolerance + kTouchUpLag);
  if (!is_routine || fell_short) {
    turn.plan.roll_back(mark);
    lacked_credit = rebalance_cluster(turn, goal, store_);
    reached_ = lacked_credit ? 1 : ratio();
  }
  const WideUnits credit = goal.terms.credit;
  settled_credit_ = credit < cluster.total_cost() ? credit - turn.plan.cost() : search::kAnyCredit;
  return lacked_credit;
}

}  // namespace evenkeel::budgeted
