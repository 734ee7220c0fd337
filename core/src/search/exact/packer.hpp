#pragma once

#include <cstdint>
#include <vector>

#include "search/exact/dead_ends.hpp"
#include "search/exact/fillings.hpp"
#include "search/exact/part.hpp"
#include "search/exact/subset_sums.hpp"
#include "search/exact/survey.hpp"

namespace evenkeel::search {

/// Decides exactly whether a part fits, by filling one machine after another: Korf's bin
/// completion, extended to unequal rooms and eligible sets. It keeps what it learns for later
/// calls.
class Packer {
 public:
  /// Pairs of a job and a machine that it may use.
  static constexpr std::size_t kMostChoices = std::size_t{1} << 17U;

  explicit Packer(const Part& part);

  /// Whether the part is small enough for this search and its memory.
  static bool takes(const Part& part);

  /// `rooms` are those under `level`.
  Verdict pack(double level, const Rooms& rooms, Work& work);
  /// After kFits: the placement that was found.
  void write(Seats& seats) const;

 private:
  struct Frame {
    std::uint32_t machine = 0;
    Units room = 0;
    std::vector<std::uint32_t> jobs;  // now on the machine; the first `certain` in every filling
    std::size_t certain = 0;
    Fillings fillings;
  };

  Verdict visit(Work& work);
  void toggle(const Frame& frame);
  void toggle(std::size_t bit) { state_[bit / 64] ^= std::uint64_t{1} << (bit % 64); }

  const Part& part_;
  SubsetSums sums_;
  Survey survey_;
  std::vector<std::uint64_t> state_;  // a bit for each placed job, then for each filled machine
  DeadEnds dead_ends_;
  double level_ = 0;
  Rooms rooms_;
  std::vector<Frame> frames_;  // the search's stack, up to `depth_`
  std::size_t depth_ = 0;
  std::vector<std::uint32_t> unplaced_;
};

}  // namespace evenkeel::search
