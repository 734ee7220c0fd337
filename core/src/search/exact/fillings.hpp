#pragma once

#include <cstdint>
#include <vector>

#include "search/exact/subset_sums.hpp"

namespace evenkeel::search {

/// A job that could go on the machine being filled.
struct Candidate {
  Units size = 0;
  std::uint32_t job = 0;
  std::uint32_t list = 0;
  /// A bit for each machine that could still take it; 0 if there are too many machines for that.
  std::uint64_t options = 0;
};

/// Lists the ways to fill one machine that are worth trying, largest jobs first.
///
/// A filling is skipped if it wastes too much room, if another candidate would still fit, or if
/// one or two of its jobs could trade places with a candidate at least as large as they are.
/// Any placement can be turned into one that avoids all three.
class Fillings {
 public:
  /// To be set, largest first, before start().
  std::vector<Candidate>& candidates() { return candidates_; }
  void start(Units room, Units most_waste);

  /// Goes to the next filling. False when there is none, or the work is spent.
  bool next(const SubsetSums& sums, Work& work);
  void append_chosen(std::vector<std::uint32_t>& jobs) const;

 private:
  struct Cursor {
    std::size_t at = 0;  // the next candidate to decide on
    Units room = 0;
    Units most_waste = 0;
  };

  bool descend(const SubsetSums& sums, Work& work);
  [[nodiscard]] bool can_fill(const SubsetSums& sums, Work& work) const;
  void choose(Work& work);
  bool back_up();
  [[nodiscard]] bool has_dominated_pair(Work& work) const;

  std::vector<Candidate> candidates_;
  std::vector<Units> tails_;     // the total of the candidates from each one on
  std::vector<Cursor> choices_;  // the cursor just before each chosen candidate
  std::vector<std::uint8_t> is_chosen_;
  Cursor cursor_;
  bool is_fresh_ = true;
};

}  // namespace evenkeel::search
