#include "evenkeel/compare.hpp"

#include <algorithm>

#include "evenkeel/generators.hpp"
#include "support/catch.hpp"
#include "support/refusal.hpp"

namespace evenkeel::test {
namespace {

Workload two_small_then_one_large() {
  return {numbered_machines(2), {Submit{"nothing", 0}, Submit{"a"}, Submit{"b"}, Submit{"c", 2}}};
}

TEST_CASE("An outcome has the last figures, the mean ratio, the moves and the time") {
  double now = 10;
  const Outcome greedy =
      evaluate(two_small_then_one_large(), {.policy = "greedy"}, [&] { return now += 2; });
  CHECK(greedy.options.policy == "greedy");
  CHECK(greedy.events == 4);
  CHECK(greedy.makespan == 3);
  CHECK(greedy.ratio() == 1.5);
  CHECK(greedy.mean_ratio == (1 + 1 + 1.5) / 3);
  CHECK(greedy.moves == 0);
  CHECK(greedy.seconds == 2);

  const Outcome reshuffle = evaluate(two_small_then_one_large(), {.policy = "reshuffle"});
  CHECK(reshuffle.mean_ratio == 1);
  CHECK(reshuffle.moves > 0);
  CHECK(reshuffle.factor() == 1 + static_cast<double>(reshuffle.moves) / 4);
  CHECK(reshuffle.seconds == 0);

  CHECK(evaluate({numbered_machines(1)}).mean_ratio == 1);
  CHECK(evaluate({numbered_machines(1), {Submit{"a", 0.0001}}}).warnings.size() == 1);
}

TEST_CASE("A policy is skipped exactly when it would refuse the workload") {
  std::vector<Workload> workloads{
      {{{"a", 2}, {"b", 2}}, {Submit{"x", 0.1 + 0.2}, Submit{"y", 0.3}, Submit{"z", 0}}},
      {numbered_machines(1), {Submit{"x", 1.2}, Submit{"y", 0.9}}, 1},
      {numbered_machines(1), {Submit{.job = "x", .on = "0"}}}};
  for (const FamilyInfo& family : families()) workloads.push_back(generate({family.name}));
  for (const Workload& workload : workloads) {
    const Comparison comparison = compare(workload);
    CHECK(comparison.outcomes.size() + comparison.skipped.size() == policies().size());
    for (const SkippedPolicy& skipped : comparison.skipped) {
      CAPTURE(skipped.policy, skipped.reason);
      CHECK(refusal([&] { evaluate(workload, {skipped.policy}); }).starts_with("unsupported"));
    }
  }
}

TEST_CASE("Budgets are swept only where they are read") {
  const Comparison swept = compare(generate({"replicas"}),
                                   {{"greedy", "budgeted"}, {1, 2}, {7, 8}, {.tolerance = 0.01}});
  REQUIRE(swept.outcomes.size() == 3);
  CHECK(swept.outcomes[0].options.policy == "greedy");
  CHECK(swept.outcomes[1].options.budget == 1);
  CHECK(swept.outcomes[1].moves == 0);
  CHECK(swept.outcomes[2].options.budget == 2);
  CHECK(swept.outcomes[2].options.tolerance == 0.01);
}

TEST_CASE("Seeds are swept only where they are read, and a skipped policy says why") {
  const ComparisonPlan plan =
      plan_comparison(two_small_then_one_large(), {{"augmenting", "loglog"}, {1, 2}, {7, 8, 9}});
  REQUIRE(plan.runs.size() == 3);
  CHECK(plan.runs[2].policy == "loglog");
  CHECK(plan.runs[2].seed == 9);
  REQUIRE(plan.skipped.size() == 1);
  CHECK(plan.skipped[0].reason ==
        R"(It takes jobs of one size, but job "a" has size 1 and job "c" has size 2.)");
}

TEST_CASE("reshuffle is left out of a long workload unless it is named") {
  const Workload workload = generate({.family = "any", .jobs = 25'000});
  const std::vector<SkippedPolicy> skipped = plan_comparison(workload).skipped;
  CHECK(std::any_of(skipped.begin(), skipped.end(),
                    [](const SkippedPolicy& one) { return one.policy == "reshuffle"; }));
  CHECK(plan_comparison(workload, {{"reshuffle"}}).runs.size() == 1);
}

TEST_CASE("A bad sweep or event is refused with its place") {
  Workload workload = two_small_then_one_large();
  CHECK(refusal([&] { plan_comparison(workload, {{"gredy"}}); }).find(R"(mean "greedy")") !=
        std::string::npos);
  CHECK(refusal([&] { plan_comparison(workload, {{}, {2, 0.5}}); }).starts_with("bad-option"));
  workload.events.emplace_back(Submit{"a"});
  CHECK(refusal([&] { compare(workload); }).starts_with("duplicate-name: Event 4: "));
}

}  // namespace
}  // namespace evenkeel::test
