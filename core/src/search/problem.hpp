#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "model/cluster.hpp"

/// The search for a whole plan: where some jobs should go, under limits and a credit.
namespace evenkeel::search {

/// A job's place among those of a Problem.
using Index = std::uint32_t;

/// Credit that no plan can use up.
inline constexpr WideUnits kAnyCredit = WideUnits{kMaxUnits} * kMaxUnits;

/// A job that a search may place. It need not be in the cluster yet, or be there as described.
struct Movable {
  JobId id;  // kNone if the cluster does not have it
  Units size;
  Units cost;
  std::span<const Target> targets;
  const Demand* demand;
  MachineId origin;  // where it runs before the step; kNone for a new job
  MachineId home;    // the same if it may stay there; otherwise kNone, and placing it is free
};

/// One that may stay where the cluster has it.
Movable settled(const Cluster& cluster, JobId id);
/// One that must be placed.
Movable homeless(const Cluster& cluster, JobId id, MachineId origin);
std::vector<Movable> homeless(const Cluster& cluster, std::span<const JobId> ids,
                              std::span<const MachineId> origins);

inline bool can_move(const Cluster& cluster, const Resident& resident, WideUnits credit) {
  return resident.price != Resident::kPinned && cluster.job(resident.job).cost <= credit;
}

struct Terms {
  WideUnits credit = 0;
  bool is_safe = false;      // whether the moves must keep the limits one at a time
  MachineId closed = kNone;  // is about to be drained
  double effort = 1;         // multiplies the work
};

/// A machine that holds `base`, and jobs of `total` size that may come, each a multiple of `grain`.
struct Vessel {
  Units base;
  double speed;
  Units total;
  Units grain;

  [[nodiscard]] double level(Units volume) const { return static_cast<double>(volume) / speed; }
  /// The most volume that it can have under the ceiling, or `base` if that is above it already.
  [[nodiscard]] Units room_under(double ceiling) const;
  /// The least level above the ceiling that it can have; infinite if there is none.
  [[nodiscard]] double level_above(double ceiling) const;
};

/// Some jobs, and what the cluster's other jobs leave for them, in dense arrays. It takes time for
/// these jobs and for each machine, but none for the other jobs. The cluster must not change.
class Problem {
 public:
  /// One resource of one machine.
  struct Cell {
    Units used = 0;
    Units capacity = 0;
    Units allowed = 0;  // the capacity, or the use before the step if that is more
  };
  struct Need {
    std::uint32_t resource;
    Units amount;
  };
  struct Resource {
    LabelId label;
    double scale = 0;  // one over the usual need
  };
  struct Tag {
    TagKind kind;
    LabelId label;
    std::vector<Index> jobs{};
    bool has_others = false;  // jobs outside the problem may bear it
  };

  Problem(const Cluster& cluster, std::vector<Movable> jobs, const Terms& terms);

  [[nodiscard]] const Cluster& cluster() const { return cluster_; }
  [[nodiscard]] Index size() const { return static_cast<Index>(jobs_.size()); }
  [[nodiscard]] const Movable& job(Index job) const { return jobs_[job]; }
  [[nodiscard]] WideUnits credit() const { return terms_.credit; }
  [[nodiscard]] double effort() const { return terms_.effort; }
  /// What moving every job would cost.
  [[nodiscard]] WideUnits whole_cost() const { return whole_cost_; }
  /// Of the cheapest move that costs anything; 0 if none does.
  [[nodiscard]] Units least_cost() const;
  /// Divides the cost of every move; 0 if none costs anything.
  [[nodiscard]] Units cost_grain() const;
  [[nodiscard]] bool is_safe() const { return terms_.is_safe; }
  /// False where no job moves, or there are no limits for an order to break.
  [[nodiscard]] bool needs_order() const { return needs_order_; }
  /// Larger jobs first, then as given.
  [[nodiscard]] std::vector<Index> largest_first() const;

  /// The live ones but the closed.
  [[nodiscard]] const std::vector<MachineId>& machines() const { return machines_; }
  [[nodiscard]] bool is_open(MachineId machine) const {
    return machine != terms_.closed && cluster_.fleet().is_live(machine);
  }
  [[nodiscard]] bool allows(Index job, MachineId machine) const {
    return machine != terms_.closed && cluster_.fleet().allows(jobs_[job].targets, machine);
  }
  [[nodiscard]] double level(MachineId machine, Units volume) const {
    return static_cast<double>(volume) / cluster_.fleet().speed(machine);
  }
  /// By machine, of the other jobs.
  [[nodiscard]] const std::vector<Units>& volumes() const { return volumes_; }
  [[nodiscard]] Vessel vessel(MachineId machine) const {
    return {volumes_[machine], cluster_.fleet().speed(machine), total_, grain_};
  }
  /// By machine, the most volume that these jobs can bring it to under the ceiling. Empty if that
  /// is plainly too little for them.
  [[nodiscard]] std::vector<Units> rooms_under(double ceiling) const;

  [[nodiscard]] const std::vector<Resource>& resources() const { return resources_; }
  /// By machine and then resource, with the other jobs' use.
  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }
  [[nodiscard]] std::size_t cell(MachineId machine, std::uint32_t resource) const {
    return machine * resources_.size() + resource;
  }
  [[nodiscard]] std::span<const Need> needs(Index job) const {
    return {needs_.data() + first_need_[job], needs_.data() + first_need_[job + 1]};
  }
  [[nodiscard]] Units need(Index job, std::uint32_t resource) const {
    for (const Need& each : needs(job)) {
      if (each.resource == resource) return each.amount;
    }
    return 0;
  }

  [[nodiscard]] const std::vector<Tag>& tags() const { return tags_; }
  [[nodiscard]] Limits::Site site(TagKind kind, MachineId machine) const {
    return cluster_.limits().site(kind, machine);
  }
  /// Its place in tags(), or kNone.
  [[nodiscard]] std::uint32_t tag_of(Index job, TagKind kind) const { return tags_of_[job][kind]; }
  /// How many of the other jobs bear the tag there.
  [[nodiscard]] int others(const Tag& tag, Limits::Site site) const;

 private:
  void index_needs();
  void index_tags();
  void fill_cells();
  void lift(const Claim& job);

  const Cluster& cluster_;
  std::vector<Movable> jobs_;
  Terms terms_;
  bool needs_order_ = false;
  std::vector<MachineId> machines_;
  std::vector<Units> volumes_;
  WideUnits whole_cost_ = 0;
  Units total_ = 0;
  Units grain_ = 0;  // divides every size
  std::vector<Resource> resources_;
  std::vector<Cell> cells_;
  std::vector<Need> needs_;
  std::vector<std::size_t> first_need_;
  std::vector<Tag> tags_;
  std::vector<std::array<std::uint32_t, 2>> tags_of_;
  std::map<std::tuple<TagKind, LabelId, Limits::Site>, int> lifted_;  // what the cluster counts
};

}  // namespace evenkeel::search
