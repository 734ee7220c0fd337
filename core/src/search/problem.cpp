#include "search/problem.hpp"

#include <algorithm>
#include <numeric>

namespace evenkeel::search {

Movable settled(const Cluster& cluster, JobId id) {
  Movable job = homeless(cluster, id, cluster.job(id).home);
  job.home = job.origin;
  return job;
}

Movable homeless(const Cluster& cluster, JobId id, MachineId origin) {
  const Job& job = cluster.job(id);
  return {id,     job.size, job.cost, cluster.targets(job.set), &cluster.limits().demand(id),
          origin, kNone};
}

std::vector<Movable> homeless(const Cluster& cluster, std::span<const JobId> ids,
                              std::span<const MachineId> origins) {
  std::vector<Movable> jobs;
  jobs.reserve(ids.size());
  for (std::size_t at = 0; at < ids.size(); ++at)
    jobs.push_back(homeless(cluster, ids[at], origins[at]));
  return jobs;
}

Units Vessel::room_under(double ceiling) const {
  Units room = base + total;
  if (total == 0 || level(room) <= ceiling) return room;
  // The product is off by rounding alone, so a few steps from just above it settle the matter.
  const double estimate = ceiling * speed * (1 + 1e-15) + 1;
  if (estimate < static_cast<double>(room)) room = std::max(static_cast<Units>(estimate), base);
  while (room > base && level(room) > ceiling) --room;
  return room - (room - base) % grain;
}

double Vessel::level_above(double ceiling) const {
  if (level(base) > ceiling) return level(base);
  const Units room = room_under(ceiling);
  return room < base + total ? level(room + grain) : Spot{}.level;
}

Problem::Problem(const Cluster& cluster, std::vector<Movable> jobs, const Terms& terms)
    : cluster_(cluster),
      jobs_(std::move(jobs)),
      terms_(terms),
      machines_(cluster.fleet().all()),
      volumes_(cluster.fleet().id_limit()) {
  std::erase(machines_, terms.closed);
  for (const MachineId machine : cluster.fleet().all()) {
    volumes_[machine] = cluster.loads().volume(machine);
  }
  index_needs();
  index_tags();
  fill_cells();
  for (const Movable& job : jobs_) {
    if (job.home != kNone) whole_cost_ += job.cost;
    total_ += job.size;
    grain_ = std::gcd(grain_, job.size);
    if (job.id != kNone && cluster.job(job.id).machine != kNone) lift(cluster.claim(job.id));
  }
  for (Cell& each : cells_) each.allowed = each.used;
  for (Index job = 0; job < size(); ++job) {
    if (jobs_[job].origin == kNone) continue;
    needs_order_ = terms.is_safe && !(resources_.empty() && tags_.empty());
    for (const Need& need : needs(job)) {
      cells_[cell(jobs_[job].origin, need.resource)].allowed += need.amount;
    }
  }
  for (Cell& each : cells_) each.allowed = std::max(each.allowed, each.capacity);
}

Units Problem::cost_grain() const {
  Units grain = 0;
  for (const Movable& job : jobs_) grain = std::gcd(grain, job.home == kNone ? 0 : job.cost);
  return grain;
}

Units Problem::least_cost() const {
  Units least = 0;
  for (const Movable& job : jobs_) {
    if (job.home != kNone && job.cost > 0 && (least == 0 || job.cost < least)) least = job.cost;
  }
  return least;
}

std::vector<Index> Problem::largest_first() const {
  std::vector<Index> order(size());
  std::iota(order.begin(), order.end(), 0U);
  std::stable_sort(order.begin(), order.end(),
                   [&](Index a, Index b) { return jobs_[a].size > jobs_[b].size; });
  return order;
}

std::vector<Units> Problem::rooms_under(double ceiling) const {
  std::vector<Units> rooms = volumes_;
  WideUnits spare = 0;
  for (const MachineId machine : machines_) {
    const Units base = volumes_[machine];
    if (level(machine, base) > ceiling) return {};
    rooms[machine] = vessel(machine).room_under(ceiling);
    spare += rooms[machine] - base;
  }
  return spare < total_ ? std::vector<Units>() : rooms;
}

int Problem::others(const Tag& tag, Limits::Site site) const {
  if (!tag.has_others) return 0;
  const auto all = static_cast<int>(cluster_.limits().tagged(tag.kind, tag.label, site));
  const auto ours = all == 0 ? lifted_.end() : lifted_.find({tag.kind, tag.label, site});
  return ours == lifted_.end() ? all : all - ours->second;
}

void Problem::index_needs() {
  const Limits& limits = cluster_.limits();
  const auto is_limited = [&](LabelId resource) {
    return std::any_of(machines_.begin(), machines_.end(), [&](MachineId machine) {
      return limits.stock(machine, resource).is_listed;
    });
  };
  const std::array built_in{is_limited(Limits::kSize), is_limited(Limits::kJobs)};
  std::map<LabelId, std::uint32_t> places;
  std::vector<double> counts;
  for (const Movable& job : jobs_) {
    first_need_.push_back(needs_.size());
    each_need({job.size, *job.demand, kNone}, [&](LabelId label, Units amount) {
      if (label <= Limits::kJobs && !built_in[label]) return true;
      const auto [place, is_new] = places.try_emplace(label, resources_.size());
      if (is_new) resources_.push_back({label});
      counts.resize(resources_.size());
      ++counts[place->second];
      resources_[place->second].scale += static_cast<double>(amount);
      needs_.push_back({place->second, amount});
      return true;
    });
  }
  first_need_.push_back(needs_.size());
  for (std::size_t at = 0; at < counts.size(); ++at) {
    resources_[at].scale = counts[at] / resources_[at].scale;
  }
}

void Problem::index_tags() {
  std::map<std::pair<TagKind, LabelId>, std::uint32_t> places;
  tags_of_.assign(size(), {kNone, kNone});
  for (Index job = 0; job < size(); ++job) {
    for (const TagKind kind : kTagKinds) {
      const LabelId label = jobs_[job].demand->tags[kind];
      if (label == kNone) continue;
      const auto [place, is_new] = places.try_emplace({kind, label}, tags_.size());
      if (is_new) tags_.push_back({kind, label});
      tags_[place->second].jobs.push_back(job);
      tags_of_[job][kind] = place->second;
    }
  }
  for (Tag& tag : tags_)
    tag.has_others = cluster_.limits().labels().uses(tag.label) > tag.jobs.size();
}

void Problem::fill_cells() {
  cells_.resize(volumes_.size() * resources_.size());
  for (const MachineId machine : cluster_.fleet().all()) {
    for (std::uint32_t resource = 0; resource < resources_.size(); ++resource) {
      const Limits::Stock stock = cluster_.limits().stock(machine, resources_[resource].label);
      cells_[cell(machine, resource)] = {stock.used, stock.capacity};
    }
  }
}

/// Takes one of these jobs, as the cluster counts it, out of what the other jobs use.
void Problem::lift(const Claim& job) {
  volumes_[job.machine] -= job.size;
  each_need(job, [&](LabelId label, Units amount) {
    for (std::uint32_t resource = 0; resource < resources_.size(); ++resource) {
      if (resources_[resource].label != label) continue;
      // What is unlimited is not counted at all.
      Units& used = cells_[cell(job.machine, resource)].used;
      used -= std::min(used, amount);
    }
    return true;
  });
  for (const TagKind kind : kTagKinds) {
    const LabelId label = job.demand.tags[kind];
    if (label != kNone) ++lifted_[{kind, label, cluster_.limits().site(kind, job.machine)}];
  }
}

}  // namespace evenkeel::search
