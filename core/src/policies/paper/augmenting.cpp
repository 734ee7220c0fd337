#include "policies/paper/paper_policy.hpp"
#include "policies/paper/size_classes.hpp"

namespace evenkeel {
namespace paper {
namespace {

/// Section 2.2, Corollary 1: jobs of one size are a single Instance with one piece for each.
class Augmenting : public PaperPolicy<Augmenting> {
 public:
  using PaperPolicy::PaperPolicy;

  void arrive(const Turn& turn, JobId id) {
    if (!instance_) {
      size_ = turn.cluster.job(id).size;
      instance_ = Instance::of_whole_jobs(turn, context_, static_cast<double>(size_));
    }
    instance_->feed(turn, context_, id);
    if (turn.reason == nullptr) return;
    note_fed(turn, id, *instance_, class_of(turn.resolution.value(size_)));
  }

  void describe(const Turn& turn) const {
    if (!instance_) return;
    const double size = turn.resolution.value(size_);
    describe_class(turn, context_, *instance_, size, size, static_cast<double>(size_));
  }

 private:
  std::optional<Instance> instance_;
  Units size_ = 0;
};

}  // namespace
}  // namespace paper

std::unique_ptr<Policy> make_augmenting(const Options& options) {
  return std::make_unique<paper::Augmenting>(options);
}

}  // namespace evenkeel
