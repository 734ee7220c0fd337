#include <algorithm>
#include <limits>

#include "evenkeel/generators.hpp"
#include "instances.hpp"
#include "search/exact/packer.hpp"
#include "support/catch.hpp"

namespace evenkeel::test {
namespace {

bool may_run(const Submit& job, const Machine& machine) {
  return !job.eligible ||
         std::any_of(job.eligible->begin(), job.eligible->end(), [&](const std::string& name) {
           return name == machine.id ||
                  std::count(machine.groups.begin(), machine.groups.end(), name) > 0;
         });
}

/// Tries every subset of the jobs on every machine; a bit set stands for a subset.
double brute_force(const Workload& workload) {
  constexpr double kNever = std::numeric_limits<double>::infinity();
  const std::size_t subsets = std::size_t{1} << workload.events.size();
  std::vector<double> best(subsets, kNever);
  best[0] = 0;
  for (const Machine& machine : workload.machines) {
    std::vector<double> work{0};
    std::size_t allowed = 0;
    for (const Event& event : workload.events) {
      const auto& job = std::get<Submit>(event);
      const std::size_t bit = work.size();
      if (may_run(job, machine)) allowed |= bit;
      for (std::size_t subset = 0; subset < bit; ++subset) work.push_back(work[subset] + job.size);
    }
    for (std::size_t subset = subsets - 1; subset > 0; --subset) {
      const std::size_t movable = subset & allowed;
      for (std::size_t here = movable; here > 0; here = (here - 1) & movable) {
        best[subset] =
            std::min(best[subset], std::max(best[subset ^ here], work[here] / machine.speed));
      }
    }
  }
  return best.back();
}

Approx exactly(double value) {
  return Approx(value).epsilon(1e-14);
}

Balancer with_sizes(std::size_t machines, const std::vector<double>& sizes) {
  Balancer balancer(machines, {.policy = "greedy"});
  for (const double size : sizes) balancer.submit({std::to_string(balancer.job_count()), size});
  return balancer;
}

TEST_CASE("The optimum equals brute force, and any work limit gives honest values") {
  Random random(1);
  int searched = 0;
  for (std::uint64_t number = 0; number < 12 * kMixes; ++number) {
    CAPTURE(number);
    const std::uint64_t jobs = random.between(4, 10);
    const Workload workload =
        draw_instance(mixed_shape(number, jobs, random.between(2, 6)), random);
    const double best = brute_force(workload);
    const Balancer balancer = placed(workload);
    const Optimum optimum = balancer.optimum();
    REQUIRE(optimum.proven);
    REQUIRE(optimum.lower == optimum.upper);
    REQUIRE(optimum.upper == exactly(best));
    if (best > balancer.figures().lower_bound && best < balancer.figures().makespan) ++searched;

    const Optimum early = balancer.optimum(random.below(6000));
    REQUIRE(balancer.figures().lower_bound <= early.lower);
    REQUIRE(early.lower <= optimum.upper);
    REQUIRE(optimum.upper <= early.upper);
    REQUIRE(early.upper <= balancer.figures().makespan);
    REQUIRE(early.proven == (early.lower == early.upper));
  }
  CHECK(searched > 300);
}

/// Whether the branch and bound alone, with no local search before it, fits the jobs under `level`.
bool packs(const Workload& workload, double level) {
  search::Part part;
  search::Rooms rooms;
  for (const Machine& machine : workload.machines) {
    part.machines.push_back({0, machine.speed});
    auto room = static_cast<Units>(level * machine.speed) + 1;
    while (part.machines.back().level(room) > level) --room;
    rooms.push_back(room);
  }
  for (const Event& event : workload.events) {
    const auto& job = std::get<Submit>(event);
    if (job.size == 0) continue;
    part.jobs.push_back(
        {static_cast<Units>(job.size), static_cast<std::uint32_t>(part.lists.size())});
    part.lists.emplace_back();
    for (std::uint32_t machine = 0; machine < rooms.size(); ++machine) {
      if (may_run(job, workload.machines[machine])) part.lists.back().push_back(machine);
    }
  }
  std::stable_sort(
      part.jobs.begin(), part.jobs.end(),
      [](const search::PartJob& a, const search::PartJob& b) { return a.size > b.size; });
  search::Work work(kDefaultOptimumWork);
  return search::Packer(part).pack(level, rooms, work) == search::Verdict::kFits;
}

TEST_CASE("No pruning rule cuts off the best placement", "[slow]") {
  Random random(4);
  for (std::uint64_t number = 0; number < 12 * kMixes; ++number) {
    CAPTURE(number);
    const Workload workload = draw_instance(mixed_shape(number, 11, random.between(2, 6)), random);
    const double best = brute_force(workload);
    REQUIRE(packs(workload, best));
    REQUIRE_FALSE(packs(workload, best * (1 - 1e-12)));
  }
}

TEST_CASE("The optimum follows groups, departures, new machines and drains") {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    const Workload workload =
        generate({.family = "cluster", .machines = 2 + seed % 11, .jobs = 10, .seed = seed});
    Balancer balancer(workload.machines, {.policy = "greedy"});
    for (const Event& event : workload.events) {
      balancer.apply(event);
      REQUIRE(balancer.optimum().lower == exactly(brute_force(balancer.placement())));
    }
  }
}

TEST_CASE("Nearly all hard instances of 24 jobs are proven within the default work") {
  Random random(2);
  int open = 0;
  for (std::uint64_t number = 0; number < 2 * kMixes; ++number) {
    const Shape shape = mixed_shape(number, 24, 2 + number % 11);
    if (!placed(draw_instance(shape, random)).optimum().proven) ++open;
  }
  CHECK(open <= 1);
}

TEST_CASE("A perfect split hidden among 24 seven-digit sizes is found") {
  constexpr std::uint64_t kLoad = 9'999'991;
  Random random(3);
  for (const std::size_t machines : {2U, 3U, 4U, 6U, 8U}) {
    std::vector<double> sizes;
    for (std::size_t machine = 0; machine < machines; ++machine) {
      std::uint64_t left = kLoad;
      for (std::size_t jobs = 24 / machines; jobs > 0; --jobs) {
        const std::uint64_t size = jobs == 1 ? left : random.between(1, 2 * left / jobs - 1);
        sizes.push_back(static_cast<double>(size));
        left -= size;
      }
    }
    random.shuffle(sizes);
    CHECK(with_sizes(machines, sizes).optimum().upper == kLoad);
  }
}

TEST_CASE("Equal sizes are solved far past classroom size") {
  const Balancer balancer = placed(generate({.family = "halving", .machines = 256, .jobs = 2560}));
  REQUIRE(balancer.figures().makespan >= 50);
  CHECK(balancer.optimum().upper == 10);
}

TEST_CASE("A few jobs on very many machines are proven") {
  Workload workload{numbered_machines(50'000)};
  workload.machines[30'000].speed = workload.machines[40'000].speed = 10;
  for (const double size : {20, 20, 20, 30, 30, 5}) {
    workload.events.emplace_back(Submit{std::to_string(workload.events.size()), size});
  }
  const Optimum optimum = placed(workload).optimum();
  CHECK(optimum.proven);
  CHECK(optimum.upper == 6);
}

TEST_CASE("A large instance gets a better upper value, and the balancer stays as it was") {
  const Balancer balancer =
      placed(generate({.machines = 200, .jobs = 2000, .max_size = 1'000'000'000}));
  const std::vector<double> loads = balancer.loads();
  const Optimum optimum = balancer.optimum(5'000'000);
  CHECK_FALSE(optimum.proven);
  CHECK(optimum.lower >= balancer.figures().lower_bound);
  CHECK(optimum.upper < balancer.figures().makespan);
  CHECK(optimum.upper == balancer.optimum(5'000'000).upper);
  CHECK(balancer.loads() == loads);
}

TEST_CASE("Sizes at either end of the range are exact") {
  CHECK(with_sizes(3, {}).optimum().proven);
  CHECK(with_sizes(3, {0, 0}).optimum().upper == 0);
  CHECK(with_sizes(2, {0.002, 0.002, 0.002, 0.003, 0.003}).optimum().upper == 0.006);
  CHECK(with_sizes(2, {15e14, 15e14, 15e14, 22e14, 23e14, 0.001}).optimum().upper == 45e14);
}

}  // namespace
}  // namespace evenkeel::test
