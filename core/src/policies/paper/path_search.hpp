#pragma once

#include <cstdint>
#include <limits>
#include <tuple>
#include <vector>

#include "policies/paper/exits.hpp"
#include "policies/paper/room.hpp"
#include "support/marks.hpp"

namespace evenkeel::paper {

/// One phase's residual network, as a search sees it.
struct Network {
  const Cluster& cluster;
  const Shares& shares;
  Ranking& ranking;
  Room& room;
  Exits& exits;
};

/// New pieces enter on the first mover's machine, each mover's go to the next one's machine, and
/// the last one's to `end`. Without movers, the new pieces go straight to `end`.
struct Path {
  std::vector<Mover> movers;
  MachineId end = kNone;
  double price = 0;  // to the user, for one piece of every mover
};

/// Dijkstra's search for a shortest augmenting path. Taking a piece back costs as much as sending
/// it, so no arc is negative and no potentials are needed.
///
/// The paper leaves ties open. Here paths are ordered by price, then hops, then whether a job that
/// already runs would have to leave its machine, then the end's load, then its id.
///
/// Takes O(a log a) for the a lanes of the full places that are nearer than the end.
class PathSearch {
 public:
  /// For a job whose eligible machines are all full. False if no machine with room can be reached.
  bool find(const Network& network, const Job& job);
  [[nodiscard]] const Path& path() const { return path_; }

 private:
  struct Distance {
    double price = std::numeric_limits<double>::infinity();
    std::uint32_t hops = 0;
    bool leaves = true;

    bool operator<(const Distance& other) const {
      return std::tie(price, hops, leaves) < std::tie(other.price, other.hops, other.leaves);
    }
    [[nodiscard]] Distance after(double more) const { return {price + more, hops + 1, leaves}; }
  };
  /// How a place was reached.
  struct Trace {
    Mover mover{};                   // no job at the start
    std::uint32_t previous = kNone;  // in `traces_`
  };
  struct Waiting {
    Distance distance;
    Place place;
    std::uint32_t trace;
  };

  static bool is_later(const Waiting& a, const Waiting& b);
  void reach(const Network& network, Place place, Distance distance, const Trace& trace);
  void cross(const Network& network, const Waiting& from);

  std::vector<Waiting> queue_;
  std::vector<Trace> traces_;
  std::vector<Distance> nearest_;  // by node_of(), where `seen_`
  Marks seen_;
  Marks crossed_lists_;
  Distance end_distance_;
  Ranked end_;
  Trace end_trace_;
  Path path_;
};

}  // namespace evenkeel::paper
