#pragma once

#include "policies/budgeted/tuning.hpp"
#include "policies/policy.hpp"
#include "search/problem.hpp"

namespace evenkeel::budgeted {

/// Mends broken limits as far as the credit goes, by the cheapest moves that it finds.
///
/// In a rebalance it searches all jobs. Otherwise it takes some that break limits and a few that
/// could make way, and after a failure it rests until the events since have paid for the search.
class Mender {
 public:
  /// The turn's jobs are placed. True if it moved any for this.
  bool mend(const Turn& turn, const search::Terms& terms);

  /// Whether more credit would mend more, so that none should go on the makespan.
  [[nodiscard]] bool is_saving() const { return wanted_credit_ > 0; }

 private:
  /// Searches on these terms, and keeps the result if it helps and `credit` pays for it.
  bool attempt(const Turn& turn, std::vector<JobId> jobs, const search::Terms& terms,
               WideUnits credit);
  std::vector<JobId> choose_jobs(const Cluster& cluster);

  double debt_ = 0;
  WideUnits wanted_credit_ = 0;
  std::size_t broken_ = 0;    // limits, as the last search left them
  std::size_t rotation_ = 0;  // gives every machine its turn
};

}  // namespace evenkeel::budgeted
