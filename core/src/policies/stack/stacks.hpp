#pragma once

#include <cstdint>
#include <vector>

#include "model/cluster.hpp"

namespace evenkeel::stack {

/// A placement in which each machine is a stack. A job comes in on top, and may leave from
/// anywhere, after which those above it slide down. Each takes amortised logarithmic time, as does
/// a height.
class Stacks {
 public:
  Stacks() = default;
  /// Every machine of the fleet, empty.
  explicit Stacks(const Fleet& fleet) : piles_(fleet.id_limit()), loads_(fleet) {}

  void add_machine(const Fleet& fleet, MachineId machine);
  /// It holds no job.
  void remove_machine(MachineId machine) { loads_.remove_machine(machine); }
  /// The job is on no stack.
  void push(JobId id, Units size, MachineId machine);
  /// The job is on a stack.
  void lift(JobId id);

  /// kNone if the job is on no stack.
  [[nodiscard]] MachineId machine_of(JobId id) const {
    return id < places_.size() ? places_[id].machine : kNone;
  }
  /// The load of the job and all below it.
  [[nodiscard]] double height(const Fleet& fleet, JobId id) const;
  /// Changes whenever the job is lifted, so it tells one stay on a stack from the next.
  [[nodiscard]] std::uint32_t stay(JobId id) const { return places_[id].stay; }
  [[nodiscard]] const LoadIndex& loads() const { return loads_; }
  [[nodiscard]] double makespan() const { return levels_.root(); }
  /// The highest load less the lowest.
  [[nodiscard]] double spread(const Fleet& fleet) const;
  /// The machine's jobs, from the bottom up.
  [[nodiscard]] std::vector<JobId> jobs_on(MachineId machine) const;
  /// Those of all machines.
  [[nodiscard]] std::vector<Hop> placement() const;

 private:
  struct Place {
    Units size = 0;
    MachineId machine = kNone;
    std::uint32_t layer = 0;  // from 1
    std::uint32_t stay = 0;
  };
  /// The layers of a pile are a Fenwick tree of their sizes.
  struct Layer {
    Units sum;
    JobId job;  // kNone where one has left
  };
  struct Pile {
    std::vector<Layer> layers;
    std::size_t gaps = 0;
  };

  void add_layer(Pile& pile, JobId id);
  void add_volume(MachineId machine, Units change);

  ChunkedVector<Place> places_;  // by job
  std::vector<Pile> piles_;      // by machine
  LoadIndex loads_;
  MaxTree levels_;
};

}  // namespace evenkeel::stack
