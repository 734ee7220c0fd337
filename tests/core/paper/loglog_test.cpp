#include "paper/stories.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"

namespace evenkeel::test {
namespace {

/// No hint, n known, the optimum known, or both.
Options hinted(const Workload& workload, std::uint64_t hints, double optimum) {
  Options options = explained("loglog");
  if (hints % 2 == 1) options.known_jobs = workload.events.size();
  if (hints / 2 % 2 == 1) options.known_optimum = optimum;
  return options;
}

std::vector<double> optima_of(const Workload& workload) {
  std::vector<double> optima;
  replay(workload, explained("greedy"), [&](const NaiveModel& model, const Step& /*step*/) {
    optima.push_back(brute_force_optimum(model));
  });
  return optima;
}

double most_classes(const Step& step) {
  return std::ceil(std::log2(inside(step).gamma.value())) + 1;
}

std::string roles_in(const Step& step) {
  std::string text;
  for (const RoleChange& role : inside(step).roles) text += role.job + ":" + role.role + " ";
  return text;
}

TEST_CASE(
    "Corollary 2: each of at most log2(gamma) + 1 classes adds at most 24 times the optimum") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const Workload workload = crowding(seed, {3 + seed % 3, 16, {2, 3, 4, 5, 7, 9}});
    const std::vector<double> optima = optima_of(workload);
    Shadow shadow;
    replay(workload, hinted(workload, 1, 0), [&](const NaiveModel& model, const Step& step) {
      shadow.follow(step);
      double classes = 0;
      for (const InstanceState& state : inside(step).instances) {
        if (!state.size_class) continue;
        NaiveModel own = model;
        std::erase_if(own.jobs, [&](const auto& job) {
          return shadow.roles.at(job.first).size_class != state.size_class;
        });
        REQUIRE(own.jobs.size() == state.jobs);
        REQUIRE(own.makespan() <= state.total_cap);
        REQUIRE(state.total_cap <= 24 * optima[step.event]);
        REQUIRE(state.flow_cost <= state.flow_limit);
        ++classes;
      }
      REQUIRE(classes <= most_classes(step));
      REQUIRE(shadow.makespan(model, "big") <= 24 * classes * optima[step.event]);
      if (shadow.shares.empty()) REQUIRE(step.factor() <= 2);
    });
  }
}

TEST_CASE("Theorem 3: the makespan and the factor keep their limits, with any hints") {
  for (std::uint64_t seed = 0; seed < 80; ++seed) {
    CAPTURE(seed);
    const Workload workload = crowding(seed, {2 + seed % 3, 18, {0, 1, 1, 2, 3, 6, 11, 30}});
    const std::vector<double> optima = optima_of(workload);
    const Options options = hinted(workload, seed, optima.back());
    Shadow shadow;
    std::map<std::string, int> feeds;
    replay(workload, options, [&](const NaiveModel& model, const Step& step) {
      for (const Move& move : step.moves) {
        REQUIRE(shadow.roles.at(move.job).role != "frozen");
      }
      shadow.follow(step);
      for (const RoleChange& role : inside(step).roles) {
        if (role.phase) REQUIRE(++feeds[role.job] <= 3);
      }
      const double optimum = options.known_optimum.value_or(optima[step.event]);
      const int blocks = inside(step).frozen_blocks;
      REQUIRE(blocks <= (options.known_jobs ? 0 : 3));
      REQUIRE(shadow.makespan(model, "small") <= 72 * optimum);
      REQUIRE(step.makespan <= (24 * most_classes(step) + 72 * (blocks + 1)) * optimum);
      REQUIRE(step.factor() <= factor_limit(options).value());
    });
  }
}

TEST_CASE("Theorem 3: the adversary that costs greedy log m does not hurt loglog", "[slow]") {
  const auto makespan = [](std::uint64_t machines, const char* policy) {
    const Options options = explained(policy);
    return steps_of(generate({"halving", machines}, options), options).back().makespan;
  };
  CHECK(makespan(1024, "greedy") - makespan(16, "greedy") == 6);
  CHECK(makespan(1024, "loglog") == makespan(16, "loglog"));
}

TEST_CASE("The restart also redraws the small jobs of loglog") {
  Workload workload{numbered_machines(4)};
  for (int count = 0; count < 12; ++count) add_job(workload, 1, 1);
  Options options = hinted(workload, 3, 1000);  // so high an optimum makes every job small
  options.pieces = "even";
  const auto count_too_high = [&](double restart) {
    options.restart = restart;
    std::size_t too_high = 0;
    for (options.seed = 0; options.seed < 50; ++options.seed) {
      for (const Step& step : steps_of(workload, options)) {
        if (step.makespan > restart * step.lower_bound) REQUIRE(happened(step, "restart"));
        too_high += step.makespan > 1.5 * step.lower_bound ? 1 : 0;
      }
    }
    return too_high;
  };
  CHECK(count_too_high(1.5) * 3 < count_too_high(72));
}

TEST_CASE("With n known, a class goes from big to small as the optimum grows, and stays in place") {
  Workload workload{numbered_machines(2)};
  for (const double size : {1.0, 1.5, 8.0, 1.0}) add_job(workload, size, 1);
  const auto steps = steps_of(workload, hinted(workload, 1, 0));
  CHECK(inside(steps[1]).gamma == 3);
  CHECK(roles_in(steps[1]) == "j1:big ");

  CHECK(inside(steps[2]).happenings == std::vector<std::string>{"big-to-small"});
  CHECK(inside(steps[2]).optimum_guess == 8);
  CHECK(inside(steps[2]).threshold == 2);
  CHECK(roles_in(steps[2]) == "j0:small j1:small j2:big ");
  CHECK(roles_in(steps[3]) == "j3:small ");
  CHECK(steps[3].move_cost == 0);
}

TEST_CASE("With the optimum known, jobs go from small to big as n grows, and the rest freeze") {
  Workload workload{numbered_machines(2)};
  for (const double size : {1.0, 5.0, 1.0, 1.0, 1.0}) add_job(workload, size, 1);
  const auto steps = steps_of(workload, hinted(workload, 2, 16));
  CHECK(inside(steps[1]).threshold == 8);
  CHECK(roles_in(steps[1]) == "j1:small ");

  CHECK(inside(steps[2]).happenings == std::vector<std::string>{"small-to-big", "freeze"});
  CHECK(inside(steps[2]).jobs_guess == 4);
  CHECK(inside(steps[2]).threshold == 4);
  CHECK(roles_in(steps[2]) == "j0:frozen j1:big j2:small ");
  CHECK(roles_in(steps[4]) == "j2:frozen j3:frozen j4:small ");
  CHECK(inside(steps[4]).frozen_blocks == 2);
  CHECK(inside(steps[4]).roles.at(0).block == 2);
  CHECK(steps[4].move_cost == 0);
}

TEST_CASE("With no hint, a job that has gone from big to small is frozen, never promoted") {
  Workload workload{numbered_machines(2)};
  for (const double size : {1.0, 4.0, 0.0}) add_job(workload, size, 1);
  const auto steps = steps_of(workload, explained("loglog"));
  CHECK(roles_in(steps[1]) == "j0:small j1:big ");
  CHECK(inside(steps[2]).threshold == 1);
  CHECK(roles_in(steps[2]) == "j0:frozen j2:empty ");
}

TEST_CASE("Hints that prove too low give way, and never enter the lower bound") {
  const Workload workload = generate({"random", 5, 300});
  const auto plain = steps_of(workload, explained("loglog"));
  Options options = explained("loglog");
  options.known_jobs = 1;
  for (const double hint : {1e-300, 50.0, 1e300}) {
    options.known_optimum = hint;
    replay(workload, options, [&](const NaiveModel& /*model*/, const Step& step) {
      REQUIRE(step.lower_bound == plain[step.event].lower_bound);
      REQUIRE(inside(step).optimum_guess >= std::max(hint, step.lower_bound));
      REQUIRE(inside(step).jobs_guess > step.event);
      REQUIRE(close(inside(step).gamma.value(), std::log2(5 * inside(step).jobs_guess.value())));
    });
  }
}

TEST_CASE("The tight example loses half the number of classes, unless ties look at all of them") {
  for (const std::uint64_t classes : {3, 4}) {
    GeneratorOptions tight{"tight"};
    tight.classes = classes;
    const Workload workload = generate(tight);
    const auto optimum = static_cast<double>(1U << classes);
    Options options = explained("loglog");
    options.known_jobs = 1e15;  // keeps every class big
    const double together = steps_of(workload, options).back().makespan;
    options.ties = "class";
    const double apart = steps_of(workload, options).back().makespan;
    CHECK(apart == static_cast<double>(classes) / 2 * optimum);
    CHECK(together < apart);
  }
}

TEST_CASE("Explaining, copying and a common speed change no decision, under any switches",
          "[slow]") {
  for (std::uint64_t switches = 0; switches < 64; ++switches) {
    CAPTURE(switches);
    Options options = explained(switches % 2 == 0 ? "loglog" : "rounding");
    if ((switches & 2U) != 0) options.doubling = "printed";
    if ((switches & 4U) != 0) options.ties = "class";
    if ((switches & 8U) != 0) options.pieces = "even";
    if ((switches & 16U) != 0) options.draws = "independent";
    if ((switches & 32U) != 0) options.restart = 1.25;
    Workload workload = crowding(switches, {12, 100, {0, 0.5, 1, 3, 4, 7, 20}});
    std::vector<Step> steps;
    replay(workload, options,
           [&](const auto& /*model*/, const Step& step) { steps.push_back(step); });

    options.explain = false;
    for (Machine& machine : workload.machines) machine.speed = 3;
    Balancer balancer(workload.machines, options);
    for (const Step& expected : steps) {
      balancer = Balancer(balancer);
      const Step step = balancer.apply(workload.events[expected.event]);
      REQUIRE(step.machine == expected.machine);
      REQUIRE(step.moves == expected.moves);
      REQUIRE(step.reason == nullptr);
    }
  }
}

TEST_CASE("Extreme sizes, costs and epsilons neither overflow nor take many paths") {
  const Crowding shape{10, 150, {0, 0.001, 1, 999999.999, 1e12, 4e13}, {0, 0.001, 1, 1e12}};
  for (const char* policy : {"rounding", "loglog"}) {
    for (const double epsilon : {1.0, 1e-9, 5e-324}) {
      Options options = explained(policy);
      options.epsilon = epsilon;
      Workload heaviest{numbered_machines(2)};
      for (const double size : {0.001, 4e15, 1.0, 5e15}) add_job(heaviest, size, 1, only({"0"}));
      for (const Workload& workload : {crowding(0, shape), crowding(1, shape), heaviest}) {
        replay(workload, options, [](const NaiveModel& /*model*/, const Step& step) {
          REQUIRE(inside(step).augmentations < 2000);
          for (const InstanceState& state : inside(step).instances) {
            REQUIRE(state.cap >= state.guess);
            REQUIRE(std::isfinite(state.flow_limit));
          }
        });
      }
    }
  }
}

}  // namespace
}  // namespace evenkeel::test
