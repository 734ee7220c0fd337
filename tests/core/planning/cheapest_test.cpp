#include <map>
#include <set>

#include "evenkeel/formats.hpp"
#include "evenkeel/plan.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"
#include "support/refusal.hpp"

namespace evenkeel::test {
namespace {

using Catch::Matchers::Contains;

Workload table_of(const std::string& rows) {
  return read_workload("job,size,on\n" + rows).workload;
}

/// Jobs of mixed sizes, more of them on the early machines. Each three are copies, if there are
/// racks.
Workload lopsided(std::uint64_t seed, std::size_t jobs, std::size_t racks = 0) {
  Random random(seed);
  Workload workload{numbered_machines(jobs / 20)};
  const std::size_t count = workload.machines.size();
  for (std::size_t at = 0; at < count && racks > 0; ++at)
    workload.machines[at].zone = "rack" + std::to_string(at % racks);
  for (std::size_t at = 0; at < jobs; ++at) {
    Submit job{"j" + std::to_string(at),
               static_cast<double>(random.between(1, 12) * random.between(1, 12))};
    job.on = std::to_string(random.below(random.below(4) == 0 ? count / 2 : count));
    if (racks > 0) job.spread = "s" + std::to_string(at / 3);
    workload.events.emplace_back(job);
  }
  return workload;
}

/// Each machine sheds its largest jobs until it is under the ceiling.
double fewest_moves(const Workload& workload, double ceiling) {
  std::map<std::string, std::multiset<double>> sizes;
  for (const Event& event : workload.events)
    sizes[*std::get<Submit>(event).on].insert(std::get<Submit>(event).size);
  double moves = 0;
  for (const auto& machine : sizes) {
    double load = 0;
    for (const double size : machine.second) moves += (load += size) > ceiling ? 1 : 0;
  }
  return moves;
}

TEST_CASE("with no allowance, a plan pays little more than any plan must") {
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    const Workload workload = lopsided(seed, 1200);
    const PlanResult plan = make_plan(workload, {.options = {.effort = 0.3}});
    CHECK(plan.step.makespan <= plan.step.lower_bound * 1.005);
    CHECK(plan.cost_floor == fewest_moves(workload, plan.step.makespan));
    CHECK(plan.step.move_cost <= 1.1 * plan.cost_floor);
    REQUIRE(plan.outlook.size() == 3);
    CHECK(plan.outlook[1].makespan > plan.step.makespan);
    CHECK(plan.outlook_floors[1] <= plan.outlook[1].makespan);
    CHECK(plan.outlook_floors[1] > plan.step.makespan);
    CHECK(plan.notes.empty());
  }
}

TEST_CASE("a plan buys no move to go under its target") {
  const Workload workload = lopsided(1, 400);
  const double bound = make_plan(workload, {.allowance = 0, .outlook = false}).step.lower_bound;
  for (const double target : {bound * 1.1, bound * 1.3, bound * 3}) {
    const PlanResult plan = make_plan(workload, {.outlook = false, .target = target});
    CHECK(plan.step.makespan <= target);
    CHECK(plan.step.move_cost == fewest_moves(workload, target));
  }
  CHECK(make_plan(table_of("a,0.1,x\nb,0.2,x\nc,0,y\n"), {.target = 0.3}).moves.empty());
  CHECK(
      refusal([&] { make_plan(workload, {.target = -1}); }).starts_with("bad-option: The target"));
}

TEST_CASE("exactly the allowance that mending takes leaves no limit broken") {
  const Workload workload = lopsided(2, 6000, 3);
  std::set<std::pair<std::string, int>> seats;
  for (const Event& event : workload.events) {
    seats.emplace(*std::get<Submit>(event).spread, std::stoi(*std::get<Submit>(event).on) % 3);
  }
  const std::size_t surplus = workload.events.size() - seats.size();
  const PlanResult plan =
      make_plan(workload, {.max_moves = surplus, .outlook = false, .options = {.effort = 0.02}});
  CHECK(plan.step.violations == 0);
  CHECK(plan.cost_floor == static_cast<double>(surplus));
}

TEST_CASE("moves that only even out the loads are asked for, and counted apart") {
  const Workload workload = table_of("whale,20,a\nb,4,b\nc,3,b\nd,1,c\n");
  CHECK(make_plan(workload).moves.empty());
  const PlanResult plan = make_plan(workload, {.even = true});
  CHECK(plan.balancer.loads() == std::vector<double>{20, 4, 4});
  CHECK((plan.evening_moves == 1 && plan.evening_cost == 1 && plan.cost_floor == 0));
}

TEST_CASE("a floor knows that each rack holds one copy of everything") {
  Workload workload{
      {{.id = "a", .zone = "east"}, {.id = "b", .zone = "west"}, {.id = "c", .zone = "west"}}};
  for (int copy = 0; copy < 200; ++copy) {
    workload.events.emplace_back(Submit{.job = std::to_string(copy),
                                        .size = 1.0 + copy / 2 % 5,
                                        .on = copy % 2 == 0 ? "a" : "b",
                                        .spread = std::to_string(copy / 2)});
  }
  const PlanResult plan = make_plan(workload);
  CHECK((plan.step.lower_bound == 200 && plan.makespan_floor == 300 && plan.moves.empty()));
  CHECK_THAT(plan.makespan_reason, Contains("zone \"east\""));
}

TEST_CASE("a plan says what any order reaches, where a safe order blocks it") {
  Workload workload = table_of("a,9,x\nb,8,x\nc,2,y\nd,1,y\n");
  for (Machine& machine : workload.machines) machine.capacity["jobs"] = 2;
  const PlanResult plan = make_plan(workload);
  CHECK((plan.moves.empty() && plan.makespan_floor == 10));
  REQUIRE(plan.in_any_order);
  CHECK((plan.in_any_order->makespan == 10 && plan.in_any_order->moves == 2));
  workload.machines[1].capacity["jobs"] = 3;
  CHECK_FALSE(make_plan(workload).in_any_order);
}

TEST_CASE("a drain names the rack that would be short, in its unit, and advises no allowance") {
  Workload workload{
      {{.id = "a", .zone = "east"}, {.id = "b", .zone = "east"}, {.id = "c", .zone = "west"}}};
  for (Machine& machine : workload.machines)
    machine.capacity["disk"] = machine.id == "c" ? 900 : 100;
  for (int copy = 0; copy < 120; ++copy) {
    workload.events.emplace_back(Submit{.job = std::to_string(copy),
                                        .on = std::string(1, "acbc"[copy % 4]),
                                        .needs = {{"disk", 2}},
                                        .spread = std::to_string(copy / 2)});
  }
  const std::string message = refusal([&] {
    make_plan(workload, {.drain = {"a"}, .units = {.needs = {{"disk", "GB"}}}});
  });
  CHECK_THAT(message, Contains("No room exists") && Contains("zone \"east\" would need 120 GB") &&
                          Contains("have 100 GB"));
  CHECK_THAT(message, !Contains("credit") && !Contains("allow"));
}

TEST_CASE("a plan is told before its outlook, and progress before that") {
  std::string calls;
  PlanOptions options{.max_moves = 20, .options = {.effort = 0.1}};
  options.on_progress = [&](std::string_view, double done) {
    REQUIRE((done >= 0 && done <= 1));
    if (!calls.ends_with('.')) calls += '.';
  };
  options.on_plan = [&](const PlanResult& plan) {
    calls += plan.outlook.empty() ? "plan" : "late";
  };
  CHECK(!make_plan(lopsided(3, 300, 3), options).outlook.empty());
  CHECK_THAT(calls, Catch::Matchers::StartsWith(".plan"));
}

}  // namespace
}  // namespace evenkeel::test
