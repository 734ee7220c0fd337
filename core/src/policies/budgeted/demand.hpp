#pragma once

#include <vector>

#include "model/cluster.hpp"

namespace evenkeel {

/// What recent arrivals asked for, as a guess at the next ones.
class Demand {
 public:
  void record(const Cluster& cluster, const Job& job);

  /// The work that named this machine lately, each job split evenly over its choices.
  [[nodiscard]] double work_for(MachineId machine) const {
    return machine < weighted_.size() ? weighted_[machine] * decay_ : 0;
  }
  [[nodiscard]] double usual_size() const { return usual_size_; }
  /// The mean of 1 over a job's number of choices: 1 if all are pinned, near 0 if all are free.
  [[nodiscard]] double narrowness() const { return narrowness_; }

 private:
  // Rather than all machines fading, each arrival weighs more than the last.
  std::vector<double> weighted_;
  double decay_ = 1;
  double usual_size_ = 0;
  double narrowness_ = 0;
  double samples_ = 0;
};

/// A free placement that leaves room where it is likely to be needed.
MachineId choose_machine(const Cluster& cluster, const Demand& demand, double bound, JobId id);

}  // namespace evenkeel
