#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "model/fleet.hpp"
#include "model/resolution.hpp"

namespace evenkeel::paper {

/// A machine as the end of a path. The lower load wins, then the lower id.
struct Ranked {
  Units load = kMaxUnits;
  MachineId machine = kNone;

  bool operator<(const Ranked& other) const {
    return load < other.load || (load == other.load && machine < other.machine);
  }
  bool operator==(const Ranked&) const = default;
};

class Ranking;

/// The least loaded open machine of any group, without a scan of it.
///
/// Each group that is asked about gets a heap. Invariant: it holds every open member under a key
/// that is at most its load. So a rise costs nothing until that machine comes to the top, and only
/// the rare falls must be caught up on. Amortised O(log m) for each change of a load.
class GroupHeaps {
 public:
  /// A machine is open while its `room` is positive, and never opens again. No `room`: all are.
  Ranked least(const Fleet& fleet, const Ranking& ranking, GroupId group, const Units* room);
  /// Appends the `count` least, or as many as are open.
  void several(const Fleet& fleet, const Ranking& ranking, GroupId group, const Units* room,
               std::size_t count, std::vector<Ranked>& found);

 private:
  struct Heap {
    std::vector<Ranked> entries;
    bool built = false;
  };

  void catch_up(const Fleet& fleet, const Ranking& ranking);

  std::vector<Heap> heaps_;
  std::uint64_t falls_seen_ = 0;
};

/// The loads that break ties between equally short paths.
class Ranking {
 public:
  explicit Ranking(std::size_t machines = 0) : loads_(machines) {}

  [[nodiscard]] bool empty() const { return loads_.empty(); }
  [[nodiscard]] Ranked at(MachineId machine) const { return {loads_[machine], machine}; }
  Ranked least(const Fleet& fleet, GroupId group) {
    return heaps_.least(fleet, *this, group, nullptr);
  }

  void add(MachineId machine, Units change) {
    loads_[machine] += change;
    if (change >= 0) return;
    if (fallen_.size() >= loads_.size()) fallen_.clear();  // rebuilding a heap is now as cheap
    fallen_.push_back(machine);
    ++falls_;
  }

 private:
  friend class GroupHeaps;

  std::vector<Units> loads_;
  std::vector<MachineId> fallen_;  // the latest of all `falls_`
  std::uint64_t falls_ = 0;
  GroupHeaps heaps_;
};

}  // namespace evenkeel::paper
