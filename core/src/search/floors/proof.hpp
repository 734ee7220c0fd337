#pragma once

#include "search/floors/floors.hpp"
#include "search/wording.hpp"

namespace evenkeel::search {

/// A plan's two floors, each with its reason in words that can be checked against the input.
struct Proof {
  double makespan = 0;
  WideUnits cost = 0;
  std::string makespan_reason{};  // empty where it is the lower bound's
  std::string cost_reason{};      // empty where the floor is 0
};

/// For a plan of this makespan. `searched` has the floors that exact searches have shown, and no
/// reasons; counting may show as much or more.
Proof prove(const Problem& problem, const Floors& floors, double bound, double makespan,
            const Proof& searched, const Wording& wording);

}  // namespace evenkeel::search
