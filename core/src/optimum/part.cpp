#include "optimum/part.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

namespace evenkeel::exact {
namespace {

// These bound the memory. No search within reach would prove a larger instance.
constexpr std::size_t kMostJobs = std::size_t{1} << 18U;
constexpr std::size_t kMostListed = std::size_t{1} << 22U;

using List = std::vector<MachineId>;

/// Of the idle machines the `jobs` fastest are enough: a job on a slower one could always move to
/// one of those and be alone there.
void drop_spare_machines(const Cluster& cluster, std::size_t jobs, List& list) {
  const auto idle = std::partition(list.begin(), list.end(), [&](MachineId machine) {
    return cluster.loads().work(machine) > 0;
  });
  if (static_cast<std::size_t>(list.end() - idle) <= jobs) return;
  const auto spare = idle + static_cast<std::ptrdiff_t>(jobs);
  std::nth_element(idle, spare, list.end(), [&](MachineId a, MachineId b) {
    return std::pair(cluster.fleet().speed(b), a) < std::pair(cluster.fleet().speed(a), b);
  });
  list.erase(spare, list.end());
}

class Splitter {
 public:
  explicit Splitter(const Cluster& cluster)
      : cluster_(cluster), list_of_set_(cluster.sets().id_limit(), kNone) {}

  /// Spells out each eligible set once. False if that is too much.
  bool list_machines(Work& work) {
    std::size_t listed = 0;
    for (const JobId id : cluster_.jobs()) {
      const Job& job = cluster_.job(id);
      if (job.size == 0) continue;
      if (list_of_set_[job.set] == kNone) {
        list_of_set_[job.set] = static_cast<std::uint32_t>(lists_.size());
        lists_.push_back(machines_of(job.set, work));
        listed += lists_.back().size();
      }
      tasks_.push_back({job.size, list_of_set_[job.set], job.machine});
      work.spend(16);
      if (work.is_spent() || listed > kMostListed) return false;
    }
    return true;
  }

  Split split() {
    Split result;
    renumber_machines();
    for (const Task& task : tasks_) {
      if (lists_[task.list].size() == 1) hosts_[task.host].pinned += task.size;
    }
    for (const Host& host : hosts_) {
      result.pinned_level = std::max(result.pinned_level, host.level(0));
    }
    result.parts = deal_out();
    std::stable_sort(result.parts.begin(), result.parts.end(),
                     [](const Part& a, const Part& b) { return a.makespan > b.makespan; });
    return result;
  }

 private:
  List machines_of(SetId set, Work& work) const {
    const Fleet& fleet = cluster_.fleet();
    List list;
    for (const Target target : cluster_.targets(set)) {
      if (is_group(target)) {
        const List& members = fleet.members(group_of(target));
        list.insert(list.end(), members.begin(), members.end());
      } else if (fleet.is_live(target)) {
        list.push_back(target);
      }
    }
    work.spend(4 * std::uint64_t{list.size()});
    if (cluster_.targets(set).size() > 1) {
      std::sort(list.begin(), list.end());
      list.erase(std::unique(list.begin(), list.end()), list.end());
    }
    drop_spare_machines(cluster_, cluster_.job_count(), list);
    list.shrink_to_fit();
    return list;
  }

  /// Only the listed machines become hosts, numbered in the order of their ids.
  void renumber_machines() {
    std::vector<std::uint32_t> host_of(cluster_.fleet().id_limit(), kNone);
    for (const List& list : lists_) {
      for (const MachineId machine : list) host_of[machine] = 0;
    }
    for (MachineId machine = 0; machine < host_of.size(); ++machine) {
      if (host_of[machine] == kNone) continue;
      host_of[machine] = static_cast<std::uint32_t>(hosts_.size());
      hosts_.push_back({0, cluster_.fleet().speed(machine)});
      levels_.push_back(cluster_.loads().level(machine));
    }
    for (List& list : lists_) {
      for (MachineId& machine : list) machine = host_of[machine];
      std::sort(list.begin(), list.end());
    }
    for (Task& task : tasks_) task.host = host_of[task.host];
  }

  std::uint32_t leader(std::uint32_t host) {
    while (leaders_[host] != host) host = leaders_[host] = leaders_[leaders_[host]];
    return host;
  }

  void connect_hosts() {
    leaders_.resize(hosts_.size());
    std::iota(leaders_.begin(), leaders_.end(), 0U);
    for (const List& list : lists_) {
      for (const std::uint32_t host : list) leaders_[leader(host)] = leader(list.front());
    }
  }

  std::vector<Part> deal_out() {
    connect_hosts();
    std::vector<Part> parts;
    std::vector<std::uint32_t> part_of(hosts_.size(), kNone);  // by leader
    for (const List& list : lists_) {
      std::uint32_t& part = part_of[leader(list.front())];
      if (list.size() == 1 || part != kNone) continue;
      part = static_cast<std::uint32_t>(parts.size());
      parts.emplace_back();
    }

    std::vector<std::uint32_t> local_host(hosts_.size());
    for (std::uint32_t host = 0; host < hosts_.size(); ++host) {
      if (part_of[leader(host)] == kNone) continue;
      Part& part = parts[part_of[leader(host)]];
      local_host[host] = static_cast<std::uint32_t>(part.hosts.size());
      part.hosts.push_back(hosts_[host]);
      part.makespan = std::max(part.makespan, levels_[host]);
    }

    std::sort(tasks_.begin(), tasks_.end(), [](const Task& a, const Task& b) {
      return std::tie(b.size, a.list, a.host) < std::tie(a.size, b.list, b.host);
    });
    std::vector<std::uint32_t> local_list(lists_.size(), kNone);
    for (const Task& task : tasks_) {
      List& list = lists_[task.list];
      if (list.size() == 1) continue;
      Part& part = parts[part_of[leader(task.host)]];
      if (local_list[task.list] == kNone) {
        local_list[task.list] = static_cast<std::uint32_t>(part.lists.size());
        for (std::uint32_t& host : list) host = local_host[host];
        part.lists.push_back(std::exchange(list, {}));
      }
      part.tasks.push_back({task.size, local_list[task.list], local_host[task.host]});
    }
    return parts;
  }

  const Cluster& cluster_;
  std::vector<std::uint32_t> list_of_set_;
  std::vector<List> lists_;
  std::vector<Task> tasks_;
  std::vector<Host> hosts_;
  std::vector<double> levels_;
  std::vector<std::uint32_t> leaders_;  // a union-find forest of hosts
};

}  // namespace

std::optional<Split> split_cluster(const Cluster& cluster, Work& work) {
  if (cluster.job_count() > kMostJobs) return std::nullopt;
  Splitter splitter(cluster);
  if (!splitter.list_machines(work)) return std::nullopt;
  return splitter.split();
}

}  // namespace evenkeel::exact
