#include "engine/engine.hpp"

#include <algorithm>
#include <unordered_map>

#include "engine/staging.hpp"
#include "policies/registry.hpp"

namespace evenkeel {
namespace {

constexpr double kRounding = 1e-9;  // of a sum of the speeds of limits::kMachines machines

/// A debug build checks all invariants after every event up to this many jobs and machines. Beyond,
/// it waits as many times longer as the check takes, or a large run would never end.
constexpr std::size_t kCheckedSize = 128;

}  // namespace

Engine::Engine(const std::vector<Machine>& machines, const Options& options)
    : options_(options),
      policy_(make_policy(options)),
      gate_(policy_info(options), Resolution(options.resolution.value_or(Resolution::kDefault))) {
  options_.resolution = resolution().step();
  check_machine_count(machines.size());
  for (const Machine& machine : machines) {
    cluster_.add_machine(machine, gate_.check_first(cluster_, machine));
    gate_.accept();
  }
  bound_ = LowerBound(cluster_, options_.bound_gap);
  policy_->notice(cluster_, {Notice::kRestaged});
}

Step Engine::handle(const Submit& event) {
  const auto name = NameTable::key(event.job);
  cluster_.job_names().prefetch(name);
  const CheckedJob job = gate_.check(cluster_, ledger_, event, name);
  std::vector<Hop> hops;
  if (job.on == kNone) hops = find_room_for(job, kNone, event.job);
  const JobId id = cluster_.add_job(name, job.size, job.cost, job.targets);
  if (job.demand) cluster_.set_demand(id, *job.demand);
  ledger_.base += job.cost;
  bound_.job_added(cluster_, id);
  Step step;
  if (job.on == kNone) {
    for (Hop& hop : hops) hop.job = hop.job == kNone ? id : hop.job;
    step = take_turn({{&id, 1}, {&kNone, 1}, hops});
  } else {
    cluster_.put(id, job.on);
    cluster_.settle(id);
    tell_of_job(Notice::kRecorded, id);
    step = close_without_turn({}, "recorded");
  }
  step.machine.emplace(cluster_.fleet().name(cluster_.job(id).machine));
  return step;
}

Step Engine::handle(const Remove& event) {
  const JobId id = gate_.check(cluster_, event);
  bound_.job_leaving(cluster_, id);
  tell_of_job(Notice::kLeaving, id);
  cluster_.remove_job(id);
  return take_turn({});
}

Step Engine::handle(const Update& event) {
  const auto [id, job] = gate_.check(cluster_, event);
  if (job.on != kNone) return move_by_hand(id, job.on);
  const Job old = cluster_.job(id);
  const bool may_stay = cluster_.fleet().allows(job.targets.items, old.machine);
  const std::vector<Hop> hops = may_stay ? std::vector<Hop>() : find_room_for(job, id, {});
  const bool reshaped = job.size != old.size || cluster_.sets().find(job.targets) != old.set;
  if (reshaped) bound_.job_leaving(cluster_, id);
  tell_of_job(Notice::kUpdating, id);
  cluster_.put(id, kNone);
  cluster_.change_job(id, job.size, job.cost, job.targets);
  if (job.demand) cluster_.set_demand(id, *job.demand);
  if (reshaped) bound_.job_added(cluster_, id);
  if (!may_stay) return take_turn({{&id, 1}, {&old.machine, 1}, hops});
  cluster_.put(id, old.machine);
  cluster_.settle(id);
  return take_turn({});
}

Step Engine::handle(const AddMachine& event) {
  const NamedUnits capacity = gate_.check(cluster_, event);
  const MachineId machine = cluster_.add_machine(event.machine, capacity);
  bound_.machine_added(cluster_, machine);
  policy_->notice(cluster_, {Notice::kJoined, kNone, machine});
  return take_turn({});
}

Step Engine::handle(const DrainMachine& event) {
  const MachineId machine = gate_.check(cluster_, event);
  std::vector<JobId> evicted;
  for (const Resident& resident : cluster_.residents(machine)) evicted.push_back(resident.job);
  const std::vector origins(evicted.size(), machine);
  std::vector<Hop> hops = search::find_room_at_hand(cluster_, evicted);
  if (hops.empty()) hops = find_room_for({evicted, origins}, machine);
  for (const JobId id : evicted) {
    cluster_.put(id, kNone);
    cluster_.settle(id);
  }
  cluster_.remove_machine(machine);
  bound_.machine_drained(cluster_, machine);
  policy_->notice(cluster_, {Notice::kDrained, kNone, machine});
  Step step = take_turn({evicted, origins, hops});
  cluster_.release_machine(machine);
  return step;
}

Step Engine::handle(const Rebalance& event) {
  if (event.changes.empty()) return rebalance(event);
  // A rebalance reads the whole cluster anyway, so all or none is had for a copy.
  Engine trial(*this);
  Step step = trial.rebalance(event);
  *this = std::move(trial);
  return step;
}

Step Engine::rebalance(const Rebalance& event, search::PlanRequest* request) {
  ledger_.allowances += gate_.check(event);
  gate_.accept();
  if (event.changes.empty()) return take_turn({.is_rebalance = true, .request = request});

  // Departures come first, so that a job that is updated and then removed just leaves.
  tell_of_changes<Remove>(Notice::kLeaving, event.changes);
  tell_of_changes<Update>(Notice::kUpdating, event.changes);
  const LowerBound::Witness witness = bound_.witness();
  Staging staging(cluster_, gate_, ledger_);
  staging.apply(event.changes);
  staging.number_new_jobs_by_name();
  const auto [unplaced, origins] = staging.seat_jobs();
  const std::vector<Hop> hops = find_room_for({unplaced, origins, {}, true, true, request}, kNone);
  bound_ = LowerBound(cluster_, options_.bound_gap);
  bound_.recall(cluster_, witness);
  policy_->notice(cluster_, {Notice::kRestaged});
  Step step = take_turn({unplaced, origins, hops, true, true, request});
  staging.forget_drained();
  return step;
}

void Engine::tell_of_job(Notice::Kind kind, JobId id) {
  policy_->notice(cluster_, {kind, id, cluster_.job(id).machine});
}

template <class Op>
void Engine::tell_of_changes(Notice::Kind kind, std::span<const Change> changes) {
  for (const Change& change : changes) {
    const auto* op = std::get_if<Op>(&change);
    const JobId id = op == nullptr ? kNone : cluster_.job_names().find(NameTable::key(op->job));
    if (id != kNone) tell_of_job(kind, id);
  }
}

Figures Engine::figures() const {
  const Resolution& scale = resolution();
  return {scale.load(cluster_.makespan()), scale.load(bound_level()), scale.value(ledger_.base),
          scale.value(ledger_.moves), scale.value(ledger_.forced)};
}

Certificate Engine::certificate() const {
  Certificate proof = bound_.certificate(cluster_, resolution());
  proof.bound = resolution().load(bound_level());
  return proof;
}

double Engine::bound_level() const {
  const double makespan = cluster_.makespan();
  const bool is_rounding = bound_.level() <= makespan * (1 + kRounding);
  return is_rounding ? std::min(bound_.level(), makespan) : bound_.level();
}

search::RoomRequest Engine::request_room(std::vector<search::Movable> waiting,
                                         Units more_base) const {
  Ledger ledger = ledger_;
  ledger.base += more_base;
  const std::optional<WideUnits> credit = policy_->credit(ledger);
  if (!credit) return {std::move(waiting), {0, true}};
  return {std::move(waiting), {*credit, options_.order == "safe", kNone, options_.effort}, true};
}

std::vector<Hop> Engine::find_room_for(const CheckedJob& job, JobId id, std::string_view name) {
  if (!cluster_.limits().is_active() && !job.demand) return {};
  const bool is_new = id == kNone;
  const auto find = [&](const Demand& demand) {
    const auto targets = job.targets.items;
    if (is_new && cluster_.least_loaded(targets, {job.size, demand, kNone}).machine != kNone) {
      return std::vector<Hop>();
    }
    const MachineId origin = is_new ? kNone : cluster_.job(id).machine;
    search::RoomRequest request = request_room(
        {{id, job.size, job.cost, targets, &demand, origin, kNone}}, is_new ? job.cost : 0);
    request.new_name = name;
    return search::find_room(cluster_, resolution(), request);
  };
  return job.demand ? cluster_.with_demand(*job.demand, find) : find(cluster_.limits().demand(id));
}

std::vector<Hop> Engine::find_room_for(const Opening& opening, MachineId closed) const {
  if (!cluster_.limits().is_active() || opening.unplaced.empty()) return {};
  search::RoomRequest request =
      request_room(search::homeless(cluster_, opening.unplaced, opening.origins), 0);
  request.terms.closed = closed;
  request.is_thorough = opening.is_rebalance;
  request.plan = opening.request;
  return search::find_room(cluster_, resolution(), request);
}

Step Engine::take_turn(const Opening& opening) {
  bound_.finish_event(cluster_);
  const auto reason = options_.explain ? std::make_shared<Reason>() : nullptr;
  Plan plan(cluster_, journal_);
  for (const Hop& hop : opening.hops) plan.move(hop.job, hop.to);
  const bool changed =
      std::exchange(recorded_since_turn_, false) || !opening.is_rebalance || opening.is_batch;
  policy_->respond({cluster_, bound_, ledger_, resolution(), plan, opening.unplaced,
                    opening.origins, opening.is_rebalance, opening.is_batch, changed, reason.get(),
                    opening.request});
  if (is_check_due()) plan.check_invariants();
  Step step;
  step.reason = reason;
  book_moves(opening, step);
  close(step);
  return step;
}

/// Forced moves come first, unless limits make the policy's own order the one to follow.
void Engine::book_moves(const Opening& opening, Step& step) {
  std::unordered_map<JobId, MachineId> forced_later;
  for (std::size_t at = 0; at < opening.unplaced.size(); ++at) {
    const JobId id = opening.unplaced[at];
    const MachineId origin = opening.origins[at];
    if (origin != kNone) {
      ledger_.forced += cluster_.job(id).cost;
      if (!opening.hops.empty()) {
        forced_later.emplace(id, origin);
        continue;
      }
      step.moves.push_back(move_of(id, origin));
    } else if (opening.is_rebalance) {
      step.placed.push_back({std::string(cluster_.job_names().name(id)),
                             std::string(cluster_.fleet().name(checked_machine(id)))});
    }
    settle(id);
  }
  for (const Plan::Entry& entry : journal_) {
    const Job& job = cluster_.job(entry.job);
    if (job.machine == job.home) continue;
    if (job.home != kNone) ledger_.moves += job.cost;
    step.moves.push_back(
        move_of(entry.job, job.home != kNone ? job.home : forced_later.at(entry.job)));
    settle(entry.job);
  }
}

Step Engine::move_by_hand(JobId id, MachineId to) {
  const MachineId from = cluster_.job(id).machine;
  Step step;
  if (to != from) {
    cluster_.put(id, to);
    cluster_.settle(id);
    ledger_.moves += cluster_.job(id).cost;
    ledger_.allowances += cluster_.job(id).cost;
    step.moves.push_back(move_of(id, from));
  }
  tell_of_job(Notice::kRecorded, id);
  return close_without_turn(std::move(step), "by-hand");
}

Step Engine::close_without_turn(Step step, const char* kind) {
  bound_.finish_event(cluster_);
  recorded_since_turn_ = true;
  if (options_.explain) step.reason = std::make_shared<Reason>(Reason{kind, {}, {}, {}});
  close(step);
  return step;
}

void Engine::close(Step& step) {
  if (kIsDebugBuild) {
    invariant(bound_level() <= cluster_.makespan(), "the bound passes no makespan but by rounding");
  }
  if (is_check_due()) {
    cluster_.check_invariants();
    bound_.check_invariants(cluster_);
  }
  gate_.accept();
  static_cast<Figures&>(step) = figures();
  step.violations = cluster_.limits().broken().size();
  step.event = events_++;
}

bool Engine::is_check_due() const {
  const std::size_t size = std::size_t{cluster_.job_limit()} + cluster_.fleet().id_limit();
  return kIsDebugBuild && events_ % (1 + size / kCheckedSize) == 0;
}

Move Engine::move_of(JobId id, MachineId from) const {
  return {std::string(cluster_.job_names().name(id)), std::string(cluster_.fleet().name(from)),
          std::string(cluster_.fleet().name(checked_machine(id)))};
}

MachineId Engine::checked_machine(JobId id) const {
  const Job& job = cluster_.job(id);
  invariant(job.machine != kNone && cluster_.allows(job.set, job.machine),
            "a policy leaves every job on an eligible machine");
  return job.machine;
}

void Engine::settle(JobId id) {
  if (checked_machine(id) != cluster_.job(id).home) cluster_.settle(id);
}

}  // namespace evenkeel
