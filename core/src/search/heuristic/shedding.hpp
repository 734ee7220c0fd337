#pragma once

#include "search/draft.hpp"

namespace evenkeel::search {

/// Builds a cheap plan for a ceiling from what each machine must shed.
///
/// The machine with the most excess comes first. It gives up the jobs with the least price for
/// their size, and ends with the cheapest one that covers the rest. Each goes to the tightest room
/// that it fits, which keeps the large rooms for large jobs. No move breaks a limit.
class Shedding {
 public:
  /// Every plan starts from `base`.
  explicit Shedding(Sketch base);

  /// `rooms` is by machine. Some machines may be left above theirs.
  [[nodiscard]] Sketch to(const std::vector<Units>& rooms) const;

 private:
  Sketch base_;
  std::vector<std::vector<Index>> offers_;  // by machine, the best to give up first
};

}  // namespace evenkeel::search
