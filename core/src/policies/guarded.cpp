#include <algorithm>
#include <tuple>
#include <vector>

#include "policies/policy.hpp"
#include "policies/stack/rule.hpp"

namespace evenkeel {
namespace {

/// On a machine with more jobs, the strays are ranked once and then used up.
constexpr std::size_t kAlwaysRanked = 64;

/// Puts the job with the least cost for its size last.
void rank_for_return(std::vector<Resident>& strays) {
  const auto rank = [](const Resident& resident) {
    return std::tuple(resident.price / static_cast<double>(resident.size), resident.job);
  };
  std::sort(strays.begin(), strays.end(),
            [&](const Resident& a, const Resident& b) { return rank(b) < rank(a); });
}

/// `loglog` on a cluster of its own. It takes only arrivals, so that cluster numbers the jobs as
/// the real one does.
class LogLogShadow {
 public:
  explicit LogLogShadow(const Options& options) : policy_(make_loglog(options)) {}

  /// The only notice is that of the first machines.
  void notice(const Cluster& cluster, const Notice& /*notice*/) { own_ = cluster; }
  void play(const Turn& turn) {
    const Cluster& cluster = turn.cluster;
    const Job& job = cluster.job(turn.unplaced[0]);
    own_.add_job(NameTable::key(cluster.job_names().name(turn.unplaced[0])), job.size, job.cost,
                 Cluster::SetTable::Key(cluster.targets(job.set)));
    Plan plan(own_, journal_);
    policy_->respond({own_, turn.bound, turn.ledger, turn.resolution, plan, turn.unplaced});
    for (const Plan::Entry& entry : journal_) own_.settle(entry.job);
  }

  [[nodiscard]] MachineId machine_of(JobId id) const { return own_.job(id).machine; }
  [[nodiscard]] double makespan() const { return own_.makespan(); }
  OwnedPolicy& policy() { return policy_; }
  [[nodiscard]] const OwnedPolicy& policy() const { return policy_; }

 private:
  OwnedPolicy policy_;
  Cluster own_;
  std::vector<Plan::Entry> journal_;
};

/// `budgeted`, held to the makespan of a shadow, which runs on a placement of its own. The shadow
/// hears of every event, and answers in the real cluster's ids. A job is astray while the two
/// placements have it on different machines.
///
/// Makespan: a machine above the shadow's makespan holds a stray, or it would hold no more than it
/// does in the shadow. Each return leaves one stray fewer, so the guard's loop ends, at or under
/// it.
///
/// Cost: let Φ be the total cost of the strays. A return pays c and lowers Φ by c. Φ rises by at
/// most c when a job is placed, when `budgeted` moves it, and when the shadow does, and a departure
/// can only lower it. So returns cost at most C + V + M, for the base cost C and the two policies'
/// move costs V and M. With V <= (budget - 1) C, all moves cost at most (2 budget - 1) C + M.
template <class Derived, class Shadow>
class Guarded : public CopyablePolicy<Derived> {
 public:
  Guarded(const Options& options, Shadow shadow)
      : leader_(make_budgeted(options)), shadow_(std::move(shadow)) {}

  void notice(const Cluster& cluster, const Notice& notice) final {
    shadow_.notice(cluster, notice);
    leader_->notice(cluster, notice);
  }

  void respond(const Turn& turn) final {
    Turn unexplained = turn;
    unexplained.reason = nullptr;
    shadow_.play(unexplained);
    leader_->respond(turn);

    const Cluster& cluster = turn.cluster;
    const WideUnits spent = turn.plan.cost();
    while (cluster.makespan() > shadow_.makespan()) {
      const JobId id = next_stray(turn, cluster.levels().top());
      turn.plan.move(id, shadow_.machine_of(id));
      if (turn.reason != nullptr) turn.reason->returned.emplace_back(cluster.job_names().name(id));
    }

    if (turn.reason == nullptr) return;
    Reason& reason = *turn.reason;
    reason.shadow_makespan = turn.resolution.load(shadow_.makespan());
    if (!reason.returned.empty()) reason.kind = "guarded";
    // Returns are in the ledger like any move, so `budgeted` rests until they are paid off.
    const double returns = turn.resolution.value(turn.plan.cost()) - turn.resolution.value(spent);
    reason.credit = std::max(reason.credit.value_or(0) - returns, 0.0);
  }

 protected:
  OwnedPolicy leader_;
  Shadow shadow_;

 private:
  /// Any stray will do for the proof. This one is cheap for its size; a job just placed is free.
  /// Among the first `Derived::kChoices` of those, it overfills its machine in the shadow the
  /// least, since one return too many can bring on dozens.
  JobId next_stray(const Turn& turn, MachineId machine) {
    const Cluster& cluster = turn.cluster;
    const auto is_stray = [&](JobId id) {
      return cluster.job(id).machine == machine && shadow_.machine_of(id) != machine &&
             cluster.job(id).size > 0;
    };
    JobId best = kNone;
    double least = Spot{}.level;
    std::size_t choices = Derived::kChoices;
    const auto settles_for = [&](JobId id) {
      if (!is_stray(id)) return false;
      const double level = cluster.loads().level(shadow_.machine_of(id), cluster.job(id).size);
      if (level < least) std::tie(best, least) = std::pair(id, level);
      return --choices == 0 || level <= shadow_.makespan();
    };
    if (turn.unplaced.size() == 1 && settles_for(turn.unplaced[0])) return best;

    strays_.resize(cluster.fleet().id_limit());
    std::vector<Resident>& ranked = strays_[machine];
    if (cluster.residents(machine).size() <= kAlwaysRanked) ranked.clear();
    while (!ranked.empty() && !is_stray(ranked.back().job)) ranked.pop_back();
    if (ranked.empty()) {
      for (const Resident& resident : cluster.residents(machine)) {
        if (is_stray(resident.job)) ranked.push_back(resident);
      }
      rank_for_return(ranked);
    }
    const std::size_t first = ranked.size() - std::min(ranked.size(), Derived::kChoices);
    for (std::size_t at = ranked.size(); at > first; --at) {
      if (settles_for(ranked[at - 1].job)) break;
    }
    return best;
  }

  std::vector<std::vector<Resident>> strays_;  // by machine, the best last; some may have left
};

/// It is restored by replay, for which only the shadow needs a memory.
class GuardedByLogLog : public Guarded<GuardedByLogLog, LogLogShadow> {
 public:
  static constexpr std::size_t kChoices = 1;

  explicit GuardedByLogLog(const Options& options) : Guarded(options, LogLogShadow(options)) {}

  [[nodiscard]] std::vector<Units> memory() const override { return shadow_.policy()->memory(); }
  void recall(const std::vector<Units>& memory) override { shadow_.policy()->recall(memory); }
};

class GuardedByStack : public Guarded<GuardedByStack, stack::Rule> {
 public:
  /// This shadow is often as low as `budgeted`, which leaves a return little room.
  static constexpr std::size_t kChoices = kAlwaysRanked;

  explicit GuardedByStack(const Options& options) : Guarded(options, {}) {}

  [[nodiscard]] std::vector<Units> memory() const override { return leader_->memory(); }
  void recall(const std::vector<Units>& memory) override { leader_->recall(memory); }
  [[nodiscard]] std::vector<Hop> own_placement() const override { return shadow_.placement(); }
};

}  // namespace

std::unique_ptr<Policy> make_guarded(const Options& options) {
  if (options.shadow == "stack") return std::make_unique<GuardedByStack>(options);
  return std::make_unique<GuardedByLogLog>(options);
}

}  // namespace evenkeel
