#include "generators/source.hpp"

namespace evenkeel::generators {
namespace {

/// Traps a policy that pays for its moves out of credit, by a fixed stream with departures.
///
/// 1. A blocker is pinned to every machine but the first.
/// 2. Each of those machines gets a small job that may also use the first, where they all pile up.
/// 3. Large riders may use the second and third machine. A weight is pinned to each of the two in
///    turn and leaves again, and the riders use up the credit by dodging it.
/// 4. The blockers and the riders leave. The optimum is 1, and nothing is left to pay for it.
class SeesawSource : public Source {
 public:
  explicit SeesawSource(const Settings& given)
      : Source(given, numbered_machines(given.machines),
               3 * others(given) + 2 * kRiders + 2 * swings(given)) {}

  Event next(const Balancer* /*opponent*/) override {
    const std::uint32_t machines = settings().machines;
    const std::uint64_t blockers = others(settings());
    std::uint64_t at = given_++;
    // Whether the event is among the next `count`. Then `at` is its place among them.
    const auto is_among = [&](std::uint64_t count) {
      if (at < count) return true;
      at -= count;
      return false;
    };
    const double rider_size = kRiderSize * machines;
    if (is_among(blockers)) return job_for({at + 1}, machines);
    if (is_among(blockers)) return job_for({0, at + 1}, 1);
    if (is_among(kRiders)) return job_for({1, 2}, rider_size);
    if (is_among(2 * swings(settings()))) {
      if (at % 2 == 1) return Remove{job_name(submitted() - 1)};
      return job_for({1 + at / 2 % 2}, kRiders * rider_size);
    }
    return Remove{job_name(is_among(blockers) ? at : 2 * blockers + at)};
  }

 private:
  static constexpr std::uint64_t kRiders = 16;
  static constexpr double kRiderSize = 4;  // in blockers

  static std::uint64_t others(const Settings& given) { return given.machines - 1; }
  /// Each costs at least half the riders a move, so these outlast the credit at budget 2.
  static std::uint64_t swings(const Settings& given) { return (given.machines + kRiders) * 3 / 8; }

  /// With fewer than three machines, the numbers wrap around.
  Submit job_for(std::initializer_list<std::uint64_t> numbers, double size) {
    std::vector<std::uint32_t> eligible;
    for (const std::uint64_t number : numbers) {
      const auto machine = static_cast<std::uint32_t>(number % settings().machines);
      if (eligible.empty() || eligible.back() != machine) eligible.push_back(machine);
    }
    Submit job = job_of_size(size);
    job.eligible = machine_names(std::move(eligible));
    return job;
  }

  std::uint64_t given_ = 0;
};

}  // namespace

std::unique_ptr<Source> make_seesaw(const Settings& settings) {
  return std::make_unique<SeesawSource>(settings);
}

}  // namespace evenkeel::generators
