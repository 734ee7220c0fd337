#include "reports/summary.hpp"

#include <algorithm>
#include <string_view>
#include <variant>

#include "evenkeel/reason.hpp"
#include "evenkeel/registry.hpp"
#include "io/layout.hpp"
#include "reports/parts.hpp"
#include "support/json_writer.hpp"
#include "support/text.hpp"

namespace evenkeel::cli {
namespace {

constexpr std::size_t kBarWidth = 40;
constexpr std::size_t kMachinesShown = 17;
constexpr std::size_t kMovesShown = 20;

std::string move_text(const Move& move) {
  return printable(move.job + ": " + move.from + " -> " + move.to);
}

std::string load_bars(const Balancer& balancer, const Unit& unit) {
  const Figures figures = balancer.figures();
  if (figures.makespan == 0) return "";
  const std::vector<Machine> machines = balancer.machines();
  const std::vector<double> loads = balancer.loads();
  const std::vector<std::size_t> shown = shown_machines(loads, kMachinesShown);
  std::vector<std::vector<std::string>> rows;
  for (const std::size_t at : shown) {
    if (at == kOthers) {
      rows.push_back({"...", amount(loads.size() - shown.size() + 1, "more machine")});
      continue;
    }
    std::string bar(bar_cells(figures.lower_bound, figures.makespan, kBarWidth), '#');
    bar.resize(bar_cells(loads[at], figures.makespan, kBarWidth), '+');
    rows.push_back({short_name(machines[at].id), bar, unit.cell(loads[at])});
  }
  return "\nLoads (# up to the lower bound, + above it)\n" + aligned(rows, "ll");
}

std::string rebalance_text(const RunRecord& record) {
  const Step& step = *record.rebalance;
  std::string out = record.is_preview ? "\nPreview of a rebalance: " : "\nRebalance: ";
  if (step.moves.empty()) return out + "no moves\n";
  out += amount(step.moves.size(), "move") + " at cost " +
         rounded_text(step.move_cost - record.before_rebalance.move_cost) + ", makespan " +
         rounded_text(record.before_rebalance.makespan) + " -> " + rounded_text(step.makespan) +
         '\n';
  for (std::size_t at = 0; at < std::min(step.moves.size(), kMovesShown); ++at) {
    out += "  " + move_text(step.moves[at]) + '\n';
  }
  if (step.moves.size() > kMovesShown) {
    out += "  and " + amount(step.moves.size() - kMovesShown, "more move") + "; --json lists all\n";
  }
  return out;
}

/// As the library writes it, to stand inside another object.
template <class T>
Json embedded(const T& value) {
  std::string text;
  append_json(text, value);
  return Json::parse(text);
}

struct EventText {
  std::string operator()(const Submit& job) const { return "submit " + job.job; }
  std::string operator()(const Remove& remove) const { return "remove " + remove.job; }
  std::string operator()(const Update& update) const { return "update " + update.job; }
  std::string operator()(const AddMachine& add) const { return "add-machine " + add.machine.id; }
  std::string operator()(const DrainMachine& drain) const {
    return "drain-machine " + drain.machine;
  }
  std::string operator()(const Rebalance& rebalance) const {
    return "rebalance " + number_text(rebalance.allowance);
  }
};

}  // namespace

bool policy_reads(const std::string& policy, const std::string& option) {
  return std::any_of(policies().begin(), policies().end(), [&](const PolicyInfo& info) {
    return info.name == policy && std::count(info.options.begin(), info.options.end(), option) > 0;
  });
}

std::string settings_text(const Options& options) {
  if (policy_reads(options.policy, "budget")) return "budget " + number_text(options.budget);
  return policy_reads(options.policy, "seed") ? "seed " + std::to_string(options.seed) : "";
}

std::string json_summary(const Balancer& balancer, const RunRecord& record) {
  const Figures figures = balancer.figures();
  const std::vector<Machine> machines = balancer.machines();
  const std::vector<double> loads = balancer.loads();
  JsonObject object;
  object.add("policy", balancer.options().policy).add("events", balancer.event_count());
  object.add("refused", record.refused).add("jobs", balancer.job_count());
  object.add("machines", machines.size()).add("moves", record.moves);
  object.add_figures(figures).add("ratio", figures.ratio()).add("factor", figures.factor());
  if (const PlanResult* plan = record.plan) {
    object.add("makespan_floor", plan->makespan_floor).add("cost_floor", plan->cost_floor);
    object.add("makespan_reason", plan->makespan_reason).add("cost_reason", plan->cost_reason);
    object.add("evening_moves", plan->evening_moves).add("evening_cost", plan->evening_cost);
  }
  object.add("certificate", embedded(balancer.certificate()));
  if (record.rebalance) {
    object.add(record.is_preview ? "preview" : "rebalance", embedded(*record.rebalance));
  }
  std::size_t at = 0;
  const auto load_json = [&](const Machine& machine) {
    return JsonObject().add("machine", machine.id).add("load", loads[at++]).done();
  };
  object.add("loads", json_list(machines, load_json));
  if (const std::vector<Violation> broken = balancer.violations(); !broken.empty()) {
    object.add("violations", json_list(broken, embedded<Violation>));
  }
  if (const ReadUnits& units = record.units; !units.size.empty() || !units.cost.empty()) {
    object.add("units", JsonObject().add("size", units.size).add("cost", units.cost).done());
  }
  return object.add("warnings", balancer.warnings()).text() + '\n';
}

std::string readable_summary(const Balancer& balancer, const RunRecord& record) {
  const Figures figures = balancer.figures();
  const std::string settings = settings_text(balancer.options());
  std::string out = balancer.options().policy + (settings.empty() ? "" : ", " + settings) + ": " +
                    amount(balancer.job_count(), "job") + " on " +
                    amount(balancer.loads().size(), "machine") + " after " +
                    amount(balancer.event_count(), "event") + "\n\n";
  const Unit load = load_unit(record.units.size, balancer.machines());
  const Unit cost{record.units.cost};
  out += figure("makespan", load.text(figures.makespan)) + bound_figures(balancer, load);
  out +=
      figure("cost", cost.text(figures.base_cost) + " to place + " + cost.text(figures.move_cost) +
                         " to move: factor " + fixed(figures.factor(), 3));
  if (figures.forced_cost > 0) out += figure("forced cost", cost.text(figures.forced_cost));
  out += figure("moves", std::to_string(record.moves));
  if (record.refused > 0) out += figure("refused", amount(record.refused, "event"));
  out += load_bars(balancer, load) + broken_limits(balancer);
  return record.rebalance ? out + rebalance_text(record) : out;
}

std::string readable_step(const Event& event, const Step& step) {
  std::string text = std::visit(EventText(), event);
  if (step.machine) text += " on " + *step.machine;
  text += ": makespan " + rounded_text(step.makespan) + ", bound " + rounded_text(step.lower_bound);
  if (step.violations > 0) text += ", " + amount(step.violations, "broken limit");
  if (step.reason) text += " (" + step.reason->kind + ")";
  std::string out = std::to_string(step.event) + "  " + printable(text) + '\n';
  for (const Move& move : step.moves) out += "     move " + move_text(move) + '\n';
  for (const Placed& placed : step.placed) {
    out += "     place " + printable(placed.job + " on " + placed.machine) + '\n';
  }
  return out;
}

}  // namespace evenkeel::cli
