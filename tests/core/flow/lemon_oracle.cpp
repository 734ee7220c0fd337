// LEMON 1.3.1 calls allocator members that C++20 removed, so this file is compiled as C++17.

#include "lemon_oracle.hpp"

#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

namespace evenkeel::test {

std::optional<std::int64_t> min_cost_flow(const std::vector<OracleArc>& arcs,
                                          const std::vector<std::int64_t>& supplies) {
  using Graph = lemon::SmartDigraph;
  Graph graph;
  Graph::NodeMap<std::int64_t> supply(graph);
  Graph::ArcMap<std::int64_t> capacity(graph);
  Graph::ArcMap<std::int64_t> cost(graph);
  for (const std::int64_t amount : supplies) supply.set(graph.addNode(), amount);
  for (const OracleArc& arc : arcs) {
    const Graph::Arc added = graph.addArc(Graph::nodeFromId(arc.from), Graph::nodeFromId(arc.to));
    capacity.set(added, arc.capacity);
    cost.set(added, arc.cost);
  }
  using Simplex = lemon::NetworkSimplex<Graph, std::int64_t>;
  Simplex simplex(graph);
  if (simplex.upperMap(capacity).costMap(cost).supplyMap(supply).run() != Simplex::OPTIMAL) {
    return std::nullopt;
  }
  return simplex.totalCost();
}

}  // namespace evenkeel::test
