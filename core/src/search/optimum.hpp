#pragma once

#include <cstdint>
#include <vector>

#include "model/cluster.hpp"

namespace evenkeel::search {

/// No placement has a makespan below `lower`, and some placement has `upper`. Both are levels.
struct LevelRange {
  double lower = 0;
  double upper = 0;
  std::vector<Hop> hops{};  // take the cluster to that placement
};

/// The planner's search with every move free, until its floor meets its makespan or `work_limit`
/// steps are spent. Throws Error if it finds no placement that keeps every limit.
LevelRange find_optimum(const Cluster& cluster, const Resolution& resolution, double lower_bound,
                        std::uint64_t work_limit);

}  // namespace evenkeel::search
