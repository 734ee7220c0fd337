#include "policies/paper/exits.hpp"

#include <algorithm>

#include "evenkeel/limits.hpp"

namespace evenkeel::paper {
namespace {

static_assert(limits::kJobs < kListFlag && limits::kMachines < kListFlag);

constexpr std::size_t kLongList = 8;
constexpr auto kDearer = [](const Mover& a, const Mover& b) { return b < a; };

/// The places outside `source` that a job of this set may go to.
template <class Visit>
void each_way_out(const Cluster& cluster, SetId set, Target source, Visit visit) {
  const auto targets = cluster.targets(set);
  if (targets.size() > kLongList) return visit(kListFlag + set);
  for (const Target to : targets) {
    const bool is_member =
        is_group(source) && !is_group(to) && cluster.fleet().allows({&source, 1}, to);
    if (to != source && !is_member) visit(to);
  }
}

}  // namespace

/// The lanes, in all tables so far, that the job belongs in while it is on the machine.
template <class Visit>
void Exits::each_lane(const Cluster& cluster, JobId id, MachineId machine, Visit visit) {
  const auto in_table = [&](Target source) {
    const std::uint32_t table = table_of_[node_of(cluster.fleet(), source)];
    if (table == kNone) return;
    std::vector<Lane>& lanes = tables_[table];
    each_way_out(cluster, cluster.job(id).set, source, [&](Place to) {
      auto at = std::partition_point(lanes.begin(), lanes.end(),
                                     [&](const Lane& lane) { return lane.to < to; });
      if (at == lanes.end() || at->to != to) at = lanes.insert(at, {{}, to});
      visit(*at);
    });
  };
  in_table(machine);
  for (const GroupId group : cluster.fleet().groups(machine)) in_table(group_target(group));
}

void Exits::add_to_tables(const Cluster& cluster, const Shares& shares, JobId id,
                          MachineId machine) {
  each_lane(cluster, id, machine, [&](Lane& lane) {
    offer(lane, {shares.price(cluster.job(id)), id, machine});
  });
}

void Exits::remove(const Cluster& cluster, const Shares& shares, JobId id, MachineId machine) {
  each_lane(cluster, id, machine, [&](Lane& lane) {
    if (lane.best.job != id || lane.best.machine != machine) return;
    lane.best = {};
    if (lane.spares == kNone) return;
    std::vector<Mover>& spares = spares_[lane.spares];
    while (!spares.empty() && lane.best.job == kNone) {
      const Mover next = spares.front();
      if (shares.movable(cluster, next.job, next.machine) > 0) lane.best = next;
      std::pop_heap(spares.begin(), spares.end(), kDearer);
      spares.pop_back();
    }
  });
}

std::span<const Exits::Lane> Exits::from(const Cluster& cluster, const Shares& shares,
                                         Target target) {
  const Fleet& fleet = cluster.fleet();
  if (table_of_.empty()) table_of_.assign(fleet.id_limit() + fleet.group_limit(), kNone);
  std::uint32_t& table = table_of_[node_of(fleet, target)];
  if (table == kNone) {
    tables_.push_back(build(cluster, shares, target));
    table = static_cast<std::uint32_t>(tables_.size() - 1);
  }
  return tables_[table];
}

void Exits::offer(Lane& lane, Mover mover) {
  if (mover < lane.best) std::swap(mover, lane.best);
  if (mover.job == kNone) return;
  if (lane.spares == kNone) {
    lane.spares = static_cast<std::uint32_t>(spares_.size());
    spares_.emplace_back();
  }
  std::vector<Mover>& spares = spares_[lane.spares];
  spares.push_back(mover);
  std::push_heap(spares.begin(), spares.end(), kDearer);
}

std::vector<Exits::Lane> Exits::build(const Cluster& cluster, const Shares& shares, Target source) {
  std::vector<Lane> arcs;
  const auto members = is_group(source) ? std::span(cluster.fleet().members(group_of(source)))
                                        : std::span<const MachineId>(&source, 1);
  for (const MachineId machine : members) {
    for (std::uint32_t link = last_link_[machine]; link != kNone; link = links_[link].previous) {
      const JobId id = links_[link].job;
      if (shares.movable(cluster, id, machine) == 0) continue;
      const Mover mover{shares.price(cluster.job(id)), id, machine};
      each_way_out(cluster, cluster.job(id).set, source, [&](Place to) {
        arcs.push_back({mover, to});
      });
    }
  }
  // The order within a lane does not matter: its movers come out by price and id.
  std::sort(arcs.begin(), arcs.end(), [](const Lane& a, const Lane& b) { return a.to < b.to; });
  std::size_t lanes = 0;
  for (const Lane& arc : arcs) {
    if (lanes > 0 && arcs[lanes - 1].to == arc.to) {
      offer(arcs[lanes - 1], arc.best);
    } else {
      arcs[lanes++] = arc;
    }
  }
  return {arcs.data(), arcs.data() + lanes};
}

}  // namespace evenkeel::paper
