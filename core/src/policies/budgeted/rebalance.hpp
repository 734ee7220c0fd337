#pragma once

#include "policies/budgeted/mover.hpp"
#include "policies/policy.hpp"
#include "search/problem.hpp"

namespace evenkeel::budgeted {

struct RebalanceGoal {
  search::Terms terms;
  double tolerance;
  bool equal_sizes;
  const LimitRules* rules;
};

/// An explicit rebalance of a turn whose jobs are placed: the makespan first, then its cost, then
/// the other machines. Returns whether some chain lacked credit.
///
/// The planner does the first two, with work from `store`. Chains of moves are quick at any size
/// and exact for equal sizes, so they give it a plan to beat, and stand in for it when the store is
/// low. No move is paid for unless it brings the makespan within the tolerance of the bound, or
/// lowers that or, in evening out, some other load by the tolerance.
bool rebalance_cluster(const Turn& turn, const RebalanceGoal& goal, double& store);

}  // namespace evenkeel::budgeted
