#pragma once

#include "search/draft.hpp"

namespace evenkeel::search {

/// Every job that has a home goes there. Then, largest first, each other job goes to the least
/// resulting load where it fits. Returns the first job that fits nowhere, or kNone.
Index place_greedily(Draft& draft);

/// Moves jobs that break limits, the most relief for the price first, each to the least resulting
/// load where it fits, while the credit lasts. False if some job had no room to go to.
bool mend_greedily(Sketch& sketch);

}  // namespace evenkeel::search
