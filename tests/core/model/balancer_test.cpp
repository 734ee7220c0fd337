#include "evenkeel/limits.hpp"
#include "evenkeel/registry.hpp"
#include "support/catch.hpp"
#include "support/random_events.hpp"
#include "support/refusal.hpp"

namespace evenkeel::test {
namespace {

using Names = std::vector<std::string>;

template <class Action>
bool is_refused(ErrorCode code, Action action) {
  return refusal(action).starts_with(std::string(to_string(code)) + ": ");
}

/// Events that the model's present state must refuse, each with its code.
std::vector<std::pair<Event, ErrorCode>> bad_events(const NaiveModel& model) {
  const std::string first = model.machines[0].id;
  std::vector<std::pair<Event, ErrorCode>> bad{
      {Submit{"new", -1}, ErrorCode::kBadValue},
      {Submit{"new", 1, std::nan("")}, ErrorCode::kBadValue},
      {Submit{""}, ErrorCode::kBadValue},
      {Submit{std::string(limits::kIdBytes + 1, 'x')}, ErrorCode::kLimit},
      {Submit{"new", 1e16}, ErrorCode::kOverflow},
      {Submit{"new", 0.00001, 1, Names{first, "nowhere"}}, ErrorCode::kUnknownName},
      {Submit{"new", 1, 1, Names{}}, ErrorCode::kNoMachine},
      {Submit{"new", 1, 1, {}, "nowhere"}, ErrorCode::kUnknownName},
      {Remove{"nobody"}, ErrorCode::kUnknownName},
      {Update{"nobody", 1}, ErrorCode::kUnknownName},
      {AddMachine{{first}}, ErrorCode::kDuplicateName},
      {AddMachine{{"new", 0}}, ErrorCode::kBadValue},
      {AddMachine{{"new", 1, {"fresh", first}}}, ErrorCode::kDuplicateName},
      {AddMachine{{"new", 1, {"new"}}}, ErrorCode::kDuplicateName},
      {DrainMachine{"nowhere"}, ErrorCode::kUnknownName},
      {Rebalance{-1}, ErrorCode::kBadValue},
      {Rebalance{1, {Submit{"new", 0.00001}, Submit{"new"}}}, ErrorCode::kDuplicateName},
      {Rebalance{1, {AddMachine{{"new"}}, UpdateMachine{"new", 0}}}, ErrorCode::kBadValue},
      {Rebalance{1, {Submit{"new"}, Update{.job = "new", .on = first}}}, ErrorCode::kBadValue},
      {Rebalance{1, {Submit{"new", 1, 1, Names{first}}, DrainMachine{first}}},
       ErrorCode::kNoMachine}};
  for (const Machine& machine : model.machines) {
    if (machine.id != first) {
      bad.emplace_back(Submit{"new", 1, 1, Names{first}, machine.id}, ErrorCode::kNotEligible);
    }
    if (!machine.groups.empty()) {
      bad.emplace_back(AddMachine{{machine.groups[0]}}, ErrorCode::kDuplicateName);
    }
    if (!model.jobs.empty() && !RandomEvents::can_drain(model, machine.id)) {
      bad.emplace_back(DrainMachine{machine.id}, ErrorCode::kNoMachine);
    }
  }
  if (!model.jobs.empty()) {
    const std::string job = model.jobs.begin()->first;
    bad.emplace_back(Submit{job}, ErrorCode::kDuplicateName);
    bad.emplace_back(Update{job, 5, {}, {}, first}, ErrorCode::kBadValue);
    bad.emplace_back(Update{.job = job, .on = "nowhere"}, ErrorCode::kUnknownName);
    bad.emplace_back(Update{job, 5, -1}, ErrorCode::kBadValue);
    bad.emplace_back(Update{job, 5, 1, Names{}}, ErrorCode::kNoMachine);
  }
  return bad;
}

TEST_CASE("the stated number of resources is taken, besides size and jobs") {
  Machine machine{.id = "a", .capacity = {{"size", 1}, {"jobs", 1}}};
  for (std::size_t at = 0; at < limits::kResources; ++at) machine.capacity[std::to_string(at)] = 1;
  Balancer balancer(1);
  balancer.apply(AddMachine{machine});
  CHECK(balancer.submit({.job = "x", .needs = {{"255", 1}}}).machine == "a");
  CHECK(is_refused(ErrorCode::kLimit, [&] {
    balancer.apply(AddMachine{{.id = "b", .capacity = {{"one more", 1}}}});
  }));
}

TEST_CASE("every op agrees with a naive model, and a saved placement loads back") {
  const std::string policy = GENERATE("greedy", "reshuffle", "budgeted");
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    CAPTURE(policy, seed);
    play(seed, {8, 30, {0, 0.125, 1, 2, 7, 30}, {1, 2, 0.5}, false, seed % 2 == 0},
         {.policy = policy}, 120,
         [](const Balancer& balancer, const NaiveModel& model, const Event&, const Step& step) {
           REQUIRE(balancer.loads() == model.loads());
           REQUIRE(balancer.job_count() == model.jobs.size());
           if (step.event % 10 != 0) return;
           const Workload saved = balancer.placement();
           Balancer loaded = Balancer::for_workload(saved);
           loaded.run(saved.events);
           REQUIRE(loaded.loads() == balancer.loads());
           for (const auto& [name, job] : model.jobs) REQUIRE(loaded.machine_of(name) == job.on);
         });
  }
}

TEST_CASE("refused events, previews and explanations change no later step") {
  const std::string policy = GENERATE("greedy", "reshuffle", "budgeted");
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    CAPTURE(policy, seed);
    RandomEvents source(seed, {6, 20});
    NaiveModel model{source.machines()};
    Balancer clean(model.machines, {.policy = policy});
    Balancer disturbed(model.machines, {.policy = policy, .explain = true});
    for (int done = 0; done < 100; ++done) {
      const auto bad = bad_events(model);
      const auto& refused = bad[source.index(bad.size())];
      REQUIRE(is_refused(refused.second, [&] { disturbed.apply(refused.first); }));
      REQUIRE(disturbed.preview({5}) == Balancer(clean).apply(Rebalance{5}));
      const Event event = source.next(model);
      const Step step = clean.apply(event);
      REQUIRE(disturbed.apply(event) == step);
      model.replay(event, step);
    }
    CHECK(disturbed.warnings().empty());
  }
}

TEST_CASE("greedy takes the least resulting load, in groups of mixed speeds too") {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    play(seed, {40, 200, {0, 1, 3, 8, 50}, {1, 1, 2, 3, 5, 8, 13}}, {.policy = "greedy"}, 300,
         [](const Balancer&, NaiveModel model, const Event& event, const Step& step) {
           REQUIRE(step.move_cost == 0);
           const auto* job = std::get_if<Submit>(&event);
           if (job == nullptr || job->on) return;
           model.jobs.erase(job->job);
           const std::vector<double> loads = model.loads();
           std::map<std::string, double> results;
           for (const std::size_t at : model.options(job->eligible)) {
             results[model.machines[at].id] = loads[at] + job->size / model.machines[at].speed;
           }
           for (const auto& other : results) {
             REQUIRE(results.at(step.machine.value()) <= other.second + 1e-9);
           }
         });
  }
}

TEST_CASE("reshuffle places the largest first") {
  Balancer balancer(2, {.policy = "reshuffle"});
  balancer.submit({"a", 1});
  balancer.submit({"b", 1});
  const Step step = balancer.submit({"c", 2});
  CHECK(step.makespan == 2);
  CHECK(step.moves == std::vector<Move>{{"a", "0", "1"}});
}

TEST_CASE("a refused drain names the jobs in the way") {
  Balancer balancer({{"a", 1, {"gpu"}}, {"b"}});
  balancer.submit({"pinned", 1, 1, Names{"a"}});
  balancer.submit({"free", 1, 1, {}, "a"});
  balancer.submit({"render", 1, 1, Names{"gpu"}});
  CHECK(refusal([&] { balancer.apply(DrainMachine{"a"}); }) ==
        "no-machine: Machine \"a\" cannot be drained: jobs \"pinned\" and \"render\" may run "
        "nowhere else. "
        "Remove them or update \"eligible\" first.");
}

TEST_CASE("decimals add up exactly, and finer ones are rounded with one warning") {
  Balancer balancer(1);
  balancer.submit({"a", 0.1});
  CHECK(balancer.submit({"b", 0.2}).makespan == 0.3);
  CHECK(balancer.warnings().empty());
  CHECK(balancer.submit({"c", 1e-9}).makespan == 0.301);
  CHECK(balancer.submit({"d", 0.0016}).makespan == 0.303);
  REQUIRE(balancer.warnings().size() == 1);
  CHECK(balancer.warnings()[0].find("resolution") != std::string::npos);
  CHECK(Balancer(1, {.resolution = 1e-9}).submit({"c", 1e-9}).makespan == 1e-9);
  CHECK(Balancer(1, {.resolution = 100}).submit({"c", 260}).makespan == 300);
}

TEST_CASE("totals reach 9e15 and overflow is refused") {
  Balancer balancer(2);
  balancer.submit({"a", 4.5e15, 9e15, Names{"0", "1"}});
  CHECK(balancer.submit({"b", 4.5e15, 0, Names{"0", "1"}}).lower_bound == 4.5e15);
  CHECK(is_refused(ErrorCode::kOverflow, [&] { balancer.submit({"c", 1e15, 0}); }));
  CHECK(is_refused(ErrorCode::kOverflow, [&] { balancer.submit({"c", 0, 1e15}); }));
  CHECK(is_refused(ErrorCode::kOverflow, [&] { balancer.apply(Update{"a", 6e15}); }));
  balancer.apply(Remove{"a"});
  CHECK(balancer.submit({"c", 1e15, 0}).makespan == 4.5e15);
}

TEST_CASE("bad options and too many machines are refused by name") {
  const auto message = [](const Options& options) {
    return refusal([&] { return Balancer(1, options); });
  };
  CHECK(message({.budget = 0.5}) == "bad-option: budget must be 1 or more, but is 0.5.");
  CHECK(message({.policy = "gredy"}).find("Did you mean \"greedy\"?") != std::string::npos);
  CHECK(message({.resolution = 0.5}).find("power of ten") != std::string::npos);
  CHECK(is_refused(ErrorCode::kLimit, [] { return Balancer(limits::kMachines + 1); }));
  Options options;
  set_option(options, "seed", 7);
  set_option(options, "ties", "class");
  CHECK((options.seed == 7 && options.ties == "class"));
  CHECK(is_refused(ErrorCode::kBadOption, [&] { set_option(options, "seed", 0.5); }));
  CHECK(is_refused(ErrorCode::kBadOption, [&] { set_option(options, "budget", "two"); }));
}

}  // namespace
}  // namespace evenkeel::test
