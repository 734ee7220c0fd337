#pragma once

#include <algorithm>
#include <cstdint>

namespace evenkeel::exact {

/// Search steps still allowed. It is a count and not a clock, so results repeat.
class Work {
 public:
  explicit Work(std::uint64_t steps) : left_(steps) {}

  [[nodiscard]] std::uint64_t left() const { return left_; }
  [[nodiscard]] bool is_spent() const { return left_ == 0; }
  void spend(std::uint64_t steps) { left_ -= std::min(steps, left_); }

  /// Calls `search` with at most `steps` of this work, and pays for what it used.
  template <class Search>
  auto lend(std::uint64_t steps, Search search) {
    Work loan(std::min(steps, left_));
    left_ -= loan.left_;
    const auto result = search(loan);
    left_ += loan.left_;
    return result;
  }

 private:
  std::uint64_t left_;
};

/// Whether the jobs fit; unknown when the work ran out first.
enum class Verdict { kFits, kImpossible, kUnknown };

}  // namespace evenkeel::exact
