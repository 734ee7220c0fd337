#pragma once

#include "policies/budgeted/mover.hpp"

namespace evenkeel::budgeted {

/// Takes back each move that later chains have made needless for the sorted loads.
void send_home_where_no_worse(Mover& mover);

/// Makes the plan cheaper and leaves the sorted loads as they are, or better. True if it did.
///
/// Chains are chosen one at a time, so together they may cost more than they need to. This cancels
/// negative cycles among the jobs of one size, where moving a job home has negative cost. If all
/// jobs have one size and all machines one speed, no cheaper plan for these loads is then left.
///
/// Given a `ceiling`, it keeps every load under that instead, and is exact at any speeds.
bool win_back_cost(Mover& mover, std::optional<double> ceiling = {});

}  // namespace evenkeel::budgeted
