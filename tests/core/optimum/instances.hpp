#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "evenkeel/balancer.hpp"
#include "support/random.hpp"

namespace evenkeel::test {

enum class Sizes { kSmall, kSevenDigits, kNearEqual, kNarrow, kWide, kEqual };
enum class Speeds { kEqual, kFew, kAllDifferent };
enum class Access { kAny, kFewMachines, kHalf, kNested };

struct Shape {
  std::uint64_t jobs = 0;
  std::uint64_t machines = 0;
  Sizes sizes{};
  Speeds speeds{};
  Access access{};
};

inline constexpr std::uint64_t kMixes = std::uint64_t{6} * 3 * 4;

/// Numbers 0 to kMixes - 1 give every mix of sizes, speeds and access.
inline Shape mixed_shape(std::uint64_t number, std::uint64_t jobs, std::uint64_t machines) {
  return {jobs, machines, static_cast<Sizes>(number % 6), static_cast<Speeds>(number / 6 % 3),
          static_cast<Access>(number / 18 % 4)};
}

inline std::uint64_t draw_size(Sizes sizes, Random& random) {
  switch (sizes) {
    case Sizes::kSmall:
      return random.below(21);
    case Sizes::kSevenDigits:
      return random.between(1'000'000, 9'999'999);
    case Sizes::kNearEqual:
      return random.between(1'000'000, 1'020'000);
    case Sizes::kNarrow:
      return random.between(1'000'000, 2'000'000);
    case Sizes::kWide:
      return random.between(1, std::uint64_t{16} << random.below(20));
    case Sizes::kEqual:
      break;
  }
  return 7;
}

inline Eligible draw_eligible(const Shape& shape, Random& random) {
  if (shape.access == Access::kAny) return std::nullopt;
  std::vector<std::string> names;
  for (const Machine& machine : numbered_machines(shape.machines)) names.push_back(machine.id);
  if (shape.access != Access::kNested) random.shuffle(names);
  std::uint64_t count = random.between(1, shape.machines);
  if (shape.access == Access::kFewMachines) count = random.between(1, 4);
  if (shape.access == Access::kHalf) count = shape.machines / 2 + 1;
  names.resize(std::min(count, shape.machines));
  return names;
}

inline Workload draw_instance(const Shape& shape, Random& random) {
  Workload workload{numbered_machines(shape.machines)};
  for (Machine& machine : workload.machines) {
    if (shape.speeds == Speeds::kFew) machine.speed = static_cast<double>(random.between(1, 3));
    if (shape.speeds == Speeds::kAllDifferent) {
      machine.speed = static_cast<double>(random.between(100, 250)) / 100;
    }
  }
  for (std::uint64_t job = 0; job < shape.jobs; ++job) {
    const auto size = static_cast<double>(draw_size(shape.sizes, random));
    workload.events.emplace_back(
        Submit{std::to_string(job), size, 1, draw_eligible(shape, random)});
  }
  return workload;
}

/// Placed by `greedy`, the worst start that a policy gives the search.
inline Balancer placed(const Workload& workload) {
  Balancer balancer = Balancer::for_workload(workload, {.policy = "greedy"});
  for (const Event& event : workload.events) balancer.apply(event);
  return balancer;
}

}  // namespace evenkeel::test
