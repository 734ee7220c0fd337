#include "evenkeel/plan.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

namespace evenkeel::test {
namespace {

/// Seven jobs on three or four machines, with speeds, lists, limits and jobs that cost nothing.
/// Most run somewhere, where they may break a limit.
Workload small_cluster(Random& random) {
  const auto one_in = [&](std::uint64_t count) { return random.below(count) == 0; };
  const auto number = [&](std::uint64_t low, std::uint64_t high) {
    return static_cast<double>(random.between(low, high));
  };
  Workload workload{numbered_machines(random.between(3, 4))};
  const auto any_machine = [&] {
    return workload.machines[random.below(workload.machines.size())].id;
  };
  const bool has_speeds = one_in(3);
  const bool has_memory = one_in(2);
  const bool has_tags = one_in(2);
  const bool has_costs = one_in(2);
  for (Machine& machine : workload.machines) {
    if (has_speeds) machine.speed = number(2, 6) / 2;
    if (has_memory) machine.capacity["memory"] = number(7, 14);
    if (has_tags) machine.zone = "rack" + std::to_string(std::stoi(machine.id) % 3);
    if (one_in(12)) machine.capacity["size"] = number(20, 50);
  }
  for (int at = 0; at < 7; ++at) {
    Submit job{"j" + std::to_string(at), number(0, 20), has_costs ? number(0, 5) : 1};
    if (!one_in(8)) job.on = std::min(any_machine(), any_machine());
    if (one_in(4)) job.eligible = std::vector{job.on.value_or("0"), any_machine()};
    if (has_memory) job.needs["memory"] = number(0, 5);
    if (has_tags && !one_in(4)) (at < 3 ? job.spread : job.apart) = "t" + std::to_string(at / 3);
    workload.events.emplace_back(job);
  }
  return workload;
}

struct Tally {
  int plans = 0;
  int above_bound = 0;  // the makespan's floor
  int exact_makespans = 0;
  int paid = 0;
  int exact_costs = 0;
};

void check_floors(const Workload& workload, const PlanOptions& options, Tally& tally) {
  std::optional<PlanResult> plan;
  try {
    plan.emplace(make_plan(workload, options));
  } catch (const Error& error) {
    REQUIRE(error.code() != ErrorCode::kBadOption);
    return;
  }
  NaiveModel model{workload.machines};
  for (const Event& event : workload.events) model.change(event);
  NaiveModel::Excess allowed;
  if (plan->step.violations > 0) allowed = model.excess();
  for (const std::string& machine : options.drain) model.change(DrainMachine{machine});

  double least_makespan = HUGE_VAL;
  double least_cost = HUGE_VAL;
  each_placement(model, allowed, *options.allowance, [&](const NaiveModel& placed, double cost) {
    const double makespan = placed.makespan();
    least_makespan = std::min(least_makespan, makespan);
    if (makespan <= plan->step.makespan + 1e-9) least_cost = std::min(least_cost, cost);
  });
  REQUIRE(least_cost <= plan->step.move_cost);
  REQUIRE(plan->step.lower_bound <= plan->makespan_floor);
  REQUIRE(plan->makespan_floor <= least_makespan + 1e-9);
  REQUIRE(plan->cost_floor <= least_cost);
  REQUIRE(!plan->makespan_reason.empty());
  REQUIRE(plan->cost_reason.empty() == (plan->cost_floor == 0));
  if (plan->step.violations > 0) return;
  ++tally.plans;
  tally.above_bound += plan->makespan_floor > plan->step.lower_bound ? 1 : 0;
  tally.exact_makespans += close(plan->makespan_floor, least_makespan) ? 1 : 0;
  tally.paid += least_cost > 0 ? 1 : 0;
  tally.exact_costs += least_cost > 0 && plan->cost_floor == least_cost ? 1 : 0;
}

Tally sweep(const Options& settings, std::uint64_t first_seed) {
  Tally tally;
  for (std::uint64_t seed = first_seed; seed < first_seed + 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Workload workload = small_cluster(random);
    PlanOptions options{.allowance = random.below(8), .outlook = false, .options = settings};
    if (workload.machines.size() == 4 && random.below(3) > 0) options.drain = {"0"};
    check_floors(workload, options, tally);
  }
  return tally;
}

TEST_CASE("no placement beats a floor that was found by counting") {
  const Tally tally = sweep({.effort = 1e-9}, 0);
  CHECK(tally.above_bound > 15);
  CHECK(tally.exact_costs > tally.paid / 2);
}

TEST_CASE("with an exact search, both floors of a small plan are the true least") {
  const Tally tally = sweep({.tolerance = 0, .order = "any"}, 100);
  CHECK(tally.paid > 30);
  CHECK(tally.exact_makespans == tally.plans);
  CHECK(tally.exact_costs == tally.paid);
}

TEST_CASE("the floors of a plan in a safe order hold for every order") {
  CHECK(sweep({}, 200).paid > 30);
}

}  // namespace
}  // namespace evenkeel::test
