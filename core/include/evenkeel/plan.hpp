#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "evenkeel/balancer.hpp"
#include "evenkeel/formats.hpp"

/// "What should I move?" in one call; docs/planning.md has worked tasks.
namespace evenkeel {

/// A machine to add. A field that is left out is copied from the other machines: their lowest
/// speed, their smallest capacities, and the groups that all are in. Without a zone it is a zone of
/// its own.
struct NewMachine {
  std::string id;
  std::optional<double> speed{};
  std::optional<std::vector<std::string>> groups{};
  std::optional<Amounts> capacity{};
  std::optional<std::string> zone{};
};

struct PlanResult;

struct PlanOptions {
  /// The most that the chosen moves may cost; it may be infinite. With neither this nor
  /// `max_moves`, it is the sum of the workload's allowances, or unlimited if it has no rebalance.
  std::optional<double> allowance{};
  /// An allowance under which every cost counts as 1. The largest value stands for no limit.
  std::optional<std::uint64_t> max_moves{};
  std::vector<NewMachine> add{};
  std::vector<std::string> drain{};
  bool outlook = true;                 // a few shorter searches, for PlanResult::outlook
  Options options{};                   // the policy is "budgeted", and its budget 1
  std::vector<std::uint64_t> lines{};  // ReadResult::lines, so that a refusal can name its line
  double target = 0;  // a makespan that is low enough: no move is bought to go under it
  bool even = false;  // also buys moves that lower the machines under the makespan
  ReadUnits units{};  // ReadResult::units, so that sentences give amounts in them
  /// Called now and then with what the search is doing, and the fraction of that which is done.
  std::function<void(std::string_view stage, double done)> on_progress{};
  /// Called with the plan as soon as it is known, before the searches for its outlook.
  std::function<void(const PlanResult&)> on_plan{};
};

struct PlannedMove {
  std::string job;
  std::optional<std::string> from;  // none for a job that ran nowhere yet
  std::string to;
  double size = 0;
  double cost = 0;
  bool forced = false;  // it may not stay where it is, so the move is outside the allowance
};

struct LoadChange {
  std::string machine;
  double before = 0;  // of the jobs that run there, at their latest sizes and its latest speed
  double after = 0;
  bool drained = false;
};

/// What one allowance reaches.
struct Prospect {
  std::optional<double> allowance;  // in moves under `max_moves`; none for unlimited
  double makespan = 0;
  double move_cost = 0;
  std::size_t moves = 0;  // the forced ones too
  std::uint64_t violations = 0;
};

struct PlanResult {
  Balancer balancer;                  // after the plan: ask it for violations() and warnings()
  Step step{};                        // the one rebalance, with the makespan, bound and costs
  std::optional<double> allowance{};  // as in Prospect
  std::vector<PlannedMove> moves{};   // in the order to follow; the new jobs come last
  std::vector<LoadChange> loads{};
  Workload placement{};  // in the workload's order, and with its costs under `max_moves` too
  /// By rising allowance, this plan among them. Empty where no other allowance is worth a look.
  std::vector<Prospect> outlook{};
  std::vector<std::string> notes{};  // what was assumed, as sentences for people

  // Both floors are proven, for moves in any order that leave the limits no more broken.
  double makespan_floor = 0;      // no plan within the allowance has a lower makespan
  double cost_floor = 0;          // no plan reaches this one's makespan for a lower move_cost
  std::string makespan_reason{};  // why, as sentences for people
  std::string cost_reason{};      // empty where the floor is 0
  // The part of the moves, and of their cost, that PlanOptions::even added.
  std::size_t evening_moves = 0;
  double evening_cost = 0;
  std::vector<double> outlook_floors{};  // the makespan_floor of each row of the outlook
  /// Part of the outlook: what the order "any" reaches, where that is much better.
  std::optional<Prospect> in_any_order{};
};

/// Takes all events as the changes of one rebalance, followed by `add` and `drain`. So a job runs
/// where its `on` or its last move by hand says, and otherwise nowhere yet. Throws Error.
PlanResult make_plan(const Workload& workload, const PlanOptions& options = {});

/// The columns job, from, to, size and cost. `format` is "csv" or "tsv".
std::string to_table(std::span<const PlannedMove> moves, const std::string& format = "csv");
/// With `verbatim`, names stand as they are, without the guard for spreadsheets.
std::string to_table(std::span<const PlannedMove> moves, const std::string& format, bool verbatim);

}  // namespace evenkeel
