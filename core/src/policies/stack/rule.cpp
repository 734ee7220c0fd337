#include "policies/stack/rule.hpp"

#include <algorithm>
#include <array>

namespace evenkeel::stack {
namespace {

int ratio_limit(const Fleet& fleet) {
  if (fleet.count() == 0) return 1;
  const bool is_equal = fleet.common_speed() > 0;
  const double wanted =
      is_equal ? static_cast<double>(fleet.count()) : fleet.total_speed() / fleet.least_speed();
  int limit = 1;
  for (std::array<double, 3> u{1, 2, 3}; u[0] < wanted; ++limit) {
    u = {u[1], u[2], u[2] + (is_equal ? u[1] : u[0])};
  }
  return limit;
}

}  // namespace

const std::vector<Hop>& Rule::play(const Turn& turn) {
  const Cluster& cluster = turn.cluster;
  const Fleet& fleet = cluster.fleet();
  const Resolution& scale = turn.resolution;
  hops_.clear();
  put_back_lifted(cluster);
  waiting_.insert(waiting_.end(), turn.unplaced.begin(), turn.unplaced.end());
  sort_largest_first(cluster, waiting_);
  for (const JobId id : waiting_) {
    if (machine_of(id) == kNone) land(cluster, id);
  }
  waiting_.clear();

  StackReason* told = turn.reason == nullptr ? nullptr : &turn.reason->stack.emplace();
  if (told != nullptr) turn.reason->makespan_before = scale.load(makespan());
  while (true) {
    const double margin = std::max(turn.bound.level(), makespan() / (limit_ + 1));
    const JobId id = lookout_.find(cluster, stacks_, margin);
    if (id == kNone) {
      if (told != nullptr) *told = {limit_, scale.load(margin), std::move(told->jumps)};
      return hops_;
    }
    const MachineId from = machine_of(id);
    const double height = stacks_.height(fleet, id);
    const Spot landing = land(cluster, id);
    if (told == nullptr) continue;
    told->jumps.push_back({std::string(cluster.job_names().name(id)), std::string(fleet.name(from)),
                           std::string(fleet.name(landing.machine)), scale.load(height),
                           scale.load(landing.level), scale.load(margin)});
  }
}

void Rule::notice(const Cluster& cluster, const Notice& notice) {
  const auto [kind, job, machine] = notice;
  switch (kind) {
    case Notice::kUpdating:
      if (machine_of(job) != kNone) lifted_.push_back({job, machine_of(job)});
      [[fallthrough]];
    case Notice::kLeaving:
      lift(cluster, job);
      return;
    case Notice::kRecorded:
      lift(cluster, job);
      push(cluster, job, machine);
      return;
    case Notice::kJoined:
      stacks_.add_machine(cluster.fleet(), machine);
      lookout_.machine_lowered(cluster.fleet(), stacks_, machine);
      break;
    case Notice::kDrained:
      waiting_ = stacks_.jobs_on(machine);
      for (const JobId id : waiting_) stacks_.lift(id);
      stacks_.remove_machine(machine);
      break;
    case Notice::kRestaged:
      restack(cluster);
      break;
  }
  limit_ = ratio_limit(cluster.fleet());
}

Spot Rule::land(const Cluster& cluster, JobId id) {
  const Job& job = cluster.job(id);
  const Spot landing = stacks_.loads().least(cluster.fleet(), cluster.targets(job.set), job.size);
  lift(cluster, id);
  push(cluster, id, landing.machine);
  hops_.push_back({id, landing.machine});
  return landing;
}

void Rule::push(const Cluster& cluster, JobId id, MachineId machine) {
  stacks_.push(id, cluster.job(id).size, machine);
  lookout_.job_pushed(cluster, stacks_, id);
}

void Rule::lift(const Cluster& cluster, JobId id) {
  const MachineId machine = machine_of(id);
  if (machine == kNone) return;
  stacks_.lift(id);
  lookout_.machine_lowered(cluster.fleet(), stacks_, machine);
}

void Rule::put_back_lifted(const Cluster& cluster) {
  for (const auto [id, machine] : lifted_) {
    if (cluster.allows(cluster.job(id).set, machine)) {
      push(cluster, id, machine);
    } else {
      waiting_.push_back(id);
    }
  }
  lifted_.clear();
}

/// Any machine may have changed, so the stacks are built again in the order that they had. Updated
/// jobs go on top of them, and then the new ones that came with a machine.
void Rule::restack(const Cluster& cluster) {
  const std::vector<Hop> stacked = stacks_.placement();
  lifted_.insert(lifted_.begin(), stacked.begin(), stacked.end());
  Marks known;
  for (const Hop& hop : lifted_) known.insert(hop.job);
  for (const JobId id : cluster.jobs()) {
    if (known.insert(id)) lifted_.push_back({id, cluster.job(id).home});
  }
  std::erase_if(lifted_, [](const Hop& hop) { return hop.to == kNone; });
  stacks_ = Stacks(cluster.fleet());
  lookout_ = {};
  put_back_lifted(cluster);
}

}  // namespace evenkeel::stack
