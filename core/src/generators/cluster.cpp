#include <algorithm>
#include <utility>

#include "evenkeel/limits.hpp"
#include "generators/source.hpp"

namespace evenkeel::generators {
namespace {

/// Every op of the format: two jobs, then one other event, and so on.
///
/// No event is ever refused, because the first machines are anchors that are never drained, and
/// every list and every group holds one.
class ClusterSource : public Source {
 public:
  explicit ClusterSource(const Settings& given)
      : Source(given, grouped_machines(given), given.jobs + given.jobs / 2),
        anchors_(std::max(given.groups, (given.machines + 1) / 2)),
        most_machines_(
            std::min<std::size_t>(given.machines + given.machines / 2 + 1, limits::kMachines)),
        next_machine_(given.machines),
        present_(first_numbers(given.machines)),
        spares_(present_.begin() + anchors_, present_.end()) {}

  Event next(const Balancer* /*opponent*/) override {
    if (submitted() / 2 == changes_) return submit();
    switch (draw_change()) {
      case Change::kAdd:
        return present_.size() < most_machines_ ? add_machine() : drain_machine();
      case Change::kDrain:
        return drain_machine();
      case Change::kRebalance:
        return Rebalance{static_cast<double>(draw_below(11))};
      case Change::kUpdate:
        return update();
      case Change::kRemove:
        break;
    }
    return remove();
  }

 private:
  enum class Change { kUpdate, kAdd, kRemove, kRebalance, kDrain };
  static constexpr std::uint64_t kKindsOfChange = 5;
  /// Only so many jobs can still leave or change, which bounds the memory.
  static constexpr std::size_t kRemembered = 1U << 16U;

  Change draw_change() {
    const std::uint64_t turn = changes_++;
    if (turn < kKindsOfChange) return static_cast<Change>(turn);  // short runs have every op too
    // These three touch many jobs, so a run has about twenty of each at most.
    switch (random().below(std::max<std::uint64_t>(settings().jobs / 40, 15))) {
      case 0:
        return Change::kAdd;
      case 1:
        return Change::kDrain;
      case 2:
        return Change::kRebalance;
      default:
        return draw_below(5) < 2 ? Change::kUpdate : Change::kRemove;
    }
  }

  /// Any machine, the anchor's group, the anchor alone, or a list with the anchor in it.
  Eligible draw_eligible(std::uint32_t anchor) {
    const std::uint32_t kind = draw_below(10);
    if (kind < 2) return std::nullopt;
    if (kind < 4) return std::vector{group_name(anchor % settings().groups)};
    if (kind < 5) return machine_names({anchor});
    const auto count = std::min<std::size_t>(draw_eligible_count(), present_.size());
    std::vector<std::uint32_t> list =
        draw_distinct(random(), present_, static_cast<std::uint32_t>(count));
    if (std::find(list.begin(), list.end(), anchor) == list.end()) list.front() = anchor;
    return machine_names(std::move(list));
  }

  Event submit() {
    const std::uint64_t number = submitted();
    Submit job = drawn_job();
    const std::uint32_t anchor = draw_below(anchors_);
    job.eligible = draw_eligible(anchor);
    if (number * 10 < settings().jobs || draw_below(20) == 0) job.on = std::to_string(anchor);
    if (jobs_.size() < kRemembered) {
      jobs_.push_back(number);
    } else {
      jobs_[draw_below(jobs_.size())] = number;
    }
    return job;
  }

  Event remove() {
    std::swap(jobs_[draw_below(jobs_.size())], jobs_.back());
    Remove departure{job_name(jobs_.back())};
    jobs_.pop_back();
    return departure;
  }

  Event update() {
    Update change{job_name(jobs_[draw_below(jobs_.size())])};
    const std::uint32_t kind = draw_below(4);
    if (kind < 3) {
      const double size = draw_size();
      change.size = size;
      change.cost = draw_cost(size);
    }
    if (kind >= 2) change.eligible.emplace(draw_eligible(draw_below(anchors_)));
    return change;
  }

  Event add_machine() {
    present_.push_back(next_machine_);
    spares_.push_back(next_machine_);
    return AddMachine{grouped_machine(next_machine_++, settings())};
  }

  Event drain_machine() {
    if (spares_.empty()) return present_.size() < most_machines_ ? add_machine() : update();
    std::swap(spares_[draw_below(spares_.size())], spares_.back());
    const std::uint32_t machine = spares_.back();
    spares_.pop_back();
    present_.erase(std::find(present_.begin(), present_.end(), machine));
    return DrainMachine{std::to_string(machine)};
  }

  std::uint32_t anchors_;
  std::size_t most_machines_;
  std::uint32_t next_machine_;
  std::uint64_t changes_ = 0;
  std::vector<std::uint32_t> present_;
  std::vector<std::uint32_t> spares_;  // present, and not anchors
  std::vector<std::uint64_t> jobs_;
};

}  // namespace

std::unique_ptr<Source> make_cluster(const Settings& settings) {
  return std::make_unique<ClusterSource>(settings);
}

}  // namespace evenkeel::generators
