#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "optimum/fillings.hpp"
#include "optimum/layout.hpp"

namespace evenkeel::exact {

/// The room of a host that has been filled.
inline constexpr Units kClosed = -1;

/// What can be deduced at one node of the search: which tasks have only one host left, whether the
/// others can still fit by count and by volume, and which host to fill next.
class Survey {
 public:
  explicit Survey(const Part& part);

  /// False if `tasks`, given largest first, are proven not to fit into `rooms`.
  bool take(std::span<const std::uint32_t> tasks, const Rooms& rooms, Work& work);

  /// Whether every task has only one host left; together they then fit.
  [[nodiscard]] bool is_complete() const { return free_.empty(); }
  /// Tasks with their only host.
  struct Forced {
    std::uint32_t task;
    std::uint32_t host;
  };
  [[nodiscard]] const std::vector<Forced>& forced() const { return forced_; }

  /// The host with the fewest fillings to try, preferring those that were blamed most.
  [[nodiscard]] std::uint32_t tightest_host(Work& work) const;
  /// Counts a failure against the host.
  void blame(std::uint32_t host) { blame_[host] += 1; }
  /// Lists the tasks that the host must take, and starts on its ways to take more.
  void branch(std::uint32_t host, std::vector<std::uint32_t>& certain, Fillings& fillings,
              Work& work) const;

 private:
  struct FreeTask {
    Candidate candidate;
    std::uint32_t hosts = 0;  // how many could take it
  };

  /// What a host could take of the free tasks seen so far.
  struct Capacity {
    std::vector<std::uint32_t> candidates;  // places in `free_`
    std::size_t count = 0;                  // the most that fit together
    Units smallest = 0;                     // the total of the `count` smallest
    Units largest = 0;                      // and of the `count` largest
  };

  bool force_tasks(Work& work);
  std::uint32_t find_options(FreeTask& task) const;
  bool fits_by_capacity(Work& work);
  bool fits_by_crowding(Work& work);
  [[nodiscard]] Units usable(std::uint32_t host) const {
    return std::min(rooms_[host], capacities_[host].largest);
  }
  [[nodiscard]] Units size_at(std::size_t place) const { return free_[place].candidate.size; }
  [[nodiscard]] bool are_twins(std::uint32_t a, std::uint32_t b) const {
    return rooms_[a] == rooms_[b] && capacities_[a].candidates == capacities_[b].candidates;
  }

  const Part& part_;
  Rooms rooms_;  // less the forced tasks
  std::vector<FreeTask> free_;
  std::vector<Forced> forced_;
  std::vector<Capacity> capacities_;
  WideUnits slack_ = 0;  // usable room beyond what the free tasks need
  std::vector<double> blame_;
  std::vector<Units> roomiest_;  // scratch, as is the next
  std::vector<Units> totals_;
};

}  // namespace evenkeel::exact
