#include "bounds/lower_bound.hpp"

#include <algorithm>

#include "support/invariant.hpp"

namespace evenkeel {
namespace {

// Of the gap. The little that is kept back from one gap and from two is for rounding.
constexpr double kFillHeadroom = 0.99;
constexpr double kFallHeadroom = 1.9;

constexpr std::uint64_t kJobsCountedPerEvent = 256;
constexpr double kFairSharpening = 1.001;
constexpr std::uint64_t kMostPatience = 8;

// The flow is kept in the finest parts of a Unit that cannot overflow. It gets finer again only
// with room to spare, which keeps switches rare.
constexpr Units kMostFlow = Units{1} << 62U;
constexpr Units kScaleStep = 32;
constexpr Units kSpareFlow = 1024;

// Past this many jobs, counting is tried only while a machine holds few of the longest.
constexpr std::uint64_t kAlwaysCountedJobs = 512;
constexpr double kMostCountedShare = 8;

Units divide_up(Units amount, Units parts) {
  return amount / parts + (amount % parts > 0 ? 1 : 0);
}

}  // namespace

LowerBound::LowerBound(const Cluster& cluster, double gap)
    : gap_(gap),
      timed_speed_(cluster.fleet().common_speed()),
      timed_changes_(cluster.fleet().top_speed_changes()) {
  for (const JobId id : cluster.jobs()) {
    sizes_.add(cluster, id);
    if (!cluster.is_unrestricted(cluster.job(id).set)) restricted_volume_ += cluster.job(id).size;
  }
  events_since_count_ = cluster.job_limit();
  scale_ = best_scale(cluster.fleet());
  raise(cluster);
  pour_afresh(cluster);
}

void LowerBound::job_added(const Cluster& cluster, JobId id) {
  const Job& job = cluster.job(id);
  sizes_.add(cluster, id);
  if (scarce_.confines(cluster, job.set)) scarce_volume_ += job.size;
  raise(cluster);
  if (job.size == 0 || cluster.is_unrestricted(job.set)) return;
  restricted_volume_ += job.size;
  if (!rescale_if_needed(cluster)) pour(cluster, job);
}

void LowerBound::job_leaving(const Cluster& cluster, JobId id) {
  const Job& job = cluster.job(id);
  sizes_.remove(cluster, id);
  if (scarce_.confines(cluster, job.set)) scarce_volume_ -= job.size;
  if (!cluster.is_unrestricted(job.set)) {
    restricted_volume_ -= job.size;
    flow_.withdraw(cluster, job.set, job.size * scale_);
  }
  if (std::binary_search(counting_.jobs.begin(), counting_.jobs.end(), id)) counting_ = {};
  by_volume_ = {};
  may_have_fallen_ = true;
}

void LowerBound::machine_added(const Cluster& cluster, MachineId machine) {
  const Fleet& fleet = cluster.fleet();
  flow_.add_machine(fleet, machine);
  // Only jobs that may use the new machine are affected: by its name, or through a group.
  bool frees_jobs = fleet.is_named(machine);
  const auto joins = [&](GroupId group) {
    if (!fleet.is_named(group_target(group))) return;
    frees_jobs = frees_jobs || scarce_.members_outside(fleet, group) == 1;
  };
  joins(kEveryMachine);
  for (const GroupId group : fleet.groups(machine)) joins(group);
  if (frees_jobs) recount(cluster);
  fleet_changed(cluster);
}

void LowerBound::machine_drained(const Cluster& cluster, MachineId machine) {
  if (scarce_.contains(machine)) {
    std::vector<MachineId> rest = scarce_.machines();
    std::erase(rest, machine);
    scarce_.assign(cluster.fleet(), std::move(rest));
  } else {
    may_undercount_ = true;
  }
  flow_.remove_machine(machine);
  fleet_changed(cluster);
  shed(cluster, machine);
}

void LowerBound::finish_event(const Cluster& cluster) {
  // Too low a count is still a proof, so it can wait until the events have paid for a pass.
  if (++events_since_recount_ > cluster.job_limit() / kJobsCountedPerEvent && may_undercount_) {
    recount(cluster);
    raise(cluster);
  }
  if (std::exchange(may_have_fallen_, false)) {
    raise(cluster);
    rescale_if_needed(cluster);
    count_if_due(cluster);
    lower_machines(cluster);
  } else {
    count_if_due(cluster);
  }
  sharpen_if_strained(cluster);
}

/// Long searches mean that the optimum has crept up towards the capacity, on machines other than
/// the scarce ones. Finding those by local search is far cheaper than waiting for a search to fail.
void LowerBound::sharpen_if_strained(const Cluster& cluster) {
  const Fleet& fleet = cluster.fleet();
  const std::uint64_t pass = std::uint64_t{cluster.job_limit()} + fleet.count();
  if (flow_.strain() - strain_seen_ <= patience_ * pass) return;
  strain_seen_ = flow_.strain();
  const double before = level_;
  adopt_if_denser(cluster, scarce_.machines());
  if (level_ < before * kFairSharpening) {
    std::vector<MachineId> full = fleet.all();
    std::erase_if(full, [&](MachineId machine) {
      return static_cast<double>(flow_.held(machine)) <
             level_ * fleet.speed(machine) * static_cast<double>(scale_);
    });
    adopt_if_denser(cluster, std::move(full));
  }
  patience_ = level_ > before * kFairSharpening ? 1 : std::min(patience_ * 2, kMostPatience);
}

void LowerBound::adopt_if_denser(const Cluster& cluster, std::vector<MachineId> start) {
  DenseSet found = find_denser_set(cluster, std::move(start));
  if (found.level > level_) adopt(cluster, std::move(found));
}

void LowerBound::adopt(const Cluster& cluster, DenseSet set) {
  scarce_.assign(cluster.fleet(), std::move(set.machines));
  scarce_volume_ = set.volume;
  by_volume_ = {};
  raise(cluster);
}

void LowerBound::fleet_changed(const Cluster& cluster) {
  const Fleet& fleet = cluster.fleet();
  const double was_common = std::exchange(timed_speed_, fleet.common_speed());
  const bool has_changed =
      std::exchange(timed_changes_, fleet.top_speed_changes()) != fleet.top_speed_changes();
  if (has_changed && (was_common == 0 || was_common != timed_speed_)) sizes_.forget_times();
  counting_ = {};
  by_volume_ = {};
  may_have_fallen_ = true;
  raise(cluster);
}

void LowerBound::recount(const Cluster& cluster) {
  scarce_volume_ = scarce_.confined_volume(cluster);
  may_undercount_ = false;
  events_since_recount_ = 0;
}

void LowerBound::raise(const Cluster& cluster) {
  const auto consider = [&](const MachineSet* machines, Units volume) {
    if (volume <= 0) return;
    const VolumeBound found = volume_bound(cluster.fleet(), machines, volume, grain());
    // On a tie the newer figures are the simpler to check, and the smaller set the more telling.
    if (found.level >= by_volume_.level) by_volume_ = found;
  };
  consider(nullptr, cluster.total_size());
  consider(&scarce_, scarce_volume_);
  sizes_.retime(cluster, by_volume_.level);
  level_ = std::max({sizes_.longest_time(), by_volume_.level, counting_.level});
}

LowerBound::VolumeBound LowerBound::volume_bound(const Fleet& fleet, const MachineSet* machines,
                                                 Units volume, Units grain) {
  const bool of_scarce = machines != nullptr;
  if (fleet.common_speed() == 0) {
    const double speed = of_scarce ? machines->total_speed() : fleet.total_speed();
    return {static_cast<double>(volume) / speed, volume, 0, of_scarce};
  }
  const auto count = static_cast<Units>(of_scarce ? machines->machines().size() : fleet.count());
  const Units part = divide_up(volume / grain, count) * grain;
  return {static_cast<double>(part) / fleet.common_speed(), volume, grain, of_scarce};
}

LowerBound::Witness LowerBound::witness() const {
  if (counting_.level > by_volume_.level) return {true, 0, counting_.machines};
  return {false, by_volume_.grain,
          by_volume_.of_scarce ? scarce_.machines() : std::vector<MachineId>()};
}

void LowerBound::recall(const Cluster& cluster, const Witness& witness) {
  const Fleet& fleet = cluster.fleet();
  Marks seen;
  std::vector<MachineId> live;
  for (const MachineId machine : witness.machines) {
    if (fleet.is_live(machine) && seen.insert(machine)) live.push_back(machine);
  }
  MachineSet machines;
  machines.assign(fleet, live);
  if (witness.is_count) {
    adopt_count(cluster, machines);
    return;
  }
  const Units multiple = witness.grain > 0 ? witness.grain : grain();
  Units volume = 0;
  for (const JobId id : cluster.jobs()) {
    const Job& job = cluster.job(id);
    if (job.size == 0 || job.size % multiple != 0) continue;
    if (live.empty() || machines.confines(cluster, job.set)) volume += job.size;
  }
  if (volume == 0) return;
  const VolumeBound found =
      volume_bound(fleet, live.empty() ? nullptr : &machines, volume, multiple);
  if (found.level <= level_) return;
  if (found.of_scarce) adopt(cluster, {live, machines.confined_volume(cluster)});
  by_volume_ = found;
  raise(cluster);
}

Capacity LowerBound::capacity(const Fleet& fleet, double headroom) const {
  const double level = level_ * (1 + headroom * gap_);
  if (fleet.common_speed() == 0) return {0, level * static_cast<double>(scale_)};
  const double volume = level * fleet.common_speed();
  if (volume >= static_cast<double>(restricted_volume_)) return {restricted_volume_ * scale_};
  // Rounded down to the grain, so that the bound also stays close to the rounded-up optimum.
  return {static_cast<Units>(volume) / grain() * grain() * scale_};
}

void LowerBound::pour(const Cluster& cluster, const Job& job) {
  // One coarse part can be a great deal on a slow machine. So capacities are rounded up only once
  // rounding down has failed without finding a denser set.
  bool rounds_down = scale_ < kFineScale && cluster.fleet().common_speed() == 0;
  for (Units left = job.size * scale_; left > 0;) {
    Capacity most = capacity(cluster.fleet(), kFillHeadroom);
    most.rounds_down = rounds_down;
    left = flow_.pour(cluster, job.set, left, most);
    if (left == 0) break;
    DenseSet full = reached(cluster, left);
    if (rounds_down && full.level <= level_ * kFairSharpening) {
      rounds_down = false;
    } else {
      adopt(cluster, std::move(full));
    }
  }
}

void LowerBound::shed(const Cluster& cluster, MachineId machine) {
  while (!flow_.shed(cluster, machine, capacity(cluster.fleet(), kFillHeadroom))) {
    adopt(cluster, reached(cluster, cluster.fleet().is_live(machine) ? 0 : flow_.held(machine)));
  }
}

/// The machines of a failed search must carry all that they hold, and `outside` too.
DenseSet LowerBound::reached(const Cluster& cluster, Units outside) const {
  DenseSet set{flow_.reached(cluster.fleet())};
  Units trapped = outside;
  double speed = 0;
  for (const MachineId machine : set.machines) {
    trapped += flow_.held(machine);
    speed += cluster.fleet().speed(machine);
  }
  const bool all = set.machines.size() == cluster.fleet().count();
  set.volume = all ? cluster.total_size() : trapped / scale_;
  set.level = static_cast<double>(set.volume) / speed;
  return set;
}

Units LowerBound::best_scale(const Fleet& fleet) const {
  Units scale = kFineScale;
  while (scale > 1 && restricted_volume_ >= kMostFlow / scale / (scale > scale_ ? kSpareFlow : 1)) {
    scale /= kScaleStep;
  }
  // At one speed capacities are whole, so there is nothing to gain from parts.
  if (fleet.common_speed() > 0) return scale < scale_ ? 1 : scale_;
  return scale;
}

bool LowerBound::rescale_if_needed(const Cluster& cluster) {
  const Units scale = best_scale(cluster.fleet());
  if (scale == std::exchange(scale_, scale)) return false;
  pour_afresh(cluster);
  return true;
}

void LowerBound::pour_afresh(const Cluster& cluster) {
  flow_ = FractionalFlow(cluster.fleet());
  strain_seen_ = 0;
  for (const JobId id : cluster.jobs()) {
    const Job& job = cluster.job(id);
    if (job.size > 0 && !cluster.is_unrestricted(job.set)) pour(cluster, job);
  }
  recount(cluster);
  raise(cluster);
}

void LowerBound::lower_machines(const Cluster& cluster) {
  const Fleet& fleet = cluster.fleet();
  while (restricted_volume_ > 0) {
    const MachineId machine = flow_.fullest(fleet);
    const Units held = flow_.held(machine);
    if (held <= capacity(fleet, kFallHeadroom).of(fleet, machine)) return;
    // All the way down to the fill level, or the next small fall would bring it back here.
    shed(cluster, machine);
  }
}

/// Counting sorts all jobs: after every event in a classroom, ever more rarely beyond.
void LowerBound::count_if_due(const Cluster& cluster) {
  const std::uint64_t ids = cluster.job_limit();
  if (++events_since_count_ < std::min(ids * ids / 4096, ids)) return;
  if (cluster.job_count() > kAlwaysCountedJobs &&
      level_ > kMostCountedShare * sizes_.time_ceiling(cluster.fleet())) {
    return;
  }
  // With equal sizes, rounding to the grain already gives the optimum.
  if (is_uniform(cluster.fleet())) return;
  events_since_count_ = 0;
  adopt_count(cluster, scarce_);
}

void LowerBound::adopt_count(const Cluster& cluster, const MachineSet& suspects) {
  CountingBound found = find_counting_bound(cluster, suspects, level_);
  if (found.level <= level_) return;
  counting_ = std::move(found);
  level_ = counting_.level;
}

void LowerBound::check_invariants(const Cluster& cluster) const {
  const Fleet& fleet = cluster.fleet();
  Units restricted = 0;
  Units divisor = 0;
  double longest = 0;
  for (const JobId id : cluster.jobs()) {
    const Job& job = cluster.job(id);
    if (!cluster.is_unrestricted(job.set)) restricted += job.size;
    divisor = std::gcd(divisor, job.size);
    longest = std::max(longest, static_cast<double>(job.size) / cluster.top_speed(job.set));
  }
  const double ceiling = sizes_.time_ceiling(fleet);
  const bool can_wait = longest_time() == 0 && longest <= ceiling && ceiling < by_volume_.level;
  invariant((longest == longest_time() || can_wait) && divisor == grain(),
            "the summary is that of the jobs");
  invariant(level_ == std::max({longest, by_volume_.level, counting_.level}),
            "the bound is its best certificate");
  const Units confined = scarce_.confined_volume(cluster);
  invariant(scarce_volume_ <= confined &&
                by_volume_.volume <= (by_volume_.of_scarce ? confined : cluster.total_size()),
            "a certificate counts only what is confined");
  Units held = 0;
  for (const MachineId machine : fleet.all()) {
    held += flow_.held(machine);
    invariant(
        restricted == 0 || flow_.held(machine) <= capacity(fleet, kFallHeadroom).of(fleet, machine),
        "the flow fits near the bound");
  }
  invariant(restricted == restricted_volume_ && held == restricted * scale_,
            "the flow holds every restricted job");
}

}  // namespace evenkeel
