#include "search/floors/cover.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

namespace evenkeel::search {

Cover::Cover(std::vector<Item> items, Units most, std::size_t steps) {
  std::erase_if(items, [](const Item& item) { return item.amount == 0; });
  const auto rate = [](const Item& item) {
    return std::pair(static_cast<double>(item.cost) / static_cast<double>(item.amount),
                     -item.amount);
  };
  std::stable_sort(items.begin(), items.end(),
                   [&](const Item& a, const Item& b) { return rate(a) < rate(b); });
  const bool has_one_cost = std::all_of(
      items.begin(), items.end(), [&](const Item& item) { return item.cost == items[0].cost; });
  if (!has_one_cost && list_totals(items, most, steps)) return;
  totals_.assign(1, {0, 0});
  for (const Item& item : items) {
    totals_.push_back({totals_.back().amount + item.amount, totals_.back().cost + item.cost});
    if (!has_one_cost) coin_ = std::gcd(coin_, static_cast<Units>(item.cost));
  }
}

/// Keeps each total that no larger one matches in cost.
bool Cover::list_totals(const std::vector<Item>& items, Units most, std::size_t steps) {
  std::vector<Item> with;
  std::vector<Item> both;
  for (const Item& item : items) {
    if (steps < totals_.size()) return false;
    steps -= totals_.size();
    with = totals_;
    for (Item& total : with)
      total = {std::min(total.amount + item.amount, most), total.cost + item.cost};
    both.clear();
    std::merge(totals_.begin(), totals_.end(), with.begin(), with.end(), std::back_inserter(both),
               [](const Item& a, const Item& b) { return a.amount < b.amount; });
    totals_.clear();
    for (const Item& total : both) {
      while (!totals_.empty() && totals_.back().cost >= total.cost) totals_.pop_back();
      if (totals_.empty() || totals_.back().amount < total.amount) totals_.push_back(total);
    }
  }
  return true;
}

WideUnits Cover::cost(Units excess) const {
  const auto enough = std::partition_point(
      totals_.begin(), totals_.end() - 1, [&](const Item& total) { return total.amount < excess; });
  if (coin_ == 0 || enough == totals_.begin() || enough->amount <= excess) return enough->cost;
  const Item& before = *(enough - 1);
  const double part = static_cast<double>(excess - before.amount) /
                      static_cast<double>(enough->amount - before.amount);
  const Units coins = static_cast<Units>(enough->cost - before.cost) / coin_;
  // The margin keeps rounding from lifting the floor.
  return before.cost +
         static_cast<Units>(std::ceil(part * static_cast<double>(coins) * (1 - 1e-12))) * coin_;
}

}  // namespace evenkeel::search
