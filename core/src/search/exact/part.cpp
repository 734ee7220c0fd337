#include "search/exact/part.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

namespace evenkeel::search {
namespace {

// These bound the memory. No search within reach would prove a larger instance.
constexpr std::size_t kMostSplitJobs = std::size_t{1} << 18U;
constexpr std::size_t kMostListed = std::size_t{1} << 22U;

using List = std::vector<MachineId>;

/// Of the idle machines as many of the fastest as there are jobs are enough: a job on a slower one
/// could always move to one of those and be alone there.
void drop_spare_machines(const Draft& draft, List& list) {
  const Fleet& fleet = draft.problem().cluster().fleet();
  const std::size_t jobs = draft.problem().size();
  const auto idle = std::partition(list.begin(), list.end(),
                                   [&](MachineId machine) { return draft.volume(machine) > 0; });
  if (static_cast<std::size_t>(list.end() - idle) <= jobs) return;
  const auto spare = idle + static_cast<std::ptrdiff_t>(jobs);
  std::nth_element(idle, spare, list.end(), [&](MachineId a, MachineId b) {
    return std::pair(fleet.speed(b), a) < std::pair(fleet.speed(a), b);
  });
  list.erase(spare, list.end());
}

class Splitter {
 public:
  explicit Splitter(const Draft& draft)
      : draft_(draft), problem_(draft.problem()), fleet_(problem_.cluster().fleet()) {}

  /// Spells out each eligible set once. False if that is too much.
  bool list_machines(Work& work) {
    std::size_t listed = 0;
    std::map<const Target*, std::uint32_t> list_of_set;
    for (Index index = 0; index < problem_.size(); ++index) {
      const Movable& job = problem_.job(index);
      if (job.size == 0) continue;
      const auto [entry, is_new] = list_of_set.try_emplace(job.targets.data(), lists_.size());
      if (is_new) listed += lists_.emplace_back(machines_of(job.targets, work)).size();
      jobs_.push_back({job.size, entry->second, draft_.at(index), index});
      work.spend(16);
      if (work.is_spent() || listed > kMostListed) return false;
    }
    return true;
  }

  Split split() {
    Split result;
    renumber_machines();
    for (const PartJob& job : jobs_) {
      if (lists_[job.list].size() == 1) machines_[job.machine].pinned += job.size;
    }
    for (const PartMachine& machine : machines_) {
      result.pinned_level = std::max(result.pinned_level, machine.level(0));
    }
    result.parts = deal_out();
    std::stable_sort(result.parts.begin(), result.parts.end(),
                     [](const Part& a, const Part& b) { return a.makespan > b.makespan; });
    return result;
  }

 private:
  List machines_of(std::span<const Target> targets, Work& work) const {
    List list;
    fleet_.each_machine(targets, [&](MachineId machine) {
      if (problem_.is_open(machine)) list.push_back(machine);
      return true;
    });
    work.spend(4 * std::uint64_t{list.size()});
    if (targets.size() > 1) {
      std::sort(list.begin(), list.end());
      list.erase(std::unique(list.begin(), list.end()), list.end());
    }
    drop_spare_machines(draft_, list);
    list.shrink_to_fit();
    return list;
  }

  /// Only the listed machines become part of the search, numbered in the order of their ids.
  void renumber_machines() {
    std::vector<std::uint32_t> local_id(fleet_.id_limit(), kNone);
    for (const List& list : lists_) {
      for (const MachineId machine : list) local_id[machine] = 0;
    }
    for (MachineId machine = 0; machine < local_id.size(); ++machine) {
      if (local_id[machine] == kNone) continue;
      local_id[machine] = static_cast<std::uint32_t>(machines_.size());
      machines_.push_back({problem_.volumes()[machine], fleet_.speed(machine), machine});
      levels_.push_back(draft_.level(machine));
    }
    for (List& list : lists_) {
      for (MachineId& machine : list) machine = local_id[machine];
      std::sort(list.begin(), list.end());
    }
    for (PartJob& job : jobs_) job.machine = local_id[job.machine];
  }

  std::uint32_t leader(std::uint32_t machine) {
    while (leaders_[machine] != machine) machine = leaders_[machine] = leaders_[leaders_[machine]];
    return machine;
  }

  void connect_machines() {
    leaders_.resize(machines_.size());
    std::iota(leaders_.begin(), leaders_.end(), 0U);
    for (const List& list : lists_) {
      for (const std::uint32_t machine : list) leaders_[leader(machine)] = leader(list.front());
    }
  }

  std::vector<Part> deal_out() {
    connect_machines();
    std::vector<Part> parts;
    std::vector<std::uint32_t> part_of(machines_.size(), kNone);  // by leader
    for (const List& list : lists_) {
      std::uint32_t& part = part_of[leader(list.front())];
      if (list.size() == 1 || part != kNone) continue;
      part = static_cast<std::uint32_t>(parts.size());
      parts.emplace_back();
    }

    std::vector<std::uint32_t> local_machine(machines_.size());
    for (std::uint32_t machine = 0; machine < machines_.size(); ++machine) {
      if (part_of[leader(machine)] == kNone) continue;
      Part& part = parts[part_of[leader(machine)]];
      local_machine[machine] = static_cast<std::uint32_t>(part.machines.size());
      part.machines.push_back(machines_[machine]);
      part.makespan = std::max(part.makespan, levels_[machine]);
    }

    std::sort(jobs_.begin(), jobs_.end(), [](const PartJob& a, const PartJob& b) {
      return std::tie(b.size, a.list, a.machine, a.index) <
             std::tie(a.size, b.list, b.machine, b.index);
    });
    std::vector<std::uint32_t> local_list(lists_.size(), kNone);
    for (const PartJob& job : jobs_) {
      List& list = lists_[job.list];
      if (list.size() == 1) continue;
      Part& part = parts[part_of[leader(job.machine)]];
      if (local_list[job.list] == kNone) {
        local_list[job.list] = static_cast<std::uint32_t>(part.lists.size());
        for (std::uint32_t& machine : list) machine = local_machine[machine];
        part.lists.push_back(std::exchange(list, {}));
      }
      part.jobs.push_back({job.size, local_list[job.list], local_machine[job.machine], job.index});
    }
    return parts;
  }

  const Draft& draft_;
  const Problem& problem_;
  const Fleet& fleet_;
  std::vector<List> lists_;
  std::vector<PartJob> jobs_;
  std::vector<PartMachine> machines_;
  std::vector<double> levels_;
  std::vector<std::uint32_t> leaders_;  // a union-find forest of machines
};

}  // namespace

std::optional<Split> split_problem(const Draft& draft, Work& work) {
  if (draft.problem().size() > kMostSplitJobs) return std::nullopt;
  Splitter splitter(draft);
  if (!splitter.list_machines(work)) return std::nullopt;
  return splitter.split();
}

}  // namespace evenkeel::search
