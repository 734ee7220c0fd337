// The families whose jobs are drawn independently, on machines that never change.

#include <algorithm>
#include <utility>

#include "generators/source.hpp"

namespace evenkeel::generators {
namespace {

class AnySource : public Source {
 public:
  explicit AnySource(const Settings& given)
      : Source(given, numbered_machines(given.machines), given.jobs) {}

  Event next(const Balancer* /*opponent*/) override { return drawn_job(); }
};

/// Uniform lists. Once `live` jobs are present, a random one leaves before each arrival.
class UniformSource : public Source {
 public:
  UniformSource(const Settings& given, std::uint64_t live)
      : Source(given, numbered_machines(given.machines), 2 * given.jobs - live),
        pool_(first_numbers(given.machines)),
        live_(live) {}

  Event next(const Balancer* /*opponent*/) override {
    if (present_.size() == live_) {
      std::swap(present_[draw_below(present_.size())], present_.back());
      Remove departure{job_name(present_.back())};
      present_.pop_back();
      return departure;
    }
    if (live_ < settings().jobs) present_.push_back(static_cast<std::uint32_t>(submitted()));
    Submit job = drawn_job();
    job.eligible = machine_names(draw_distinct(random(), pool_, draw_eligible_count()));
    return job;
  }

 private:
  std::vector<std::uint32_t> pool_;
  std::uint64_t live_;
  std::vector<std::uint32_t> present_;  // kept only if some job will leave
};

/// The machines stand on a shuffled ring. A replica lands a cubed uniform fraction of the ring
/// ahead of the hot spot, which goes half way round during the run.
class ReplicaSource : public Source {
 public:
  explicit ReplicaSource(const Settings& given)
      : Source(given, numbered_machines(given.machines), given.jobs),
        ring_(first_numbers(given.machines)),
        last_job_(given.machines) {
    random().shuffle(ring_);
  }

  Event next(const Balancer* /*opponent*/) override {
    const std::uint32_t count = settings().machines;
    const auto hot_spot = static_cast<std::uint32_t>(submitted() * count / (2 * settings().jobs));
    Submit job = drawn_job();
    std::vector<std::uint32_t> replicas(draw_eligible_count());
    for (std::uint32_t& replica : replicas) {
      const double fraction = random().fraction();
      const auto ahead = static_cast<std::uint32_t>(fraction * fraction * fraction * count);
      std::uint32_t place = (hot_spot + ahead) % count;
      while (last_job_[place] == submitted()) place = (place + 1) % count;
      last_job_[place] = submitted();
      replica = ring_[place];
    }
    job.eligible = machine_names(std::move(replicas));
    return job;
  }

 private:
  std::vector<std::uint32_t> ring_;
  std::vector<std::uint64_t> last_job_;  // by place on the ring, counted from 1
};

/// Six jobs in ten need one group, the early groups more often; three draw two groups and take
/// either, and one takes any machine.
class GroupSource : public Source {
 public:
  explicit GroupSource(const Settings& given)
      : Source(given, grouped_machines(given), given.jobs) {}

  Event next(const Balancer* /*opponent*/) override {
    Submit job = drawn_job();
    const std::uint32_t kind = draw_below(10);
    const std::uint32_t one = draw_below(settings().groups);
    const std::uint32_t other = draw_below(settings().groups);
    if (kind == 0) return job;
    std::vector<std::string> names{group_name(std::min(one, other))};
    if (kind <= 3 && one != other) names.push_back(group_name(std::max(one, other)));
    job.eligible = std::move(names);
    return job;
  }
};

}  // namespace

std::unique_ptr<Source> make_any(const Settings& settings) {
  return std::make_unique<AnySource>(settings);
}

std::unique_ptr<Source> make_random(const Settings& settings) {
  return std::make_unique<UniformSource>(settings, settings.jobs);
}

std::unique_ptr<Source> make_churn(const Settings& settings) {
  return std::make_unique<UniformSource>(settings, std::min(settings.live, settings.jobs));
}

std::unique_ptr<Source> make_replicas(const Settings& settings) {
  return std::make_unique<ReplicaSource>(settings);
}

std::unique_ptr<Source> make_groups(const Settings& settings) {
  return std::make_unique<GroupSource>(settings);
}

}  // namespace evenkeel::generators
