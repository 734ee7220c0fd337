#include "policies/stack/lookout.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

namespace evenkeel::stack {
namespace {

constexpr double kUnknownReach = std::numeric_limits<double>::max();
/// A watch's speed rises by at least this factor, since each rise is a pass over its jobs and each
/// machine that joins may be the fastest yet. A larger one would make the reaches too hopeful.
constexpr double kLeastSpeedRise = 1.125;

std::size_t index_of(Target target) {
  return is_group(target) ? 2 * std::size_t{group_of(target)} + 1 : 2 * std::size_t{target};
}

Target target_at(std::uint32_t index) {
  return index % 2 == 1 ? group_target(index / 2) : index / 2;
}

}  // namespace

bool Lookout::Entry::operator<(const Entry& other) const {
  return std::tie(reach, job, stay) < std::tie(other.reach, other.job, other.stay);
}

void Lookout::job_pushed(const Cluster& cluster, const Stacks& stacks, JobId id) {
  if (is_awake_) watch_job(cluster, stacks, id, stacks.loads().level(stacks.machine_of(id)));
}

void Lookout::wake(const Cluster& cluster, const Stacks& stacks) {
  is_awake_ = true;
  for (const Hop& hop : stacks.placement()) {
    watch_job(cluster, stacks, hop.job, stacks.height(cluster.fleet(), hop.job));
    calm_turns_left_ += cluster.targets(cluster.job(hop.job).set).size();
  }
}

void Lookout::watch_job(const Cluster& cluster, const Stacks& stacks, JobId id, double height) {
  const Job& job = cluster.job(id);
  if (job.size == 0) return;
  const Fleet& fleet = cluster.fleet();
  for (const Target target : cluster.targets(job.set)) {
    if (target == stacks.machine_of(id)) continue;
    if (index_of(target) >= watches_.size()) watches_.resize(index_of(target) + 1);
    Watch& watch = watches_[index_of(target)];
    std::vector<Entry>& entries = watch.entries;
    if (entries.size() == entries.capacity()) {
      std::erase_if(entries, [&](const Entry& each) { return each.stay != stacks.stay(each.job); });
      entries.reserve(2 * entries.size());
      watch.ordered = 0;
    }
    if (entries.empty()) watch.speed = fleet.top_speed(target);
    // Without a machine the reach is minus infinity, until one joins.
    const double time =
        watch.speed > 0 ? static_cast<double>(job.size) / watch.speed : Spot{}.level;
    entries.push_back({height - time, id, stacks.stay(id)});
    watch.reach = std::max(watch.reach, height - time);
    raise_ceiling(target, height - stacks.loads().least(fleet, target, job.size).level);
  }
}

void Lookout::machine_lowered(const Fleet& fleet, const Stacks& stacks, MachineId machine) {
  if (!is_awake_) return;
  const auto alert = [&](Target target) {
    if (index_of(target) >= watches_.size() || !fleet.is_live(machine)) return;
    Watch& watch = watches_[index_of(target)];
    if (watch.entries.empty()) return;
    if (fleet.speed(machine) > watch.speed) {
      watch.speed = std::max(fleet.speed(machine), kLeastSpeedRise * watch.speed);
      watch.reach = kUnknownReach;
      watch.ordered = 0;
      for (Entry& entry : watch.entries) entry.reach = kUnknownReach;
    }
    raise_ceiling(target, watch.reach - stacks.loads().level(machine));
  };
  alert(machine);
  alert(group_target(kEveryMachine));
  for (const GroupId group : fleet.groups(machine)) alert(group_target(group));
}

JobId Lookout::find(const Cluster& cluster, const Stacks& stacks, double margin) {
  if (stacks.spread(cluster.fleet()) <= margin) {
    if (is_awake_ && calm_turns_left_-- == 0) *this = {};
    return kNone;
  }
  if (!is_awake_) wake(cluster, stacks);
  while (ceilings_.root() > margin) {
    const JobId id = search(cluster, stacks, target_at(ceilings_.top()), margin);
    if (id != kNone) return id;
  }
  return kNone;
}

/// Tries the jobs by falling reach. If none can jump, it tries as many again, to get the ceiling
/// down towards half the margin. Then a small fall of the margin does not bring it back.
JobId Lookout::search(const Cluster& cluster, const Stacks& stacks, Target target, double margin) {
  const Fleet& fleet = cluster.fleet();
  Watch& watch = watches_[index_of(target)];
  std::vector<Entry>& entries = watch.entries;
  const auto heap_end = [&] {
    return entries.begin() + static_cast<std::ptrdiff_t>(watch.ordered);
  };
  const auto order_all = [&] {
    while (watch.ordered < entries.size()) {
      ++watch.ordered;
      std::push_heap(entries.begin(), heap_end());
    }
  };
  order_all();
  const bool has_machine = fleet.top_speed(target) > 0;
  const double lowest = has_machine ? stacks.loads().least(fleet, target, 0).level : Spot{}.level;
  double ceiling = margin / 2;
  JobId found = kNone;
  std::size_t spare_tries = 1;
  while (found == kNone && watch.ordered > 0 && entries[0].reach - lowest > ceiling) {
    if (entries[0].reach - lowest > margin) {
      ++spare_tries;
    } else if (spare_tries-- == 0) {
      ceiling = entries[0].reach - lowest;
      break;
    }
    std::pop_heap(entries.begin(), heap_end());
    Entry& entry = entries[--watch.ordered];
    if (entry.stay != stacks.stay(entry.job)) {
      entry = entries.back();
      entries.pop_back();
      continue;
    }
    const Units size = cluster.job(entry.job).size;
    const double height = stacks.height(fleet, entry.job);
    if (const double reach = height - static_cast<double>(size) / watch.speed;
        reach < entry.reach) {
      entry.reach = reach;
      ++watch.ordered;
      std::push_heap(entries.begin(), heap_end());
      continue;
    }
    ceiling = std::max(ceiling, height - stacks.loads().least(fleet, target, size).level);
    if (ceiling > margin) found = entry.job;
  }
  order_all();
  watch.reach = entries.empty() ? 0 : entries[0].reach;
  if (found == kNone) ceilings_.set(index_of(target), ceiling);
  return found;
}

void Lookout::raise_ceiling(Target target, double gain) {
  if (gain > ceilings_.at(index_of(target))) ceilings_.set(index_of(target), gain);
}

}  // namespace evenkeel::stack
