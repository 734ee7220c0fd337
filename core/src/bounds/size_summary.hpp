#pragma once

#include <numeric>

#include "model/cluster.hpp"

namespace evenkeel {

/// The job that takes longest on its fastest machine, and the greatest common divisor of all
/// sizes. Both are folded over blocks of job ids, so a departure rereads one block.
class SizeSummary {
 public:
  void add(const Cluster& cluster, JobId id);
  /// The job is still in the cluster.
  void remove(const Cluster& cluster, JobId id);
  /// For when jobs' fastest machines may have changed.
  void retime(const Cluster& cluster);

  [[nodiscard]] double longest_time() const { return times_.root(); }
  /// Some job has positive size.
  [[nodiscard]] JobId longest_job(const Cluster& cluster) const;
  /// 0 if no job has positive size.
  [[nodiscard]] Units grain() const { return grains_.root(); }

 private:
  struct CommonDivisor {
    Units operator()(Units a, Units b) const { return std::gcd(a, b); }
  };

  MaxTree times_;
  FoldTree<Units, CommonDivisor> grains_;
};

}  // namespace evenkeel
