// Each result on input where its limit binds, and the same measure of a version that lacks it.
// `greedy` would need 2^24 machines to exceed 24 times the optimum, so most tests check the current
// caps, and that the caps are within the theorems' constants.

#include "paper/planted.hpp"
#include "support/catch.hpp"

namespace evenkeel::test {
namespace {

constexpr double kFull = 1 + 1e-9;  // shares are fractions

/// The worst of a run after any event.
struct Worst {
  double ratio = 0;      // the makespan over the planted optimum
  double cap_ratio = 0;  // one instance's caps over that optimum
  double cap_used = 0;   // one instance's load on a machine over its caps
  double sum_used = 0;   // the makespan over the sum of all caps
  double factor = 0;
  int phases = 0;
  std::size_t instances = 0;
};

/// Holds the placement of `policy` to the caps of a run under `options`.
Worst worst_of(const Planted& planted, Options options, const std::string& policy) {
  options.explain = true;
  const std::vector<Step> capped = steps_of(planted.workload, options);
  const bool is_same = std::exchange(options.policy, policy) == policy;
  CapsInForce caps(planted.workload);
  Worst worst;
  for (const Step& step : is_same ? capped : steps_of(planted.workload, options)) {
    caps.follow(capped[step.event], step);
    const double optimum = planted.optimum[step.event];
    const auto& instances = inside(capped[step.event]).instances;
    for (const InstanceState& state : instances) {
      worst.cap_ratio = std::max(worst.cap_ratio, state.total_cap / optimum);
      worst.phases = std::max(worst.phases, state.phase);
    }
    worst.instances = std::max(worst.instances, instances.size());
    worst.ratio = std::max(worst.ratio, step.makespan / optimum);
    worst.sum_used = std::max(worst.sum_used, step.makespan / caps.sum());
    worst.factor = std::max(worst.factor, step.factor());
  }
  worst.cap_used = caps.most_used();
  return worst;
}

/// The largest reassignment factor after any event, of its mean over the seeds.
double mean_factor(const Workload& workload, Options options, std::uint64_t seeds = 1) {
  std::vector<double> sums(workload.events.size());
  for (options.seed = 0; options.seed < seeds; ++options.seed) {
    for (const Step& step : steps_of(workload, options)) sums[step.event] += step.factor();
  }
  return *std::max_element(sums.begin(), sums.end()) / static_cast<double>(seeds);
}

double factor_on_path_joining(std::uint64_t machines, const Options& options) {
  return mean_factor(generate({"path-joining", machines}, options), options);
}

/// A dear job, and free ones that fill its machine to the cap and then push it off bit by bit.
Workload slow_eviction() {
  Workload workload{numbered_machines(2)};
  add_job(workload, 100, 1);
  for (int count = 0; count < 150; ++count) add_job(workload, 2, 0, only({"0"}));
  return workload;
}

TEST_CASE("Corollary 1: augmenting stays within 12 times a planted optimum, and greedy does not") {
  const Planted planted = planted_halving(4096, {{1}});
  const Options options{.policy = "augmenting"};
  CHECK(worst_of(planted, options, "augmenting").ratio <= 12);
  CHECK(worst_of(planted, options, "greedy").ratio > 12);
}

TEST_CASE("Corollary 1: augmenting fills its caps as the optimum grows, and greedy passes them") {
  const Planted planted = planted_halving(256, {{1}}, 6);
  const Options options{.policy = "augmenting", .epsilon = GENERATE(1.0, 0.25)};
  const Worst worst = worst_of(planted, options, "augmenting");
  CHECK(worst.cap_used == 1);
  CHECK(worst.cap_ratio <= 12);
  CHECK(worst.phases > 1);
  CHECK(worst.factor <= 1 + 1 / options.epsilon);
  CHECK(worst_of(planted, options, "greedy").cap_used > 2);
}

TEST_CASE(
    "Corollaries 1 and 2, Theorem 2: the factor nears 1 + 1/ε, and passes it without phases") {
  // The adversary is made for a cap of 3, which divisible jobs have only at ε = 1.
  Options options = GENERATE(Options{"augmenting"}, Options{.policy = "augmenting", .epsilon = 0.5},
                             Options{"loglog"}, Options{"rounding"});
  CAPTURE(options.policy, options.epsilon);
  const double limit = 1 + 1 / options.epsilon;
  const double factor = factor_on_path_joining(256, options);
  CHECK(factor <= limit);
  CHECK(factor > 0.95 * limit);
  options.doubling = "printed";
  CHECK(factor_on_path_joining(256, options) > 1.3 * limit);
}

TEST_CASE("Theorem 2: the shares of small jobs fill their caps, and greedy passes them") {
  const Planted planted = planted_halving(256, {{2, 2, 1, 1, 1, 1}, {2, 2, 2, 1.5, 0.5}});
  const Options options{.policy = "rounding", .pieces = GENERATE("bulk", "even")};
  CAPTURE(options.pieces);
  const Worst worst = worst_of(planted, options, "rounding");
  CHECK(worst.cap_used <= kFull);
  CHECK(worst.cap_used > 0.99);
  CHECK(worst.cap_ratio <= 12);
  CHECK(worst.factor <= 2);
  CHECK(worst_of(planted, options, "greedy").cap_used > kFull);
}

TEST_CASE("Theorems 2 and 3: coupled draws keep the mean factor, and independent ones do not") {
  // The hint makes every job small for `loglog`.
  Options options{
      .policy = GENERATE("rounding", "loglog"), .known_jobs = 151, .known_optimum = 1e6};
  CAPTURE(options.policy);
  const double limit = factor_limit(options).value();
  const double coupled = mean_factor(slow_eviction(), options, 20);
  CHECK(coupled <= limit);
  CHECK(coupled == 2);
  options.draws = "independent";
  CHECK(mean_factor(slow_eviction(), options, 20) > 2 * limit);
}

TEST_CASE("Theorem 2 is for input fixed in advance: an opponent who watches the draws reaches 5") {
  // Eight machines have room for one piece each, and a dear job has four pieces.
  Workload workload{numbered_machines(8), {}, 1};
  for (const Machine& machine : workload.machines) {
    for (const double size : {4.0, 4.0, 3.0}) add_job(workload, size, 0, only({machine.id}));
  }
  add_job(workload, 4, 1);
  const std::string dear = std::get<Submit>(workload.events.back()).job;

  const Options options{.policy = "rounding"};
  Balancer watched = Balancer::for_workload(workload, options);
  watched.run(workload.events);
  for (int count = 0; count < 4; ++count) {
    add_job(workload, 1, 0, only({watched.machine_of(dear).value()}));
    watched.apply(workload.events.back());
  }
  CHECK(watched.figures().factor() == 5);
  CHECK(mean_factor(workload, options, 400) == Approx(2).margin(0.15));
}

TEST_CASE("Corollary 2: each class keeps its caps, which greedy and rounding alone pass") {
  const Planted planted = planted_halving(1024, {{15}, {13, 2}, {12, 3}, {9, 6}, {8, 4, 3}});
  const Options options{.policy = "loglog", .pieces = "even"};
  const Worst worst = worst_of(planted, options, "loglog");
  CHECK(worst.instances == 3);
  CHECK(worst.cap_used <= 1);
  CHECK(worst.cap_used > 0.75);
  CHECK(worst.cap_ratio <= 24);
  CHECK(worst.factor <= 2);
  CHECK(worst_of(planted, options, "greedy").cap_used > 1.5);
  CHECK(worst_of(planted, options, "rounding").cap_used > 1);
}

TEST_CASE("Theorem 3: with mixed sizes the makespan keeps the sum of the caps, unlike greedy's") {
  const Planted planted = planted_halving(512, {{15.5}, {15.25, 0.25}, {15, 0.375, 0.125}});
  Options options{.policy = "loglog"};
  if (GENERATE(true, false)) options.known_jobs = planted.optimum.size();
  CAPTURE(options.known_jobs.has_value());
  const Worst worst = worst_of(planted, options, "loglog");
  CHECK(worst.instances > 1);
  CHECK(worst.cap_used <= kFull);
  CHECK(worst.cap_ratio <= 24);
  CHECK(worst.sum_used <= 1);
  CHECK(worst.factor <= factor_limit(options).value());
  const Worst greedy = worst_of(planted, options, "greedy");
  CHECK(greedy.cap_used > 2);
  // Without the hint, the caps of frozen blocks take the sum beyond greedy's reach at this size.
  if (options.known_jobs) CHECK(greedy.sum_used > 1);
}

}  // namespace
}  // namespace evenkeel::test
