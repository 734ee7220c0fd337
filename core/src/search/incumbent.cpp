#include "search/incumbent.hpp"

namespace evenkeel::search {

double just_under(double value) {
  return value * (1 - 1e-15);
}

Score score_of(const Draft& draft) {
  return {static_cast<double>(draft.breach()), draft.makespan(), draft.price()};
}

void Incumbent::pursue(const Score& goal, double Score::*aim, double enough) {
  goal_ = goal;
  // Trifles add up to under a half.
  goal_.price = std::min(goal.price, static_cast<double>(problem_.credit()) + 0.5);
  aim_ = aim;
  enough_ = enough;
  least_unordered_ = Score::kAny;
  tighten();
}

void Incumbent::tighten() {
  Score others = goal_;
  if (aim_ != nullptr) others.*aim_ = Score::kAny;
  is_on_course_ = best_ && best_->score.is_within(others);
  is_content_ = is_on_course_ && (aim_ == nullptr || best_->score.*aim_ <= enough_);
  if (is_on_course_ && aim_ != nullptr) {
    goal_.*aim_ = std::min(goal_.*aim_, just_under(best_->score.*aim_));
  }
}

bool Incumbent::wants(const Draft& draft) const {
  return draft.keeps_rules() && score_of(draft).is_within(goal_);
}

bool Incumbent::keep(const Draft& draft, Work& work, std::span<const Index> hint) {
  if (!problem_.needs_order()) return keep_in_order(draft, work, {});
  if (!ordering_) ordering_.emplace(problem_);
  if (ordering_->find(draft.machines(), hint, work)) {
    return keep_in_order(draft, work, ordering_->order());
  }
  has_order_trouble_ = true;
  if (aim_ != nullptr) least_unordered_ = std::min(least_unordered_, score_of(draft).*aim_);
  return false;
}

bool Incumbent::keep_in_order(const Draft& draft, Work& work, const std::vector<Index>& order) {
  work.spend((problem_.size() + problem_.machines().size()) / 2);
  WideUnits cost = 0;
  for (Index job = 0; job < problem_.size(); ++job) {
    if (draft.price(job, draft.at(job)) > 0) cost += problem_.job(job).cost;
  }
  if (cost > problem_.credit()) return false;
  best_ = {score_of(draft), cost, draft.machines(),
           problem_.needs_order() ? order : std::vector<Index>()};
  tighten();
  return true;
}

}  // namespace evenkeel::search
