#include "policies/paper/paper_policy.hpp"

namespace evenkeel {
namespace paper {
namespace {

/// Section 2.3, Theorem 2, with every job treated as small: the pieces of all jobs form a single
/// Instance, and each job runs on a machine drawn from its shares.
///
/// A machine's expected load is at most the sum of the caps, and the expected factor at most
/// 1 + 1/ε, restarts aside. Only for jobs that really are small is a restart proven to be rare.
class Rounding : public PaperPolicy<Rounding> {
 public:
  using PaperPolicy::PaperPolicy;

  void arrive(const Turn& turn, JobId id) {
    if (!instance_) instance_ = Instance::of_small_jobs(turn, context_);
    instance_->feed(turn, context_, id);
    instance_->restart_if_overloaded(turn, context_);
    largest_ = std::max(largest_, turn.cluster.job(id).size);
    if (turn.reason != nullptr) note_fed(turn, id, *instance_, std::nullopt);
  }

  void describe(const Turn& turn) const {
    if (instance_) describe_small(turn, context_, *instance_, turn.resolution.value(largest_));
  }

 private:
  std::optional<Instance> instance_;
  Units largest_ = 0;
};

}  // namespace
}  // namespace paper

std::unique_ptr<Policy> make_rounding(const Options& options) {
  return std::make_unique<paper::Rounding>(options);
}

}  // namespace evenkeel
