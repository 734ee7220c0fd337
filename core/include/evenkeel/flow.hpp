#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "evenkeel/error.hpp"

namespace evenkeel {

struct FlowArc {
  std::string from;
  std::string to;
  std::uint64_t capacity = 1;  // 0 to 10^15
  double cost = 0;             // paid whenever the arc's flow rises or falls by one unit
};

/// Any directed graph; parallel arcs and loops are allowed.
struct FlowNetwork {
  std::string source;
  std::vector<FlowArc> arcs{};
  /// Every vertex. Left empty, they are the names that the arcs use.
  std::vector<std::string> vertices{};
};

struct FlowOptions {
  /// Positive, at most 1000, and taken to six decimals.
  double epsilon = 1;
  /// Costs are exact multiples of this power of ten; 0.001 when left out.
  std::optional<double> resolution{};
};

/// One arc of a path, in the direction of travel.
struct FlowHop {
  std::size_t arc = 0;  // index into FlowNetwork::arcs
  std::string from;
  std::string to;
  bool backward = false;   // against the arc: one unit of its flow is taken back
  std::uint64_t flow = 0;  // on the arc, after the step

  bool operator==(const FlowHop&) const = default;
};

struct FlowStep {
  std::uint64_t round = 0;  // from 0
  std::string sink;
  std::vector<FlowHop> path;  // from the source to the sink; empty when they are the same
  double cost = 0;            // of this path
  double total_cost = 0;      // of all paths so far
  double congestion = 0;      // the largest flow over capacity on any arc, after the step

  bool operator==(const FlowStep&) const = default;
};

/// Online flows with rerouting (Gupta, Kumar and Stein; section 2.1 of Berndt, Eberle and Megow).
///
/// Sinks arrive one by one, and each gets a unit of flow from the source along a cheapest path of
/// the residual network. An arc may carry its cap, (2 + epsilon) times its capacity rounded up.
/// Taking flow back costs as much as sending it.
///
/// Guarantee: if the sinks so far can be served within the capacities at cost C, each of them
/// finds a path and `total_cost` is at most (1 + 2 / epsilon) C.
///
/// Ties go to the path of fewest hops; then, from the sink backwards, to a backward hop before a
/// forward one, and to the arc listed first. A step is one run of Dijkstra's algorithm.
class OnlineFlow {
 public:
  /// Throws Error for a bad name or number.
  explicit OnlineFlow(const FlowNetwork& network, const FlowOptions& options = {});

  OnlineFlow(const OnlineFlow& other);
  OnlineFlow(OnlineFlow&& other) noexcept;
  OnlineFlow& operator=(const OnlineFlow& other);
  OnlineFlow& operator=(OnlineFlow&& other) noexcept;
  ~OnlineFlow();

  /// Sends one more unit to `sink`. Throws Error and changes nothing when the vertex is unknown,
  /// no path is left (ErrorCode::kNoPath), or the total cost would overflow.
  FlowStep send(const std::string& sink);

  /// What each arc carries now, in the order of FlowNetwork::arcs.
  [[nodiscard]] const std::vector<std::uint64_t>& flows() const;
  /// What each arc may carry, in the same order.
  [[nodiscard]] const std::vector<std::uint64_t>& caps() const;
  [[nodiscard]] double total_cost() const;
  [[nodiscard]] double congestion() const;
  /// At most one of each kind, such as a cost rounded to the resolution.
  [[nodiscard]] const std::vector<std::string>& warnings() const;

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace evenkeel
