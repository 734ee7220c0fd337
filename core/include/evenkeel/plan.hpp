#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "evenkeel/balancer.hpp"

/// "What should I move?" in one call; docs/planning.md has worked tasks.
namespace evenkeel {

/// What is left out is what every other machine has at least: the lowest speed, the least of each
/// capacity, and the groups that all are in. Without a zone it is a zone of its own.
struct NewMachine {
  std::string id;
  std::optional<double> speed{};
  std::optional<std::vector<std::string>> groups{};
  std::optional<Amounts> capacity{};
  std::optional<std::string> zone{};
};

struct PlanOptions {
  /// The most that the chosen moves may cost; it may be infinite. With neither this nor
  /// `max_moves`, it is the sum of the workload's allowances, or unlimited if it has no rebalance.
  std::optional<double> allowance{};
  std::optional<std::uint64_t> max_moves{};  // an allowance under which every cost counts as 1
  std::vector<NewMachine> add{};
  std::vector<std::string> drain{};
  bool outlook = true;                 // up to four more searches, for PlanResult::outlook
  Options options{};                   // the policy is "budgeted", and its budget 1
  std::vector<std::uint64_t> lines{};  // ReadResult::lines, so that a refusal can name its line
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
};

/// Takes all events as the changes of one rebalance, followed by `add` and `drain`. So a job runs
/// where its `on` or its last move by hand says, and otherwise nowhere yet. Throws Error.
PlanResult make_plan(const Workload& workload, const PlanOptions& options = {});

/// The columns job, from, to, size and cost. `format` is "csv" or "tsv".
std::string to_table(std::span<const PlannedMove> moves, const std::string& format = "csv");
/// With `verbatim`, names stand as they are, without the guard for spreadsheets.
std::string to_table(std::span<const PlannedMove> moves, const std::string& format, bool verbatim);

}  // namespace evenkeel
