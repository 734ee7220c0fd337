#include "evenkeel/generators.hpp"
#include "evenkeel/reason.hpp"
#include "support/catch.hpp"
#include "support/random_events.hpp"

namespace evenkeel::test {
namespace {

using Names = std::vector<std::string>;

double mean_ratio(const Workload& workload, const Options& options) {
  double sum = 0;
  for (const Step& step : Balancer::for_workload(workload, options).run(workload.events)) {
    sum += step.ratio();
  }
  return sum / static_cast<double>(workload.events.size());
}

TEST_CASE("the budget and the tolerance hold after every event") {
  const double budget = GENERATE(1.0, 1.1, 2.0, 1e30);
  const double tolerance = GENERATE(0.0, 0.005, 0.2);
  int improved = 0;
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    CAPTURE(budget, tolerance, seed);
    double paid = 0;
    play(seed, {6, 25, {0, 1, 2, 5, 9, 20, 101}, {1, seed % 2 == 0 ? 1 : 2.5}},
         {.budget = budget, .tolerance = tolerance, .explain = true}, 150,
         [&](const Balancer&, const NaiveModel& model, const Event& event, const Step& step) {
           REQUIRE(step.base_cost + step.move_cost <=
                   budget * step.base_cost + model.allowances + 1e-9);
           const bool chose_moves = std::exchange(paid, step.move_cost) < step.move_cost;
           if (!chose_moves || std::holds_alternative<Rebalance>(event)) return;
           const double before = step.reason->makespan_before.value();
           REQUIRE(step.reason->kind == "improved");
           REQUIRE(before > step.lower_bound * (1 + tolerance));
           REQUIRE(step.makespan < before);
           REQUIRE(step.makespan <= before * (1 - tolerance) + 1e-9);
           ++improved;
         });
  }
  CHECK(improved > 0);
}

TEST_CASE("budget 1 pays for no move, and budget 1.2 pays for exactly a fifth") {
  const auto after_crowding = [](double budget) {
    Balancer balancer(2, {.budget = budget, .explain = true});
    balancer.submit({"free", 1, 1, {}, "0"});
    balancer.submit({"empty", 0, 3, {}, "1"});
    return balancer.submit({"pinned", 1, 1, Names{"0"}});
  };
  CHECK(after_crowding(1).reason->kind == "no-credit");
  CHECK(after_crowding(1.19).moves.empty());
  CHECK(after_crowding(1.2).moves == std::vector<Move>{{"free", "0", "1"}});
}

TEST_CASE("with budget 1 and no free moves, it is greedy") {
  const Workload workload = generate({.costs = "size", .min_eligible = 7, .max_eligible = 9});
  CHECK(Balancer::for_workload(workload, {.budget = 1}).run(workload.events) ==
        Balancer::for_workload(workload, {.policy = "greedy"}).run(workload.events));
}

TEST_CASE("machines that join a large running system are filled at once") {
  Balancer balancer(10);
  for (int job = 0; job < 10'000; ++job) {
    balancer.submit({std::to_string(job), 1, 1, {}, std::to_string(job % 10)});
  }
  for (int added = 0; added < 10; ++added) {
    CHECK(balancer.apply(AddMachine{{"new" + std::to_string(added)}}).ratio() <= 1.01);
  }
}

TEST_CASE("a departure is followed up at once, though the last search failed") {
  Balancer balancer(2);
  for (const double size : {20, 11, 12, 7}) balancer.submit({std::to_string(size), size});
  CHECK(balancer.apply(Remove{std::to_string(12.0)}).makespan == 20);
}

TEST_CASE("the cheapest chain is taken, though it is the longer one") {
  Balancer balancer(4);
  balancer.submit({"dear", 1, 50, Names{"0", "3"}, "0"});
  balancer.submit({"first", 1, 2, Names{"0", "1"}, "0"});
  balancer.submit({"second", 1, 3, Names{"1", "2"}, "1"});
  balancer.submit({"fixed", 1, 1, Names{"1"}, "1"});
  CHECK(balancer.submit({"new", 1, 1, Names{"0"}}).moves ==
        std::vector<Move>{{"first", "0", "1"}, {"second", "1", "2"}});
}

TEST_CASE("a swap helps where no single move does") {
  Balancer balancer(2);
  for (const char* name : {"a", "b"}) balancer.submit({name, 5, 1, {}, "0"});
  for (const char* name : {"c", "d"}) balancer.submit({name, 4, 1, {}, "1"});
  CHECK(balancer.submit({"nothing", 0}).makespan == 9);
}

TEST_CASE("one big job displaces several small ones") {
  Balancer balancer(5);
  balancer.submit({"base", 9, 1, Names{"0"}, "0"});
  balancer.submit({"big", 9, 1, Names{"0", "1"}, "0"});
  for (const char* other : {"2", "3", "4"}) {
    balancer.submit({std::string("small") + other, 4, 1, Names{"1", other}, "1"});
  }
  balancer.submit({"rest", 1, 9, Names{"1"}, "1"});
  const Step step = balancer.submit({"nothing", 0});
  CHECK(step.makespan == 10);
  CHECK(step.moves.size() == 4);
}

TEST_CASE("tied fullest machines come down together, or not at all") {
  const auto moves_with_second = [](const Eligible& eligible) {
    Balancer balancer(4);
    for (const char* name : {"a", "b"}) balancer.submit({name, 1, 1, {}, "0"});
    for (const char* name : {"c", "d"}) balancer.submit({name, 1, 1, eligible, "1"});
    return balancer.submit({"nothing", 0}).moves.size();
  };
  CHECK(moves_with_second({}) == 2);
  CHECK(moves_with_second(Names{"1"}) == 0);
}

TEST_CASE("a hopeless search is not repeated at every event") {
  // The best split is 1600 against 1200, which no certificate here can prove.
  Balancer balancer(std::vector<Machine>{{"a", 1, {"g"}}, {"b", 1, {"g"}}, {"other"}},
                    {.effort = 0.1, .explain = true});
  for (const double size : {1000, 600, 600, 600}) {
    balancer.submit({std::to_string(balancer.job_count()), size, 1, Names{"g"}});
  }
  std::map<std::string, int> kinds;
  for (int count = 0; count < 5000; ++count) {
    ++kinds[balancer.submit({"x" + std::to_string(count), 0, 1, Names{"other"}}).reason->kind];
  }
  CHECK(kinds["no-gain"] > 0);
  CHECK(kinds["resting"] > 4 * kinds["no-gain"]);
}

TEST_CASE("more budget buys better balance, on every family and kind of cost") {
  const std::string family = GENERATE("random", "replicas", "any", "groups", "churn");
  const std::string costs = GENERATE("unit", "size", "arbitrary");
  CAPTURE(family, costs);
  const Workload workload = generate({family, 20, 400, 11, costs});
  const double greedy = mean_ratio(workload, {.policy = "greedy"}) - 1;
  const double frugal = mean_ratio(workload, {.budget = 1.1}) - 1;
  const double ample = mean_ratio(workload, {.budget = 2}) - 1;
  CHECK(frugal < greedy);
  CHECK(ample < frugal);
  CHECK(ample < greedy / 2);
}

}  // namespace
}  // namespace evenkeel::test
