#include "planning/outlook.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "support/text.hpp"

namespace evenkeel::planning {
namespace {

constexpr double kMuchBetter = 1.02;

/// A figure that people would type: two digits, and none finer than the `cheapest` move has.
double round_figure(double value, double cheapest, const Grid& grid) {
  const double steps = grid.steps(value);
  double digit = 1;
  while (digit * 100 <= steps || digit * 10 <= grid.steps(cheapest)) digit *= 10;
  return grid.value(std::round(steps / digit) * digit);
}

bool has_limits(const Workload& placement) {
  const auto has_tag = [](const Event& event) {
    return std::get<Submit>(event).apart || std::get<Submit>(event).spread;
  };
  return std::any_of(placement.machines.begin(), placement.machines.end(),
                     [](const Machine& machine) { return !machine.capacity.empty(); }) ||
         std::any_of(placement.events.begin(), placement.events.end(), has_tag);
}

bool is_better(const Prospect& a, const Prospect& b) {
  return std::tie(a.violations, a.makespan) < std::tie(b.violations, b.makespan);
}

}  // namespace

void add_outlook(Task& task, double target, PlanResult& plan) {
  const Options& options = plan.balancer.options();
  const Outcome chosen(plan);
  const double good_enough = std::max(plan.step.lower_bound * (1 + options.tolerance), target);
  const auto could_improve = [&](const Prospect& each) {
    return each.violations > 0 || each.makespan > good_enough;
  };

  const bool has_gap = chosen.violations > 0 || chosen.makespan > plan.makespan_floor * kMuchBetter;
  if (options.order == "safe" && could_improve(chosen) && has_gap && has_limits(plan.placement)) {
    Outcome margin = chosen;
    margin.makespan /= kMuchBetter;
    const std::optional<Outcome> at_once = task.explore(plan.allowance, "any");
    if (at_once && is_better(*at_once, margin))
      plan.in_any_order = static_cast<const Prospect&>(*at_once);
  }

  std::vector<double> costs = task.move_costs();
  std::erase(costs, 0.0);
  if (costs.empty()) return;
  const double cheapest = costs.front();
  std::vector<Outcome> rows;
  const auto attempt = [&](std::optional<double> allowance, bool is_larger) {
    std::optional<Outcome> row = task.explore(allowance, options.order);
    if (!row) return;
    // More allowance can always buy the plan of less.
    if (!rows.empty() && !is_better(*row, rows.back())) static_cast<Prospect&>(*row) = rows.back();
    row->allowance = allowance;
    const bool is_by_luck =
        is_larger
            ? is_better(*row, chosen) && task.cost_in_allowance(row->move_cost) <= *plan.allowance
            : !is_better(chosen, *row);
    if (!is_by_luck) return rows.push_back(*row);
    plan.notes.push_back("A search with another allowance reached " + rounded_text(row->makespan) +
                         " for a cost of " + rounded_text(row->move_cost) +
                         ", so a higher effort may improve this plan.");
  };

  const double spent = task.cost_in_allowance(chosen.move_cost - plan.evening_cost);
  double tried = -1;
  for (const double share : {1.0 / 3, 2.0 / 3}) {
    const double smaller = round_figure(spent * share, cheapest, task.grid());
    if (smaller > tried && smaller < spent) attempt(smaller, false);
    tried = smaller;
  }
  rows.push_back(chosen);

  const double everything = std::accumulate(costs.begin(), costs.end(), 0.0);
  if (plan.allowance && *plan.allowance < everything) {
    const double larger =
        std::max(cheapest, round_figure(2 * *plan.allowance, cheapest, task.grid()));
    if (could_improve(rows.back()) && larger > *plan.allowance && larger < everything)
      attempt(larger, true);
    if (could_improve(rows.back())) attempt(std::nullopt, true);
  }
  if (rows.size() == 1) return;
  plan.outlook.assign(rows.begin(), rows.end());
  for (const Outcome& row : rows) plan.outlook_floors.push_back(row.floor);
}

}  // namespace evenkeel::planning
