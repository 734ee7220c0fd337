#pragma once

#include <limits>
#include <optional>

#include "search/order/order.hpp"

namespace evenkeel::search {

/// What a plan is judged by, the weightiest first. As a goal, the most that each may be.
struct Score {
  static constexpr double kAny = std::numeric_limits<double>::infinity();

  double breach = kAny;
  double makespan = kAny;
  double price = kAny;

  [[nodiscard]] bool is_within(const Score& goal) const {
    return breach <= goal.breach && makespan <= goal.makespan && price <= goal.price;
  }
};

Score score_of(const Draft& draft);

struct Solution {
  Score score;
  WideUnits cost = 0;
  std::vector<MachineId> machines;  // by job
  std::vector<Index> order;         // of the moves, where the problem needs one
};

/// The best plan so far, and what the next one must reach. The searches ask it nothing else, so
/// each serves every aim.
class Incumbent {
 public:
  explicit Incumbent(const Problem& problem) : problem_(problem) {}

  /// Each plan that is within the goal will lower `aim` there, until it is at `enough`. With no
  /// aim, the first such plan is enough.
  void pursue(const Score& goal, double Score::*aim = nullptr, double enough = 0);
  /// Changes the goal's price alone.
  void allow_price(double price) {
    goal_.price = price;
    tighten();
  }
  [[nodiscard]] const Score& goal() const { return goal_; }
  [[nodiscard]] double Score::*aim() const { return aim_; }
  [[nodiscard]] double enough() const { return enough_; }
  [[nodiscard]] bool is_content() const { return is_content_; }

  /// Whether the best plan is within the goal but for the aim.
  [[nodiscard]] bool is_on_course() const { return is_on_course_; }
  [[nodiscard]] bool wants(const Draft& draft) const;

  /// Keeps a draft that keeps every rule, if the credit pays for it and a safe order is found.
  bool keep(const Draft& draft, Work& work, std::span<const Index> hint = {});
  /// The same with an order that is known to be safe.
  bool keep_in_order(const Draft& draft, Work& work, const std::vector<Index>& order);
  void restore(Solution solution) { best_ = std::move(solution); }

  /// The least value of the aim among the plans that were passed over for their order.
  [[nodiscard]] double least_unordered() const { return least_unordered_; }
  /// Whether any ever was.
  [[nodiscard]] bool has_order_trouble() const { return has_order_trouble_; }

  [[nodiscard]] const std::optional<Solution>& best() const { return best_; }

 private:
  void tighten();

  const Problem& problem_;
  std::optional<Ordering> ordering_;
  std::optional<Solution> best_;
  Score goal_;
  double Score::*aim_ = nullptr;
  double enough_ = 0;
  double least_unordered_ = Score::kAny;
  bool has_order_trouble_ = false;
  bool is_on_course_ = false;
  bool is_content_ = false;
};

/// The highest value that is really lower.
double just_under(double value);

}  // namespace evenkeel::search
