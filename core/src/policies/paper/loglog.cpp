#include <map>

#include "evenkeel/limits.hpp"
#include "policies/paper/paper_policy.hpp"
#include "policies/paper/size_classes.hpp"

namespace evenkeel {
namespace paper {
namespace {

/// Section 2.4, Theorem 3: one Instance for each class of big jobs, one for the small jobs, and
/// frozen blocks of small jobs that never move again.
///
/// Invariant: every class that has an Instance is big under the current Threshold.
///
/// Guarantee: a class adds at most 24 times the optimum to a machine, since its jobs are under
/// twice their piece. The small jobs and each block add at most the restart threshold, unless all
/// tries fail. There are O(log log mn) classes and blocks. A job is fed at most three times (small,
/// big, small), so the expected factor is at most 3 (1 + 1/ε), restarts aside.
///
/// Departure: the paper lets the threshold move in one direction, with the optimum or with n. Here
/// it moves both ways, so a job that has once gone from big to small is never promoted again.
///
/// A transition takes time for each job that it touches; frozen jobs take no memory.
class LogLog : public PaperPolicy<LogLog> {
 public:
  explicit LogLog(const Options& options) : PaperPolicy(options), threshold_(options) {}

  void prepare(const Turn& turn) {
    const Fleet& fleet = turn.cluster.fleet();
    const std::size_t jobs = turn.cluster.job_count();
    const double bound = turn.resolution.value(context_.bound);
    if (!threshold_.is_outdated(jobs, bound)) return;
    if (threshold_.update(fleet.count(), fleet.common_speed(), jobs, bound))
      freeze_or_promote(turn);
    while (!classes_.empty() && threshold_.is_small(classes_.begin()->first)) {
      const std::vector<JobId> demoted = std::move(classes_.begin()->second.jobs);
      classes_.erase(classes_.begin());
      note_happening(turn, "big-to-small");
      for (const JobId id : demoted) feed_small(turn, id, true);
    }
  }

  void arrive(const Turn& turn, JobId id) {
    if (const int size_class = class_of_job(turn, id); threshold_.is_small(size_class)) {
      feed_small(turn, id, false);
    } else {
      feed_big(turn, id, size_class);
    }
    if (small_) small_->restart_if_overloaded(turn, context_);
  }

  void describe(const Turn& turn) const {
    if (small_) describe_small(turn, context_, *small_, threshold_.size());
    for (const auto& [size_class, big] : classes_) {
      const double limit = class_limit(size_class);
      describe_class(turn, context_, big.instance, limit / 2, limit, in_units(turn, limit));
    }
    PaperReason& reason = *turn.reason->paper;
    reason.frozen_blocks = frozen_blocks_;
    reason.threshold = threshold_.size();
    reason.gamma = threshold_.gamma();
    reason.optimum_guess = threshold_.optimum_guess();
    reason.jobs_guess = threshold_.jobs_guess();
  }

 private:
  struct BigClass {
    Instance instance;
    std::vector<JobId> jobs{};
  };
  struct SmallJob {
    JobId id : 31;
    JobId was_big : 1;
  };

  static int class_of_job(const Turn& turn, JobId id) {
    return class_of(turn.resolution.value(turn.cluster.job(id).size));
  }

  static double in_units(const Turn& turn, double size) {
    const double step = turn.resolution.step();
    // The reciprocal of a step such as 0.001 is whole, and the step itself is not exact.
    return step < 1 ? size * static_cast<double>(*turn.resolution.units(1)) : size / step;
  }

  void feed_big(const Turn& turn, JobId id, int size_class) {
    auto found = classes_.find(size_class);
    if (found == classes_.end()) {
      const double piece = in_units(turn, class_limit(size_class - 1));
      found = classes_.emplace(size_class, BigClass{Instance::of_whole_jobs(turn, context_, piece)})
                  .first;
    }
    BigClass& big = found->second;
    big.instance.feed(turn, context_, id);
    big.jobs.push_back(id);
    if (turn.reason != nullptr) note_fed(turn, id, big.instance, size_class);
  }

  void feed_small(const Turn& turn, JobId id, bool was_big) {
    if (!small_) small_ = Instance::of_small_jobs(turn, context_);
    small_->feed(turn, context_, id);
    const bool may_freeze = threshold_.jobs_guess() < static_cast<double>(limits::kJobs);
    if (may_freeze) small_jobs_.push_back({id, was_big ? 1U : 0U});
    if (turn.reason != nullptr) note_fed(turn, id, *small_, std::nullopt);
  }

  /// An Instance cannot give jobs back, so when γ grows the small one is dropped as a whole.
  void freeze_or_promote(const Turn& turn) {
    if (!small_) return;
    small_->dissolve(turn.cluster, context_);
    small_.reset();
    const int block = frozen_blocks_ + 1;
    for (const SmallJob job : std::exchange(small_jobs_, {})) {
      const int size_class = class_of_job(turn, job.id);
      if (job.was_big == 0 && !threshold_.is_small(size_class)) {
        note_happening(turn, "small-to-big");
        feed_big(turn, job.id, size_class);
      } else {
        frozen_blocks_ = block;
        if (turn.reason != nullptr) note_role(turn, job.id, {{}, "frozen", {}, {}, block});
      }
    }
    if (frozen_blocks_ == block) note_happening(turn, "freeze");
  }

  Threshold threshold_;
  std::map<int, BigClass> classes_;
  std::optional<Instance> small_;
  std::vector<SmallJob> small_jobs_;  // kept only while γ can still grow
  int frozen_blocks_ = 0;
};

}  // namespace
}  // namespace paper

std::unique_ptr<Policy> make_loglog(const Options& options) {
  return std::make_unique<paper::LogLog>(options);
}

}  // namespace evenkeel
