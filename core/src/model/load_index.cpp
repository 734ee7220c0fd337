#include "model/load_index.hpp"

#include <algorithm>

namespace evenkeel {

LoadIndex::LoadIndex(const Fleet& fleet) : machines_(fleet.id_limit()) {
  for (const MachineId machine : fleet.all()) machines_[machine].speed = fleet.speed(machine);
}

void LoadIndex::add_machine(const Fleet& fleet, MachineId machine) {
  machines_.resize(fleet.id_limit());
  machines_[machine] = {0, fleet.speed(machine)};
  if (trees_.empty()) return;
  seats_.resize(machines_.size());
  const auto join = [&](GroupId group) {
    if (group >= trees_.size() || trees_[group].least.empty()) return;
    if (trees_[group].taken < trees_[group].least.size() / 2) {
      take_seat(group, machine);
    } else {
      build(fleet, group);
    }
  };
  join(kEveryMachine);
  for (const GroupId group : fleet.groups(machine)) join(group);
}

void LoadIndex::remove_machine(MachineId machine) {
  machines_[machine].speed = 0;
  if (trees_.empty()) return;
  for (const Seat& seat : seats_[machine]) set_leaf(trees_[seat.group], seat.node, {});
  seats_[machine].clear();
}

Spot LoadIndex::least_in_group(const Fleet& fleet, GroupId group, Units extra) const {
  if (group >= trees_.size() || trees_[group].least.empty()) build(fleet, group);
  if (extra == 0) return trees_[group].least[1];
  Spot best;
  descend(trees_[group], 1, extra, best);
  return best;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the tree, 22 calls at most
void LoadIndex::descend(const Tree& tree, std::size_t node, Units extra, Spot& best) const {
  const MachineId emptiest = tree.least[node].machine;
  if (emptiest == kNone) return;
  best = std::min(best, Spot{level(emptiest, extra), emptiest});
  if (tree.speeds[node].low == tree.speeds[node].high) return;
  for (const std::size_t child : {2 * node, 2 * node + 1}) {
    if (tree.least[child].machine == kNone) continue;
    const double floor =
        tree.least[child].level + static_cast<double>(extra) / tree.speeds[child].high;
    // The margin keeps a tie from being lost to rounding.
    if (floor * (1 - 1e-14) <= best.level) descend(tree, child, extra, best);
  }
}

void LoadIndex::build(const Fleet& fleet, GroupId group) const {
  trees_.resize(std::max<std::size_t>(trees_.size(), fleet.group_limit()));
  seats_.resize(machines_.size());
  std::vector<MachineId> members = fleet.members(group);
  std::stable_sort(members.begin(), members.end(),
                   [&](MachineId a, MachineId b) { return fleet.speed(a) > fleet.speed(b); });
  // Spare leaves let machines join without a rebuild each time.
  std::size_t leaves = 1;
  while (leaves < members.size() + members.size() / 64) leaves *= 2;
  trees_[group] = {std::vector<Spot>(2 * leaves), std::vector<Speeds>(2 * leaves)};
  for (const MachineId machine : members) {
    std::erase_if(seats_[machine], [&](const Seat& seat) { return seat.group == group; });
    take_seat(group, machine);
  }
}

void LoadIndex::take_seat(GroupId group, MachineId machine) const {
  Tree& tree = trees_[group];
  const auto leaf = static_cast<std::uint32_t>(tree.least.size() / 2) + tree.taken++;
  seats_[machine].push_back({group, leaf});
  const double speed = machines_[machine].speed;
  for (std::size_t node = leaf; node > 0; node /= 2) {
    Speeds& speeds = tree.speeds[node];
    if (speeds.low <= speed && speed <= speeds.high) break;
    speeds = {std::min(speeds.low, speed), std::max(speeds.high, speed)};
  }
  set_leaf(tree, leaf, {level(machine), machine});
}

void LoadIndex::refresh(MachineId machine) {
  const Spot spot{level(machine), machine};
  for (const Seat& seat : seats_[machine]) set_leaf(trees_[seat.group], seat.node, spot);
}

void LoadIndex::set_leaf(Tree& tree, std::size_t node, Spot spot) {
  for (; tree.least[node] != spot; node /= 2) {
    tree.least[node] = spot;
    if (node == 1) break;
    spot = std::min(spot, tree.least[node ^ 1U]);
  }
}

}  // namespace evenkeel
