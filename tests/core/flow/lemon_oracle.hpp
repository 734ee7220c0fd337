#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace evenkeel::test {

struct OracleArc {
  int from;
  int to;
  std::int64_t capacity;
  std::int64_t cost;
};

/// LEMON's least cost of a flow with these supplies (negative at sinks); empty if there is none.
std::optional<std::int64_t> min_cost_flow(const std::vector<OracleArc>& arcs,
                                          const std::vector<std::int64_t>& supplies);

}  // namespace evenkeel::test
