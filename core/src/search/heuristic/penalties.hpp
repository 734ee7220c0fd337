#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "search/problem.hpp"

namespace evenkeel::search {

/// What it costs to break each of many rules: the excess, in usual jobs, times a weight that grows
/// while the rule is broken and fades while it is kept.
class Penalties {
 public:
  static constexpr double kFirstWeight = 3;
  static constexpr double kLeastWeight = 1;
  static constexpr double kMostWeight = 1e12;
  static constexpr double kThreshold = 0.003;  // in usual jobs, added to any excess

  /// `scales` has one over a usual job's part in the excess of each rule.
  explicit Penalties(const std::vector<double>& scales) {
    rules_.reserve(scales.size());
    for (const double scale : scales) rules_.push_back({kFirstWeight, scale});
  }

  [[nodiscard]] std::size_t size() const { return rules_.size(); }
  [[nodiscard]] double change(std::size_t rule, Units before, Units after) const {
    const auto of = [&](Units excess) {
      return excess > 0 ? static_cast<double>(excess) * rules_[rule].scale + kThreshold : 0;
    };
    return rules_[rule].weight * (of(after) - of(before));
  }

  /// The rules that are broken, and some that have been mended since stiffen().
  [[nodiscard]] const std::vector<std::size_t>& broken() const { return broken_; }
  void note_broken(std::size_t rule) {
    if (!std::exchange(rules_[rule].is_listed, true)) broken_.push_back(rule);
  }

  template <class IsBroken>
  void stiffen(double factor, IsBroken is_broken) {
    std::size_t kept = 0;
    for (const std::size_t rule : broken_) {
      rules_[rule].is_listed = is_broken(rule);
      if (!rules_[rule].is_listed) continue;
      rules_[rule].weight = std::min(rules_[rule].weight * factor, kMostWeight);
      broken_[kept++] = rule;
    }
    broken_.resize(kept);
  }
  void fade(double factor) {
    for (Rule& rule : rules_) rule.weight = std::max(rule.weight * factor, kLeastWeight);
  }

 private:
  struct Rule {
    double weight;
    double scale;
    bool is_listed = false;
  };

  std::vector<Rule> rules_;
  std::vector<std::size_t> broken_;
};

}  // namespace evenkeel::search
