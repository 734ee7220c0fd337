#pragma once

#include "search/draft.hpp"
#include "search/work.hpp"
#include "support/random.hpp"

namespace evenkeel::search {

/// Finds an order of a plan's moves in which each job fits when it is moved.
///
/// A move is harmless when its machine has room for everything that is still to come there; those
/// are made first. When none is left, one that fits is risked. That choice can be wrong, and the
/// problem is NP-hard, so a failure is tried again a few times and proves nothing.
class Ordering {
 public:
  explicit Ordering(const Problem& problem);

  /// False if it found none. It tries `hint` first. New jobs are left out: they come last.
  bool find(const std::vector<MachineId>& goal, std::span<const Index> hint, Work& work);
  [[nodiscard]] const std::vector<Index>& order() const { return order_; }

 private:
  bool attempt(const std::vector<MachineId>& goal, std::span<const Index> hint, bool& took_risks,
               Work& work);
  void expect(Index job, MachineId machine, int sign);
  [[nodiscard]] bool is_harmless(Index job, MachineId machine) const;

  const Problem& problem_;
  Draft draft_;  // between calls, as before the step
  Random random_{0};
  std::vector<Index> order_;
  std::vector<Index> waiting_;
  std::vector<Units> coming_;  // by cell
  std::vector<int> arrivals_;  // by machine
};

}  // namespace evenkeel::search
