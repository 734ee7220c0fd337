#pragma once

#include <string>

#include "search/draft.hpp"
#include "search/wording.hpp"

namespace evenkeel::search {

/// Why placing a problem's jobs greedily fails: the first job that fits nowhere, and what it lacks.
class Shortage {
 public:
  Shortage(const Problem& problem, Wording wording);

  /// Looks for a resource that some zones, or all machines together, have too little of. `whole`
  /// has every job that can move.
  void count(const Problem& whole);

  [[nodiscard]] const Movable& job() const { return problem_.job(job_); }
  /// Whether counting alone shows that no moves of any jobs would help.
  [[nodiscard]] bool is_hopeless() const { return is_hopeless_; }
  /// The job's eligible machines, those that lack least first.
  [[nodiscard]] std::vector<MachineId> nearest_machines() const;
  /// Such as `it needs 16 of "memory", and the most that an eligible machine has left is 12`.
  [[nodiscard]] std::string text() const;

 private:
  [[nodiscard]] bool is_too_large() const;
  [[nodiscard]] bool lacks_in_total(std::uint32_t resource) const;
  [[nodiscard]] bool lacks_sites(const Problem::Tag& tag) const;

  const Problem& problem_;
  Wording wording_;
  Draft draft_;  // as it was when the job's turn came
  Index job_;
  std::vector<MachineId> eligible_;
  std::string lack_;  // what count() found
  bool is_hopeless_ = false;
};

}  // namespace evenkeel::search
