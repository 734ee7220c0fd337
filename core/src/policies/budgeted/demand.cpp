#include "policies/budgeted/demand.hpp"

#include <algorithm>

#include "policies/budgeted/tune.hpp"

namespace evenkeel {

void Demand::record(const Cluster& cluster, const Job& job) {
  const Fleet& fleet = cluster.fleet();
  const double memory = TUNE("PH", 2) * static_cast<double>(fleet.count());
  decay_ *= memory / (memory + 1);
  if (decay_ < 1e-100) {
    for (double& work : weighted_) work = work * decay_ < 1e-100 ? 0 : work * decay_;
    decay_ = 1;
  }
  const auto targets = cluster.targets(job.set);
  std::size_t choices = 0;
  for (const Target target : targets) {
    choices += is_group(target) ? fleet.members(group_of(target)).size() : 1;
  }
  const double share = 1 / static_cast<double>(choices);
  const double weight = static_cast<double>(job.size) * share / decay_;
  weighted_.resize(fleet.id_limit());
  for (const Target target : targets) {
    if (!is_group(target)) weighted_[target] += weight;
  }
  samples_ = std::min(samples_ + 1, 50.0);
  usual_size_ += (static_cast<double>(job.size) - usual_size_) / samples_;
  narrowness_ += (share - narrowness_) / samples_;
}

MachineId choose_machine(const Cluster& cluster, const Demand& demand, double bound, JobId id) {
  const Job& job = cluster.job(id);
  const double makespan = std::max(cluster.makespan(), bound);
  const bool packing = demand.narrowness() < TUNE("BW", 0.25);
  Spot lowest;
  Spot calmest;
  Spot tightest;
  for (const Target target : cluster.targets(job.set)) {
    const Spot spot = cluster.loads().least(cluster.fleet(), target, job.size);
    lowest = std::min(lowest, spot);
    if (spot.level > makespan) continue;
    const double per_work = 1 / cluster.fleet().speed(spot.machine);
    const double expected = TUNE("PA", 0.3) * demand.work_for(spot.machine) * per_work;
    calmest = std::min(calmest, {spot.level + expected, spot.machine});
    if (packing && spot.level <= bound + TUNE("BC", 0.5) * demand.usual_size() * per_work) {
      tightest = std::min(tightest, {-spot.level + TUNE("BP", 0) * expected, spot.machine});
    }
  }
  if (tightest.machine != kNone) return tightest.machine;
  return calmest.machine != kNone ? calmest.machine : lowest.machine;
}

}  // namespace evenkeel
