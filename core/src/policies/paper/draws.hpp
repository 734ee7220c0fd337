#pragma once

#include <optional>
#include <span>
#include <vector>

#include "policies/paper/shares.hpp"
#include "support/random.hpp"

namespace evenkeel::paper {

struct Draw {
  JobId job;
  MachineId machine;
  std::optional<double> point{};  // in [0, 1) along the job's portions, if drawn afresh
};

/// Each machine with probability in proportion to its pieces. One portion takes no random number.
Draw draw_afresh(JobId id, std::span<const Portion> portions, Random& random);

/// Lemma 1's coupling, for a job on `machine` whose shares have just changed from x to x'.
///
/// The paper solves a transportation problem. All its moves cost the same, so it has a closed form:
/// stay with probability min(1, x'/x) there, or else go where the job gained, in proportion to the
/// gains. The job then follows x', and no other coupling moves it less often.
Draw draw_coupled(const Shares& shares, JobId id, MachineId machine, Random& random);

/// The load that the draws of the unfrozen small jobs put on each machine, and the restart of
/// section 2.3 when it gets too high.
///
/// The paper runs its algorithm again until the load fits. That would give the same x, so only the
/// split jobs are drawn again, and a limit on the tries keeps an unreachable threshold from
/// hanging. Watching takes O(1) for each move; a restart takes O(m + split jobs) for each try.
class DrawnLoads {
 public:
  static constexpr int kTries = 8;

  explicit DrawnLoads(std::size_t machines = 0) : loads_(machines) {}

  void add(MachineId machine, Units change) {
    if ((loads_[machine] += change) < peak_) return;
    peak_ = loads_[machine];
    fullest_ = machine;
  }

  bool exceeds(double limit) { return static_cast<double>(peak_) > limit && true_peak() > limit; }

  /// The best of the tries, which end at the first to meet `limit`. Empty if none lowers the peak.
  [[nodiscard]] std::vector<Draw> redraw(const Cluster& cluster, const Shares& shares, double limit,
                                         Random& random);

 private:
  double true_peak();

  std::vector<Units> loads_;
  Units peak_ = 0;  // no load is higher
  MachineId fullest_ = 0;
};

}  // namespace evenkeel::paper
