#include "model/gate.hpp"

#include <algorithm>
#include <cmath>

#include "evenkeel/error.hpp"
#include "evenkeel/limits.hpp"
#include "support/text.hpp"

namespace evenkeel {
namespace {

// Levels and their sums stay far inside what a double holds.
constexpr double kSlowest = 1e-12;
constexpr double kFastest = 1e18;
constexpr std::size_t kJobsNamed = 10;
constexpr std::size_t kNamesSuggested = 2'000;

/// Numbered machines all resemble each other, so a number gets no suggestion.
std::string similar_name(const Fleet& fleet, std::string_view typed) {
  if (typed.find_first_not_of("0123456789") == std::string_view::npos) return "";
  std::vector<std::string> names;
  for (const MachineId machine : fleet.all()) {
    if (names.size() >= kNamesSuggested) break;
    names.emplace_back(fleet.name(machine));
    for (const GroupId group : fleet.groups(machine)) {
      names.emplace_back(fleet.name(group_target(group)));
    }
  }
  return suggestion(typed, names);
}

MachineId existing_machine(const Fleet& fleet, std::string_view name) {
  const Target target = fleet.find(name);
  if (target != kNone && !is_group(target) && fleet.is_live(target)) return target;
  throw Error(ErrorCode::kUnknownName,
              "There is no machine " + in_quotes(name) + "." +
                  (target != kNone && is_group(target) ? " That is the name of a group."
                                                       : similar_name(fleet, name)));
}

JobId existing_job(const Cluster& cluster, std::string_view name) {
  const JobId id = cluster.job_names().find(NameTable::key(name));
  if (id == kNone) throw Error(ErrorCode::kUnknownName, "There is no job " + in_quotes(name) + ".");
  return id;
}

void check_speed(std::string_view machine, double speed) {
  if (speed >= kSlowest && speed <= kFastest) return;
  throw Error(ErrorCode::kBadValue, "Machine " + in_quotes(machine) + " has speed " +
                                        number_text(speed) +
                                        ", but a speed must be positive, from 1e-12 to 1e18.");
}

void check_machine(const Fleet& fleet, const Machine& machine) {
  check_id(machine.id, "machine");
  check_machine_count(fleet.count() + 1);
  check_count(fleet.group_count() + machine.groups.size(), limits::kGroups, "groups");
  const auto subject = [&] { return "Machine " + in_quotes(machine.id); };
  if (const Target same = fleet.find(machine.id); same != kNone) {
    if (is_group(same)) {
      throw Error(ErrorCode::kDuplicateName, subject() + " is named like a group; rename one.");
    }
    if (fleet.is_live(same)) throw Error(ErrorCode::kDuplicateName, subject() + " already exists.");
  }
  check_speed(machine.id, machine.speed);
  for (const std::string& group : machine.groups) {
    check_id(group, "group");
    if (group == machine.id || !is_group(fleet.find(group))) {  // kNone passes as a group
      throw Error(ErrorCode::kDuplicateName, subject() + " is in group " + in_quotes(group) +
                                                 ", which is named like a machine; rename one.");
    }
  }
}

bool has_other_machine(const Fleet& fleet, std::span<const Target> targets, MachineId machine) {
  return std::any_of(targets.begin(), targets.end(), [&](Target target) {
    if (!is_group(target)) return target != machine && fleet.is_live(target);
    const auto& members = fleet.members(group_of(target));
    return members.size() > 1 || (members.size() == 1 && members[0] != machine);
  });
}

}  // namespace

void check_id(std::string_view id, std::string_view kind) {
  if (id.empty()) {
    throw Error(ErrorCode::kBadValue, "A " + std::string(kind) + "'s id must not be empty.");
  }
  if (id.size() > limits::kIdBytes) {
    throw Error(ErrorCode::kLimit, "The " + std::string(kind) + " id " + in_quotes(id) +
                                       " is longer than the limit of " +
                                       std::to_string(limits::kIdBytes) + " bytes.");
  }
}

void check_count(std::size_t count, std::size_t limit, std::string_view things) {
  if (count <= limit) return;
  throw Error(ErrorCode::kLimit, std::to_string(count) + " " + std::string(things) +
                                     " are more than the limit of " + std::to_string(limit) + ".");
}

MachineId checked_on(const Fleet& fleet, std::span<const Target> targets, std::string_view job,
                     std::string_view on) {
  const MachineId machine = existing_machine(fleet, on);
  if (fleet.allows(targets, machine)) return machine;
  throw Error(ErrorCode::kNotEligible, "Job " + in_quotes(job) + " is on " + in_quotes(on) +
                                           ", which is not among its eligible machines.");
}

void check_has_machine(const Cluster& cluster, JobId id) {
  if (has_other_machine(cluster.fleet(), cluster.targets(cluster.job(id).set), kNone)) return;
  throw Error(ErrorCode::kNoMachine,
              "Job " + in_quotes(cluster.job_names().name(id)) +
                  " is left with no machine, since each that it may run on is drained. If it is "
                  "pinned, unpin it; otherwise allow it another machine, or remove it.");
}

void check_machine_count(std::size_t count) {
  check_count(count, limits::kMachines, "machines");
}

std::vector<Machine> numbered_machines(std::size_t count) {
  check_machine_count(count);
  std::vector<Machine> machines(count);
  for (std::size_t at = 0; at < count; ++at) machines[at].id = std::to_string(at);
  return machines;
}

std::string Gate::Quantity::text() const {
  return "The " + std::string(field) +
         (kind.empty() ? "" : " of " + std::string(kind) + " " + in_quotes(owner));
}

NamedUnits Gate::check_first(const Cluster& cluster, const Machine& machine) {
  const Fleet& fleet = cluster.fleet();
  check_machine(fleet, machine);
  if (fleet.count() > 0 && machine.speed != fleet.common_speed()) {
    require(Feature::kMoreThanArrivals, "machines of different speeds");
  }
  return check_limits(cluster, machine);
}

CheckedJob Gate::check(const Cluster& cluster, const Ledger& ledger, const Submit& job,
                       const NameTable::Key& name) {
  rounding_.clear();
  check_id(job.job, "job");
  check_count(cluster.job_count() + 1, limits::kJobs, "jobs");
  const Quantity size{"size", "job", job.job};
  const Quantity cost{"cost", "job", job.job};
  CheckedJob checked{units(job.size, size), units(job.cost, cost),
                     resolve(cluster.fleet(), job.eligible, job.job)};
  cluster.sets().prefetch(checked.targets);
  if (cluster.job_names().find(name) != kNone) {
    throw Error(ErrorCode::kDuplicateName, "Job " + in_quotes(job.job) + " already exists.");
  }
  check_total(cluster.total_size(), checked.size, size);
  check_total(ledger.base, checked.cost, cost);
  if (job.on) {
    require(Feature::kMoreThanArrivals, "a job with \"on\"");
    checked.on = checked_on(cluster.fleet(), checked.targets.items, job.job, *job.on);
  }
  if (has_limits(job)) {
    const Update as_change{job.job, {}, {}, {}, {}, job.needs, job.apart, job.spread};
    checked.demand = check_demand(cluster, as_change, {});
  }
  if (checked.size > 0 && !takes(*policy_, Feature::kMixedSizes)) {
    if (only_size_ > 0 && checked.size != only_size_) {
      require(Feature::kMixedSizes, "job " + in_quotes(job.job) + " of size " +
                                        number_text(job.size) + " after one of size " +
                                        number_text(resolution_.value(only_size_)));
    }
    only_size_ = checked.size;
  }
  return checked;
}

JobId Gate::check(const Cluster& cluster, const Remove& event) {
  begin("\"remove\"");
  return existing_job(cluster, event.job);
}

std::pair<JobId, CheckedJob> Gate::check(const Cluster& cluster, const Update& update) {
  begin("\"update\"");
  const JobId id = existing_job(cluster, update.job);
  const Job& job = cluster.job(id);
  const Quantity size{"size", "job", update.job};
  const Quantity cost{"cost", "job", update.job};
  CheckedJob checked{update.size ? units(*update.size, size) : job.size,
                     update.cost ? units(*update.cost, cost) : job.cost,
                     update.eligible ? resolve(cluster.fleet(), *update.eligible, update.job)
                                     : Cluster::SetTable::Key(cluster.targets(job.set))};
  check_total(cluster.total_size() - job.size, checked.size, size);
  if (update.on) {
    if (update.size || update.cost || update.eligible || has_limits(update)) {
      throw Error(ErrorCode::kBadValue,
                  "The update of job " + in_quotes(update.job) +
                      " has \"on\" and other fields. Send the move as an update of its own.");
    }
    checked.on = checked_on(cluster.fleet(), checked.targets.items, update.job, *update.on);
  }
  if (has_limits(update)) {
    checked.demand =
        check_demand(cluster, update, cluster.limits().named(cluster.limits().demand(id)));
  }
  return {id, std::move(checked)};
}

NamedUnits Gate::check(const Cluster& cluster, const AddMachine& event) {
  begin("\"add-machine\"");
  check_machine(cluster.fleet(), event.machine);
  return check_limits(cluster, event.machine);
}

std::pair<MachineId, NamedUnits> Gate::check(const Cluster& cluster, const UpdateMachine& event) {
  begin("\"update-machine\"");
  const MachineId machine = existing_machine(cluster.fleet(), event.machine);
  if (event.speed) check_speed(event.machine, *event.speed);
  return {machine,
          check_limits(cluster, {event.machine, 1, {}, event.capacity.value_or(Amounts{})})};
}

MachineId Gate::check(const Cluster& cluster, const DrainMachine& event) {
  begin("\"drain-machine\"");
  const MachineId machine = existing_machine(cluster.fleet(), event.machine);
  std::vector<JobId> stuck;
  for (const Resident& resident : cluster.residents(machine)) {
    if (!has_other_machine(cluster.fleet(), cluster.targets(resident.set), machine)) {
      stuck.push_back(resident.job);
    }
  }
  if (stuck.empty()) return machine;
  std::sort(stuck.begin(), stuck.end());
  std::vector<std::string> names;
  for (std::size_t at = 0; at < std::min(stuck.size(), kJobsNamed); ++at) {
    names.push_back(in_quotes(cluster.job_names().name(stuck[at])));
  }
  if (stuck.size() > kJobsNamed) {
    names.push_back(std::to_string(stuck.size() - kJobsNamed) + " more");
  }
  const bool one = stuck.size() == 1;
  throw Error(ErrorCode::kNoMachine, "Machine " + in_quotes(event.machine) +
                                         " cannot be drained: " + (one ? "job " : "jobs ") +
                                         listed(names) + " may run nowhere else. Remove " +
                                         (one ? "it" : "them") + " or update \"eligible\" first.");
}

Units Gate::check(const Rebalance& event) {
  begin("\"rebalance\"");
  return units(event.allowance, {"allowance"});
}

void Gate::begin(std::string_view op) {
  rounding_.clear();
  require(Feature::kMoreThanArrivals, op);
}

Units Gate::units(double value, const Quantity& quantity) {
  if (!std::isfinite(value) || value < 0) {
    throw Error(ErrorCode::kBadValue, quantity.text() + " is " + number_text(value) +
                                          ", but must be a finite number, 0 or more.");
  }
  const std::optional<Units> count = resolution_.units(value);
  if (!count) check_total(kMaxUnits, 1, quantity);
  const double kept = resolution_.value(count.value_or(0));
  if (is_rounded(value, kept) && rounding_.empty() && !warnings_.has(Warnings::kRounded)) {
    rounding_ = quantity.text() + resolution_.rounding_text(value, kept);
  }
  return count.value_or(0);
}

void Gate::check_total(Units total, Units more, const Quantity& quantity) const {
  if (more <= kMaxUnits - total) return;
  throw Error(ErrorCode::kOverflow,
              quantity.text() + " takes the total past " + number_text(resolution_.load(9.2e18)) +
                  ", the most that resolution " + number_text(resolution_.step()) +
                  " allows. Set a coarser resolution, or use larger units.");
}

void Gate::require(Feature feature, std::string_view what) const {
  if (takes(*policy_, feature)) return;
  std::vector<std::string> others;
  for (const PolicyInfo& other : policies()) {
    const bool is_default = other.name == Options{}.policy;
    if (takes(other, feature))
      others.insert(is_default ? others.begin() : others.end(), other.name);
  }
  throw Error(ErrorCode::kUnsupported,
              "Policy " + policy_->name + " cannot take " + std::string(what) + ": it takes " +
                  taken_without(feature) + ". Use " + listed(others, "or") + "." +
                  option_for(*policy_, feature));
}

Cluster::SetTable::Key Gate::resolve(const Fleet& fleet, const Eligible& eligible,
                                     std::string_view job) {
  targets_.clear();
  if (eligible) {
    for (const std::string& name : *eligible) {
      const Target target = fleet.find(name);
      if (target == kNone || fleet.top_speed(target) == 0) {
        throw Error(ErrorCode::kUnknownName,
                    "Job " + in_quotes(job) + " is eligible for " + in_quotes(name) +
                        ", but there is no such machine or group." + similar_name(fleet, name));
      }
      targets_.push_back(target);
    }
    std::sort(targets_.begin(), targets_.end());
    targets_.erase(std::unique(targets_.begin(), targets_.end()), targets_.end());
  } else if (fleet.count() > 0) {
    targets_.push_back(group_target(kEveryMachine));
  }
  if (targets_.empty()) {
    throw Error(ErrorCode::kNoMachine,
                "Job " + in_quotes(job) + " has no machine: " +
                    (eligible ? "\"eligible\" is empty. Leave it out to allow every machine."
                              : "there are none. Add one first."));
  }
  return Cluster::SetTable::Key(targets_);
}

}  // namespace evenkeel
