#pragma once

#include "policies/budgeted/mover.hpp"

namespace evenkeel {

struct DescentGoal {
  double bound;
  double tolerance;
  /// The drop in makespan that would be worth all the credit; 0 spends freely.
  double credit_worth;
  double usual_gap;  // makespan over bound, less 1, lately
};

enum class Descent { kImproved, kTooDear, kNoGain };

/// Lowers the fullest machine again and again, through ties that gain nothing by themselves, then
/// keeps the prefix of those moves whose gain most exceeds its price. A prefix that gains less
/// than the tolerance is never kept.
Descent descend(Mover& mover, const DescentGoal& goal, MachineId& blocker);

}  // namespace evenkeel
