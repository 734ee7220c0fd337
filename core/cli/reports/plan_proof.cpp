#include "reports/plan_proof.hpp"

#include <algorithm>
#include <variant>
#include <vector>

#include "io/layout.hpp"
#include "reports/parts.hpp"
#include "support/text.hpp"

namespace evenkeel::cli {
namespace {

constexpr std::size_t kProofIndent = 9;

class PlanVerdict {
 public:
  PlanVerdict(const PlanResult& plan, const PlanOptions& options)
      : plan_(plan),
        options_(options),
        load_(load_unit(options.units.size, plan.placement.machines)),
        cost_{printable(options.units.cost)},
        counts_moves_(options.max_moves || (options.units.cost.empty() && costs_are_ones())) {}

  [[nodiscard]] std::string proof() const {
    std::string out = "\nHow good this plan is\n" + point("load", load(), plan_.makespan_reason);
    if (plan_.step.move_cost > 0) out += point("cost", cost(), plan_.cost_reason);
    return out;
  }

  [[nodiscard]] std::string outlook() const {
    std::string out = table();
    if (plan_.allowance && plan_.makespan_floor > plan_.step.lower_bound && !out.empty()) {
      out += '\n' +
             point("bound",
                   "No allowance can buy a load under " + load_.text(plan_.step.lower_bound) + '.',
                   plan_.balancer.certificate().text);
    }
    if (const std::optional<Prospect>& at_once = plan_.in_any_order) {
      const std::string broken = at_once->violations < plan_.step.violations
                                     ? " and " + amount(at_once->violations, "broken limit")
                                     : "";
      out += "\nThe safe order holds this plan back\n" +
             point("order",
                   "With --order any, a plan of " + amount(at_once->moves, "move") +
                       " reaches a largest load of " + load_.text(at_once->makespan) + broken + '.',
                   "Its moves must be made at once, since they may break a limit on the way.");
    }
    return out;
  }

 private:
  static std::string point(std::string_view name, const std::string& claim,
                           const std::string& reason) {
    return entry(name, claim + (reason.empty() ? "" : ' ' + printable(reason)), kProofIndent);
  }

  [[nodiscard]] bool costs_are_ones() const {
    return std::all_of(plan_.placement.events.begin(), plan_.placement.events.end(),
                       [](const Event& event) { return std::get<Submit>(event).cost == 1; });
  }

  [[nodiscard]] std::string price(double cost) const {
    if (!counts_moves_) return cost_.text(cost);
    // At a coarse resolution a move counts as more than 1.
    return amount(
        static_cast<std::uint64_t>(cost / std::max(1.0, *plan_.balancer.options().resolution)),
        "move");
  }

  [[nodiscard]] std::string rivals() const {
    if (!plan_.allowance || plan_.step.placed.size() == plan_.balancer.job_count())
      return "placement";
    if (*plan_.allowance == 0) return "plan within an allowance of 0";
    if (!counts_moves_) return "plan that costs at most " + cost_.text(*plan_.allowance);
    const auto moves = static_cast<std::uint64_t>(std::min(*plan_.allowance, 1e18));
    return moves == 1 ? "single move" : amount(moves, "move");
  }

  [[nodiscard]] std::string load() const {
    const double makespan = plan_.step.makespan;
    const std::string claim =
        "No " + rivals() + " can do better than " + load_.text(plan_.makespan_floor);
    if (makespan <= plan_.makespan_floor) return claim + ", so this load is the best.";
    const std::string gap = plan_.makespan_floor > 0
                                ? ", so this load is at most " +
                                      percent_above(makespan, plan_.makespan_floor) +
                                      " above the best"
                                : "";
    if (makespan <= options_.target) return claim + gap + ". It meets the target.";
    const bool is_close =
        makespan <= plan_.makespan_floor * (1 + plan_.balancer.options().tolerance);
    return claim + gap + (is_close ? ", which is within the tolerance." : ".");
  }

  [[nodiscard]] std::string cost() const {
    const double spent = plan_.step.move_cost - plan_.evening_cost;
    const std::string verb = counts_moves_ ? "takes " : "costs ";
    std::string text = "This plan " + verb + price(spent) + ", and nothing proves that it must.";
    if (plan_.cost_floor > 0) {
      text = "Reaching this load " + verb + "at least " + price(plan_.cost_floor) +
             (spent <= plan_.cost_floor * (1 + 1e-12)
                  ? ", so no plan is cheaper."
                  : ", and this plan " + verb + price(spent) + '.');
    }
    if (plan_.evening_cost == 0) return text;
    return (spent > 0 ? text + ' ' : "") + "Evening out the other machines " + verb +
           price(plan_.evening_cost) + '.';
  }

  [[nodiscard]] std::string table() const {
    if (plan_.outlook.empty()) return "";
    const bool by_moves = options_.max_moves.has_value();
    const bool breaks = std::any_of(plan_.outlook.begin(), plan_.outlook.end(),
                                    [](const Prospect& each) { return each.violations > 0; });
    std::vector<std::vector<std::string>> rows = {{by_moves ? "--max-moves" : "--allowance",
                                                   "moves", by_moves ? "" : "cost", "makespan",
                                                   "at best", breaks ? "broken limits" : ""}};
    for (std::size_t at = 0; at < plan_.outlook.size(); ++at) {
      const Prospect& each = plan_.outlook[at];
      rows.push_back({each.allowance ? number_text(*each.allowance) : "unlimited",
                      std::to_string(each.moves), by_moves ? "" : cost_.cell(each.move_cost),
                      load_.cell(each.makespan), load_.cell(plan_.outlook_floors[at]),
                      breaks ? std::to_string(each.violations) : "",
                      each.allowance == plan_.allowance ? "<- this plan" : ""});
    }
    return "\nWhat other allowances reach\n" + aligned(rows, "rrrrrrl");
  }

  const PlanResult& plan_;
  const PlanOptions& options_;
  Unit load_;
  Unit cost_;
  bool counts_moves_;
};

}  // namespace

std::string readable_proof(const PlanResult& plan, const PlanOptions& options) {
  return PlanVerdict(plan, options).proof();
}

std::string readable_outlook(const PlanResult& plan, const PlanOptions& options) {
  return PlanVerdict(plan, options).outlook();
}

}  // namespace evenkeel::cli
