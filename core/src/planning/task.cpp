#include "planning/task.hpp"

#include <algorithm>
#include <cmath>

#include "model/shorthand.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace evenkeel::planning {
namespace {

bool is_amount(double value) {
  return std::isfinite(value) && value >= 0;
}

bool is_move_by_hand(const Update& event) {
  return event.on && !event.size && !event.cost && !event.eligible && !event.needs &&
         !event.apart && !event.spread;
}

/// Lowers `least` to what `other` has too.
void keep_shared(Machine& least, const Machine& other) {
  least.speed = std::min(least.speed, other.speed);
  std::erase_if(least.groups, [&](const std::string& group) {
    return std::find(other.groups.begin(), other.groups.end(), group) == other.groups.end();
  });
  std::erase_if(least.capacity,
                [&](const auto& limit) { return other.capacity.count(limit.first) == 0; });
  for (auto& [name, amount] : least.capacity) amount = std::min(amount, other.capacity.at(name));
}

}  // namespace

double Grid::steps(double value) const {
  return value > 0 ? std::max(1.0, std::round(value / resolution_)) : 0;
}

double Grid::value(double steps) const {
  return resolution_ < 1 ? steps / std::round(1 / resolution_) : steps * resolution_;
}

Task::Task(const Workload& workload, const PlanOptions& options, Options settings)
    : workload_(workload),
      options_(options),
      settings_(std::move(settings)),
      grid_(*settings_.resolution),
      one_move_(grid_.value(grid_.steps(1))),
      machines_(workload.machines) {
  for (const Event& event : workload.events) {
    const Update* const update = std::get_if<Update>(&event);
    if (update != nullptr && is_move_by_hand(*update)) {
      move_by_hand(update->job, *update->on);
    } else {
      std::visit([&](const auto& op) { take(op); }, event);
    }
    ends_.push_back(rebalance_.changes.size());
  }
  std::vector<AddMachine> added;
  added.reserve(options.add.size());
  for (const NewMachine& machine : options.add) added.push_back({completed(machine)});
  for (const AddMachine& event : added) take(event);
  for (const std::string& machine : options.drain) take(DrainMachine{machine});
}

double Task::counted_cost(double cost) const {
  return options_.max_moves && is_amount(cost) ? one_move_ : cost;
}

void Task::take(const Submit& job) {
  jobs_.emplace(job.job, job);
  ranks_[job.job] = rebalance_.changes.size();
  std::get<Submit>(rebalance_.changes.emplace_back(job)).cost = counted_cost(job.cost);
}

void Task::take(const Remove& event) {
  jobs_.erase(event.job);
  rebalance_.changes.emplace_back(event);
}

void Task::take(const Update& event) {
  auto& change = std::get<Update>(rebalance_.changes.emplace_back(event));
  if (event.cost) change.cost = counted_cost(*event.cost);
  const auto found = jobs_.find(event.job);
  if (found == jobs_.end()) return;
  Submit& job = found->second;
  job.size = event.size.value_or(job.size);
  job.cost = event.cost.value_or(job.cost);
  if (event.eligible) job.eligible = *event.eligible;
  if (event.needs) job.needs = *event.needs;
  if (event.apart) job.apart = *event.apart;
  if (event.spread) job.spread = *event.spread;
}

void Task::take(const AddMachine& event) {
  machines_.join(event.machine);
  rebalance_.changes.emplace_back(event);
}

void Task::take(const DrainMachine& event) {
  // What is reserved on a machine leaves with it.
  const std::string reserved = shorthand::reserved_job(event.machine);
  if (jobs_.count(reserved) != 0) take(Remove{reserved});
  machines_.drain(event.machine);
  rebalance_.changes.emplace_back(event);
}

void Task::take(const UpdateMachine& event) {
  machines_.update(event);
  rebalance_.changes.emplace_back(event);
}

void Task::take(const Rebalance& event) {
  if (!is_amount(event.allowance)) {
    throw Error(ErrorCode::kBadValue, place(ends_.size()) + "The allowance is " +
                                          number_text(event.allowance) +
                                          ", but must be a finite number, 0 or more.");
  }
  own_steps_ = own_steps_.value_or(0) + grid_.steps(event.allowance);
  for (const Change& change : event.changes) std::visit([&](const auto& op) { take(op); }, change);
}

/// Changes cannot hold a move by hand, so the job leaves and is recorded anew. It comes back free
/// of cost and is then given its cost, which keeps it from counting twice in `base_cost`.
void Task::move_by_hand(const std::string& id, const std::string& machine) {
  rebalance_.changes.emplace_back(Remove{id});
  const auto found = jobs_.find(id);
  if (found == jobs_.end()) return;
  found->second.on = machine;
  Submit job = found->second;
  job.cost = 0;
  if (job.eligible) {
    std::erase_if(*job.eligible, [&](const std::string& name) { return !machines_.has(name); });
  }
  rebalance_.changes.emplace_back(std::move(job));
  rebalance_.changes.emplace_back(Update{.job = id, .cost = counted_cost(found->second.cost)});
}

Machine Task::completed(const NewMachine& wanted) {
  std::optional<Machine> least;
  bool zoned = false;
  for (std::size_t at = 0; at < machines_.size(); ++at) {
    if (!machines_.is_live(at)) continue;
    const Machine stated = shorthand::as_stated(machines_[at]);
    if (!least) least = stated;
    keep_shared(*least, stated);
    zoned = zoned || stated.zone;
  }
  const Machine like = least.value_or(Machine{});
  std::vector<std::string> taken;
  if (!wanted.speed && like.speed != 1) taken.push_back("speed " + number_text(like.speed));
  Amounts capacity = wanted.capacity.value_or(Amounts{});
  for (const auto& [name, amount] : like.capacity) {
    if (!capacity.emplace(name, amount).second) continue;
    taken.push_back("a capacity of " + number_text(amount) + " for " + in_quotes(name));
  }
  if (!wanted.groups) {
    for (const std::string& group : like.groups) taken.push_back("the group " + in_quotes(group));
  }
  const std::string subject = "The new machine " + in_quotes(wanted.id);
  if (!taken.empty()) {
    notes_.push_back(subject + " is given what all the others have: " + listed(taken) + ".");
  }
  if (zoned && !wanted.zone) notes_.push_back(subject + " is a zone of its own.");
  Machine added{wanted.id, wanted.speed.value_or(like.speed), wanted.groups.value_or(like.groups),
                capacity, wanted.zone};
  shorthand::join_parts(added, machines_.groups());
  return added;
}

std::optional<double> Task::allowance() const {
  if (options_.max_moves == UINT64_MAX) return std::nullopt;
  if (options_.max_moves) return static_cast<double>(*options_.max_moves);
  if (options_.allowance) {
    return *options_.allowance == HUGE_VAL ? std::nullopt : options_.allowance;
  }
  return own_steps_ ? std::optional(grid_.value(*own_steps_)) : std::nullopt;
}

std::vector<double> Task::move_costs() const {
  std::vector<double> costs;
  for (const auto& [id, job] : jobs_) {
    if (job.on && is_amount(job.cost)) costs.push_back(options_.max_moves ? 1 : job.cost);
  }
  std::sort(costs.begin(), costs.end());
  return costs;
}

search::PlanRequest Task::request() const {
  search::PlanRequest request{{Resolution(*settings_.resolution), options_.units}};
  const Resolution& resolution = request.wording.resolution;
  const auto costs_one = [](const auto& job) { return job.second.cost == 1; };
  if (options_.max_moves ||
      (options_.units.cost.empty() && std::all_of(jobs_.begin(), jobs_.end(), costs_one))) {
    request.wording.one_move = static_cast<Units>(grid_.steps(1));
  }
  // The margin lets a load of 0.3 meet a target of 0.3.
  request.target = options_.target / resolution.load(1) * (1 + 1e-14);
  request.evens = options_.even;
  request.progress = options_.on_progress;
  return request;
}

PlanResult Task::solve(std::optional<double> allowance) {
  search::PlanRequest asked = request();
  PlanResult result = run(allowance, settings_, asked);
  const Resolution& resolution = asked.wording.resolution;
  result.cost_floor = resolution.value(asked.proof.cost);
  result.makespan_reason = asked.proof.makespan_reason;
  if (result.makespan_reason.empty()) result.makespan_reason = result.balancer.certificate().text;
  result.cost_reason = asked.proof.cost_reason;
  result.evening_moves = asked.evening_moves;
  result.evening_cost = resolution.value(asked.evening_cost);
  return result;
}

std::optional<Outcome> Task::explore(std::optional<double> allowance, const std::string& order) {
  search::PlanRequest asked = request();
  asked.is_hasty = true;
  asked.evens = false;
  if (asked.progress) {
    const std::string stage =
        order != settings_.order
            ? "trying any order"
            : "trying " + (allowance ? "an allowance of " + number_text(*allowance)
                                     : "an unlimited allowance");
    asked.progress = [this, stage](std::string_view, double done) {
      options_.on_progress(stage, done);
    };
  }
  Options settings = settings_;
  settings.order = order;
  try {
    return Outcome(run(allowance, settings, asked));
  } catch (const Error& error) {
    if (error.code() != ErrorCode::kNoRoom) throw;
    return std::nullopt;
  }
}

PlanResult Task::run(std::optional<double> allowance, const Options& settings,
                     search::PlanRequest& request) {
  if (allowance) {
    rebalance_.allowance = *allowance * (options_.max_moves ? one_move_ : 1);
  } else {
    double steps = 0;  // moves are net, so no plan costs more than moving every job once
    for (const double cost : move_costs()) steps += grid_.steps(counted_cost(cost));
    rebalance_.allowance = grid_.value(steps);
  }
  PlanResult result{Balancer::for_workload(workload_, settings)};
  result.step = search::rebalance(result.balancer, rebalance_, request);
  result.allowance = allowance;
  result.makespan_floor =
      std::max(request.wording.resolution.load(request.proof.makespan), result.step.lower_bound);
  return result;
}

std::string Task::place(std::size_t event) const {
  return event < options_.lines.size() ? "line " + std::to_string(options_.lines[event]) + ": "
                                       : "event " + std::to_string(event) + ": ";
}

std::string Task::place_of_change(std::size_t change) const {
  const auto event = std::upper_bound(ends_.begin(), ends_.end(), change);
  // Past the events come the machines to add and to drain.
  return event == ends_.end() ? "" : place(static_cast<std::size_t>(event - ends_.begin()));
}

Error Task::located(const Error& error) const {
  const std::string_view message = error.what();
  if (error.code() == ErrorCode::kNoRoom) {
    // A job that already runs is not at fault: something else took its machine.
    for (std::size_t change = 0; change < rebalance_.changes.size(); ++change) {
      const auto* job = std::get_if<Submit>(&rebalance_.changes[change]);
      if (job == nullptr || job->on || ranks_.at(job->job) != change) continue;
      if (message.find(" for job " + in_quotes(job->job) + ": ") == std::string_view::npos)
        continue;
      return {error.code(), place_of_change(change).append(message)};
    }
  }
  constexpr std::string_view kLead = "Change ";  // how the Balancer names one, from 0
  const std::size_t colon = message.find(": ");
  if (!message.starts_with(kLead) || colon == std::string_view::npos) return error;
  const auto change = static_cast<std::size_t>(
      parse_number(message.substr(kLead.size(), colon - kLead.size())).value_or(0));
  return {error.code(), place_of_change(change).append(message.substr(colon + 2))};
}

}  // namespace evenkeel::planning
