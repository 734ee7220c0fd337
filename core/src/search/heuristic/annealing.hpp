#pragma once

#include "search/incumbent.hpp"

namespace evenkeel::search {

/// A local search for the incumbent's goal, in one cooling that takes all of `work`.
///
/// Every limit, the safe order, each machine's ceiling and the credit may be passed on the way, at
/// a penalty. A step moves a job, perhaps with one that it displaces, and is taken by the
/// Metropolis rule. There is no temperature to set: the penalties' weights grow where rules stay
/// broken, so the search cools as far as the goal demands, and most where the trouble is.
void anneal(Sketch start, Incumbent& incumbent, Random& random, Work& work);

}  // namespace evenkeel::search
