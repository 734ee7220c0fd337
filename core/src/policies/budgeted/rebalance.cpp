#include "policies/budgeted/rebalance.hpp"

#include "policies/budgeted/descent.hpp"
#include "policies/budgeted/evening.hpp"
#include "policies/budgeted/refund.hpp"
#include "policies/budgeted/replanning.hpp"
#include "search/exact/branching.hpp"

namespace evenkeel::budgeted {
namespace {

/// `beyond` is the work for each job and machine past kFullyWorkedSize.
Work part_work(const Cluster& cluster, double effort, double beyond) {
  const auto size = static_cast<double>(cluster.job_count() + cluster.fleet().count());
  const double first = std::min(size, kFullyWorkedSize);
  return static_cast<Work>(effort * (kPartWork + kPartWorkEach * first + beyond * (size - first)));
}

constexpr std::string_view kLowering = "lowering the largest load";
constexpr std::string_view kSaving = "looking for the cheapest moves";

class Rebalancing {
 public:
  Rebalancing(const Turn& turn, const RebalanceGoal& goal, double& store)
      : turn_(turn),
        cluster_(turn.cluster),
        goal_(goal),
        request_(turn.request),
        tolerance_(goal.equal_sizes ? 0 : goal.tolerance),
        evening_{goal.tolerance, turn.bound.level(), request_ != nullptr ? request_->target : 0},
        enough_(std::max(evening_.bound * (1 + tolerance_), evening_.target)),
        placed_(turn.plan.hops_since(0)),
        store_(store),
        part_(part_work(cluster_, goal.terms.effort, kLatePartWorkEach)),
        mover_(cluster_, turn.plan, chains_, goal.terms.credit,
               {part_work(cluster_, goal.terms.effort, kPartWorkEach), kRebalanceSearch,
                goal.equal_sizes, SearchStyle::kSorted},
               goal.rules) {}

  bool run() {
    if (request_ == nullptr && goal_.equal_sizes) {
      descend();
      even_out_cheaply();
      if (!mover_.lacked_credit()) return false;
    }
    const bool is_small = cluster_.job_count() <= kAlwaysPlannedJobs;
    if (is_small || store_ >= search::full_work(cluster_, cluster_.job_count()) / 4) {
      search_plan();
    } else if (!goal_.equal_sizes && !find_gain_blindly().empty()) {
      descend();
    }
    if (request_ == nullptr || request_->evens) even_out_the_rest();
    if (request_ != nullptr) prove();
    return mover_.lacked_credit() || lacks_credit_;
  }

 private:
  void descend() {
    mover_.sort_residents();
    if (goal_.equal_sizes) mover_.work() += static_cast<Work>(kExactWork);
    MachineId blocker = kNone;
    const Valuation valuation(std::max(evening_.bound, evening_.target / (1 + tolerance_)));
    Descent(mover_, valuation, tolerance_, blocker).run();
  }

  /// While the search holds the plan. True if no plan reaches their makespan for less.
  bool offer_chains() {
    for (const Hop& hop : placed_) turn_.plan.move(hop.job, hop.to);
    descend();
    if (goal_.equal_sizes) win_back_cost(mover_, std::max(enough_, cluster_.makespan()));
    const std::vector<Hop> chained = turn_.plan.hops_since(0);
    turn_.plan.roll_back(0);
    (*search_)->offer(chained);
    return goal_.equal_sizes && mover_.work() > 0;
  }

  void offer_evened(double enough) {
    Replanning& search = *search_;
    if (goal_.rules != nullptr || makespan() <= std::max(enough, search->makespan_floor())) return;
    search->offer(evened(cluster_, turn_.plan, search->hops(), {0, evening_.bound, evening_.target},
                         2 * part_));
  }

  [[nodiscard]] search::Work share(double part, std::string_view stage) const {
    // A plan may spend on its proof what annealing has no use for.
    const double full = search::full_work(cluster_, cluster_.job_count());
    const bool is_provable = request_ != nullptr && cluster_.job_count() <= search::kNeighbours;
    const double work =
        std::min(is_provable ? search::kMostWork : full, std::max(store_, kLeastPlanningWork));
    const bool is_hasty = request_ != nullptr && request_->is_hasty;
    return search::watched(
        static_cast<std::uint64_t>(part * goal_.terms.effort * work) / (is_hasty ? kHaste : 1),
        request_, stage);
  }

  /// A small plan may take long enough to prove its cost.
  [[nodiscard]] search::Work saving() const {
    const bool is_small = request_ != nullptr && cluster_.job_count() <= kAlwaysPlannedJobs;
    return share(is_small ? 1 : kCheapShare, kSaving);
  }

  void search_plan() {
    Replanning& search =
        search_.emplace(turn_, placed_, affordable_jobs(cluster_, goal_.terms.credit), goal_.terms);
    const double well_within = evening_.bound * (1 + tolerance_ * kAimedTolerance);
    if (search->problem().size() == turn_.unplaced.size()) {
      if (makespan() > well_within) offer_chains();
      search->lower(well_within, search::Score::kAny, share(kFreeHandShare, kLowering));
      offer_evened(well_within);
    } else {
      const search::Solution unpaid = *search->best();
      buy_makespan();
      if (makespan() > enough_) refuse_small_gain(unpaid);
      search->prune(false);
      if (makespan() <= enough_ && (search.score().price > 0 || !turn_.unplaced.empty()))
        round_off(well_within);
    }
    lacks_credit_ = makespan() > enough_ && goal_.terms.credit < cluster_.total_cost();
    search.apply();
    if (search->spent() > 0) store_ = 0;
  }

  [[nodiscard]] double makespan() const { return search_->score().makespan; }

  void buy_makespan() {
    Replanning& search = *search_;
    // Exact methods find the makespan first, since they need a plan to make cheaper.
    const bool is_exact = goal_.equal_sizes || search::can_branch(search->problem());
    if (!is_exact || makespan() <= enough_) search->cheapen(enough_, saving());
    if (makespan() <= enough_) return;
    if (makespan() > search->makespan_floor()) {
      const bool are_chains_cheapest = offer_chains();
      const double chained = makespan();
      const bool had_free_hand =
          placed_.empty() && goal_.rules == nullptr && !mover_.lacked_credit();
      const bool is_vast = search::full_work(cluster_, cluster_.job_count()) <
                           kLeastUsefulWork * static_cast<double>(cluster_.job_count());
      search->lower(enough_, search::Score::kAny,
                    share(had_free_hand && is_vast && !goal_.equal_sizes ? 0 : 1, kLowering));
      if (are_chains_cheapest && makespan() == chained) return search->take_as_cheapest();
      if (!mover_.lacked_credit()) offer_evened(enough_);
    }
    search->cheapen(std::max(enough_, makespan()), saving());
  }

  /// Other moves may reach a lower load for less than the price of one more.
  void round_off(double level) {
    Replanning& search = *search_;
    const search::Solution reached = *search->best();
    const WideUnits dearer = reached.cost + search->problem().least_cost() - 1;
    const bool may_pay_more =
        reached.cost > 0 && evening_.target < level && search::can_branch(search->problem());
    search->lower(level, reached.score.price, share(kCheapShare / 10, kLowering));
    if (!may_pay_more || makespan() <= level) return;
    const search::Solution free = *search->best();
    search->cheapen(level, saving());
    if (search->best()->cost > dearer) search->restore(free);
  }

  /// Goes back to the price of `unpaid` if that reaches a makespan within the tolerance of this
  /// one.
  void refuse_small_gain(const search::Solution& unpaid) {
    Replanning& search = *search_;
    const search::Solution paid = *search->best();
    const double as_good = search::just_under(paid.score.makespan * (1 + tolerance_));
    if (paid.score.price <= unpaid.score.price) return;
    search->restore(unpaid);
    if (search->makespan_floor(unpaid.cost) <= as_good)
      search->lower(enough_, unpaid.score.price, share(kCheapShare, kLowering));
    if (makespan() > as_good) search->restore(paid);
  }

  void even_out_the_rest() {
    if (!goal_.equal_sizes && find_gain_blindly().empty()) return;
    const std::size_t moves = chosen_moves();
    const WideUnits cost = turn_.plan.cost();
    mover_.sort_residents();
    even_out_cheaply();
    if (goal_.rules != nullptr) {
      Replanning search(turn_, turn_.plan.hops_since(0), {}, goal_.terms);
      search->prune(true);
      search.apply();
    }
    if (request_ == nullptr) return;
    request_->evening_moves = std::max(chosen_moves(), moves) - moves;
    request_->evening_cost = std::max(turn_.plan.cost(), cost) - cost;
  }

  [[nodiscard]] std::size_t chosen_moves() const {
    const std::vector<JobId> jobs = cluster_.jobs();
    return static_cast<std::size_t>(std::count_if(jobs.begin(), jobs.end(), [&](JobId id) {
      return cluster_.job(id).home != kNone && cluster_.job(id).machine != cluster_.job(id).home;
    }));
  }

  /// The search reads the cluster as it was before the plan.
  void prove() {
    const double makespan = cluster_.makespan();
    const bool keeps_limits = cluster_.limits().broken().empty();
    const std::vector<Hop> hops = turn_.plan.hops_since(0);
    turn_.plan.roll_back(0);
    request_->proof = (*search_)->proof(makespan, keeps_limits, request_->wording);
    for (const Hop& hop : hops) turn_.plan.move(hop.job, hop.to);
  }

  void even_out_cheaply() {
    mover_.work() = std::clamp<Work>(mover_.work(), 0, part_) +
                    (goal_.equal_sizes ? part_ + static_cast<Work>(kExactWork) : 2 * part_);
    const bool may_refund = goal_.rules == nullptr || !goal_.rules->is_safe();
    for (Work for_refunds = part_; mover_.work() > 0; mover_.sort_residents()) {
      even_out(mover_, evening_);
      std::swap(mover_.work(), for_refunds);
      const bool is_cheaper = may_refund && win_back_cost(mover_);
      std::swap(mover_.work(), for_refunds);
      if (is_cheaper) continue;
      if (goal_.equal_sizes) break;
      const std::vector<Hop> gain = find_gain_blindly();
      if (gain.empty() || !mover_.apply(gain)) break;
    }
  }

  /// Moves that lower some machine, whatever they cost. The placement is left as it was.
  ///
  /// Chains that start from other prices find other things, so a second rebalance might go on
  /// where the first had stopped. This search is blind to prices and history, and has the last
  /// word: evening out starts only if it finds a gain, and ends only when it finds none.
  std::vector<Hop> find_gain_blindly() {
    ChainSearch chains;
    Mover mover(cluster_, turn_.plan, chains, search::kAnyCredit,
                {part_, kRebalanceSearch, false, SearchStyle::kBlind}, goal_.rules);
    mover.sort_residents();
    const std::size_t mark = turn_.plan.mark();
    lower_some_machine(mover, evening_);
    std::vector<Hop> hops = turn_.plan.hops_since(mark);
    turn_.plan.roll_back(mark);
    return hops;
  }

  const Turn& turn_;
  const Cluster& cluster_;
  const RebalanceGoal& goal_;
  search::PlanRequest* request_;
  double tolerance_;
  EveningGoal evening_;
  double enough_;            // no move is bought to go under this level
  std::vector<Hop> placed_;  // the plan before any move for the makespan
  double& store_;
  Work part_;
  ChainSearch chains_;
  Mover mover_;
  std::optional<Replanning> search_;
  bool lacks_credit_ = false;
};

}  // namespace

bool rebalance_cluster(const Turn& turn, const RebalanceGoal& goal, double& store) {
  return Rebalancing(turn, goal, store).run();
}

}  // namespace evenkeel::budgeted
