#pragma once

#include "search/incumbent.hpp"

namespace evenkeel::search {

/// Whether the problem is small enough for branch().
bool can_branch(const Problem& problem);

/// Branch and bound over the jobs, largest first. True if it ended before the work did, and then no
/// plan reaches the incumbent's goal, but for any whose safe order was not found.
bool branch(const Problem& problem, Incumbent& incumbent, Work& work);

}  // namespace evenkeel::search
