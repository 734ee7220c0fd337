#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "model/cluster.hpp"
#include "optimum/work.hpp"

namespace evenkeel::exact {

struct Host {
  Units pinned = 0;  // the work that can run nowhere else
  double speed = 1;

  /// With `work` on top of what is pinned; rounded as LoadIndex::level is.
  [[nodiscard]] double level(Units work) const {
    return static_cast<double>(pinned + work) / speed;
  }
};

struct Task {
  Units size = 0;
  std::uint32_t list = 0;
  std::uint32_t host = 0;  // where the cluster has it
};

/// Jobs that have a size and a choice, with the machines that connect them. Numbers are local.
struct Part {
  std::vector<Host> hosts;
  std::vector<Task> tasks;                        // largest first
  std::vector<std::vector<std::uint32_t>> lists;  // of hosts, each sorted
  double makespan = 0;                            // as the cluster has it

  [[nodiscard]] const std::vector<std::uint32_t>& hosts_of(std::uint32_t task) const {
    return lists[tasks[task].list];
  }
  /// The work charged for looking at a random task: more once they no longer fit in a cache.
  [[nodiscard]] std::uint64_t step_cost() const {
    return 1 + std::min<std::size_t>(tasks.size() / 8192, 7);
  }
};

struct Split {
  std::vector<Part> parts;  // the highest makespan first
  double pinned_level = 0;  // the highest that pinned jobs reach by themselves
};

/// The cluster's independent parts. Empty if it is too large to search, or the work runs out.
std::optional<Split> split_cluster(const Cluster& cluster, Work& work);

}  // namespace evenkeel::exact
