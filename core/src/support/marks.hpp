#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace evenkeel {

/// A set of dense ids that empties in constant time, for the "seen" flags of a search.
class Marks {
 public:
  void clear() {
    if (++round_ == 0) {
      std::fill(rounds_.begin(), rounds_.end(), 0);
      round_ = 1;
    }
  }

  [[nodiscard]] bool contains(std::uint32_t id) const {
    return id < rounds_.size() && rounds_[id] == round_;
  }

  /// False if it was already there.
  bool insert(std::uint32_t id) {
    if (id >= rounds_.size()) rounds_.resize(std::size_t{id} + 1);
    if (rounds_[id] == round_) return false;
    rounds_[id] = round_;
    return true;
  }

 private:
  std::vector<std::uint32_t> rounds_;
  std::uint32_t round_ = 1;
};

}  // namespace evenkeel
