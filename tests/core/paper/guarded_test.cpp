#include <array>

#include "evenkeel/compare.hpp"
#include "paper/planted.hpp"
#include "support/catch.hpp"

namespace evenkeel::test {
namespace {

/// What a run did, event by event, beside a separate run of the shadow with the same options.
struct Audit {
  std::size_t too_high = 0;  // events after which the makespan is above the shadow's
  std::size_t too_dear = 0;  // and those after which the moves have cost more than promised
  std::size_t guarded = 0;   // events in which the guard returned a job
  std::size_t cascades = 0;  // and those in which one return called for another

  void add(const Workload& workload, Options options) {
    options.explain = true;
    Balancer tried = Balancer::for_workload(workload, options);
    options.policy = options.shadow;
    Balancer shadow = Balancer::for_workload(workload, options);
    for (const Event& event : workload.events) {
      const Step step = tried.apply(event);
      const Step promised = shadow.apply(event);
      too_high += step.makespan > promised.makespan ? 1 : 0;
      const double allowed = (2 * options.budget - 1) * step.base_cost + promised.move_cost;
      too_dear += step.move_cost > allowed * (1 + 1e-12) ? 1 : 0;
      if (!step.reason->shadow_makespan) continue;
      REQUIRE(step.reason->shadow_makespan == promised.makespan);
      REQUIRE((step.reason->kind == "guarded") == !step.reason->returned.empty());
      for (const std::string& job : step.reason->returned) {
        REQUIRE(tried.machine_of(job) == shadow.machine_of(job));
      }
      guarded += step.reason->returned.empty() ? 0 : 1;
      cascades += is_cascade(step, shadow) ? 1 : 0;
    }
  }

  /// Whether a returned job left a machine to which an earlier one had been returned.
  static bool is_cascade(const Step& step, const Balancer& shadow) {
    std::set<std::string> entered;
    for (const std::string& job : step.reason->returned) {
      for (const Move& move : step.moves) {
        if (move.job == job && entered.contains(move.from)) return true;
      }
      entered.insert(shadow.machine_of(job).value());
    }
    return false;
  }
};

Workload random_stream(std::uint64_t seed) {
  // Every fifth has hundreds of jobs on a machine.
  const std::size_t jobs = seed % 5 == 0 ? 500 : 60;
  return crowding(seed, {3 + seed % 11, jobs, {0, 0.5, 1, 3, 4, 7, 20}});
}

TEST_CASE("guarded keeps both promises on random streams, under each teaching option") {
  Options options = GENERATE(Options{}, Options{.epsilon = 0.1}, Options{.doubling = "printed"},
                             Options{.ties = "class"}, Options{.pieces = "even"},
                             Options{.pieces = "even", .draws = "independent"},
                             Options{.pieces = "even", .restart = 0.5}, Options{.known_jobs = 500},
                             Options{.known_optimum = 400}, Options{.tolerance = 0.2});
  options.policy = "guarded";
  Audit audit;
  for (options.seed = 0; options.seed < 12; ++options.seed) {
    CAPTURE(options.seed);
    options.budget = std::array{1.0, 1.1, 2.0}[options.seed % 3];
    audit.add(random_stream(options.seed), options);
    REQUIRE(audit.too_high == 0);
    REQUIRE(audit.too_dear == 0);
  }
  CHECK(audit.guarded > 0);
}

TEST_CASE("guarded keeps both promises on every generator that it takes") {
  std::vector<std::string> taken;
  for (const FamilyInfo& family : families()) {
    if (!plan_comparison(generate({family.name}), {{"guarded"}}).skipped.empty()) continue;
    taken.push_back(family.name);
    for (const char* costs : {"unit", "size", "arbitrary"}) {
      for (const double budget : {1.0, 2.0}) {
        CAPTURE(family.name, costs, budget);
        Options options = family.target;
        options.policy = "guarded";
        options.budget = budget;
        Audit audit;
        audit.add(generate({.family = family.name, .seed = 1, .costs = costs}, options), options);
        CHECK(audit.too_high == 0);
        CHECK(audit.too_dear == 0);
      }
    }
  }
  CHECK(taken == std::vector<std::string>{"random", "replicas", "any", "halving", "tight",
                                          "path-joining", "lure"});
}

TEST_CASE("guarded keeps both promises over stack while jobs come and go") {
  Audit audit;
  for (const char* family : {"churn", "groups", "halving", "lure", "seesaw"}) {
    for (const char* costs : {"unit", "size", "arbitrary"}) {
      for (const double budget : {1.0, 1.1, 2.0}) {
        CAPTURE(family, costs, budget);
        const Options options{.policy = "guarded", .budget = budget, .shadow = "stack"};
        audit.add(generate({.family = family, .seed = 1, .costs = costs}, options), options);
        REQUIRE(audit.too_high == 0);
        REQUIRE(audit.too_dear == 0);
      }
    }
  }
  CHECK(audit.guarded > 0);
}

/// The audit of `guarded` where `budgeted` alone breaks the promise on the makespan.
Audit audit_of_rescue(const Workload& workload, double budget, const char* shadow = "loglog") {
  Audit alone;
  alone.add(workload, {.policy = "budgeted", .budget = budget, .shadow = shadow});
  CHECK(alone.too_high > 0);
  Audit audit;
  audit.add(workload, {.policy = "guarded", .budget = budget, .shadow = shadow});
  CHECK(audit.too_high == 0);
  CHECK(audit.too_dear == 0);
  return audit;
}

TEST_CASE("The guard fires on the lure and on the seesaw") {
  CHECK(audit_of_rescue(generate({"seesaw", 64}), 2, "stack").guarded > 0);
  CHECK(audit_of_rescue(generate({"lure", 64}), 2, "stack").guarded > 0);
  CHECK(audit_of_rescue(generate({"lure", 64}), 2).guarded > 0);
}

TEST_CASE("The guard cascades when a return overloads the machine that it goes to") {
  CHECK(audit_of_rescue(planted_halving(256, {{15}, {9, 6}, {12, 2, 1}}).workload, 1).cascades > 0);
}

TEST_CASE("reshuffle breaks the promise on the cost") {
  Audit audit;
  audit.add(generate({"any"}), {.policy = "reshuffle"});
  CHECK(audit.too_dear > 0);
}

TEST_CASE("guarded is budgeted until that would be above loglog") {
  std::size_t parted = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    const Workload workload = random_stream(seed);
    const auto run = [&](const char* policy) { return steps_of(workload, {policy, 1.02}); };
    const std::vector<Step> guarded = run("guarded");
    const std::vector<Step> loglog = run("loglog");
    for (const Step& step : run("budgeted")) {
      const bool is_above = step.makespan > loglog[step.event].makespan;
      REQUIRE((guarded[step.event] == step) == !is_above);
      if (!is_above) continue;
      ++parted;
      break;
    }
  }
  CHECK(parted > 2);
}

}  // namespace
}  // namespace evenkeel::test
