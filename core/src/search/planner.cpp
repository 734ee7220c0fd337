#include "search/planner.hpp"

#include <cmath>
#include <unordered_map>

#include "search/exact/branching.hpp"
#include "search/exact/fitting.hpp"
#include "search/heuristic/annealing.hpp"
#include "search/heuristic/greedy.hpp"
#include "search/heuristic/pruning.hpp"

namespace evenkeel::search {
namespace {

// Work for n jobs: this times n, and this times n squared.
constexpr double kWorkEach = 32'000;
constexpr double kWorkEachPair = 2'400;
constexpr double kCachedJobs = 80'000;  // with so many, a step takes twice as long
constexpr double kLimitsFactor = 4;     // limits make a problem harder at any size

/// Each round takes one part in so many of the work that is left.
constexpr std::array<std::uint64_t, 3> kRoundParts{24, 5, 1};
constexpr int kBisections = 14;
constexpr double kPriceStride = 1.15;
/// An early round is left out unless it has this much work for each job.
constexpr std::uint64_t kLeastWorkEach = 1'000;

}  // namespace

double full_work(const Cluster& cluster, std::size_t jobs) {
  const auto count = static_cast<double>(jobs);
  const double factor = cluster.limits().is_active() ? kLimitsFactor : 1;
  return std::min(factor * count * (kWorkEach + kWorkEachPair * count),
                  kMostWork / (1 + count / kCachedJobs));
}

void Planner::offer(std::span<const Hop> hops) {
  std::unordered_map<JobId, Index> indices;
  for (const Hop& hop : hops) indices[hop.job] = kNone;
  Sketch offered{Draft(problem_)};
  for (Index job = 0; job < problem_.size(); ++job) {
    if (const auto named = indices.find(problem_.job(job).id); named != indices.end())
      named->second = job;
    offered.draft.put(job, problem_.job(job).home);
  }
  for (const Hop& hop : hops) {
    const Index job = indices.at(hop.job);
    if (offered.draft.at(job) != hop.to && problem_.job(job).origin != kNone)
      offered.order.push_back(job);
    offered.draft.put(job, hop.to);
  }
  const auto rank = [](const Score& score) {
    return std::tuple(score.breach, score.makespan, score.price);
  };
  Work work(0);
  if (offered.draft.keeps_rules() &&
      (!best() || rank(score_of(offered.draft)) < rank(best()->score))) {
    incumbent_.keep_in_order(offered.draft, work, offered.order);
  }
  if (!base_) base_ = best();
}

bool Planner::place(Work work) {
  incumbent_.pursue({});
  if (best()) return true;
  Sketch greedy{Draft(problem_)};
  if (place_greedily(greedy.draft) == kNone) try_sketch(greedy, work);
  const bool is_exhausted = search(work, [&](std::size_t) { return greedy; });
  base_ = best();
  return best() || is_exhausted;
}

void Planner::mend(Work work) {
  incumbent_.pursue({}, &Score::breach);
  Sketch greedy = sketch();
  const bool had_room = mend_greedily(greedy);
  try_sketch(greedy, work);
  // Where only the credit stopped it, a search could gain little but in a small problem.
  if (!had_room || can_branch(problem_)) search(work, [&](std::size_t) { return sketch(); });
  base_ = best();
}

void Planner::lower(double enough, double price, Work work) {
  const bool has_all_credit = price >= static_cast<double>(problem_.credit()) + 0.5;
  if (best()->score.makespan <= enough) return;
  const double floor = has_all_credit ? makespan_floor() : makespan_floor(best()->cost);
  enough = std::max(enough, floor);
  incumbent_.pursue({best()->score.breach, Score::kAny, price}, &Score::makespan, enough);
  if (incumbent_.is_content()) return;
  bisect_by_shedding(enough, work);
  const bool is_exhausted = search(work, [&](std::size_t round) {
    return round == 1 ? shed(incumbent_.goal().makespan, work) : sketch();
  });
  if (is_exhausted && has_all_credit) {
    searched_.makespan = std::min(best()->score.makespan, incumbent_.least_unordered());
  }
}

void Planner::cheapen(double ceiling, Work work) {
  const bool is_reached = best()->score.makespan <= ceiling;
  if ((is_reached && best()->score.price == 0) || (!is_reached && makespan_floor() > ceiling))
    return;
  // Trifles add up to under a half.
  const double floor = static_cast<double>(floors().bill(ceiling).cost) + 0.5;
  incumbent_.pursue({best()->score.breach, ceiling}, &Score::price, floor);
  if (incumbent_.is_content()) return;
  price_tried_ = std::floor(floor);
  const Sketch first = shed(ceiling, work);
  try_sketch(first, work);
  const bool is_exhausted = search(work, [&](std::size_t round) {
    return round == 1 && incumbent_.is_on_course() ? sketch() : first;
  });
  if (incumbent_.is_on_course()) {
    const double seen =
        std::min(incumbent_.least_unordered(), is_exhausted ? Score::kAny : price_tried_);
    const WideUnits least = static_cast<Units>(std::min(seen, 9e18));
    searched_.cost = seen < best()->score.price ? std::min(least, best()->cost) : best()->cost;
    cheapest_under_ = ceiling;
  }
}

void Planner::prune(bool keeps_evenness) {
  search::prune(problem_, incumbent_,
                keeps_evenness ? std::nullopt : std::optional(best()->score.makespan));
}

/// True if branch and bound has left nothing out. `start` gives each round's first plan.
template <class Start>
bool Planner::search(Work& work, Start start) {
  const std::uint64_t before = work.spent();
  const auto is_over = [&] {
    return incumbent_.is_content() || incumbent_.goal().makespan < relaxed_floor_;
  };
  // A small problem has few placements to anneal, and the rest of the work may finish a proof.
  const bool is_small = can_branch(problem_);
  const auto most_annealing = work_for(true);
  bool is_exhausted = problem_.rooms_under(incumbent_.goal().makespan).empty();
  for (std::size_t round = 0;
       round < kRoundParts.size() && !is_exhausted && !is_over() && !work.is_spent(); ++round) {
    if (kRoundParts[round] > 1 &&
        work.left() / kRoundParts[round] < kLeastWorkEach * problem_.size())
      continue;
    const bool is_first = work.spent() == before;
    is_exhausted = work.lend(work.left() / kRoundParts[round], [&](Work& share) {
      // In a large problem, an exact fit that did not end early is unlikely to end at all.
      const bool fits =
          incumbent_.aim() == &Score::makespan && (is_small || kRoundParts[round] > 1 || is_first);
      const std::uint64_t steps =
          is_small ? std::min(share.left() / 3, most_annealing) : share.left() / 4 * (fits ? 3 : 4);
      share.lend(steps, [&](Work& loan) {
        anneal(start(round), incumbent_, random_, loan);
        return true;
      });
      if (fits && !is_over()) fit_exactly(share);
      return !is_over() && branch_fully(share);
    });
  }
  spent_ += work.spent() - before;
  return is_exhausted;
}

bool Planner::branch_fully(Work& work) {
  if (!can_branch(problem_)) return false;
  const bool is_saving = incumbent_.aim() == &Score::price && incumbent_.is_on_course();
  return (is_saving ? branch_by_price(work) : branch(problem_, incumbent_, work)) &&
         !incumbent_.is_content();
}

/// From the floor upwards, since a low price cuts off far more, and each one ruled out is a floor.
bool Planner::branch_by_price(Work& work) {
  const double allowed = incumbent_.goal().price;
  const auto grain = static_cast<double>(std::max<Units>(problem_.cost_grain(), 1));
  while (price_tried_ < best()->score.price) {
    const double next = grain * (std::floor(price_tried_ * kPriceStride / grain) + 1);
    incumbent_.allow_price(std::min(next - 0.5, allowed));
    const bool is_exhausted = branch(problem_, incumbent_, work);
    incumbent_.allow_price(allowed);
    if (!is_exhausted) return false;
    price_tried_ = next;
  }
  return true;
}

/// What holds with no limit and no cost is a floor, and is the answer where it happens to keep
/// both.
void Planner::fit_exactly(Work& work) {
  const bool is_free = static_cast<double>(problem_.whole_cost()) <= incumbent_.goal().price;
  const bool is_plain = is_free && problem_.resources().empty() && problem_.tags().empty();
  if (is_relaxation_solved_ || !(is_free || can_branch(problem_))) return;
  Sketch relaxed = sketch();
  is_relaxation_solved_ = work.lend(work.left() / (is_plain ? 1 : 4), [&](Work& loan) {
    return fit(relaxed.draft, relaxed_floor_, incumbent_.enough(), loan);
  });
  try_sketch(relaxed, work);
}

void Planner::bisect_by_shedding(double low, Work& work) {
  double ceiling = low;
  for (int step = 0;
       step < kBisections && !incumbent_.is_content() && (step == 0 || !work.is_spent()); ++step) {
    try_sketch(shed(ceiling, work), work);
    if (best()->score.makespan > ceiling) low = ceiling;
    ceiling = low + (best()->score.makespan - low) / 2;
  }
}

Sketch Planner::shed(double ceiling, Work& work) {
  const std::vector<Units> rooms = problem_.rooms_under(ceiling);
  if (rooms.empty()) return sketch();
  if (!shedding_) shedding_.emplace(Sketch{Draft(problem_, base_->machines), base_->order});
  Sketch shed = shedding_->to(rooms);
  work.spend(problem_.size() + 4 * Work::kTrial * (shed.order.size() + rooms.size()));
  return shed;
}

void Planner::try_sketch(const Sketch& sketch, Work& work) {
  if (incumbent_.wants(sketch.draft)) incumbent_.keep(sketch.draft, work, sketch.order);
}

Sketch Planner::sketch() const {
  return {Draft(problem_, best()->machines), best()->order};
}

const Floors& Planner::floors() {
  const bool is_mended = best()->score.breach == 0;
  if (!floors_ || std::exchange(are_floors_mended_, is_mended) != is_mended) {
    floors_.emplace(problem_, bound_, are_floors_mended_ = is_mended);
  }
  return *floors_;
}

double Planner::makespan_floor() {
  const double makespan = best()->score.makespan;
  const double known = std::min(std::max(relaxed_floor_, searched_.makespan), makespan);
  return std::max(known, makespan_floor(problem_.credit()));
}

Proof Planner::proof(double makespan, bool keeps_limits, const Wording& wording) {
  // "No more broken" has several readings, so then only what holds for every plan is claimed.
  if (!keeps_limits)
    return prove(problem_, Floors(problem_, bound_, false), bound_, makespan, {relaxed_floor_},
                 wording);
  const Proof searched{std::max(relaxed_floor_, searched_.makespan),
                       makespan <= cheapest_under_ ? searched_.cost : 0};
  return prove(problem_, floors(), bound_, makespan, searched, wording);
}

std::vector<Hop> Planner::hops() const {
  std::vector<Hop> hops;
  for (const Index job : best()->order)
    hops.push_back({problem_.job(job).id, best()->machines[job]});
  for (Index job = 0; job < problem_.size(); ++job) {
    const Movable& movable = problem_.job(job);
    const bool is_listed = problem_.needs_order() && movable.origin != kNone;
    if (!is_listed && best()->machines[job] != movable.home) {
      hops.push_back({movable.id, best()->machines[job]});
    }
  }
  return hops;
}

}  // namespace evenkeel::search
