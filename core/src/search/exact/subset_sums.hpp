#pragma once

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <vector>

#include "search/exact/part.hpp"

namespace evenkeel::search {

/// The totals that subsets of the smallest jobs can make. The search chooses among the large
/// jobs and looks the rest up, so the two meet in the middle.
class SubsetSums {
 public:
  explicit SubsetSums(const Part& part) : part_(part) {}

  /// Takes in more jobs while the tables hold at most `entries` totals.
  void grow(std::size_t entries, Work& work) {
    while (tables_.size() <= part_.jobs.size() && stored_ + 2 * tables_.back().size() <= entries) {
      const std::vector<Units>& without = tables_.back();
      std::vector<Units> with = without;
      for (Units& total : with) total += part_.jobs[part_.jobs.size() - tables_.size()].size;
      std::vector<Units> both;
      std::set_union(without.begin(), without.end(), with.begin(), with.end(),
                     std::back_inserter(both));
      stored_ += both.size();
      work.spend(both.size());
      tables_.push_back(std::move(both));
    }
  }

  [[nodiscard]] bool covers(std::uint32_t first) const {
    return part_.jobs.size() - first < tables_.size();
  }

  /// Whether some of the jobs from `first` on, which it covers, total from `low` to `high`.
  [[nodiscard]] bool reaches(std::uint32_t first, Units low, Units high) const {
    const std::vector<Units>& totals = tables_[part_.jobs.size() - first];
    const auto found = std::lower_bound(totals.begin(), totals.end(), low);
    return found != totals.end() && *found <= high;
  }

 private:
  const Part& part_;
  std::vector<std::vector<Units>> tables_{{0}};  // sorted; table k is for the last k jobs
  std::size_t stored_ = 0;
};

}  // namespace evenkeel::search
