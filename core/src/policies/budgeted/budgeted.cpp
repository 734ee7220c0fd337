#include <algorithm>

#include "policies/budgeted/descent.hpp"
#include "policies/budgeted/mender.hpp"
#include "policies/budgeted/placer.hpp"
#include "policies/budgeted/rebalancer.hpp"
#include "policies/budgeted/work_account.hpp"
#include "policies/policy.hpp"

namespace evenkeel {
namespace budgeted {
namespace {

constexpr Units kBillion = 1'000'000'000;
constexpr double kLargestBudget = 1e9;  // more is never spent, and could overflow

/// `budget` - 1 in billionths. The margin makes 1.2 mean 1.2, though its double is a hair less.
Units spare_billionths(double budget) {
  return static_cast<Units>((std::min(budget, kLargestBudget) - 1) * kBillion + 1e-6);
}

bool has_equal_sizes(const Turn& turn) {
  const Cluster& cluster = turn.cluster;
  if (cluster.limits().is_active()) return false;  // they make equal jobs unlike
  if (cluster.fleet().common_speed() > 0) return turn.bound.is_uniform(cluster.fleet());
  if (!turn.is_rebalance) return false;  // not worth a look at every job
  const std::vector<JobId> jobs = cluster.jobs();
  return std::all_of(jobs.begin(), jobs.end(), [&](JobId id) {
    return cluster.job(id).size == 0 || cluster.job(id).size == turn.bound.grain();
  });
}

/// The best balance that a hard move budget buys.
///
/// Each event places its jobs for free (placer.hpp), mends broken limits (mender.hpp), and then
/// lowers the makespan by chains of moves (chain_search.hpp) while the gain is worth the price of
/// the credit (valuation.hpp). The budget holds because Mover keeps no move past it; the makespan
/// has no guarantee but its certified gap to the bound. It is deterministic, and its work is
/// bounded by a count (work_account.hpp).
class Budgeted : public CopyablePolicy<Budgeted> {
 public:
  explicit Budgeted(const Options& options)
      : spare_(spare_billionths(options.budget)),
        tolerance_(options.tolerance),
        effort_(options.effort),
        is_safe_(options.order == "safe"),
        account_(options.effort) {}

  void respond(const Turn& turn) override {
    const double unplaced_makespan = turn.cluster.makespan();
    const bool made_room = turn.plan.mark() > turn.unplaced.size();
    place(turn);
    const double before = turn.cluster.makespan();
    rebalancer_.note(turn);
    const std::string_view kind = turn.cluster.limits().is_active()
                                      ? balance_within_limits(turn, unplaced_makespan)
                                      : balance(turn, unplaced_makespan, nullptr);
    if (turn.reason == nullptr) return;
    turn.reason->kind = made_room && !turn.is_rebalance ? "made-room" : kind;
    turn.reason->makespan_before = turn.resolution.load(before);
    turn.reason->credit = turn.resolution.value(left(turn.ledger) - turn.plan.cost());
  }

  [[nodiscard]] std::optional<WideUnits> credit(const Ledger& ledger) const override {
    return terms(ledger).credit;
  }

  [[nodiscard]] std::vector<Units> memory() const override {
    return {static_cast<Units>(std::min(usual_gap_, kLargestBudget) * kBillion)};
  }
  void recall(const std::vector<Units>& memory) override {
    if (!memory.empty()) usual_gap_ = std::max(static_cast<double>(memory[0]) / kBillion, 0.0);
  }

 private:
  [[nodiscard]] search::Terms terms(const Ledger& ledger) const {
    return {std::max<WideUnits>(left(ledger), 0), is_safe_, kNone, effort_};
  }

  /// The credit. Under `guarded` it can be negative.
  [[nodiscard]] WideUnits left(const Ledger& ledger) const {
    // Split so that no 128-bit division is needed, which is slow in WebAssembly.
    const Units whole = spare_ / kBillion;
    const Units part = spare_ % kBillion;
    return static_cast<WideUnits>(ledger.base) * whole + ledger.base / kBillion * part +
           ledger.base % kBillion * part / kBillion + ledger.allowances - ledger.moves;
  }

  void place(const Turn& turn) {
    order_.assign(turn.unplaced.begin(), turn.unplaced.end());
    sort_largest_first(turn.cluster, order_);
    for (const JobId job : order_) {
      if (turn.cluster.job(job).machine != kNone) continue;
      // Tight packing counts on moves to mend its mistakes.
      turn.plan.move(job, spare_ > 0 ? placer_.choose(turn.cluster, turn.bound.level(), job)
                                     : turn.cluster.least_loaded(job).machine);
    }
  }

  std::string_view balance_within_limits(const Turn& turn, double unplaced_makespan) {
    const bool is_repeat = turn.is_rebalance && rebalancer_.is_repeat(terms(turn.ledger).credit);
    const bool mended = !is_repeat && mender_.mend(turn, terms(turn.ledger));
    if (!turn.is_rebalance && mender_.is_saving()) return mended ? "mended" : "no-credit";
    const bool has_forced = std::any_of(turn.origins.begin(), turn.origins.end(),
                                        [](MachineId origin) { return origin != kNone; });
    const LimitRules rules(turn.cluster, is_safe_, has_forced);
    const std::string_view kind = balance(turn, unplaced_makespan, &rules);
    return mended ? "mended" : kind;
  }

  std::string_view balance(const Turn& turn, double unplaced_makespan, const LimitRules* rules) {
    return turn.is_rebalance ? rebalance(turn, rules) : improve(turn, unplaced_makespan, rules);
  }

  std::string_view improve(const Turn& turn, double unplaced_makespan, const LimitRules* rules) {
    const Cluster& cluster = turn.cluster;
    const double bound = turn.bound.level();
    const double makespan = cluster.makespan();
    const double gap = bound > 0 ? makespan / bound - 1 : 0;
    account_.earn(cluster.job_count(), gap);
    usual_gap_ += (gap - usual_gap_) / (1 + kGapMemory * static_cast<double>(cluster.job_count()));
    const std::size_t machines = cluster.fleet().count();
    const std::size_t known = std::exchange(machines_, machines);
    if (known != machines && machines > 0) account_.fund_moves(cluster.job_count() / machines);
    if (makespan <= bound * (1 + tolerance_)) return "within-tolerance";
    if (makespan / bound * (1 - tolerance_) > settled_ratio_) account_.wake();
    const Work granted = account_.grant();
    if (granted <= 0) return "resting";

    Mover mover(cluster, turn.plan, search_, left(turn.ledger),
                {granted, account_.short_search(), has_equal_sizes(turn)}, rules);
    const Valuation valuation(bound, usual_gap_, mover.credit(), cluster.fleet().count());
    Descent descent(mover, valuation, tolerance_, blocker_);
    const bool improved = turn.unplaced.size() == 1 && makespan > unplaced_makespan
                              ? descent.run_for_arrival(turn.unplaced[0], unplaced_makespan)
                              : descent.run();
    account_.charge(granted - mover.work(), improved);
    settled_ratio_ = cluster.makespan() / bound;
    if (improved) return "improved";
    if (descent.found_too_dear()) return "too-dear";
    if (descent.lacked_work()) return "resting";
    if (mover.lacked_credit()) return "no-credit";
    return mover.found_too_dear() ? "too-dear" : "no-gain";
  }

  std::string_view rebalance(const Turn& turn, const LimitRules* rules) {
    if (rebalancer_.is_repeat(terms(turn.ledger).credit)) return "no-gain";
    const bool lacked_credit = rebalancer_.run(
        turn, {terms(turn.ledger), tolerance_, has_equal_sizes(turn), rules}, search_);
    if (turn.plan.mark() > 0) return "rebalanced";
    return lacked_credit ? "no-credit" : "no-gain";
  }

  Units spare_;
  double tolerance_;
  double effort_;
  bool is_safe_;
  WorkAccount account_;
  Rebalancer rebalancer_;
  Mender mender_;
  Placer placer_;
  ChainSearch search_;
  std::vector<JobId> order_;
  double usual_gap_ = 0;
  MachineId blocker_ = kNone;
  double settled_ratio_ = 0;  // as the last search left it
  std::size_t machines_ = 0;  // at the last event
};

}  // namespace
}  // namespace budgeted

std::unique_ptr<Policy> make_budgeted(const Options& options) {
  return std::make_unique<budgeted::Budgeted>(options);
}

}  // namespace evenkeel
