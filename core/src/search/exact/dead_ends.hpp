#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "support/random.hpp"

namespace evenkeel::search {

/// A cache of search states that cannot be finished under some level, and so under no lower one.
/// It compares whole states, so a collision forgets a proof but never invents one.
class DeadEnds {
 public:
  using State = std::span<const std::uint64_t>;

  explicit DeadEnds(std::size_t words, std::size_t slots = 64)
      : words_(words), states_(slots * words), levels_(slots, kEmpty) {}

  [[nodiscard]] bool contains(State state, double level) const {
    const std::size_t slot = slot_of(state);
    return levels_[slot] >= level && std::equal(state.begin(), state.end(), state_in(slot).begin());
  }

  void insert(State state, double level) {
    if (++inserted_ > levels_.size() / 2 && states_.size() + levels_.size() <= kMostWords / 2) {
      grow();
    }
    store(state, level);
  }

 private:
  static constexpr double kEmpty = -1;
  static constexpr std::size_t kMostWords = std::size_t{1} << 20U;  // 8 MB

  [[nodiscard]] std::size_t slot_of(State state) const {
    std::uint64_t hash = 0;
    for (const std::uint64_t word : state) hash = mix(hash ^ word);
    return static_cast<std::size_t>(hash) & (levels_.size() - 1);
  }

  [[nodiscard]] State state_in(std::size_t slot) const { return {&states_[slot * words_], words_}; }

  void store(State state, double level) {
    const std::size_t slot = slot_of(state);
    std::copy(state.begin(), state.end(), &states_[slot * words_]);
    levels_[slot] = level;
  }

  void grow() {
    DeadEnds larger(words_, 2 * levels_.size());
    larger.inserted_ = inserted_;
    for (std::size_t slot = 0; slot < levels_.size(); ++slot) {
      if (levels_[slot] != kEmpty) larger.store(state_in(slot), levels_[slot]);
    }
    *this = std::move(larger);
  }

  std::size_t words_;
  std::vector<std::uint64_t> states_;
  std::vector<double> levels_;
  std::uint64_t inserted_ = 0;
};

}  // namespace evenkeel::search
