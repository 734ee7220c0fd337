#include "reports/plan_report.hpp"

#include <algorithm>
#include <map>
#include <variant>
#include <vector>

#include "io/layout.hpp"
#include "reports/parts.hpp"
#include "reports/plan_proof.hpp"
#include "support/text.hpp"

namespace evenkeel::cli {
namespace {

using Rows = std::vector<std::vector<std::string>>;

constexpr std::size_t kMachinesListed = 40;
constexpr std::size_t kMovesListed = 50;
constexpr std::size_t kNewJobsListed = 200;
constexpr std::size_t kResourcesShown = 3;
constexpr std::size_t kChangeBarWidth = 28;
constexpr double kUneven = 1.25;
constexpr const char* kEvenHint =
    "With --even, a plan also tries to even out the machines under it.\n";

class PlanReport {
 public:
  PlanReport(const PlanResult& plan, const PlanOptions& options)
      : plan_(plan),
        load_(load_unit(options.units.size, plan.placement.machines)),
        size_{options.units.size},
        cost_{options.max_moves ? "" : options.units.cost},
        needs_(options.units.needs),
        counts_moves_(options.max_moves),
        evens_(options.even),
        moves_(plan.step.moves.size()),
        new_jobs_(plan.step.placed.size()) {
    for (const LoadChange& load : plan.loads) before_ = std::max(before_, load.before);
    for (const PlannedMove& move : plan.moves) forced_ += move.forced ? 1 : 0;
  }

  [[nodiscard]] std::string text(const std::string& proof) const {
    return headline() + proof + moves() + new_jobs() + loads() + '\n' + figures() +
           broken_limits(plan_.balancer);
  }

 private:
  [[nodiscard]] bool has_running_jobs() const { return new_jobs_ < plan_.balancer.job_count(); }

  /// Where one machine holds the makespan up, the others may be far apart and no move is made.
  [[nodiscard]] bool may_even() const {
    std::vector<double> loads = plan_.balancer.loads();
    std::erase(loads, plan_.step.makespan);
    const auto [least, most] = std::minmax_element(loads.begin(), loads.end());
    return !evens_ && has_running_jobs() && !loads.empty() && *most > *least * kUneven;
  }

  [[nodiscard]] std::string headline() const {
    const std::string after = load_.text(plan_.step.makespan);
    const std::string placing =
        "Placing " + amount(new_jobs_, has_running_jobs() ? "new job" : "job");
    const bool stays = after == load_.text(before_);
    std::string text;
    if (new_jobs_ > 0 && !has_running_jobs()) {
      text = placing + " on " + amount(plan_.placement.machines.size(), "machine") +
             " gives a largest load of " + after;
    } else if (new_jobs_ + moves_ == 0) {
      text = "No moves: the largest load stays at " + after;
    } else {
      text = new_jobs_ == 0 ? amount(moves_, "move") : placing;
      if (new_jobs_ > 0 && moves_ > 0) text += " with " + amount(moves_, "move");
      const std::string ending = new_jobs_ == 0 && moves_ > 1 ? "" : "s";
      text += stays ? " keep" + ending + " the largest load at " + after
                    : " take" + ending + " the largest load from " + load_.cell(before_) + " to " +
                          after;
    }
    if (plan_.evening_moves > 0) {
      text += ".\nOf the moves, " + std::to_string(plan_.evening_moves) + " only even" +
              (plan_.evening_moves == 1 ? "s" : "") + " out the machines under that load";
    }
    const std::uint64_t broken = plan_.step.violations;
    if (broken == 0) return text + ".\n" + (stays && may_even() ? kEvenHint : "");
    return text + ".\n" + amount(broken, "limit") + (broken == 1 ? " is" : " are") +
           " still broken.\n";
  }

  [[nodiscard]] std::string moves() const {
    if (moves_ == 0) return "";
    Rows rows = {{"", "job", "from", "to", "size", counts_moves_ ? "" : "cost"}};
    for (std::size_t at = 0; at < std::min(moves_, kMovesListed); ++at) {
      const PlannedMove& move = plan_.moves[at];
      rows.push_back({std::to_string(at + 1), printable(move.job),
                      printable(move.from.value_or("")), printable(move.to), size_.cell(move.size),
                      counts_moves_ ? "" : cost_.cell(move.cost), move.forced ? "forced" : ""});
    }
    const bool is_safe = plan_.balancer.options().order == "safe";
    std::string out =
        is_safe ? "\nMoves, in the order to follow\n" : "\nMoves, to be made at once\n";
    out += aligned(rows, "rlll");
    if (moves_ <= kMovesListed) return out;
    return out + "  and " + amount(moves_ - kMovesListed, "more move") +
           "; --moves FILE lists all\n";
  }

  [[nodiscard]] std::string new_jobs() const {
    if (new_jobs_ == 0) return "";
    const std::string title =
        moves_ > 0 ? "\nThen the new jobs go to\n" : "\nWhich job goes where\n";
    if (new_jobs_ > kNewJobsListed) {
      return title + "  --moves FILE lists all " + amount(new_jobs_, "job") +
             ", each with its machine\n";
    }
    std::map<std::string_view, std::vector<std::string>> jobs;
    std::size_t indent = 0;
    for (const Placed& placed : plan_.step.placed) {
      jobs[placed.machine].push_back(printable(placed.job));
      indent = std::max(indent, short_name(placed.machine).size() + 4);
    }
    std::string out = title;
    for (const LoadChange& load : plan_.loads) {
      std::vector<std::string>& names = jobs[load.machine];
      for (std::size_t at = 1; at < names.size(); ++at) names[at - 1] += ',';
      if (!names.empty())
        out += entry(short_name(load.machine),
                     std::vector<std::string_view>(names.begin(), names.end()), indent);
    }
    return out;
  }

  /// For each resource that is limited: "48/64" by machine.
  [[nodiscard]] std::map<std::string, std::map<std::string, std::string>> usage() const {
    std::map<std::string, Amounts> used;
    for (const Event& event : plan_.placement.events) {
      const auto& job = std::get<Submit>(event);
      Amounts& amounts = used[job.on.value_or("")];
      amounts["size"] += job.size;
      amounts["jobs"] += 1;
      for (const auto& [name, need] : job.needs) amounts[name] += need;
    }
    std::map<std::string, std::map<std::string, std::string>> cells;
    for (const Machine& machine : plan_.placement.machines) {
      for (const auto& [name, limit] : machine.capacity) {
        Unit unit = name == "size" ? size_ : Unit();
        if (const auto found = needs_.find(name); found != needs_.end()) unit = {found->second};
        cells[name][machine.id] = unit.cell(used[machine.id][name]) + '/' + unit.cell(limit);
      }
    }
    while (cells.size() > kResourcesShown) cells.erase(std::prev(cells.end()));
    return cells;
  }

  [[nodiscard]] std::string bar(const LoadChange& load) const {
    const double most = std::max(before_, plan_.step.makespan);
    const std::size_t before = bar_cells(load.before, most, kChangeBarWidth);
    const std::size_t after = bar_cells(load.after, most, kChangeBarWidth);
    if (!has_running_jobs()) return std::string(after, '#');
    std::string cells(std::min(before, after), '#');
    cells.resize(std::max(before, after), after > before ? '+' : '-');
    return cells;
  }

  [[nodiscard]] std::string loads() const {
    std::vector<double> peaks;
    for (const LoadChange& load : plan_.loads) peaks.push_back(std::max(load.before, load.after));
    auto resources = usage();
    const bool compares = has_running_jobs();
    Rows rows = {{"machine", compares ? "before" : "", compares ? "after" : "load"}};
    for (const auto& resource : resources) rows[0].push_back(short_name(resource.first));
    const std::vector<std::size_t> shown = shown_machines(peaks, kMachinesListed);
    for (const std::size_t at : shown) {
      if (at == kOthers) {
        rows.push_back({"... " + amount(peaks.size() - shown.size() + 1, "other")});
        continue;
      }
      const LoadChange& load = plan_.loads[at];
      rows.push_back({short_name(load.machine), compares ? load_.cell(load.before) : "",
                      load.drained ? "drained" : load_.cell(load.after)});
      for (auto& resource : resources) rows.back().push_back(resource.second[load.machine]);
      rows.back().push_back(bar(load));
    }
    std::string title = "\nLoads";
    if (!load_.name.empty() && load_.name != "bytes") {
      title += (load_.name.starts_with("of ") ? ", as a share " : ", in ") + printable(load_.name);
    }
    if (compares && new_jobs_ + moves_ > 0) title += " (+ gained, - shed)";
    return title + '\n' + aligned(rows, 'l' + std::string(2 + resources.size(), 'r') + 'l');
  }

  [[nodiscard]] std::string figures() const {
    std::string out = figure("makespan", load_.text(plan_.step.makespan) + ", the largest load") +
                      figure("lower bound", load_.text(plan_.step.lower_bound));
    if (has_running_jobs()) {
      std::string spent = cost_.text(plan_.step.move_cost);
      if (counts_moves_) spent = amount(moves_ - forced_, "move");
      spent +=
          plan_.allowance ? ", of " + cost_.cell(*plan_.allowance) + " allowed" : ", with no limit";
      out += figure("cost", spent);
    }
    if (forced_ > 0) {
      const std::string cost =
          counts_moves_ ? "" : " at cost " + cost_.text(plan_.step.forced_cost);
      out += figure("forced", amount(forced_, "move") + cost + ", outside the allowance");
    }
    return out;
  }

  const PlanResult& plan_;
  Unit load_;
  Unit size_;
  Unit cost_;
  std::map<std::string, std::string> needs_;  // the unit of each resource
  bool counts_moves_;
  bool evens_;
  std::size_t moves_;
  std::size_t new_jobs_;
  std::size_t forced_ = 0;
  double before_ = 0;
};

}  // namespace

std::string readable_plan(const PlanResult& plan, const PlanOptions& options) {
  return PlanReport(plan, options).text(readable_proof(plan, options));
}

}  // namespace evenkeel::cli
