#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "bounds/lower_bound.hpp"
#include "evenkeel/options.hpp"
#include "evenkeel/reason.hpp"
#include "model/plan.hpp"

namespace evenkeel {

namespace search {
struct PlanRequest;
}

/// What a policy sees of one event. The cluster, bound and ledger already include the event.
struct Turn {
  const Cluster& cluster;
  const LowerBound& bound;
  const Ledger& ledger;
  const Resolution& resolution;
  Plan& plan;
  /// New jobs, and those that lost their machine. All must be placed. Under limits they may have
  /// been already, by the first moves of the plan.
  std::span<const JobId> unplaced;
  std::span<const MachineId> origins{};  // of the same jobs; kNone for a new one
  bool is_rebalance = false;
  bool is_batch = false;  // a rebalance with changes
  /// The jobs or machines differ from those of the last turn.
  bool changed = true;
  Reason* reason = nullptr;                // null unless the user asked for explanations
  search::PlanRequest* request = nullptr;  // null but for make_plan
};

/// What an event does to the cluster, for a policy that keeps a placement of its own.
struct Notice {
  enum Kind {
    // The cluster still has the job as it was, on the machine that it leaves.
    kLeaving,
    kUpdating,
    // The cluster has already changed.
    kRecorded,  // the job is on the machine, by `on` or a move by hand
    kJoined,
    kDrained,
    /// Any machine may have changed and any job arrived: at the start, on a restore, and in a
    /// rebalance with changes. The jobs that left or were updated have been named before.
    kRestaged,
  };

  Kind kind;
  JobId job = kNone;
  MachineId machine = kNone;
};

/// Decides where jobs go. It keeps no reference to the cluster, so a Balancer can be copied.
/// Events with `on` are recorded without a turn.
class Policy {
 public:
  Policy() = default;
  Policy(const Policy&) = default;
  Policy(Policy&&) = default;
  Policy& operator=(const Policy&) = default;
  Policy& operator=(Policy&&) = default;
  virtual ~Policy() = default;

  [[nodiscard]] virtual std::unique_ptr<Policy> clone() const = 0;
  /// Never refuses: what a policy cannot take is declared in the registry, and checked before.
  /// Under limits it makes none worse, and in a safe order the plan's journal is that order.
  virtual void respond(const Turn& turn) = 0;
  /// Comes before the event's turn, if it has one, and never for an event that is refused.
  virtual void notice(const Cluster& /*cluster*/, const Notice& /*notice*/) {}
  /// What may be spent on making room for a job. Empty if it moves none for that.
  [[nodiscard]] virtual std::optional<WideUnits> credit(const Ledger& /*ledger*/) const {
    return std::nullopt;
  }

  /// What a saved state keeps for it, besides the cluster and the ledger.
  [[nodiscard]] virtual std::vector<Units> memory() const { return {}; }
  /// Comes before any turn. The numbers are from a file, so any must be harmless.
  virtual void recall(const std::vector<Units>& /*memory*/) {}
  /// A saved state also keeps this, and gives it back as Notice::kRecorded in the same order.
  [[nodiscard]] virtual std::vector<Hop> own_placement() const { return {}; }
  /// Whether it can go on from a placement that it did not make.
  [[nodiscard]] virtual bool takes_any_placement() const { return true; }
};

/// Supplies clone() from the copy constructor.
template <class Derived>
class CopyablePolicy : public Policy {
 public:
  [[nodiscard]] std::unique_ptr<Policy> clone() const final {
    return std::make_unique<Derived>(static_cast<const Derived&>(*this));
  }
};

/// Lets its owner be copied member by member.
class OwnedPolicy {
 public:
  explicit OwnedPolicy(std::unique_ptr<Policy> policy) : policy_(std::move(policy)) {}
  OwnedPolicy(const OwnedPolicy& other) : policy_(other.policy_->clone()) {}
  OwnedPolicy(OwnedPolicy&&) = default;
  OwnedPolicy& operator=(const OwnedPolicy&) = delete;
  OwnedPolicy& operator=(OwnedPolicy&&) = default;
  ~OwnedPolicy() = default;

  Policy* operator->() { return policy_.get(); }
  const Policy* operator->() const { return policy_.get(); }

 private:
  std::unique_ptr<Policy> policy_;
};

// The registry's factories. Options are checked before they get here.
std::unique_ptr<Policy> make_greedy(const Options& options);
std::unique_ptr<Policy> make_reshuffle(const Options& options);
std::unique_ptr<Policy> make_augmenting(const Options& options);
std::unique_ptr<Policy> make_rounding(const Options& options);
std::unique_ptr<Policy> make_loglog(const Options& options);
std::unique_ptr<Policy> make_budgeted(const Options& options);
std::unique_ptr<Policy> make_guarded(const Options& options);
std::unique_ptr<Policy> make_stack(const Options& options);

}  // namespace evenkeel
