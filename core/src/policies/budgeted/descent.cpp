#include "policies/budgeted/descent.hpp"

#include <algorithm>
#include <cmath>

#include "policies/budgeted/tune.hpp"

namespace evenkeel {

Descent descend(Mover& mover, const DescentGoal& goal, MachineId& blocker) {
  const Cluster& cluster = mover.cluster();
  const double start = cluster.makespan();
  const double price = mover.credit() > 0 ? goal.credit_worth / mover.credit() : 0;
  const double stride = std::max(goal.tolerance, kLeastGain);
  const double enough = start * (1 - stride);
  std::size_t best_mark = mover.plan().mark();
  double best_profit = 0;
  Descent outcome = Descent::kNoGain;

  ChainGoal chain{.ceiling = enough};
  const double off = TUNE("GO", 0.02);
  const auto x = [&](double level) { return (level / goal.bound - 1 + off) / (goal.usual_gap + off); };
  const double g = price > 0 ? TUNE("G", 0.8) : 0;
  const auto weight = [&](double level) { return 1 - g + g * x(level); };
  const auto gain = [&](double level) { return (start - level) * weight((start + level) / 2); };
  while (chain.ceiling >= goal.bound && goal.bound > 0) {
    const bool blocked_before = blocker < cluster.fleet().id_limit() && cluster.levels().at(blocker) > chain.ceiling;
    chain.source = blocked_before ? blocker : cluster.levels().top();
    chain.floor = goal.bound + (chain.ceiling - goal.bound) * TUNE("FLOOR", 0.1);
    if (price > 0) chain.max_rate = TUNE("RATE", 1.2) * weight(cluster.makespan()) / price;
    if (price > 0) chain.max_cost = (gain(goal.bound) - best_profit) / price;
    if (!mover.lower(chain)) {
      blocker = chain.source;
      break;
    }
    const double reached = cluster.makespan();
    if (reached > chain.ceiling) continue;
    const double profit = gain(reached) - price * mover.cost();
    if (profit > best_profit) {
      best_profit = profit;
      best_mark = mover.plan().mark();
      outcome = Descent::kImproved;
    } else if (outcome == Descent::kNoGain) {
      outcome = Descent::kTooDear;
    }
    if (reached <= goal.bound * (1 + goal.tolerance)) break;
    chain.ceiling = reached * (1 - stride * TUNE("STRIDE", 0.5));
  }
  mover.plan().roll_back(best_mark);
  return outcome;
}

}  // namespace evenkeel
