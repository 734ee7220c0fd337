#include "bounds/flow_store.hpp"

namespace evenkeel {

void FlowStore::fit(const Fleet& fleet) {
  machine_holdings_.resize(fleet.id_limit());
  feeds_.resize(fleet.id_limit());
  group_holdings_.resize(fleet.group_limit());
  carriers_.resize(fleet.group_limit());
}

void FlowStore::fit(SetId set, std::size_t targets) {
  auto& positions = positions_.reach(set);
  if (positions.size() != targets) positions = {targets, kNone};
}

void FlowStore::add_holding(SetId set, std::uint32_t arc, Target target, Units change) {
  auto& list = is_group(target) ? group_holdings_[group_of(target)] : machine_holdings_[target];
  std::uint32_t& position = positions_[set][arc];
  if (position == kNone) {
    position = static_cast<std::uint32_t>(list.size());
    list.push_back({change, set, arc});
    return;
  }
  list[position].amount += change;
  if (list[position].amount > 0) return;
  list[position] = list.back();
  positions_[list.back().set][list.back().arc] = position;
  position = kNone;
  pop_and_trim(list);
}

void FlowStore::add_feed(GroupId group, MachineId machine, Units change) {
  std::vector<MachineId>& carriers = carriers_[group];
  std::vector<Feed>& feeds = feeds_[machine];
  const std::size_t at = feed_index(group, machine);
  if (at == feeds.size()) {
    feeds.push_back({change, group, static_cast<std::uint32_t>(carriers.size())});
    carriers.push_back(machine);
    return;
  }
  feeds[at].amount += change;
  if (feeds[at].amount > 0) return;
  const MachineId last = carriers.back();
  carriers[feeds[at].slot] = last;
  feeds_[last][feed_index(group, last)].slot = feeds[at].slot;
  carriers.pop_back();
  feeds[at] = feeds.back();
  feeds.pop_back();
}

std::size_t FlowStore::feed_index(GroupId group, MachineId machine) const {
  std::size_t at = 0;
  while (at < feeds_[machine].size() && feeds_[machine][at].group != group) ++at;
  return at;
}

}  // namespace evenkeel
