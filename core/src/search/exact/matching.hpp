#pragma once

#include "search/exact/part.hpp"

namespace evenkeel::search {

/// Decides exactly whether jobs of one size fit, by augmenting paths from the seats as they are.
/// Each room is a multiple of that size.
Verdict match(const Part& part, Seats& seats, const Rooms& rooms, Work& work);

}  // namespace evenkeel::search
