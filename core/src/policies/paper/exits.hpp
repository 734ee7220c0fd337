#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <tuple>
#include <vector>

#include "policies/paper/shares.hpp"
#include "support/chunked_vector.hpp"

namespace evenkeel::paper {

/// A node of the residual network: a Target, or a flagged SetId that stands for a long list of
/// them, so that jobs which share the list do not each repeat it.
using Place = std::uint32_t;
inline constexpr Place kListFlag = 1U << 30U;

constexpr bool is_list(Place place) {
  return !is_group(place) && place >= kListFlag;
}

/// Numbers machines, then groups.
inline std::uint32_t node_of(const Fleet& fleet, Target target) {
  return is_group(target) ? fleet.id_limit() + group_of(target) : target;
}

/// Pieces of a job that a path could move off a machine.
struct Mover {
  double price = std::numeric_limits<double>::infinity();
  JobId job = kNone;
  MachineId machine = kNone;

  bool operator<(const Mover& other) const {
    return std::tie(price, job, machine) < std::tie(other.price, other.job, other.machine);
  }
};

/// The arcs of one phase's residual network: how a full machine or group can pass a piece on.
///
/// A job costs one link of 8 bytes, and a pinned one nothing. Only a place that a search has to
/// cross gets a table, with one lane for each place that its jobs may go to. So crossing takes time
/// for the distinct neighbours, however many jobs or members there are.
///
/// Invariant: a lane's `best` is its cheapest mover and is really there. Links and spare movers may
/// be stale, and are checked against Shares when they are used.
class Exits {
 public:
  struct Lane {
    Mover best;  // no job if the lane has run empty
    Place to;
    std::uint32_t spares = kNone;
  };

  explicit Exits(std::size_t machines = 0) : last_link_(machines, kNone) {}

  /// The job now has movable pieces on the machine.
  void add(const Cluster& cluster, const Shares& shares, JobId id, MachineId machine) {
    const auto targets = cluster.targets(cluster.job(id).set);
    if (targets.size() == 1 && !is_group(targets[0])) return;
    const auto link = static_cast<std::uint32_t>(links_.size());
    links_.reach(link) = {id, std::exchange(last_link_[machine], link)};
    if (!tables_.empty()) add_to_tables(cluster, shares, id, machine);
  }
  /// It has none there any more.
  void remove(const Cluster& cluster, const Shares& shares, JobId id, MachineId machine);

  /// By `to`, and good until the next change. Nothing leads out of kEveryMachine: do not ask.
  std::span<const Lane> from(const Cluster& cluster, const Shares& shares, Target target);

 private:
  struct Link {
    JobId job;
    std::uint32_t previous;  // on the same machine
  };

  void add_to_tables(const Cluster& cluster, const Shares& shares, JobId id, MachineId machine);
  void offer(Lane& lane, Mover mover);
  std::vector<Lane> build(const Cluster& cluster, const Shares& shares, Target source);
  template <class Visit>
  void each_lane(const Cluster& cluster, JobId id, MachineId machine, Visit visit);

  std::vector<std::uint32_t> last_link_;
  ChunkedVector<Link> links_;
  std::vector<std::uint32_t> table_of_;  // by node_of()
  std::vector<std::vector<Lane>> tables_;
  std::vector<std::vector<Mover>> spares_;  // heaps
};

}  // namespace evenkeel::paper
