#include "evenkeel/compare.hpp"
#include "evenkeel/generators.hpp"
#include "evenkeel/reason.hpp"
#include "search/room.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/random_events.hpp"
#include "support/refusal.hpp"

namespace evenkeel::test {
namespace {

using Names = std::vector<std::string>;

const RandomEvents::Shape kLimited{5, 14, {0, 1, 2, 5, 9, 17}, {1, 1, 2}, false, true, true};
const RandomEvents::Shape kTiny{3, 6, {0, 2, 5, 9, 17}, {1, 1, 2}, false, true, true};

std::vector<Machine> with_memory(const std::vector<double>& amounts) {
  std::vector<Machine> machines = numbered_machines(amounts.size());
  for (std::size_t at = 0; at < amounts.size(); ++at) machines[at].capacity["memory"] = amounts[at];
  return machines;
}

Submit guest(const std::string& name, double memory, const std::optional<std::string>& on = {}) {
  return {.job = name, .on = on, .needs = {{"memory", memory}}};
}

TEST_CASE("no step makes a limit worse or passes the budget, and violations() lists the broken") {
  const Options options =
      GENERATE(Options{.policy = "greedy"}, Options{.budget = 1.3, .explain = true},
               Options{.explain = true, .order = "any"});
  std::map<std::string, int> kinds;
  for (std::uint64_t seed = 0; seed < 25; ++seed) {
    CAPTURE(options.policy, options.order, seed);
    play(seed, kLimited, options, 80,
         [&](const Balancer& balancer, const NaiveModel& model, const Event&, const Step& step) {
           const double spare = options.policy == "greedy" ? 0 : options.budget - 1;
           REQUIRE(step.move_cost <= spare * step.base_cost + model.allowances + 1e-9);
           NaiveModel::Excess listed;
           for (const Violation& each : balancer.violations()) {
             listed[{each.kind, each.place, each.name}] = each.amount - each.limit;
           }
           REQUIRE(listed == model.excess());
           if (step.reason) ++kinds[step.reason->kind];
         });
  }
  if (!options.explain) return;
  for (const char* kind : {"mended", "made-room", "improved", "rebalanced"}) CHECK(kinds[kind] > 0);
}

TEST_CASE("the model's check of the order fails for a policy that ignores it") {
  NaiveModel model{with_memory({4, 4})};
  Balancer balancer(model.machines, {.order = "any"});
  const auto sized = [](Submit job, double size) { return job.size = size, job; };
  const Rebalance full{10,
                       {sized(guest("a", 2, "0"), 5), sized(guest("b", 2, "0"), 5),
                        guest("c", 2, "1"), guest("d", 2, "1")}};
  const Step swap = balancer.apply(full);
  CHECK(swap.makespan == 6);
  CHECK_THROWS_WITH(model.replay(full, swap), "event 0: a move makes a limit worse");
  CHECK(Balancer(model.machines).apply(full).moves.empty());
}

TEST_CASE("an event with no room changes no later step, and no room exists only if none does") {
  int proven = 0;
  int unfound = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const Options options{.budget = 1.2, .order = "any"};
    RandomEvents source(seed, kTiny);
    NaiveModel model{source.machines()};
    model.is_safe = false;
    Balancer spared(model.machines, options);
    Balancer balancer = spared;
    for (int done = 0; done < 50; ++done) {
      const Event event = source.next(model);
      Step step;
      const std::string outcome = refusal([&] { step = balancer.apply(event); });
      if (outcome == "accepted") {
        REQUIRE(spared.apply(event) == step);
        model.replay(event, step);
        continue;
      }
      NaiveModel after = model;
      after.change(event);
      double cheapest = HUGE_VAL;
      each_placement(after, after.excess(), HUGE_VAL,
                     [&](const NaiveModel&, double cost) { cheapest = std::min(cheapest, cost); });
      CAPTURE(outcome);
      REQUIRE(outcome.starts_with(cheapest == HUGE_VAL ? "no-room: No room exists"
                                                       : "no-room: No room was found"));
      REQUIRE(after.totals.move_cost + cheapest > 0.2 * after.totals.base_cost + after.allowances);
      ++(cheapest == HUGE_VAL ? proven : unfound);
    }
  }
  CHECK(proven > 50);
  CHECK(unfound > 0);
}

TEST_CASE("the optimum is that of the placements that keep every limit") {
  int raised = 0;
  for (std::uint64_t seed = 0; seed < 25; ++seed) {
    CAPTURE(seed);
    play(seed, kTiny, {.policy = "greedy"}, 30,
         [&](const Balancer& balancer, const NaiveModel& model, const Event&, const Step&) {
           double best = HUGE_VAL;
           each_placement(model, {}, HUGE_VAL, [&](const NaiveModel& placed, double) {
             best = std::min(best, placed.makespan());
           });
           if (best == HUGE_VAL) {
             REQUIRE_THAT(refusal([&] { return balancer.optimum(); }),
                          Catch::Matchers::StartsWith(
                              "no-room: No placement that keeps every limit exists"));
             return;
           }
           const Optimum found = balancer.optimum();
           NaiveModel shown = model;
           for (const Placed& each : found.placement) shown.jobs.at(each.job).on = each.machine;
           REQUIRE((found.proven && close(found.upper, best) && close(shown.makespan(), best)));
           REQUIRE(shown.excess().empty());
           if (best > brute_force_optimum(model)) ++raised;
         });
  }
  CHECK(raised > 20);
}

TEST_CASE("budgeted makes room with its credit, and greedy says that it cannot") {
  const auto crowd = [](const Options& options) {
    Balancer balancer(with_memory({8, 8}), options);
    balancer.submit(guest("a", 3, "0"));
    balancer.submit(guest("b", 4, "1"));
    Step step;
    const std::string outcome = refusal([&] { step = balancer.submit(guest("c", 7)); });
    return outcome == "accepted" ? std::to_string(step.moves.size()) + " move" : outcome;
  };
  const std::string lack =
      "no-room: No room was found for job \"c\": it needs 7 of \"memory\", and the "
      "most that an eligible machine has left is 5. ";
  CHECK(crowd({}) == "1 move");
  CHECK(crowd({.policy = "greedy"}) ==
        lack + "This policy moves no job to make room; budgeted can.");
  CHECK(
      crowd({.budget = 1.2})
          .starts_with(
              lack + "Other jobs could make room for a cost of 1, but the budget has less left."));
}

TEST_CASE("a refusal names each thing that is short") {
  Balancer balancer(
      {{"a", 1, {}, {{"jobs", 1}}, "rack"}, {"b", 1, {}, {}, "rack"}, {"c", 1, {}, {{"size", 2}}}});
  balancer.submit({.job = "first", .on = "a", .spread = "db"});
  const auto short_of = [&](const Submit& job) { return refusal([&] { balancer.submit(job); }); };
  CHECK(short_of({.job = "x", .needs = {{"gpu", 1}}}) ==
        "no-room: No room exists for job \"x\": it needs 1 of \"gpu\", and the most that an "
        "eligible machine has left is 0. No moves would make any.");
  balancer.apply(Update{.job = "first", .eligible = Names{"a"}});
  CHECK(
      short_of({.job = "x", .size = 3, .spread = "db"}) ==
      "no-room: No room exists for job \"x\": of its 3 eligible machines, \"size\" is short on 1, "
      "\"jobs\" is short on 1 and its spread tag \"db\" is taken on 2. No moves would make any.");
  CHECK(short_of({.job = "x", .needs = {{"size", 1}}}).starts_with("bad-value"));
  CHECK(short_of({.job = "x", .needs = {{"memory", -1}}})
            .starts_with("bad-value: The need for \"memory\" of job \"x\""));
  CHECK(short_of({.job = "x", .apart = ""}).starts_with("bad-value"));
}

TEST_CASE("credit goes on a broken limit first, and is saved for it") {
  Balancer balancer(with_memory({4, 4}), {.budget = 1.4, .explain = true});
  for (Submit job : {guest("a", 3, "0"), guest("b", 3, "0")}) {
    job.cost = 10;
    job.size = 0;
    balancer.submit(job);
  }
  CHECK(balancer.violations().at(0).text ==
        "Machine \"0\" holds 6 of \"memory\", which is 2 over its capacity of 4.");
  balancer.submit({.job = "light", .on = "0"});
  const Step waits = balancer.submit({.job = "pinned", .eligible = Names{"0"}});
  CHECK((waits.moves.empty() && waits.violations == 1 && waits.reason->kind == "no-credit"));
  const Step mends = balancer.submit({.job = "dear", .size = 0, .cost = 3});
  CHECK((mends.violations == 0 && mends.move_cost == 10 && mends.reason->kind == "mended"));
}

TEST_CASE("in a large cluster too, room is made, limits are mended and loads stay even") {
  GeneratorOptions shape{"racks", 18, 540, 3};
  set_parameter(shape, "running", 0);
  set_parameter(shape, "fill", 95);
  const Workload workload = generate(shape);
  Balancer balancer = Balancer::for_workload(workload, {.explain = true});
  CHECK(balancer.run(workload.events).back().ratio() < 1.1);
  const Step large =
      balancer.submit(guest("large", workload.machines[0].capacity.at("memory") / 4));
  CHECK((large.reason->kind == "made-room" && large.violations == 0));
  balancer.apply(Remove{"large"});
  const std::string machine = *balancer.machine_of("s0-0");
  for (const char* copy : {"s0-1", "s0-2"}) balancer.apply(Update{.job = copy, .on = machine});
  CHECK(!balancer.violations().empty());
  for (const char* copy : {"s1-0", "s1-1", "s1-2"}) balancer.apply(Remove{copy});
  CHECK(balancer.violations().empty());
}

TEST_CASE("a machine that is full for all jobs so far still takes one that needs less") {
  Random random(GENERATE(1U, 2U, 3U));
  constexpr std::size_t kMachines = 20;
  Balancer balancer(with_memory(std::vector<double>(kMachines, 48)), {.policy = "greedy"});
  std::vector<double> left(kMachines, 48);
  int on_nearly_full = 0;
  for (int job = 0; job < 150; ++job) {
    // Needs fall to nothing, and sizes do not follow them.
    const int need = std::max(12 - job / 11, 0);
    const std::vector<double> loads = balancer.loads();
    std::size_t best = kMachines;
    for (std::size_t at = 0; at < kMachines; ++at) {
      if (left[at] >= need && (best == kMachines || loads[at] < loads[best])) best = at;
    }
    REQUIRE(best < kMachines);
    Submit submit = guest(std::to_string(job), need);
    submit.size = static_cast<double>(1 + random.below(100));
    REQUIRE(balancer.submit(submit).machine == std::to_string(best));
    on_nearly_full += left[best] <= need + 1 ? 1 : 0;
    left[best] -= need;
  }
  CHECK(on_nearly_full > 0);
}

TEST_CASE("a drain that finds room for only some jobs leaves the residents in their order") {
  Cluster cluster;
  const std::array<Target, 2> both{cluster.add_machine({"a"}),
                                   cluster.add_machine({"b"}, {{"jobs", 1}})};
  std::vector<JobId> jobs;
  for (const char* name : {"x", "y", "z"}) {
    jobs.push_back(cluster.add_job(NameTable::key(name), 1, 1, Cluster::SetTable::Key(both)));
    cluster.put(jobs.back(), both[0]);
    cluster.settle(jobs.back());
  }
  CHECK(search::find_room_at_hand(cluster, jobs).empty());
  std::vector<JobId> after;
  for (const Resident& resident : cluster.residents(both[0])) after.push_back(resident.job);
  CHECK(after == jobs);
  CHECK_NOTHROW(cluster.check_invariants());
}

TEST_CASE("other policies refuse limits, and name those that take them") {
  CHECK(refusal([] { return Balancer(with_memory({1}), {.policy = "loglog"}); }) ==
        "unsupported: Policy loglog cannot take the limits of machine \"0\": it takes no "
        "capacities, zones, needs or tags. Use budgeted or greedy.");
  Balancer balancer(2, {.policy = "reshuffle"});
  CHECK(refusal([&] { balancer.submit({.job = "x", .apart = "db"}); }).starts_with("unsupported"));
  const Workload late{numbered_machines(2),
                      {Rebalance{0, {UpdateMachine{"0", {}, Amounts{{"jobs", 1}}}}}}};
  CHECK(compare(late).outcomes.size() == 2);
  const Workload tight{with_memory({8, 8}),
                       {guest("a", 3, "0"), guest("b", 4, "1"), guest("c", 7)}};
  CHECK(compare(tight).skipped.back().reason.starts_with("Event 2: No room was found"));
}

}  // namespace
}  // namespace evenkeel::test
