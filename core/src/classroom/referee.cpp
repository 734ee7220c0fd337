#include "classroom/referee.hpp"

#include <algorithm>
#include <set>
#include <utility>
#include <variant>

#include "support/text.hpp"

namespace evenkeel::classroom {
namespace {

Job job_of(const Submit& event, const std::vector<Machine>& machines) {
  Job job{event.job, event.size, event.cost, {}, event.on.value_or("")};
  std::set<std::string_view> names;
  if (event.eligible) names.insert(event.eligible->begin(), event.eligible->end());
  const auto is_named = [&](const std::string& name) { return names.count(name) > 0; };
  for (const Machine& machine : machines) {
    if (!event.eligible || is_named(machine.id) ||
        std::any_of(machine.groups.begin(), machine.groups.end(), is_named)) {
      job.eligible.push_back(machine.id);
    }
  }
  return job;
}

}  // namespace

std::optional<Step> Referee::offer(const Event& event) {
  const auto* job = std::get_if<Submit>(&event);
  if (job != nullptr && !job->on) {
    arrival_ = *job;
    waiting_ = job_of(*job, balancer_->machines());
    // A job with no machine is the workload's fault, and the Balancer says why.
    if (!waiting_.eligible.empty()) return std::nullopt;
  }
  return record(balancer_->apply(event));
}

std::vector<Job> Referee::placed() const {
  const Workload now = balancer_->placement();
  std::vector<Job> jobs;
  jobs.reserve(now.events.size());
  for (const Event& each : now.events) jobs.push_back(job_of(std::get<Submit>(each), now.machines));
  return jobs;
}

std::vector<Move> Referee::move(const std::vector<Placed>& moves) {
  std::vector<Move> made;
  std::set<std::string_view> named{arrival_.job};
  for (const Placed& move : moves) {
    if (!named.insert(move.job).second) {
      throw Error(ErrorCode::kBadInput, "The decision names job " + in_quotes(move.job) +
                                            " twice. Give each job one machine.");
    }
    if (balancer_->machine_of(move.job) == move.machine) continue;
    made.push_back(balancer_->apply(Update{.job = move.job, .on = move.machine}).moves.at(0));
  }
  return made;
}

Step Referee::decide(const Decision& decision) {
  const std::vector<Violation> before =
      is_broken_ ? balancer_->violations() : std::vector<Violation>{};
  std::vector<Move> moves = move(decision.moves);
  arrival_.on = decision.machine;
  Step step = balancer_->submit(arrival_);
  step.moves = std::move(moves);
  if (step.violations > 0) refuse_worse_than(before);
  return record(std::move(step));
}

/// The Balancer lets a fact break a limit, but no policy may.
void Referee::refuse_worse_than(const std::vector<Violation>& before) const {
  for (const Violation& now : balancer_->violations()) {
    const auto covers = [&](const Violation& old) {
      return old.kind == now.kind && old.place == now.place && old.name == now.name &&
             old.amount >= now.amount;
    };
    if (std::none_of(before.begin(), before.end(), covers)) {
      throw Error(ErrorCode::kNoRoom, "The decision breaks a limit. " + now.text);
    }
  }
}

Step Referee::record(Step step) {
  step.event = steps_++;  // the Balancer has counted each move as an event too
  is_broken_ = step.violations > 0;
  worst_ratio_ = std::max(worst_ratio_, step.ratio());
  worst_factor_ = std::max(worst_factor_, step.factor());
  return step;
}

}  // namespace evenkeel::classroom
