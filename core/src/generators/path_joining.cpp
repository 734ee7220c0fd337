#include <algorithm>
#include <cstddef>
#include <utility>

#include "generators/source.hpp"

namespace evenkeel::generators {
namespace {

/// Makes a policy with a cap of 3 move each job about (log2 machines) / 2 times.
///
/// Two pinned jobs of cost 0 leave one free slot on each machine, and each machine starts as a
/// path. Round by round the paths are paired, and a pair is joined by a job that may use, in each
/// path, the end farther from its free slot. Staying under the cap shifts every job in between.
class PathJoiningSource : public Source {
 public:
  explicit PathJoiningSource(const Settings& given)
      : Source(given, numbered_machines(given.machines), std::uint64_t{given.machines} * 3 - 1),
        order_(first_numbers(given.machines)),
        loads_(given.machines, 2) {}

  Event next(const Balancer* opponent) override {
    if (submitted() < std::uint64_t{2} * settings().machines) return pinned_job();
    if (start_ + length_ >= order_.size()) {
      start_ = 0;
      length_ *= 2;
    }
    // A join touches only its own two paths, so one look serves a whole round.
    if (start_ == 0 && opponent != nullptr) loads_ = loads_of(*opponent);
    return joining_job();
  }

 private:
  using Place = std::vector<std::uint32_t>::iterator;

  Submit pinned_job() {
    const auto machine = static_cast<std::uint32_t>(submitted() / 2);
    Submit job = job_of_size(1);
    job.cost = 0;
    job.eligible = machine_names({machine});
    return job;
  }

  Submit joining_job() {
    const auto first = place(start_);
    const auto joint = place(start_ + length_);
    const auto last = place(std::min(start_ + 2 * length_, order_.size()));
    start_ += 2 * length_;

    if (!free_slot_is_early(first, joint)) std::reverse(first, joint);
    if (free_slot_is_early(joint, last)) std::reverse(joint, last);
    // What `augmenting` does: it fills the nearer slot, or else the one on the earlier machine.
    const auto left = free_slot(first, joint);
    const auto right = free_slot(joint, last);
    loads_[std::min(std::pair(joint - 1 - left, *left), std::pair(right - joint, *right)).second]++;

    Submit job = job_of_size(1);
    job.eligible = machine_names({*(joint - 1), *joint});
    return job;
  }

  Place place(std::size_t index) { return order_.begin() + static_cast<std::ptrdiff_t>(index); }

  [[nodiscard]] Place free_slot(Place first, Place last) const {
    return std::min_element(
        first, last, [&](std::uint32_t a, std::uint32_t b) { return loads_[a] < loads_[b]; });
  }

  [[nodiscard]] bool free_slot_is_early(Place first, Place last) const {
    return 2 * (free_slot(first, last) - first) < last - first;
  }

  std::vector<std::uint32_t> order_;  // each run of `length_` machines is a path
  std::vector<double> loads_;
  std::size_t length_ = 1;
  std::size_t start_ = 0;  // of the next pair
};

}  // namespace

std::unique_ptr<Source> make_path_joining(const Settings& settings) {
  return std::make_unique<PathJoiningSource>(settings);
}

}  // namespace evenkeel::generators
