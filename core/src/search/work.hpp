#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <utility>

namespace evenkeel::search {

/// Search steps still allowed. It is a count and not a clock, so results repeat.
class Work {
 public:
  /// What it costs to try one move in a draft. A step is about a glance at one job.
  static constexpr std::uint64_t kTrial = 8;

  /// `watcher` is told now and then which fraction has been spent.
  explicit Work(std::uint64_t steps, std::function<void(double)> watcher = {})
      : left_(steps), whole_(steps), watcher_(std::move(watcher)) {}

  [[nodiscard]] std::uint64_t left() const { return left_; }
  [[nodiscard]] std::uint64_t spent() const { return whole_ - left_; }
  [[nodiscard]] bool is_spent() const { return left_ == 0; }
  void spend(std::uint64_t steps) { left_ -= std::min(steps, left_); }

  /// Calls `search` with at most `steps` of this work, and pays for what it used.
  template <class Search>
  auto lend(std::uint64_t steps, Search search) {
    Work loan(std::min(steps, left_));
    loan.lender_ = this;
    left_ -= loan.left_;
    const auto result = search(loan);
    left_ += loan.left_;
    report();
    return result;
  }

  void report() const {
    const Work* owner = this;
    std::uint64_t left = left_;
    for (; owner->lender_ != nullptr; left += owner->left_) owner = owner->lender_;
    if (owner->watcher_ && owner->whole_ > 0) {
      owner->watcher_(1 - static_cast<double>(left) / static_cast<double>(owner->whole_));
    }
  }

 private:
  std::uint64_t left_;
  std::uint64_t whole_;
  std::function<void(double)> watcher_;
  const Work* lender_ = nullptr;
};

}  // namespace evenkeel::search
