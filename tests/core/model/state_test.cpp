#include "evenkeel/generators.hpp"
#include "evenkeel/reason.hpp"
#include "support/catch.hpp"
#include "support/random_events.hpp"
#include "support/refusal.hpp"

namespace evenkeel::test {
namespace {

TEST_CASE("a restored balancer goes on under the same ledger, limits and names") {
  const std::string policy = GENERATE("greedy", "budgeted");
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    CAPTURE(policy, seed);
    RandomEvents source(seed, {6, 15, {0, 0.125, 2, 7, 30}, {1, 2}, false, true, seed % 2 == 0});
    NaiveModel model{source.machines()};
    Balancer balancer(model.machines, {.policy = policy, .budget = 1.1, .resolution = 1e-4});
    for (int done = 0; done < 90; ++done) {
      const Event event = source.next(model);
      const std::optional<Step> step = step_if_room(balancer, event);
      if (!step) continue;
      model.replay(event, *step);
      REQUIRE(step->move_cost <= 0.1 * step->base_cost + model.allowances + 1e-9);
      if (done % 3 != 0) continue;
      const Balancer restored = Balancer::restore(balancer.save());
      REQUIRE(restored.loads() == balancer.loads());
      REQUIRE(restored.violations() == balancer.violations());
      REQUIRE(restored.options().resolution == 1e-4);
      balancer = restored;
    }
  }
}

TEST_CASE("a policy for arrivals takes the very steps that it would have taken without a stop") {
  const std::string policy = GENERATE("augmenting", "rounding", "loglog", "guarded");
  CAPTURE(policy);
  const Options options{
      .policy = policy, .epsilon = 0.5, .seed = ~std::uint64_t{0}, .pieces = "even"};
  const Workload workload = generate({.family = "replicas",
                                      .machines = 8,
                                      .jobs = 90,
                                      .costs = "arbitrary",
                                      .max_size = policy == "augmenting" ? 1 : 50});
  Balancer unbroken(workload.machines, options);
  Balancer balancer = unbroken;
  for (const Event& event : workload.events) {
    REQUIRE(balancer.apply(event) == unbroken.apply(event));
    if (balancer.event_count() % 20 == 0) balancer = Balancer::restore(balancer.save());
  }
}

TEST_CASE("under arrivals the bound falls neither across a restore nor in a rebalance's changes") {
  std::size_t lower_afresh = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Workload workload = generate({.family = seed % 3 == 0 ? "groups" : "random",
                                        .machines = 4 + seed % 5,
                                        .jobs = 30,
                                        .seed = seed});
    Balancer balancer(workload.machines, {.policy = "greedy"});
    const Balancer empty = balancer;
    Rebalance all;
    // A size with more decimals ends the rounding up to whole loads.
    std::vector<Event> events = workload.events;
    events.insert(events.begin() + 25, Submit{"tiny", 0.001});
    for (const Event& event : events) {
      const double before = balancer.figures().lower_bound;
      const auto& job = std::get<Submit>(event);
      REQUIRE(balancer.preview({0, {job}}).lower_bound >= before);
      balancer = Balancer::restore(balancer.save());
      REQUIRE(balancer.figures().lower_bound >= before);
      REQUIRE(balancer.apply(event).lower_bound >= before);
      all.changes.emplace_back(job);
      lower_afresh += empty.preview(all).lower_bound < balancer.figures().lower_bound ? 1 : 0;
    }
  }
  CHECK(lower_afresh > 20);
}

TEST_CASE("a state keeps the name of an emptied group, and a placement warns that it does not") {
  Balancer balancer({{"b"}, {"g1", 1, {"gpu"}}});
  for (const char* name : {"x", "y"})
    balancer.submit({name, 5, 1, std::vector<std::string>{"gpu", "b"}});
  CHECK(balancer.placement().events.size() == 2);
  CHECK(balancer.warnings().empty());
  balancer.apply(DrainMachine{"g1"});
  Balancer restored = Balancer::restore(balancer.save());
  CHECK(restored.machines().size() == 1);
  CHECK(restored.apply(Rebalance{10, {AddMachine{{"g2", 1, {"gpu"}}}}}).makespan == 5);
  CHECK(balancer.placement().events.size() == 2);
  CHECK(balancer.warnings().at(0).starts_with("The placement leaves out \"gpu\""));
}

TEST_CASE("states of version 1 open whole") {
  Balancer limited = Balancer::restore(
      R"({"evenkeel_state":1,"options":{"policy":"budgeted","explain":false,"seed":0,"budget":1,"doubling":"cost","draws":"coupled","effort":1,"epsilon":1,"order":"safe","pieces":"bulk","resolution":0.001,"ties":"total","tolerance":0.005},"events":"5","base_cost":"6000","move_cost":"1000","forced_cost":"4000","allowances":"1000","memory":[292169186]}
{"version":1,"resolution":0.001,"machines":[{"id":"a","capacity":{"jobs":4,"memory":8},"zone":"r1"},{"id":"b","speed":2,"capacity":{"memory":8}}]}
{"op":"add-machine","machine":"~","groups":["gpu"]}
{"job":"x","size":5,"cost":4,"eligible":["b","gpu"],"on":"b"}
{"job":"y","size":2.5,"cost":1,"on":"a","needs":{"memory":6},"spread":"db"}
{"job":"z","size":3,"cost":1,"on":"a","needs":{"memory":3},"apart":"web"}
{"op":"drain-machine","machine":"~"}
{"checksum":"8999545519110689136"}
)");
  CHECK(limited.figures() == Figures{5.5, 3.5, 6, 1, 4});
  CHECK(limited.violations().at(0).amount == 9);
  const Step step = limited.apply(Rebalance{5, {AddMachine{{"g2", 10, {"gpu"}}}}});
  CHECK((step.event == 5 && step.violations == 0 && limited.machine_of("x") == "g2"));

  Balancer drawn = Balancer::restore(
      R"({"evenkeel_state":1,"options":{"policy":"loglog","explain":false,"seed":0,"budget":2,"doubling":"cost","draws":"coupled","effort":1,"epsilon":1,"order":"safe","pieces":"bulk","resolution":0.001,"ties":"total","tolerance":0.005},"events":"7","base_cost":"318000","move_cost":"0","forced_cost":"0","allowances":"0","memory":[80000,80000,80000,80000,85000,85000,94000]}
{"version":1,"resolution":0.001,"machines":3}
{"job":"j0","size":80,"cost":5,"eligible":["0","2"],"on":"0"}
{"job":"j1","size":14,"cost":2,"eligible":["1","2"],"on":"1"}
{"job":"j2","size":2,"cost":1,"eligible":["0","2"],"on":"2"}
{"job":"j3","size":18,"cost":302,"eligible":["0","1","2"],"on":"2"}
{"job":"j4","size":85,"cost":1,"eligible":["0","1","2"],"on":"1"}
{"job":"j5","size":42,"cost":1,"eligible":["0","1","2"],"on":"2"}
{"job":"j6","size":39,"cost":6,"eligible":["0","1","2"],"on":"2"}
{"checksum":"5337195400020441635"}
)");
  CHECK(drawn.loads() == std::vector<double>{80, 99, 101});
  CHECK(drawn.submit({"next", 10}).base_cost == 319);
}

TEST_CASE("a state whose moves have cost more than its credit pays for no more") {
  Balancer balancer = Balancer::restore(
      R"({"evenkeel_state":1,"options":{"budget":1},"events":"2","base_cost":"0","move_cost":"9","forced_cost":"0","allowances":"0","memory":[]}
{"machines":2}
{"job":"x","on":"0","apart":"db"}
{"job":"y","on":"0","apart":"db"}
{"checksum":"9332508837284510603"})");
  CHECK(balancer.apply(Rebalance{}).violations == 1);
  CHECK(balancer.apply(Rebalance{2}).violations == 0);
}

TEST_CASE("a state that is cut short or changed anywhere is refused") {
  Balancer balancer(2);
  balancer.submit({.job = "x", .size = 3, .apart = "db"});
  const std::string state = balancer.save();
  const auto outcome = [](const std::string& text) {
    return refusal([&] { Balancer::restore(text); });
  };
  const std::string start = "bad-input: The saved state cannot be restored: ";
  for (std::size_t at = 0; at + 1 < state.size(); at += 3) {
    std::string changed = state;
    changed[at] ^= 1;
    REQUIRE(outcome(changed).starts_with(start));
    REQUIRE(outcome(state.substr(0, at)).starts_with(start));
  }
  CHECK(outcome(state.substr(0, state.size() / 2)) == start + "it is cut short.");
  CHECK(outcome(R"({"evenkeel_state": 2})").starts_with(start + "it is from a later release"));
  CHECK(outcome(R"({"machines": 2})").starts_with(start + "it is some other file."));
  std::string from_windows;
  for (const char byte : state) from_windows += byte == '\n' ? "\r\n" : std::string(1, byte);
  CHECK(Balancer::restore(from_windows).save() == state);
}

}  // namespace
}  // namespace evenkeel::test
