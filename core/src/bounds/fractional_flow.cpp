#include "bounds/fractional_flow.hpp"

#include <algorithm>

namespace evenkeel {
namespace {

// Marking a set costs a cache miss, which is more than walking a short one twice.
constexpr std::size_t kShortSet = 4;
constexpr std::size_t kPrefetchDistance = 4;

}  // namespace

FractionalFlow::FractionalFlow(const Fleet& fleet)
    : loads_(fleet),
      machine_holdings_(fleet.id_limit()),
      group_holdings_(fleet.group_limit()),
      feeds_(fleet.id_limit()),
      carriers_(fleet.group_limit()) {}

void FractionalFlow::add_machine(const Fleet& fleet, MachineId machine) {
  loads_.add_machine(fleet, machine);
  machine_holdings_.resize(fleet.id_limit());
  feeds_.resize(fleet.id_limit());
  group_holdings_.resize(fleet.group_limit());
  carriers_.resize(fleet.group_limit());
}

Units FractionalFlow::pour(const Cluster& cluster, SetId set, Units amount,
                           const Capacity& capacity) {
  Search search{cluster, capacity, set, kNone, amount};
  pour_directly(search);
  return complete(search);
}

bool FractionalFlow::shed(const Cluster& cluster, MachineId machine, const Capacity& capacity) {
  Search search{cluster, capacity, kNone, machine, held(machine)};
  if (cluster.fleet().is_live(machine)) search.left = -room(search, machine);
  return complete(search) <= 0;
}

std::vector<MachineId> FractionalFlow::reached(const Fleet& fleet) const {
  std::vector<MachineId> machines;
  for (const Visit& visit : visits_) {
    if (!is_group(visit.node) && fleet.is_live(visit.node)) machines.push_back(visit.node);
  }
  return machines;
}

void FractionalFlow::withdraw(const Cluster& cluster, SetId set, Units amount) {
  const auto targets = cluster.targets(set);
  for (std::uint32_t arc = 0; amount > 0; ++arc) {
    const Units taken = std::min(amount, amount_of(set, arc, targets[arc]));
    if (taken == 0) continue;
    add_holding(set, arc, targets[arc], -taken);
    if (is_group(targets[arc])) {
      withdraw_from_group(group_of(targets[arc]), taken);
    } else {
      add_held(targets[arc], -taken);
    }
    amount -= taken;
  }
}

/// Emptiest first, which keeps room spread out and most pours free of a search.
void FractionalFlow::pour_directly(Search& search) {
  const SetId set = search.set;
  const auto targets = search.cluster.targets(set);
  auto& positions = positions_.reach(set);
  if (positions.size() != targets.size()) positions = {targets.size(), kNone};
  for (std::size_t round = 0; search.left > 0 && round < kShortSet; ++round) {
    Spot best;
    std::uint32_t best_arc = 0;
    for (std::uint32_t arc = 0; arc < targets.size(); ++arc) {
      const Spot spot = loads_.least(search.cluster.fleet(), targets[arc], 0);
      if (spot < best) std::tie(best, best_arc) = std::pair(spot, arc);
    }
    const Units amount =
        best.machine == kNone ? 0 : std::min(search.left, room(search, best.machine));
    if (amount <= 0) return;
    add_holding(set, best_arc, targets[best_arc], amount);
    if (is_group(targets[best_arc])) add_feed(group_of(targets[best_arc]), best.machine, amount);
    add_held(best.machine, amount);
    search.left -= amount;
  }
}

Units FractionalFlow::complete(Search& search) {
  // Only a search that pushed nothing has seen the whole of an unchanged network.
  for (search.pushed = true; search.left > 0 && search.pushed;) explore(search);
  return search.left;
}

void FractionalFlow::explore(Search& search) {
  search.pushed = search.over = false;
  visits_.clear();
  seen_machines_.clear();
  seen_groups_.clear();
  seen_sets_.clear();
  if (search.set != kNone) {
    enter_set(search, search.set, kNone, 0);
  } else {
    seen_machines_.insert(search.machine);
    visits_.push_back({search.machine, kNone, kNone, 0, 0});
  }
  for (std::uint32_t at = 0; at < visits_.size() && !search.over; ++at) expand(search, at);
}

// The loops go by index because a push may change the list under them.
void FractionalFlow::expand(Search& search, std::uint32_t at) {
  const Target node = visits_[at].node;
  if (!is_group(node)) {
    for (std::size_t next = 0; next < feeds_[node].size() && !search.over; ++next) {
      reach(search, {group_target(feeds_[node][next].group), at, kNone, 0, 0});
    }
  }
  const std::vector<Holding>& list = holdings(node);
  for (std::size_t done = 0; done < list.size() && !search.over; ++done) {
    const std::size_t next = list.size() - 1 - done;  // the newest are likelier to be cached
    if (next >= kPrefetchDistance)
      search.cluster.sets().prefetch(list[next - kPrefetchDistance].set);
    enter_set(search, list[next].set, at, list[next].arc);
  }
  if (!is_group(node)) return;
  for (const MachineId member : search.cluster.fleet().members(group_of(node))) {
    if (search.over) return;
    reach(search, {member, at, kNone, 0, 0});
  }
}

void FractionalFlow::enter_set(Search& search, SetId set, std::uint32_t parent,
                               std::uint32_t parent_arc) {
  const auto targets = search.cluster.targets(set);
  if (targets.size() > kShortSet && !seen_sets_.insert(set)) return;
  for (std::uint32_t arc = 0; arc < targets.size() && !search.over; ++arc) {
    reach(search, {targets[arc], parent, set, arc, parent_arc});
  }
}

void FractionalFlow::reach(Search& search, const Visit& visit) {
  const Fleet& fleet = search.cluster.fleet();
  const auto at = static_cast<std::uint32_t>(visits_.size());
  if (!is_group(visit.node)) {
    if (!seen_machines_.insert(visit.node) || !fleet.is_live(visit.node)) return;
    visits_.push_back(visit);
    fill(search, at);
    return;
  }
  if (!seen_groups_.insert(group_of(visit.node))) return;
  visits_.push_back(visit);
  for (bool filled = true; filled && !search.over;) {
    const MachineId emptiest = loads_.least(fleet, visit.node, 0).machine;
    if (emptiest == kNone) return;
    visits_.push_back({emptiest, at, kNone, 0, 0});
    filled = fill(search, at + 1);
    visits_.pop_back();
  }
}

/// Pushes what fits along the tree path to a machine. False if it had no room.
bool FractionalFlow::fill(Search& search, std::uint32_t at) {
  const Units space = room(search, visits_[at].node);
  if (space <= 0) return false;
  const Units narrowest = bottleneck(at);
  const Units amount = std::min({search.left, space, narrowest});
  add_held(visits_[at].node, amount);
  for (; at != kNone; at = visits_[at].parent) {
    const Visit& visit = visits_[at];
    const Target from = visit.parent == kNone ? kNone : visits_[visit.parent].node;
    if (visit.set != kNone) {
      add_holding(visit.set, visit.arc, visit.node, amount);
      if (from != kNone) add_holding(visit.set, visit.parent_arc, from, -amount);
    } else if (from == kNone) {
      add_held(visit.node, -amount);
    } else if (is_group(visit.node)) {
      add_feed(group_of(visit.node), from, -amount);
    } else {
      add_feed(group_of(from), visit.node, amount);
    }
  }
  search.left -= amount;
  search.pushed = true;
  search.over = search.left == 0 || amount == narrowest;
  return true;
}

Units FractionalFlow::room(const Search& search, MachineId machine) const {
  return search.capacity.of(search.cluster.fleet().speed(machine)) - held(machine);
}

Units FractionalFlow::bottleneck(std::uint32_t at) {
  Units narrowest = kMaxUnits;
  for (; visits_[at].parent != kNone; at = visits_[at].parent) {
    const Visit& visit = visits_[at];
    const Target from = visits_[visit.parent].node;
    if (visit.set != kNone) {
      narrowest = std::min(narrowest, amount_of(visit.set, visit.parent_arc, from));
    } else if (is_group(visit.node)) {
      narrowest = std::min(narrowest, find_feed(group_of(visit.node), from)->amount);
    }
  }
  return narrowest;
}

std::vector<FractionalFlow::Holding>& FractionalFlow::holdings(Target target) {
  return is_group(target) ? group_holdings_[group_of(target)] : machine_holdings_[target];
}

Units FractionalFlow::amount_of(SetId set, std::uint32_t arc, Target target) {
  const std::uint32_t position = positions_[set][arc];
  return position == kNone ? 0 : holdings(target)[position].amount;
}

void FractionalFlow::add_holding(SetId set, std::uint32_t arc, Target target, Units change) {
  std::vector<Holding>& list = holdings(target);
  std::uint32_t& position = positions_[set][arc];
  if (position == kNone) {
    position = static_cast<std::uint32_t>(list.size());
    list.push_back({change, set, arc});
  } else if ((list[position].amount += change) == 0) {
    list[position] = list.back();
    positions_[list.back().set][list.back().arc] = position;
    position = kNone;
    pop_and_trim(list);
  }
}

FractionalFlow::Feed* FractionalFlow::find_feed(GroupId group, MachineId machine) {
  for (Feed& feed : feeds_[machine]) {
    if (feed.group == group) return &feed;
  }
  return nullptr;
}

void FractionalFlow::add_feed(GroupId group, MachineId machine, Units change) {
  std::vector<MachineId>& carriers = carriers_[group];
  Feed* feed = find_feed(group, machine);
  if (feed == nullptr) {
    feeds_[machine].push_back({change, group, static_cast<std::uint32_t>(carriers.size())});
    carriers.push_back(machine);
  } else if ((feed->amount += change) == 0) {
    carriers[feed->slot] = carriers.back();
    find_feed(group, carriers.back())->slot = feed->slot;
    carriers.pop_back();
    *feed = feeds_[machine].back();
    feeds_[machine].pop_back();
  }
}

void FractionalFlow::add_held(MachineId machine, Units change) {
  loads_.add_work(machine, change);
  // Less the one unit that a capacity may be rounded up by, which is a lot on a very slow machine.
  levels_.set(machine, held(machine) > 0 ? loads_.level(machine, -1) : 0);
}

void FractionalFlow::withdraw_from_group(GroupId group, Units amount) {
  while (amount > 0) {
    const MachineId machine = carriers_[group].back();
    const Units taken = std::min(amount, find_feed(group, machine)->amount);
    add_feed(group, machine, -taken);
    add_held(machine, -taken);
    amount -= taken;
  }
}

}  // namespace evenkeel
