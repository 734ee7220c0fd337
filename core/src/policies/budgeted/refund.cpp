#include "policies/budgeted/refund.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <set>

namespace evenkeel::budgeted {
namespace {

/// Bellman-Ford over the moves of jobs of one size. The nodes are the machines, the groups, and a
/// hub for each pair of loads that differ by one such job: a cycle through a hub lets a machine of
/// the lower load and one of the higher trade places. Under a ceiling there is one hub, through
/// which any machine with room takes a job more, and any other a job less.
class CycleSearch {
 public:
  CycleSearch(const Cluster& cluster, Units size, std::optional<double> ceiling, Work& work)
      : cluster_(cluster),
        size_(size),
        ceiling_(ceiling),
        work_(work),
        first_group_(cluster.fleet().id_limit()) {
    const Fleet& fleet = cluster.fleet();
    first_hub_ = first_group_ + fleet.group_limit();
    for (const MachineId machine : fleet.all()) {
      const auto next = static_cast<std::uint32_t>(hub_members_.size());
      const auto [hub, is_new] = hubs_.try_emplace(load_of(machine, 0), next);
      if (is_new) hub_members_.emplace_back();
      hub_members_[hub->second].push_back(machine);
    }
    nodes_.resize(first_hub_ + hub_members_.size());
    work_ -= 16 * static_cast<Work>(nodes_.size());
  }

  /// Every negative cycle takes some job home, so it passes one of `starts`, where such jobs are.
  /// Those returned share no machine.
  std::vector<std::vector<Hop>> find(const std::set<MachineId>& starts) {
    for (const MachineId machine : starts) wake(machine);
    std::size_t checked_at = 0;
    while (!queue_.empty() && work_ > 0) {
      const std::uint32_t node = queue_.front();
      queue_.pop_front();
      nodes_[node].queued = false;
      scan(node);
      // A check walks all nodes, so it waits until as much other work has been done.
      if (scanned_ - checked_at < nodes_.size()) continue;
      checked_at = scanned_;
      if (auto found = cycles(); !found.empty()) return found;
    }
    return {};
  }

 private:
  struct Node {
    WideUnits distance = 0;
    std::uint32_t parent = kNone;
    JobId job = kNone;  // that leaves the parent, if it is a machine
    bool queued = false;
  };

  [[nodiscard]] std::pair<double, Units> load_of(MachineId machine, Units extra) const {
    if (ceiling_)
      return {0, extra > 0 && cluster_.loads().level(machine, extra) > *ceiling_ ? -1 : 0};
    const Units volume = cluster_.loads().volume(machine);
    return {cluster_.fleet().speed(machine), extra > kMaxUnits - volume ? -1 : volume + extra};
  }

  void scan(std::uint32_t node) {
    if (node >= first_group_) {
      const auto& members = node >= first_hub_ ? hub_members_[node - first_hub_]
                                               : cluster_.fleet().members(node - first_group_);
      for (const MachineId member : members) relax(node, member, 0, kNone);
      return;
    }
    if (const auto hub = hubs_.find(load_of(node, size_)); hub != hubs_.end()) {
      relax(node, first_hub_ + hub->second, 0, kNone);
    }
    work_ -= static_cast<Work>(cluster_.residents(node).size());
    for (const Resident& resident : cluster_.residents(node)) {
      if (resident.size != size_ || resident.price == Resident::kPinned) continue;
      const Job& job = cluster_.job(resident.job);
      if (job.home != node && job.home != kNone) relax(node, job.home, -job.cost, resident.job);
      const Units price = job.home == node ? job.cost : 0;
      if (nodes_[node].distance + price >= 0) continue;  // no distance is above 0
      for (const Target target : cluster_.targets(job.set)) {
        if (is_group(target)) {
          relax(node, first_group_ + group_of(target), price, resident.job);
        } else if (cluster_.fleet().is_live(target)) {
          relax(node, target, price, resident.job);
        }
      }
    }
  }

  void relax(std::uint32_t from, std::uint32_t to, Units cost, JobId job) {
    --work_;
    ++scanned_;
    const WideUnits distance = nodes_[from].distance + cost;
    if (distance >= nodes_[to].distance) return;
    nodes_[to] = {distance, from, job, nodes_[to].queued};
    wake(to);
  }

  void wake(std::uint32_t node) {
    if (!std::exchange(nodes_[node].queued, true)) queue_.push_back(node);
  }

  /// A cycle of parents is always a negative one.
  [[nodiscard]] std::vector<std::vector<Hop>> cycles() const {
    std::vector<std::vector<Hop>> found;
    std::vector<std::uint32_t> walk_of(nodes_.size(), kNone);
    for (std::uint32_t start = 0; start < nodes_.size(); ++start) {
      std::uint32_t node = start;
      for (; node != kNone && walk_of[node] == kNone; node = nodes_[node].parent) {
        walk_of[node] = start;
      }
      if (node != kNone && walk_of[node] == start) found.push_back(hops(node));
    }
    return found;
  }

  [[nodiscard]] std::vector<Hop> hops(std::uint32_t on_cycle) const {
    std::vector<Hop> found;
    std::uint32_t node = on_cycle;
    do {
      if (node < first_group_) {
        const std::uint32_t parent = nodes_[node].parent;
        const JobId job = parent < first_group_ ? nodes_[node].job : nodes_[parent].job;
        if (job != kNone) found.push_back({job, node});
      }
      node = nodes_[node].parent;
    } while (node != on_cycle);
    return found;
  }

  const Cluster& cluster_;
  Units size_;
  std::optional<double> ceiling_;
  Work& work_;
  std::uint32_t first_group_;
  std::uint32_t first_hub_ = 0;
  std::map<std::pair<double, Units>, std::uint32_t> hubs_;  // by speed and the higher volume
  std::vector<std::vector<MachineId>> hub_members_;
  std::vector<Node> nodes_;
  std::deque<std::uint32_t> queue_;
  std::size_t scanned_ = 0;
};

std::vector<JobId> moved_jobs(const Mover& mover) {
  std::vector<JobId> moved;
  for (const Plan::Entry& entry : mover.plan().journal()) {
    const Job& job = mover.cluster().job(entry.job);
    if (job.home != kNone && job.machine != job.home) moved.push_back(entry.job);
  }
  sort_largest_first(mover.cluster(), moved);
  moved.erase(std::unique(moved.begin(), moved.end()), moved.end());
  return moved;
}

}  // namespace

void send_home_where_no_worse(Mover& mover) {
  const LoadIndex& loads = mover.cluster().loads();
  for (const JobId id : moved_jobs(mover)) {
    const Job& job = mover.cluster().job(id);
    const std::pair then(loads.level(job.home, job.size), loads.level(job.machine, -job.size));
    const std::pair now(loads.level(job.machine), loads.level(job.home));
    if (then <= now) mover.shift(id, job.home);
  }
}

bool win_back_cost(Mover& mover, std::optional<double> ceiling) {
  const Cluster& cluster = mover.cluster();
  const WideUnits before = mover.plan().cost();
  // One job that goes home makes way for the next, and a pass costs far less than a cycle search.
  for (WideUnits last = before + 1; mover.plan().cost() < last && mover.work() > 0;) {
    last = mover.plan().cost();
    mover.work() -= kStepWork * static_cast<Work>(mover.plan().mark());
    send_home_where_no_worse(mover);
  }
  std::map<Units, std::set<MachineId>> starts_by_size;
  for (const JobId id : moved_jobs(mover)) {
    starts_by_size[cluster.job(id).size].insert(cluster.job(id).machine);
  }
  for (auto& [size, starts] : starts_by_size) {
    for (bool gained = true; gained && mover.work() > 0;) {
      gained = false;
      for (const auto& cycle : CycleSearch(cluster, size, ceiling, mover.work()).find(starts)) {
        if (!mover.apply(cycle)) continue;
        gained = true;
        for (const Hop& hop : cycle) starts.insert(hop.to);
      }
    }
  }
  return mover.plan().cost() < before;
}

}  // namespace evenkeel::budgeted
