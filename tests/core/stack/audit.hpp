#pragma once

#include <cmath>
#include <limits>

#include "evenkeel/reason.hpp"
#include "support/naive_model.hpp"

namespace evenkeel::test {

/// R, from its definition.
inline int ratio_limit(const std::vector<Machine>& machines) {
  std::multiset<double> speeds;
  for (const Machine& machine : machines) speeds.insert(machine.speed);
  double wanted = 0;
  for (const double speed : speeds) wanted += speed / *speeds.begin();
  const std::size_t back = *speeds.begin() == *speeds.rbegin() ? 2 : 3;
  std::vector<double> u{1, 2, 3};
  while (u.back() < wanted) u.push_back(u.back() + u[u.size() - back]);
  return static_cast<int>(std::lower_bound(u.begin(), u.end(), wanted) - u.begin()) + 1;
}

inline bool may_move_jobs(const Event& event) {
  const auto* submit = std::get_if<Submit>(&event);
  const auto* update = std::get_if<Update>(&event);
  return !(submit != nullptr && submit->on) && !(update != nullptr && update->on);
}

/// The jobs that an event submits or updates, or "*" if it sets a speed.
inline std::set<std::string> renewed_by(const Event& event) {
  std::set<std::string> jobs;
  const auto take = [&](const auto& op) {
    if constexpr (requires { op.job; }) jobs.insert(op.job);
    if constexpr (requires { op.speed; }) jobs.insert(op.speed ? "*" : "");
  };
  std::visit(take, event);
  if (const auto* rebalance = std::get_if<Rebalance>(&event)) {
    for (const Change& change : rebalance->changes) std::visit(take, change);
  }
  return jobs;
}

inline const std::vector<Jump>& jumps_of(const Step& step) {
  static const std::vector<Jump> kNoJumps;
  return step.reason && step.reason->stack ? step.reason->stack->jumps : kNoJumps;
}

/// Whether the move starts with something other than a jump.
inline bool is_forced(const Move& move, const Step& step) {
  for (const Jump& jump : jumps_of(step)) {
    if (jump.job == move.job) return jump.from != move.from;
  }
  return true;
}

/// Holds the steps of any policy against the two limits of the stack rule.
class LimitAudit {
 public:
  std::size_t too_high = 0;      // events that end above R times the optimum
  std::size_t too_restless = 0;  // jumps past a job's limit
  std::size_t jumps = 0;

  /// `optimum` may be too high, which only weakens the check.
  void follow(const Event& event, const Step& step, int limit, double optimum) {
    if (may_move_jobs(event) && step.makespan > limit * optimum * (1 + 1e-12)) ++too_high;
    const Life fresh{step.reason->makespan_before.value_or(step.makespan)};
    const std::set<std::string> renewed = renewed_by(event);
    for (const std::string& job : renewed) lives_[job] = fresh;
    for (const Move& move : step.moves) {
      if (is_forced(move, step)) lives_[move.job] = fresh;
    }
    for (auto& [name, life] : lives_) {
      if (renewed.contains("*")) life = fresh;
      life.limit = std::max(life.limit, limit);
    }
    for (const Jump& jump : jumps_of(step)) {
      Life& life = lives_.at(jump.job);
      life.margin = std::min(life.margin, std::max(step.lower_bound, step.makespan / (limit + 1)));
      const double free = life.limit + 1;
      const double most = free * (1 + std::log(std::max(1.0, life.height / (free * life.margin))));
      if (++life.jumps > most) ++too_restless;
      ++jumps;
    }
  }

 private:
  struct Life {
    double height = 0;  // at its arrival, at most
    double margin = std::numeric_limits<double>::infinity();
    int limit = 0;
    int jumps = 0;
  };

  std::map<std::string, Life> lives_;
};

}  // namespace evenkeel::test
