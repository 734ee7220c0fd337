#include "generators/source.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace evenkeel::generators {
namespace {

constexpr std::uint64_t kDearest = 1000;

/// 1 to kDearest, each with a chance proportional to its inverse. Rejection needs no logarithm,
/// whose last bit differs between platforms.
std::uint64_t draw_log_uniform(Random& random) {
  for (;;) {
    const std::uint64_t octave = std::uint64_t{1} << random.below(10);
    const std::uint64_t value = octave + random.below(octave);
    if (value <= kDearest && random.below(value) < octave) return value;
  }
}

}  // namespace

Source::Source(const Settings& settings, std::vector<Machine> machines, std::uint64_t event_count)
    : settings_(settings),
      machines_(std::move(machines)),
      event_count_(event_count),
      random_(settings.seed),
      cost_random_(mix(~settings.seed)) {}

Submit Source::job_of_size(double size) {
  return {job_name(submitted_++), size, draw_cost(size)};
}

double Source::draw_size() {
  return static_cast<double>(random_.between(settings_.min_size, settings_.max_size));
}

double Source::draw_cost(double size) {
  if (settings_.costs == Costs::kUnit) return 1;
  if (settings_.costs == Costs::kSize) return size;
  return static_cast<double>(draw_log_uniform(cost_random_));
}

std::uint32_t Source::draw_eligible_count() {
  return static_cast<std::uint32_t>(
      random_.between(settings_.min_eligible, settings_.max_eligible));
}

std::uint32_t Source::draw_below(std::size_t bound) {
  return static_cast<std::uint32_t>(random_.below(bound));
}

std::vector<double> Source::loads_of(const Balancer& opponent) const {
  std::vector<double> loads = opponent.loads();
  if (loads.size() < machines_.size()) {
    throw Error(ErrorCode::kBadValue, "The adversary plays on " + std::to_string(machines_.size()) +
                                          " machines, but its opponent has " +
                                          std::to_string(loads.size()) + ".");
  }
  return loads;
}

std::string job_name(std::uint64_t number) {
  return "j" + std::to_string(number);
}

std::string group_name(std::uint32_t number) {
  return "g" + std::to_string(number);
}

std::vector<std::string> machine_names(std::vector<std::uint32_t> numbers) {
  std::sort(numbers.begin(), numbers.end());
  std::vector<std::string> names;
  names.reserve(numbers.size());
  for (const std::uint32_t number : numbers) names.push_back(std::to_string(number));
  return names;
}

std::vector<std::uint32_t> first_numbers(std::uint32_t count) {
  std::vector<std::uint32_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0U);
  return numbers;
}

std::vector<std::uint32_t> draw_distinct(Random& random, std::vector<std::uint32_t>& pool,
                                         std::uint32_t count) {
  std::vector<std::uint32_t> drawn(count);
  for (std::size_t at = 0; at < count; ++at) {
    std::swap(pool[at], pool[at + static_cast<std::size_t>(random.below(pool.size() - at))]);
    drawn[at] = pool[at];
  }
  return drawn;
}

Machine grouped_machine(std::uint32_t number, const Settings& settings) {
  const std::uint64_t doublings = mix(mix(settings.seed) + number + 1) % 3;
  return {std::to_string(number),
          static_cast<double>(1U << doublings),
          {group_name(number % settings.groups)}};
}

std::vector<Machine> grouped_machines(const Settings& settings) {
  std::vector<Machine> machines;
  machines.reserve(settings.machines);
  for (std::uint32_t number = 0; number < settings.machines; ++number) {
    machines.push_back(grouped_machine(number, settings));
  }
  return machines;
}

}  // namespace evenkeel::generators
