#include "policies/paper/ranking.hpp"

#include <algorithm>

namespace evenkeel::paper {
namespace {

// Entries that tie are equal, so the top is the same with every standard library.
constexpr auto kWorse = [](const Ranked& a, const Ranked& b) { return b < a; };

void push(std::vector<Ranked>& heap, Ranked entry) {
  heap.push_back(entry);
  std::push_heap(heap.begin(), heap.end(), kWorse);
}

void pop(std::vector<Ranked>& heap) {
  std::pop_heap(heap.begin(), heap.end(), kWorse);
  heap.pop_back();
}

}  // namespace

Ranked GroupHeaps::least(const Fleet& fleet, const Ranking& ranking, GroupId group,
                         const Units* room) {
  if (falls_seen_ != ranking.falls_) catch_up(fleet, ranking);
  if (heaps_.empty()) heaps_.resize(fleet.group_limit());
  const auto is_open = [&](MachineId machine) { return room == nullptr || room[machine] > 0; };
  std::vector<Ranked>& heap = heaps_[group].entries;
  if (!std::exchange(heaps_[group].built, true)) {
    for (const MachineId machine : fleet.members(group)) {
      if (is_open(machine)) heap.push_back(ranking.at(machine));
    }
    std::make_heap(heap.begin(), heap.end(), kWorse);
  }
  while (!heap.empty()) {
    const Ranked now = ranking.at(heap.front().machine);
    if (is_open(now.machine) && now == heap.front()) return now;
    pop(heap);
    if (is_open(now.machine)) push(heap, now);
  }
  return {};
}

void GroupHeaps::several(const Fleet& fleet, const Ranking& ranking, GroupId group,
                         const Units* room, std::size_t count, std::vector<Ranked>& found) {
  const std::size_t first = found.size();
  while (found.size() - first < count) {
    const Ranked next = least(fleet, ranking, group, room);
    if (next.machine == kNone) break;
    pop(heaps_[group].entries);
    if (found.size() == first || found.back() != next) found.push_back(next);
  }
  for (std::size_t at = first; at < found.size(); ++at) push(heaps_[group].entries, found[at]);
}

void GroupHeaps::catch_up(const Fleet& fleet, const Ranking& ranking) {
  const std::uint64_t missed = ranking.falls_ - std::exchange(falls_seen_, ranking.falls_);
  if (missed > ranking.fallen_.size()) heaps_.clear();
  if (heaps_.empty()) return;
  const auto rekey = [&](GroupId group, MachineId machine) {
    Heap& heap = heaps_[group];
    if (heap.entries.size() > 2 * fleet.members(group).size()) heap = {};
    if (heap.built) push(heap.entries, ranking.at(machine));
  };
  for (const MachineId machine :
       std::span(ranking.fallen_).last(static_cast<std::size_t>(missed))) {
    rekey(kEveryMachine, machine);
    for (const GroupId group : fleet.groups(machine)) rekey(group, machine);
  }
}

}  // namespace evenkeel::paper
