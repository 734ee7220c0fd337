#pragma once

#include <cstdint>
#include <vector>

#include "model/cluster.hpp"
#include "support/marks.hpp"

namespace evenkeel {

/// How much flow a machine may hold.
struct Capacity {
  Units each = 0;    // at equal speeds
  double level = 0;  // otherwise; times the speed, rounded up

  [[nodiscard]] Units of(double speed) const {
    if (level == 0) return each;
    const double work = level * speed;
    return work < 0x1p63 - 1024 ? static_cast<Units>(work) + 1 : kMaxUnits;
  }
};

/// A fractional assignment: eligible sets send flow to their machines and groups, and groups pass
/// it on to their members, so that no group is expanded per job.
///
/// A pour follows breadth-first augmenting paths and stops at the first room it needs. If it runs
/// dry, the machines it reached are full, and all their flow has nowhere else to go.
class FractionalFlow {
 public:
  FractionalFlow() = default;
  explicit FractionalFlow(const Fleet& fleet);

  void add_machine(const Fleet& fleet, MachineId machine);
  /// The machine takes no more flow; shed() moves what it holds.
  void remove_machine(MachineId machine) { loads_.remove_machine(machine); }

  /// Returns the amount that found no room.
  Units pour(const Cluster& cluster, SetId set, Units amount, const Capacity& capacity);
  /// Moves flow off a machine until it fits, or all of it if drained. False if it found no room.
  bool shed(const Cluster& cluster, MachineId machine, const Capacity& capacity);
  /// The live machines where the last failed call looked.
  [[nodiscard]] std::vector<MachineId> reached(const Fleet& fleet) const;
  void withdraw(const Cluster& cluster, SetId set, Units amount);

  [[nodiscard]] Units held(MachineId machine) const { return loads_.work(machine); }
  [[nodiscard]] MachineId fullest() const { return levels_.top(); }

 private:
  struct Holding {  // a set's flow into a machine or group
    Units amount;
    SetId set;
    std::uint32_t arc;  // index among the set's targets
  };
  struct Feed {  // a group's flow into a member
    Units amount;
    GroupId group;
    std::uint32_t slot;  // among the group's carriers
  };
  struct Visit {
    Target node;
    std::uint32_t parent;  // index in visits_
    SetId set;             // whose flow shifts from the parent to here; kNone for a feed
    std::uint32_t arc;
    std::uint32_t parent_arc;
  };
  /// One search for room, from a fixed source.
  struct Search {
    const Cluster& cluster;
    const Capacity& capacity;
    SetId set;          // the source: a set,
    MachineId machine;  // or else a machine
    Units left;
    bool pushed = false;
    bool over = false;  // nothing is left, or an arc of the tree ran dry
  };

  void pour_directly(Search& search);
  Units complete(Search& search);
  void explore(Search& search);
  void expand(Search& search, std::uint32_t at);
  void enter_set(Search& search, SetId set, std::uint32_t parent, std::uint32_t parent_arc);
  void reach(Search& search, const Visit& visit);
  bool fill(Search& search, std::uint32_t at);
  [[nodiscard]] Units room(const Search& search, MachineId machine) const;
  [[nodiscard]] Units bottleneck(std::uint32_t at);

  std::vector<Holding>& holdings(Target target);
  [[nodiscard]] Units amount_of(SetId set, std::uint32_t arc, Target target);
  void add_holding(SetId set, std::uint32_t arc, Target target, Units change);
  Feed* find_feed(GroupId group, MachineId machine);
  void add_feed(GroupId group, MachineId machine, Units change);
  void add_held(MachineId machine, Units change);
  void withdraw_from_group(GroupId group, Units amount);

  LoadIndex loads_;
  MaxTree levels_;
  std::vector<std::vector<Holding>> machine_holdings_;
  std::vector<std::vector<Holding>> group_holdings_;
  ChunkedVector<InlineArray<std::uint32_t, 4>> positions_;  // by set and arc, among the holdings
  std::vector<std::vector<Feed>> feeds_;                    // by machine
  std::vector<std::vector<MachineId>> carriers_;            // by group: the members that it feeds

  std::vector<Visit> visits_;
  Marks seen_machines_;
  Marks seen_groups_;
  Marks seen_sets_;
};

}  // namespace evenkeel
