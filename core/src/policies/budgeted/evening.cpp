#include "policies/budgeted/evening.hpp"

#include <queue>

#include "search/problem.hpp"

namespace evenkeel::budgeted {
namespace {

struct Fuller {
  bool operator()(const Spot& a, const Spot& b) const {
    return a.level < b.level || (a.level == b.level && a.machine > b.machine);
  }
};

/// True if anything moved.
bool sweep(Mover& mover, const EveningGoal& goal, bool stop_at_first) {
  const Cluster& cluster = mover.cluster();
  const double tolerance = mover.has_equal_sizes() ? 0 : goal.tolerance;
  const double stride = std::max(tolerance, kLeastGain);
  auto volume = static_cast<double>(cluster.total_size());  // of the machines that are not stuck
  double speed = cluster.fleet().total_speed();
  const LoadIndex& loads = cluster.loads();
  Plan& plan = mover.plan();
  ChainSearch& search = mover.search();
  std::priority_queue<Spot, std::vector<Spot>, Fuller> fullest;
  const auto enqueue = [&](MachineId machine) { fullest.push({loads.level(machine), machine}); };
  for (const MachineId machine : cluster.fleet().all()) enqueue(machine);
  mover.work() -= static_cast<Work>(fullest.size());

  const std::size_t start = plan.mark();
  Marks stuck;
  while (!fullest.empty() && mover.work() > 0) {
    const Spot spot = fullest.top();
    fullest.pop();
    const MachineId machine = spot.machine;
    if (spot.level != loads.level(machine) || stuck.contains(machine)) continue;
    if (search.closed().contains(machine)) continue;
    const double fair = std::min(goal.bound, volume / speed * (1 + tolerance)) * (1 + tolerance);
    if (spot.level <= std::max(goal.target, tolerance > 0 ? fair : 0)) break;
    const double ceiling = spot.level * (1 - stride);
    if (ceiling <= loads.least(cluster.fleet(), group_target(kEveryMachine), 0).level) break;
    const std::size_t mark = plan.mark();
    if (!mover.lower({machine, ceiling})) {
      plan.roll_back(mark);
      stuck.insert(machine);
      volume -= static_cast<double>(loads.volume(machine));
      speed -= cluster.fleet().speed(machine);
      // Nothing that it reached has room, and later ceilings are no higher.
      const bool saw_all =
          search.was_complete() && search.cheapest_refused() == ChainGoal::kUnlimited;
      if (mover.has_equal_sizes() && saw_all) search.close_entered();
      continue;
    }
    if (stop_at_first) break;
    for (std::size_t at = mark; at < plan.mark(); ++at) {
      enqueue(plan.journal()[at].from);
      enqueue(cluster.job(plan.journal()[at].job).machine);
    }
  }
  search.closed().clear();
  return plan.mark() > start;
}

}  // namespace

void even_out(Mover& mover, const EveningGoal& goal) {
  while (mover.work() > 0 && sweep(mover, goal, false)) {
  }
}

std::vector<Hop> evened(const Cluster& cluster, Plan& plan, std::span<const Hop> hops,
                        const EveningGoal& goal, Work work) {
  for (const Hop& hop : hops) plan.move(hop.job, hop.to);
  ChainSearch chains;
  Mover mover(cluster, plan, chains, search::kAnyCredit,
              {work, kRebalanceSearch, false, SearchStyle::kBlind}, nullptr);
  mover.sort_residents();
  even_out(mover, goal);
  std::vector<Hop> all = plan.hops_since(0);
  plan.roll_back(0);
  return all;
}

bool lower_some_machine(Mover& mover, const EveningGoal& goal) {
  return sweep(mover, goal, true);
}

}  // namespace evenkeel::budgeted
