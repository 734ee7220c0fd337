#pragma once

#include <cstddef>
#include <vector>

#include "model/resolution.hpp"

namespace evenkeel::search {

/// The least that some of a machine's jobs can cost whose amounts cover an excess: a small
/// knapsack.
///
/// It is exact where all costs are equal, and where the totals worth knowing are few enough to
/// list. Otherwise the last job is taken in part, which can only cost less.
class Cover {
 public:
  struct Item {
    Units amount;
    WideUnits cost;
  };

  /// No excess will be above `most`. Listing the totals may take `steps`.
  Cover(std::vector<Item> items, Units most, std::size_t steps);

  /// Of all items, where even those are not enough.
  [[nodiscard]] WideUnits cost(Units excess) const;

 private:
  bool list_totals(const std::vector<Item>& items, Units most, std::size_t steps);

  std::vector<Item> totals_{{0, 0}};  // both rising
  Units coin_ = 0;                    // divides every cost; 0 if the totals are exact
};

}  // namespace evenkeel::search
