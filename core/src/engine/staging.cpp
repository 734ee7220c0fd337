#include "engine/staging.hpp"

#include "evenkeel/error.hpp"
#include "support/text.hpp"

namespace evenkeel {

Staging::Staging(Cluster& cluster, Gate& gate, Ledger& ledger)
    : cluster_(cluster), gate_(gate), ledger_(ledger) {
  for (const JobId id : cluster.jobs()) cluster.put(id, kNone);
}

void Staging::apply(std::span<const Change> changes) {
  for (std::size_t at = 0; at < changes.size(); ++at) {
    try {
      std::visit([&](const auto& change) { apply(change); }, changes[at]);
    } catch (const Error& error) {
      throw Error(error.code(), "Change " + std::to_string(at) + ": " + error.what());
    }
    gate_.accept();
  }
}

void Staging::apply(const Submit& event) {
  const auto name = NameTable::key(event.job);
  const CheckedJob job = gate_.check(cluster_, ledger_, event, name);
  const JobId id = cluster_.add_job(name, job.size, job.cost, job.targets);
  if (job.demand) cluster_.set_demand(id, *job.demand);
  cluster_.set_home(id, job.on);
  ledger_.base += job.cost;
  is_new_.resize(cluster_.job_limit());
  is_new_[id] = true;
}

void Staging::apply(const Remove& event) {
  cluster_.remove_job(gate_.check(cluster_, event));
}

void Staging::apply(const Update& event) {
  const auto [id, job] = gate_.check(cluster_, event);
  if (event.on) {
    throw Error(ErrorCode::kBadValue,
                "The move of job " + in_quotes(event.job) +
                    " by hand must be a separate event, outside \"changes\".");
  }
  const MachineId home = cluster_.job(id).home;
  cluster_.change_job(id, job.size, job.cost, job.targets);
  if (job.demand) cluster_.set_demand(id, *job.demand);
  cluster_.set_home(id, home);
}

void Staging::apply(const AddMachine& event) {
  cluster_.add_machine(event.machine, gate_.check(cluster_, event));
}

void Staging::apply(const DrainMachine& event) {
  const MachineId machine = gate_.check(cluster_, event);
  drained_.push_back(machine);
  cluster_.remove_machine(machine);
  speeds_.erase(machine);
}

void Staging::apply(const UpdateMachine& event) {
  const auto [machine, capacity] = gate_.check(cluster_, event);
  if (event.capacity) cluster_.set_capacity(machine, capacity);
  if (event.speed) speeds_[machine] = *event.speed;
}

void Staging::number_new_jobs_by_name() {
  std::vector<JobId> added = cluster_.jobs();
  std::erase_if(added, [&](JobId id) { return id >= is_new_.size() || !is_new_[id]; });
  cluster_.renumber_by_name(std::move(added));
}

Staging::Unplaced Staging::seat_jobs() {
  cluster_.set_speeds(speeds_);
  Unplaced unplaced;
  for (const JobId id : cluster_.jobs()) {
    const Job& job = cluster_.job(id);
    if (job.home != kNone && cluster_.allows(job.set, job.home)) {
      cluster_.put(id, job.home);
      continue;
    }
    check_has_machine(cluster_, id);
    unplaced.jobs.push_back(id);
    unplaced.origins.push_back(job.home);
    cluster_.set_home(id, kNone);
  }
  return unplaced;
}

void Staging::forget_drained() {
  for (const MachineId machine : drained_) cluster_.release_machine(machine);
}

}  // namespace evenkeel
