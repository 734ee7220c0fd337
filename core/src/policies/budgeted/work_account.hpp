#pragma once

#include <cstddef>

#include "policies/budgeted/chain_search.hpp"

namespace evenkeel {

/// Bounds the search by a count. Each event earns some work; small clusters earn more, since one
/// job matters more there. An event may spend a hundred events' worth, and about one in a thousand
/// may also spend a reserve that grows with the cluster, for steps that lower many machines.
class WorkAccount {
 public:
  explicit WorkAccount(double effort) : effort_(effort) {}

  void earn(std::size_t jobs);
  /// What this event may spend; 0 while it should not search.
  [[nodiscard]] Work grant() const;
  /// For a search that is a first try among several.
  [[nodiscard]] Work short_search() const;
  /// After a failure the policy rests: the dearer the search and the more failures, the longer.
  void charge(Work spent, bool succeeded);
  /// Something happened that may let the next search succeed.
  void wake() { rest_ = 0; }

 private:
  [[nodiscard]] bool reserve_is_ready() const;

  double effort_;
  double income_ = 0;
  double ready_ = 0;
  double reserve_ = 0;
  double reserve_cap_ = 0;
  double reserve_needed_ = 0;  // twice what the last deep search had, if that ran out
  double rest_ = 0;
  int failures_ = 0;
};

}  // namespace evenkeel
