#pragma once

#include <vector>

#include "policies/policy.hpp"
#include "policies/stack/lookout.hpp"

namespace evenkeel::stack {

/// The stack rule, which bounds the makespan while jobs come and go. It works on a placement of its
/// own, so that `stack` can follow it and `guarded` can keep it in shadow.
///
/// A job's height is the load of itself and all below it. A job that arrives goes on top of the
/// machine with the least resulting load, and one that is updated goes on top of its own. Then,
/// while a job would land lower than its height by more than the margin δ, it jumps. For the bound
/// λ and the makespan M, δ = max(λ, M / (R + 1)). R is the least r for which u(r) reaches the total
/// speed over the least, where u is 1, 2, 3, 5, 8, ... at equal speeds and 1, 2, 3, 4, 6, ...
/// otherwise.
///
/// Invariants: after a turn no job can jump, and a job's height never rises unless it is updated,
/// slowed, forced off or moved by hand. Each of those counts as a new arrival.
///
/// Makespan: M <= R OPT. Take max(OPT, δ) as the unit of load, and let W(t) be the volume above
/// height t. A job with volume above t cannot jump to its machine in the optimum, so that machine
/// is filled past t - 2. It holds its speed between t - 3 and t - 2, and no more than that in the
/// optimum. Hence
///
///     W(t - 3) >= W(t - 2) + W(t).
///
/// At equal speeds, let that machine hold y <= 1 between t - 2 and t - 1. A job of size p then has
/// at most min(p, p - 1 + y) <= p y above t, which gives the stronger
///
///     W(t - 2) >= W(t - 1) + W(t).
///
/// If M > R, then W(R - k) is more than u(k) times the least speed, so W(0) is more than the
/// optimum can hold. Hence M <= R max(OPT, δ). As λ <= OPT and R M / (R + 1) < M, that is R OPT.
///
/// Moves: let d be the least margin at a job's jumps, and h0 its first height. A jump from height h
/// lowers it by more than g(h) = max(d, h / (R + 1)), and so uses up more than 1 of the integral of
/// 1 / g from 0 to h0. So the number of its jumps is at most
///
///     (R + 1) (1 + ln max(1, h0 / ((R + 1) d))).
class Rule {
 public:
  void notice(const Cluster& cluster, const Notice& notice);
  /// Reads the turn's jobs and machines, but not where the jobs are. Returns its hops, in order.
  const std::vector<Hop>& play(const Turn& turn);

  [[nodiscard]] MachineId machine_of(JobId id) const { return stacks_.machine_of(id); }
  [[nodiscard]] double makespan() const { return stacks_.makespan(); }
  [[nodiscard]] std::vector<Hop> placement() const { return stacks_.placement(); }

 private:
  void push(const Cluster& cluster, JobId id, MachineId machine);
  void lift(const Cluster& cluster, JobId id);
  void put_back_lifted(const Cluster& cluster);
  void restack(const Cluster& cluster);
  /// Puts the job where it lands lowest.
  Spot land(const Cluster& cluster, JobId id);

  Stacks stacks_;
  Lookout lookout_;
  int limit_ = 1;               // R
  std::vector<Hop> lifted_;     // jobs under update, with the machines that they were on
  std::vector<JobId> waiting_;  // for a machine
  std::vector<Hop> hops_;
};

}  // namespace evenkeel::stack
