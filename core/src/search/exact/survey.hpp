#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/exact/fillings.hpp"
#include "search/exact/part.hpp"

namespace evenkeel::search {

/// The room of a machine that has been filled.
inline constexpr Units kClosed = -1;

/// What can be deduced at one node of the search: which jobs have only one machine left, whether
/// the others can still fit by count and by volume, and which machine to fill next.
class Survey {
 public:
  explicit Survey(const Part& part);

  /// False if `jobs`, given largest first, are proven not to fit into `rooms`.
  bool take(std::span<const std::uint32_t> jobs, const Rooms& rooms, Work& work);

  /// Whether every job has only one machine left; together they then fit.
  [[nodiscard]] bool is_complete() const { return free_.empty(); }
  /// Jobs with their only machine.
  struct Forced {
    std::uint32_t job;
    std::uint32_t machine;
  };
  [[nodiscard]] const std::vector<Forced>& forced() const { return forced_; }

  /// The machine with the fewest fillings to try, preferring those that were blamed most.
  [[nodiscard]] std::uint32_t tightest_machine(Work& work) const;
  /// Counts a failure against the machine.
  void blame(std::uint32_t machine) { blame_[machine] += 1; }
  /// Lists the jobs that the machine must take, and starts on its ways to take more.
  void branch(std::uint32_t machine, std::vector<std::uint32_t>& certain, Fillings& fillings,
              Work& work) const;

 private:
  struct FreeJob {
    Candidate candidate;
    std::uint32_t machines = 0;  // how many could take it
  };

  /// What a machine could take of the free jobs seen so far.
  struct Capacity {
    std::vector<std::uint32_t> candidates;  // places in `free_`
    std::size_t count = 0;                  // the most that fit together
    Units smallest = 0;                     // the total of the `count` smallest
    Units largest = 0;                      // and of the `count` largest
  };

  bool force_jobs(Work& work);
  std::uint32_t find_options(FreeJob& job) const;
  bool fits_by_capacity(Work& work);
  bool fits_by_crowding(Work& work);
  [[nodiscard]] Units usable(std::uint32_t machine) const {
    return std::min(rooms_[machine], capacities_[machine].largest);
  }
  [[nodiscard]] Units size_at(std::size_t place) const { return free_[place].candidate.size; }
  [[nodiscard]] bool are_twins(std::uint32_t a, std::uint32_t b) const {
    return rooms_[a] == rooms_[b] && capacities_[a].candidates == capacities_[b].candidates;
  }

  const Part& part_;
  Rooms rooms_;  // less the forced jobs
  std::vector<FreeJob> free_;
  std::vector<Forced> forced_;
  std::vector<Capacity> capacities_;
  WideUnits slack_ = 0;  // usable room beyond what the free jobs need
  std::vector<double> blame_;
  std::vector<Units> roomiest_;  // scratch, as is the next
  std::vector<Units> totals_;
};

}  // namespace evenkeel::search
