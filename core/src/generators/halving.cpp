#include <algorithm>

#include "generators/source.hpp"

namespace evenkeel::generators {
namespace {

std::string nest_name(std::uint32_t machines) {
  return "first-" + std::to_string(machines);
}

std::vector<Machine> halving_machines(const Settings& settings) {
  std::vector<Machine> machines = numbered_machines(settings.machines);
  if (!settings.nested_groups) return machines;
  for (std::uint32_t kept = settings.machines / 2; kept > 0; kept /= 2) {
    for (std::uint32_t at = 0; at < kept; ++at) machines[at].groups.push_back(nest_name(kept));
  }
  return machines;
}

/// Azar, Naor and Rom's lower bound. Each round's jobs may run on all machines still in play, and
/// then the emptier half drops out. The jobs would have fitted on that half, so the optimum is
/// jobs / machines rounded up, while a policy that never moves gains load in every round.
///
/// With nested groups or no opponent the first half stays, which is the fuller one under `greedy`.
class HalvingSource : public Source {
 public:
  explicit HalvingSource(const Settings& given)
      : Source(given, halving_machines(given), given.jobs),
        in_play_(first_numbers(given.machines)) {
    if (!given.nested_groups) eligible_ = machine_names(in_play_);
  }

  Event next(const Balancer* opponent) override {
    while (submitted() == end_of_round()) keep_fuller_half(opponent);
    Submit job = job_of_size(1);
    job.eligible = eligible_;
    return job;
  }

 private:
  [[nodiscard]] std::uint64_t end_of_round() const {
    const std::uint64_t dropped = settings().machines - in_play_.size() / 2;
    return settings().jobs * dropped / settings().machines;
  }

  void keep_fuller_half(const Balancer* opponent) {
    if (opponent != nullptr && !settings().nested_groups) {
      const std::vector<double> loads = loads_of(*opponent);
      std::sort(in_play_.begin(), in_play_.end(), [&](std::uint32_t a, std::uint32_t b) {
        return loads[a] != loads[b] ? loads[a] > loads[b] : a < b;
      });
    }
    in_play_.resize(in_play_.size() / 2);
    eligible_ = settings().nested_groups
                    ? std::vector{nest_name(static_cast<std::uint32_t>(in_play_.size()))}
                    : machine_names(in_play_);
  }

  std::vector<std::uint32_t> in_play_;
  Eligible eligible_;
};

}  // namespace

std::unique_ptr<Source> make_halving(const Settings& settings) {
  return std::make_unique<HalvingSource>(settings);
}

}  // namespace evenkeel::generators
