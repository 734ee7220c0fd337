#include <algorithm>
#include <cmath>
#include <limits>

#include "evenkeel/flow.hpp"
#include "lemon_oracle.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"
#include "support/refusal.hpp"

namespace evenkeel::test {
namespace {

using Counts = std::vector<std::uint64_t>;

std::string route(const FlowStep& step) {
  std::string text;
  for (const FlowHop& hop : step.path) {
    text += (text.empty() ? hop.from : "") + (hop.backward ? "<" : ">") + hop.to;
  }
  return text;
}

/// A random multigraph with loops, zero costs and zero capacities, whose source is vertex 0.
class RandomRun {
 public:
  RandomRun(std::uint64_t seed, double epsilon) : random_(seed), supplies_(4 + seed % 9) {
    FlowNetwork network{"0"};
    for (std::size_t at = 0; at < supplies_.size(); ++at) {
      network.vertices.push_back(std::to_string(at));
    }
    for (std::size_t at = 0; at < 4 * supplies_.size(); ++at) {
      const OracleArc arc{at % 5 == 0 ? 0 : vertex(), vertex(), draw(4), draw(3) * draw(20)};
      arcs_.push_back(arc);
      network.arcs.push_back({std::to_string(arc.from), std::to_string(arc.to),
                              static_cast<std::uint64_t>(arc.capacity),
                              static_cast<double>(arc.cost)});
    }
    flow_.emplace(network, FlowOptions{epsilon});
  }

  int vertex() { return static_cast<int>(random_.below(supplies_.size())); }
  OnlineFlow& flow() { return *flow_; }
  [[nodiscard]] const std::vector<OracleArc>& arcs() const { return arcs_; }

  FlowStep send(int sink) {
    FlowStep step = flow_->send(std::to_string(sink));
    supplies_ = with_sink(supplies_, sink);
    return step;
  }

  /// The offline optimum for the sinks so far and one more.
  [[nodiscard]] std::optional<std::int64_t> optimum_with(int sink) const {
    return min_cost_flow(arcs_, with_sink(supplies_, sink));
  }

  /// The cheapest way for one unit through the residual network.
  [[nodiscard]] std::optional<std::int64_t> cheapest_path(int sink) const {
    std::vector<OracleArc> residual;
    for (std::size_t at = 0; at < arcs_.size(); ++at) {
      const OracleArc& arc = arcs_[at];
      const auto carried = static_cast<std::int64_t>(flow_->flows()[at]);
      const auto cap = static_cast<std::int64_t>(flow_->caps()[at]);
      residual.push_back({arc.from, arc.to, cap - carried, arc.cost});
      residual.push_back({arc.to, arc.from, carried, arc.cost});
    }
    return min_cost_flow(residual, with_sink(std::vector<std::int64_t>(supplies_.size()), sink));
  }

  void check_flow() const {
    std::vector<std::int64_t> sent(supplies_.size());
    double congestion = 0;
    for (std::size_t at = 0; at < arcs_.size(); ++at) {
      const std::uint64_t carried = flow_->flows()[at];
      if (carried == 0) continue;
      REQUIRE(carried <= flow_->caps()[at]);
      sent[static_cast<std::size_t>(arcs_[at].from)] += static_cast<std::int64_t>(carried);
      sent[static_cast<std::size_t>(arcs_[at].to)] -= static_cast<std::int64_t>(carried);
      congestion = std::max(congestion,
                            static_cast<double>(carried) / static_cast<double>(arcs_[at].capacity));
    }
    REQUIRE(sent == supplies_);
    REQUIRE(flow_->congestion() == congestion);
  }

 private:
  static std::vector<std::int64_t> with_sink(std::vector<std::int64_t> supplies, int sink) {
    ++supplies[0];
    --supplies[static_cast<std::size_t>(sink)];
    return supplies;
  }

  std::int64_t draw(std::uint64_t bound) { return static_cast<std::int64_t>(random_.below(bound)); }

  Random random_;
  std::vector<std::int64_t> supplies_;
  std::vector<OracleArc> arcs_;
  std::optional<OnlineFlow> flow_;
};

TEST_CASE("Theorem 1 holds on random graphs, against LEMON's min-cost flow") {
  const double epsilon = GENERATE(0.25, 1.0, 4.0);
  int rounds = 0;
  for (std::uint64_t seed = 0; seed < 80; ++seed) {
    CAPTURE(epsilon, seed);
    RandomRun run(seed, epsilon);
    for (int attempt = 0; attempt < 30; ++attempt) {
      const int sink = run.vertex();
      const auto optimum = run.optimum_with(sink);
      if (!optimum) continue;
      REQUIRE(run.send(sink).total_cost <= (1 + 2 / epsilon) * static_cast<double>(*optimum));
      for (std::size_t at = 0; at < run.arcs().size(); ++at) {
        REQUIRE(static_cast<double>(run.flow().flows()[at]) <=
                std::ceil((2 + epsilon) * static_cast<double>(run.arcs()[at].capacity)));
      }
      ++rounds;
    }
  }
  CHECK(rounds > 800);
}

TEST_CASE("Every path is a cheapest one, and a refusal means that none exists") {
  int reroutes = 0;
  int refusals = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    RandomRun run(seed, 0.5);
    for (int attempt = 0; attempt < 60; ++attempt) {
      const int sink = run.vertex();
      const auto cheapest = run.cheapest_path(sink);
      const OnlineFlow before = run.flow();
      if (!cheapest) {
        REQUIRE(refusal([&] { run.send(sink); }).starts_with("no-path"));
        REQUIRE(run.flow().flows() == before.flows());
        REQUIRE(run.flow().total_cost() == before.total_cost());
        ++refusals;
        continue;
      }
      const FlowStep step = run.send(sink);
      REQUIRE(step.cost == static_cast<double>(*cheapest));
      REQUIRE(step.total_cost == before.total_cost() + step.cost);
      run.check_flow();
      if (route(step).find('<') != std::string::npos) ++reroutes;
    }
  }
  CHECK(reroutes > 50);
  CHECK(refusals > 50);
}

TEST_CASE("A sink behind a full arc reroutes an earlier one, and pays for the way back") {
  OnlineFlow flow(
      {"s",
       {{"s", "a", 1, 0}, {"s", "b", 1, 0}, {"a", "x", 1, 1}, {"b", "x", 1, 2}, {"a", "y", 1, 4}}});
  for (int round = 0; round < 3; ++round) CHECK(route(flow.send("x")) == "s>a>x");
  const FlowStep step = flow.send("y");
  CHECK(route(step) == "s>b>x<a>y");
  CHECK(step.path[2] == FlowHop{2, "x", "a", true, 2});
  CHECK(step.round == 3);
  CHECK(step.cost == 7);
  CHECK(step.total_cost == 10);
  CHECK(step.congestion == 3);
  CHECK(flow.flows() == Counts{3, 1, 2, 1, 1});
  CHECK(flow.send("s").path.empty());
}

TEST_CASE("Ties go to fewer hops, then to the arc listed first") {
  OnlineFlow flow({"s", {{"s", "a", 1, 0}, {"a", "t", 1, 2}, {"s", "t", 1, 2}, {"s", "t", 1, 2}}});
  for (const Counts& flows : {Counts{0, 0, 3, 0}, Counts{0, 0, 3, 3}, Counts{3, 3, 3, 3}}) {
    for (int round = 0; round < 3; ++round) flow.send("t");
    CHECK(flow.flows() == flows);
  }
}

TEST_CASE("Caps and costs are exact in decimal") {
  OnlineFlow flow({"s", {{"s", "t", 10, 0.1}, {"s", "t", 1, 9}, {"s", "t", 0, 0}}}, {0.1});
  CHECK(flow.caps() == Counts{21, 3, 0});
  for (int round = 0; round < 3; ++round) flow.send("t");
  CHECK(flow.total_cost() == 0.3);
  CHECK(flow.warnings().empty());

  const FlowNetwork fine{"s", {{"s", "t", 1, 0.00001}, {"s", "t", 1, 0.00002}}};
  CHECK(OnlineFlow(fine).warnings().size() == 1);
  CHECK(OnlineFlow(fine, {1, 0.00001}).send("t").cost == 0.00001);
}

TEST_CASE("A bad network or sink is refused by name") {
  const auto build = [](const FlowNetwork& network, double epsilon = 1) {
    return refusal([&] { OnlineFlow(network, {epsilon}); });
  };
  CHECK(build({"s", {{"s", "t", 1, -1}}}) ==
        R"(bad-value: The cost of arc 0 ("s" to "t"), -1, must be a finite number, 0 or more.)");
  CHECK(build({"s", {{"s", "t", 1, std::nan("")}}}).starts_with("bad-value"));
  CHECK(build({"s", {{"s", "t", 1, 1e300}}}).starts_with("overflow"));
  CHECK(build({"s", {{"s", "t", std::numeric_limits<std::uint64_t>::max()}}})
            .starts_with("bad-value"));
  CHECK(build({"s", {{"s", ""}}}).starts_with("bad-value"));
  CHECK(build({"s", {{"s", "t"}}, {"s", "u"}}).starts_with("unknown-name: An end of arc 0"));
  CHECK(build({"s", {}, {"s", "s"}}).starts_with("duplicate-name"));
  CHECK(build({"sorce", {{"source", "t"}}}).ends_with(R"(Did you mean "source"?)"));
  CHECK(build({"s", {{"s", "t"}}}, 0).starts_with("bad-option"));

  OnlineFlow flow({"s", {{"s", "t", 1, 5e15}}});
  CHECK(refusal([&] { flow.send("u"); }).starts_with("unknown-name"));
  CHECK(flow.send("t").round == 0);
  CHECK(refusal([&] { flow.send("t"); }).starts_with("overflow"));
  CHECK(flow.flows() == Counts{1});
}

}  // namespace
}  // namespace evenkeel::test
