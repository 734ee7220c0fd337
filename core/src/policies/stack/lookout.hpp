#pragma once

#include <cstdint>
#include <vector>

#include "policies/stack/stacks.hpp"

namespace evenkeel::stack {

/// Finds a job that can jump, without a look at all jobs after every event.
///
/// A job's gain on a machine is its height less the load that the machine would have with it. Each
/// machine or group that jobs name has a watch over those jobs, and a ceiling on their gains there.
/// Heights never rise, so only a job that is pushed, or a machine that loses load or joins, can
/// raise a ceiling. A watch is searched only while its ceiling is above the margin.
///
/// No job can jump while all loads are within the margin of one another, as on ordinary input. So
/// the lookout sleeps, with no watches, until they part. It falls asleep again after as many calm
/// turns as it last made entries on waking, which pays for that work.
///
/// Invariant, while awake: a job of positive size has an entry in the watch of each target that it
/// names, but its own machine. The entry's `reach` is at least its gain on any empty machine of
/// that target.
class Lookout {
 public:
  // Each comes after the change to `stacks`.
  void job_pushed(const Cluster& cluster, const Stacks& stacks, JobId id);
  void machine_lowered(const Fleet& fleet, const Stacks& stacks, MachineId machine);

  /// A job that would gain more than the margin, or kNone if there is none.
  JobId find(const Cluster& cluster, const Stacks& stacks, double margin);

 private:
  struct Entry {
    double reach;
    JobId job;
    std::uint32_t stay;  // the entry is void once the job's is another

    bool operator<(const Entry& other) const;
  };
  struct Watch {
    std::vector<Entry> entries;
    std::size_t ordered = 0;  // so many are a heap; the rest join it when it is searched
    double reach = 0;         // no entry's is higher
    double speed = 0;         // no machine of the target is faster
  };

  void wake(const Cluster& cluster, const Stacks& stacks);
  void watch_job(const Cluster& cluster, const Stacks& stacks, JobId id, double height);
  JobId search(const Cluster& cluster, const Stacks& stacks, Target target, double margin);
  void raise_ceiling(Target target, double gain);

  std::vector<Watch> watches_;  // machines and groups by turns
  MaxTree ceilings_;            // likewise
  bool is_awake_ = false;
  std::size_t calm_turns_left_ = 0;
};

}  // namespace evenkeel::stack
