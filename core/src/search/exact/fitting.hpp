#pragma once

#include "search/draft.hpp"
#include "search/work.hpp"

namespace evenkeel::search {

/// Lowers the draft's makespan to `enough` with no regard for limits or costs, and raises `floor`
/// by what it proves on the way. True if the makespan has come down to either.
///
/// Jobs that share no machine are solved apart. Each part is asked whether it fits under a level,
/// and the level is bisected. Equal sizes are a matching; otherwise a branch and bound fills
/// machine after machine.
bool fit(Draft& draft, double& floor, double enough, Work& work);

}  // namespace evenkeel::search
