#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "policies/paper/ranking.hpp"

namespace evenkeel::paper {

/// How many more pieces each machine may take in one phase.
///
/// Invariant: a path adds pieces to its last machine alone, so a full machine stays full until the
/// cap rises.
class Room {
 public:
  explicit Room(std::size_t machines = 0, Units cap = 0) : left_(machines, cap), open_(machines) {}

  [[nodiscard]] Units on(MachineId machine) const { return left_[machine]; }
  [[nodiscard]] bool is_exhausted() const { return open_ == 0; }

  void take(MachineId machine, Units pieces) {
    if ((left_[machine] -= pieces) == 0) --open_;
  }

  /// `pieces` is positive.
  void widen(Units pieces) {
    for (Units& left : left_) left += pieces;
    open_ = left_.size();
    heaps_ = {};
  }

  /// The least loaded machine with room; no machine if all are full.
  Ranked least(const Fleet& fleet, Ranking& ranking, Target target) {
    if (!is_group(target)) return left_[target] > 0 ? ranking.at(target) : Ranked{};
    // Mostly the least of all has room, and then one heap serves every instance.
    const Ranked first = ranking.least(fleet, group_of(target));
    if (left_[first.machine] > 0) return first;
    return heaps_.least(fleet, ranking, group_of(target), left_.data());
  }

  /// Up to `count` machines with room, the least loaded first.
  std::vector<Ranked> several(const Fleet& fleet, const Ranking& ranking,
                              std::span<const Target> targets, std::size_t count) {
    std::vector<Ranked> found;
    for (const Target target : targets) {
      if (is_group(target)) {
        heaps_.several(fleet, ranking, group_of(target), left_.data(), count, found);
      } else if (left_[target] > 0) {
        found.push_back(ranking.at(target));
      }
    }
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    if (found.size() > count) found.resize(count);
    return found;
  }

 private:
  std::vector<Units> left_;
  std::size_t open_;
  GroupHeaps heaps_;
};

}  // namespace evenkeel::paper
