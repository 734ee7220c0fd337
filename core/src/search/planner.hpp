#pragma once

#include "search/floors/proof.hpp"
#include "search/heuristic/shedding.hpp"
#include "search/incumbent.hpp"

namespace evenkeel::search {

/// What a thorough search of one aim takes for so many jobs, at an effort of 1.
double full_work(const Cluster& cluster, std::size_t jobs);

/// The same for a large problem.
inline constexpr double kMostWork = 1e8;

// Outside a rebalance, a search takes in this many jobs besides those that it must place, and has
// this much work for an aim.
inline constexpr std::size_t kNeighbours = 200;
inline constexpr double kEventWork = 3.2e6;

/// The one offline solver: it serves plans, the optimum, making room and mending.
///
/// It improves one plan, an aim at a time, and never gives up what a weightier aim has reached. For
/// each aim it builds a plan directly, and stops if that meets the floor. Otherwise exact searches
/// and annealing take turns, with more work each time.
class Planner {
 public:
  /// No plan has a makespan under `bound`.
  Planner(const Cluster& cluster, std::vector<Movable> jobs, const Terms& terms, double bound = 0)
      : problem_(cluster, std::move(jobs), terms),
        incumbent_(problem_),
        bound_(bound),
        relaxed_floor_(bound) {}
  Planner(const Planner&) = delete;
  Planner& operator=(const Planner&) = delete;

  [[nodiscard]] const Problem& problem() const { return problem_; }
  /// The work for one aim, in a rebalance or in another event.
  [[nodiscard]] std::uint64_t work_for(bool is_rebalance) const {
    const double full = full_work(problem_.cluster(), problem_.size());
    return static_cast<std::uint64_t>(problem_.effort() *
                                      (is_rebalance ? full : std::min(full, kEventWork)));
  }
  [[nodiscard]] std::uint64_t spent() const { return spent_; }

  /// Keeps a plan if it is legal and the best so far. Its order is trusted, and jobs that it does
  /// not name stay at home.
  void offer(std::span<const Hop> hops);
  /// Goes back to an earlier best().
  void restore(Solution solution) { incumbent_.restore(std::move(solution)); }

  /// Any plan at all. True if it has one, or has shown that there is none. The others need a plan.
  bool place(Work work);
  void mend(Work work);
  /// Down to the level `enough`, for a price of at most `price`.
  void lower(double enough, double price, Work work);
  /// The cheapest plan under the ceiling, which need not have been reached yet.
  void cheapen(double ceiling, Work work);
  /// Takes back each move that the makespan does not need, or only those that no load needs.
  void prune(bool keeps_evenness);

  [[nodiscard]] const std::optional<Solution>& best() const { return incumbent_.best(); }
  /// The best plan, in an order to follow. A job that the cluster does not have is kNone.
  [[nodiscard]] std::vector<Hop> hops() const;

  /// No plan within the credit and no more broken than the best has a lower makespan.
  double makespan_floor();
  /// The same for a smaller credit, by counting alone.
  double makespan_floor(WideUnits credit) {
    return floors().makespan(credit, bound_, best()->score.makespan);
  }
  /// Something else has shown that no plan reaches the best makespan for less.
  void take_as_cheapest() {
    searched_ = {searched_.makespan, best()->cost}, cheapest_under_ = best()->score.makespan;
  }
  /// For a plan that grew from the best, and has this makespan.
  Proof proof(double makespan, bool keeps_limits, const Wording& wording);

 private:
  const Floors& floors();
  [[nodiscard]] Sketch sketch() const;
  /// The best plan's free placements and mending, and then what the ceiling makes machines shed.
  Sketch shed(double ceiling, Work& work);
  void try_sketch(const Sketch& sketch, Work& work);
  void bisect_by_shedding(double low, Work& work);
  void fit_exactly(Work& work);
  bool branch_fully(Work& work);
  bool branch_by_price(Work& work);
  template <class Start>
  bool search(Work& work, Start start);

  Problem problem_;
  Incumbent incumbent_;
  Random random_{0};
  std::uint64_t spent_ = 0;
  std::optional<Solution> base_;  // what must be done at any ceiling
  std::optional<Shedding> shedding_;
  std::optional<Floors> floors_;
  bool are_floors_mended_ = false;

  double bound_;
  double relaxed_floor_;  // with no regard for limits or costs
  bool is_relaxation_solved_ = false;
  Proof searched_;              // by branch and bound
  double price_tried_ = 0;      // branch and bound has seen every plan that costs less
  double cheapest_under_ = -1;  // the ceiling for which its cost holds
};

}  // namespace evenkeel::search
