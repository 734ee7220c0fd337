#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "search/draft.hpp"
#include "search/work.hpp"

namespace evenkeel::search {

/// Whether the jobs fit; unknown when the work ran out first.
enum class Verdict { kFits, kImpossible, kUnknown };

/// By machine: how much volume it may take on top of what is pinned to it.
using Rooms = std::vector<Units>;
/// By job: its machine.
using Seats = std::vector<std::uint32_t>;

struct PartMachine {
  Units pinned = 0;  // the volume that can run nowhere else
  double speed = 1;
  MachineId id = kNone;

  /// With `volume` on top of what is pinned; rounded as LoadIndex::level is.
  [[nodiscard]] double level(Units volume) const {
    return static_cast<double>(pinned + volume) / speed;
  }
};

struct PartJob {
  Units size = 0;
  std::uint32_t list = 0;
  std::uint32_t machine = 0;  // where the draft has it
  Index index = kNone;
};

/// Jobs that have a size and a choice, with the machines that connect them. Numbers are local.
struct Part {
  std::vector<PartMachine> machines;
  std::vector<PartJob> jobs;                      // largest first
  std::vector<std::vector<std::uint32_t>> lists;  // of machines, each sorted
  double makespan = 0;                            // as the draft has it

  [[nodiscard]] const std::vector<std::uint32_t>& machines_of(std::uint32_t job) const {
    return lists[jobs[job].list];
  }
  /// The work charged for looking at a random job: more once they no longer fit in a cache.
  [[nodiscard]] std::uint64_t step_cost() const {
    return 1 + std::min<std::size_t>(jobs.size() / 8192, 7);
  }
};

struct Split {
  std::vector<Part> parts;  // the highest makespan first
  double pinned_level = 0;  // the highest that pinned jobs reach by themselves
};

/// The problem's independent parts, with no regard for limits or costs. Empty if it is too large
/// to search, or the work runs out.
std::optional<Split> split_problem(const Draft& draft, Work& work);

}  // namespace evenkeel::search
