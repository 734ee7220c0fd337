#pragma once

#include <optional>
#include <vector>

#include "evenkeel/balancer.hpp"
#include "evenkeel/classroom.hpp"

namespace evenkeel::classroom {

/// Judges a policy that runs outside the library, one event at a time, for C++ and JavaScript
/// alike. It records decisions as facts, `on` and moves by hand, so the Balancer checks and prices
/// them all. A refusal is an Error, and ends the play.
class Referee {
 public:
  /// The balancer runs `greedy`, has had no event, and must outlive the referee.
  explicit Referee(Balancer& balancer) : balancer_(&balancer) {}

  /// Applies the event, unless it is a job for the policy to decide on: then there is no step yet.
  std::optional<Step> offer(const Event& event);
  /// The job that waits for a decision.
  [[nodiscard]] const Job& waiting() const { return waiting_; }
  [[nodiscard]] std::vector<Job> placed() const;
  /// Makes a decision's moves alone, which shows a student's turn before it has ended.
  std::vector<Move> move(const std::vector<Placed>& moves);
  Step decide(const Decision& decision);

  [[nodiscard]] double worst_ratio() const { return worst_ratio_; }
  [[nodiscard]] double worst_factor() const { return worst_factor_; }

 private:
  void refuse_worse_than(const std::vector<Violation>& before) const;
  Step record(Step step);

  Balancer* balancer_;
  Submit arrival_;
  Job waiting_;
  std::uint64_t steps_ = 0;
  bool is_broken_ = false;
  double worst_ratio_ = 1;
  double worst_factor_ = 1;
};

}  // namespace evenkeel::classroom
