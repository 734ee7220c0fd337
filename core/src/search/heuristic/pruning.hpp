#pragma once

#include "search/incumbent.hpp"

namespace evenkeel::search {

/// Takes back each move of the best plan that a makespan of `ceiling` does not need. With no
/// ceiling, only those that no load needs.
void prune(const Problem& problem, Incumbent& incumbent, std::optional<double> ceiling);

}  // namespace evenkeel::search
