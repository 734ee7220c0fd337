#include "evenkeel/compare.hpp"
#include "evenkeel/generators.hpp"
#include "stack/naive_stack.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"
#include "support/json_reader.hpp"
#include "support/random_events.hpp"
#include "support/refusal.hpp"

namespace evenkeel::test {
namespace {

using Names = std::vector<std::string>;

const Options kStack{.policy = "stack", .explain = true};
const Options kGuarded{.policy = "guarded", .explain = true, .shadow = "stack"};

/// Few sizes, so that the bound is low beside a pile, and any op.
RandomEvents::Shape shape_for(std::uint64_t seed, std::size_t machines, std::size_t jobs) {
  using List = std::vector<double>;
  const std::vector<List> sizes{{1}, {0, 1, 1, 2, 9}, {0.5, 1, 3, 4, 30}};
  const std::vector<List> speeds{{1}, {3}, {1, 2, 4}, {0.3, 1, 1.5, 20}};
  return {machines, jobs, sizes[seed % 3], speeds[seed % 4], false, true};
}

/// Each job's height, from the order that a saved state records.
std::map<std::string, double> heights_in(const Balancer& balancer, const NaiveModel& model) {
  const std::string state = balancer.save();
  const JsonValue header = parse_json(state.substr(0, state.find('\n')), "an object");
  const Workload placement = Balancer(balancer).placement();
  std::map<std::string, double> heights;
  std::map<std::string, double> loads;
  const JsonValue* pairs = header.find("stacks");
  for (std::size_t at = 0; pairs != nullptr && at < pairs->items.size(); at += 2) {
    const auto position = static_cast<std::size_t>(pairs->items[at].number());
    const auto& job = std::get<Submit>(placement.events.at(position));
    heights[job.job] = loads[job.on.value()] += job.size / model.machine(job.on.value())->speed;
  }
  return heights;
}

/// The most by which any job would land lower than it is.
double greatest_gain(const std::map<std::string, double>& heights, const NaiveModel& model) {
  const std::vector<double> loads = model.loads();
  double greatest = 0;
  for (const auto& [name, job] : model.jobs) {
    for (const std::size_t at : model.options(job.eligible)) {
      const double landing = loads[at] + job.size / model.machines[at].speed;
      if (job.size > 0) greatest = std::max(greatest, heights.at(name) - landing);
    }
  }
  return greatest;
}

TEST_CASE("stack keeps both limits after every op, against brute force") {
  std::size_t jumps = 0;
  for (std::uint64_t seed = 0; seed < 36; ++seed) {
    CAPTURE(seed);
    LimitAudit audit;
    play(seed, shape_for(seed, 6, 9), kStack, 120,
         [&](const Balancer&, const NaiveModel& model, const Event& event, const Step& step) {
           audit.follow(event, step, ratio_limit(model.machines), brute_force_optimum(model));
         });
    REQUIRE(audit.too_high == 0);
    REQUIRE(audit.too_restless == 0);
    jumps += audit.jumps;
  }
  CHECK(jumps > 20);
}

TEST_CASE("No job can jump after a turn, no height rises, and each jump passes the margin") {
  std::size_t jumps = 0;
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    std::map<std::string, double> before;
    const auto inspect = [&](const Balancer& balancer, const NaiveModel& model, const Event& event,
                             const Step& step) {
      CAPTURE(seed, step.event);
      const std::map<std::string, double> heights = heights_in(balancer, model);
      std::set<std::string> renewed = renewed_by(event);
      for (const Move& move : step.moves) {
        if (is_forced(move, step)) renewed.insert(move.job);
      }
      for (const auto& [job, height] : heights) {
        if (!renewed.contains(job) && !renewed.contains("*")) {
          REQUIRE(height <= before.at(job) + 1e-9);
        }
      }
      before = heights;
      if (!may_move_jobs(event)) return;
      const StackReason& told = step.reason->stack.value();
      REQUIRE(told.ratio_limit == ratio_limit(model.machines));
      REQUIRE(
          close(told.margin, std::max(step.lower_bound, step.makespan / (told.ratio_limit + 1))));
      REQUIRE(greatest_gain(heights, model) <= told.margin + 1e-9);
      REQUIRE(step.reason->kind == (told.jumps.empty() ? "within-margin" : "jumped"));
      for (const Jump& jump : told.jumps) {
        REQUIRE(jump.height - jump.landing > told.margin - 1e-9);
        REQUIRE(heights.at(jump.job) <= jump.landing + 1e-9);
      }
      jumps += told.jumps.size();
    };
    play(seed, shape_for(seed, 14, 24), kStack, 200, inspect);
  }
  CHECK(jumps > 100);
}

/// The planted placement has each job on the last machine of its list.
template <class Policy>
LimitAudit audit_planted(const Workload& workload, Policy policy) {
  LimitAudit audit;
  const int limit = ratio_limit(workload.machines);
  std::map<std::string, std::pair<std::size_t, double>> planted;
  std::vector<double> loads(workload.machines.size());
  const auto resize = [&](const std::string& job, double size) {
    auto& [machine, old] = planted.at(job);
    loads[machine] += (size - std::exchange(old, size)) / workload.machines[machine].speed;
  };
  for (const Event& event : workload.events) {
    if (const auto* job = std::get_if<Submit>(&event)) {
      planted[job->job] = {std::stoul(job->eligible.value().back()), 0};
      resize(job->job, job->size);
    }
    if (const auto* update = std::get_if<Update>(&event)) resize(update->job, update->size.value());
    if (const auto* remove = std::get_if<Remove>(&event)) resize(remove->job, 0);
    audit.follow(event, policy.apply(event), limit, *std::max_element(loads.begin(), loads.end()));
  }
  return audit;
}

LimitAudit audit_of(const Workload& workload, const Options& options) {
  return audit_planted(workload, Balancer(workload.machines, options));
}

LimitAudit audit_of_naive(const Workload& workload, NaiveStack::Faults faults) {
  return audit_planted(workload, NaiveStack(workload.machines, faults));
}

void check_rule_keeps_limits(const Workload& workload) {
  for (const LimitAudit& audit : {audit_of(workload, kStack), audit_of_naive(workload, {})}) {
    CHECK(audit.too_high == 0);
    CHECK(audit.too_restless == 0);
  }
}

/// Builds a tower of unit jobs, whose optimum is 1, and returns its machine. Each job's other
/// machine is a tower just so high that the job would gain `margin` there, and is blocked while it
/// arrives.
// NOLINTNEXTLINE(misc-no-recursion): as deep as the tower is high
std::string add_tower(Workload& workload, int height, int margin) {
  if (height <= 0) {
    workload.machines.push_back({std::to_string(workload.machines.size())});
    return workload.machines.back().id;
  }
  std::string tower = add_tower(workload, height - 1, margin);
  const std::string other = add_tower(workload, height - 1 - margin, margin);
  workload.events.emplace_back(Submit{"blocker", margin + 1.0, 0, std::vector{other}});
  workload.events.emplace_back(Submit{"j" + other, 1, 1, std::vector{tower, other}});
  workload.events.emplace_back(Remove{"blocker"});
  return tower;
}

TEST_CASE("stack keeps both limits on a large seesaw, where greedy and budgeted do not") {
  Workload workload = generate({"seesaw", 200});
  if (GENERATE(false, true)) {
    for (std::size_t at = 3; at < workload.machines.size(); at += 2)
      workload.machines[at].speed = 2;
  }
  const LimitAudit audit = audit_of(workload, kStack);
  CHECK(audit.too_high == 0);
  CHECK(audit.too_restless == 0);
  CHECK(audit_of(workload, kGuarded).too_high == 0);
  for (const char* policy : {"greedy", "budgeted"}) {
    CHECK(audit_of(workload, {.policy = policy, .explain = true}).too_high > 0);
  }
}

TEST_CASE("A rule with no jumps breaks the limit on the makespan") {
  const Workload workload = generate({"seesaw", 16});
  check_rule_keeps_limits(workload);
  CHECK(audit_of_naive(workload, {.margin_factor = 1e9}).too_high > 0);
}

TEST_CASE("A doubled margin breaks the limit on the makespan") {
  Workload workload;
  add_tower(workload, 12, 2);
  check_rule_keeps_limits(workload);
  CHECK(audit_of_naive(workload, {.margin_factor = 2}).too_high > 0);
}

TEST_CASE("A job that grows in place breaks the limit on the jumps of those above it") {
  Workload workload{numbered_machines(6)};
  for (const int number : {2, 3, 4, 5}) {
    const std::string own = std::to_string(number);
    const std::string shared = number < 4 ? "0" : "1";
    workload.events.emplace_back(Submit{"under" + own, 0, 1, Names{shared, own}, shared});
  }
  workload.events.emplace_back(Submit{"above", 1, 1, Names{"0", "1"}});
  for (int round = 0; round < 12; ++round) {
    for (const double size : {10, 0}) {
      for (const int number : {2, 3}) {
        workload.events.emplace_back(
            Update{"under" + std::to_string(number + round % 2 * 2), size});
      }
    }
  }
  check_rule_keeps_limits(workload);
  CHECK(audit_of_naive(workload, {.grows_in_place = true}).too_restless > 0);
}

TEST_CASE("The limit on the makespan is nearly reached") {
  Workload workload;
  add_tower(workload, 8, 1);
  const Step last = Balancer(workload.machines, kStack).run(workload.events).back();
  CHECK(workload.machines.size() == 55);
  CHECK(last.reason->stack.value().ratio_limit == 9);
  CHECK(last.makespan == 8);
  CHECK(last.lower_bound == 1);
}

TEST_CASE("The seesaw traps budgeted, and stack and guarded over it end at 2") {
  const std::uint64_t machines = GENERATE(16, 64, 1024);
  CAPTURE(machines);
  const Workload workload = generate({"seesaw", machines});
  CHECK(evaluate(workload).makespan >= 0.8 * static_cast<double>(machines));
  CHECK(evaluate(workload, kStack).makespan == 2);
  const Outcome guarded = evaluate(workload, kGuarded);
  CHECK(guarded.lower_bound == 1);
  CHECK(guarded.makespan <= 2);
  CHECK(guarded.factor() <= 2.6);
}

TEST_CASE("guarded is never above a separate run of stack, under every op and across restores") {
  std::size_t returns = 0;
  std::size_t above = 0;
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    RandomEvents source(seed, shape_for(seed, 10, 20));
    NaiveModel model{source.machines()};
    Options options = kGuarded;
    options.budget = seed % 2 == 0 ? 1 : 1.2;
    options.effort = 0.05;
    Balancer guarded(model.machines, options);
    Balancer shadow(model.machines, kStack);
    options.policy = "budgeted";
    Balancer unguarded(model.machines, options);
    for (int done = 1; done <= 150; ++done) {
      CAPTURE(seed, done);
      const Event event = source.next(model);
      const Step step = guarded.apply(event);
      const Step promised = shadow.apply(event);
      model.replay(event, step);
      above += unguarded.apply(event).makespan > promised.makespan ? 1 : 0;
      if (!may_move_jobs(event)) continue;
      REQUIRE(step.reason->shadow_makespan == promised.makespan);
      REQUIRE(step.makespan <= promised.makespan);
      for (const std::string& job : step.reason->returned) {
        REQUIRE(guarded.machine_of(job) == shadow.machine_of(job));
        ++returns;
      }
      if (done % 20 != 0) continue;
      guarded = Balancer::restore(guarded.save());
      shadow = Balancer::restore(shadow.save());
    }
  }
  CHECK(returns > 20);
  CHECK(above > 20);
}

TEST_CASE("A restored stack has every job at the height that it had") {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    play(seed, shape_for(seed, 6, 20), kStack, 80,
         [&](const Balancer& balancer, const NaiveModel& model, const Event&, const Step&) {
           REQUIRE(heights_in(Balancer::restore(balancer.save()), model) ==
                   heights_in(balancer, model));
         });
  }
}

TEST_CASE("The order of a rebalance's submits changes nothing under stack") {
  std::vector<Change> changes;
  changes.reserve(12);
  for (int number = 0; number < 12; ++number) {
    changes.emplace_back(Submit{"j" + std::to_string(number), 1.0 + number % 3, 1, {}, "0"});
  }
  const Balancer balancer(4, kStack);
  const Step step = balancer.preview({0, changes});
  CHECK(!step.moves.empty());
  std::reverse(changes.begin(), changes.end());
  CHECK(balancer.preview({0, changes}) == step);
}

TEST_CASE("stack takes no limits, and a refusal by guarded names the shadow that would do") {
  const auto outcome = [](const Options& options, const Event& event) {
    return refusal([&] { Balancer(2, options).apply(event); });
  };
  for (const Options& options : {kStack, kGuarded}) {
    CHECK(outcome(options, Submit{.job = "x", .apart = "db"}).ends_with("Use budgeted or greedy."));
  }
  const std::string advice = "(--shadow stack), guarded can take this.";
  CHECK(outcome({"guarded"}, Rebalance{}).ends_with(advice));
  const Workload workload = generate({"seesaw"});
  CHECK(plan_comparison(workload, {{"guarded"}}).skipped.at(0).reason.ends_with(advice));
  CHECK(plan_comparison(workload, {{"guarded"}, {}, {1, 2}, kGuarded}).runs.size() == 1);
  CHECK_FALSE(factor_limit(kGuarded));
}

}  // namespace
}  // namespace evenkeel::test
