#include "search/heuristic/shedding.hpp"

#include <queue>
#include <set>
#include <tuple>

#include "support/random.hpp"

namespace evenkeel::search {
namespace {

constexpr std::size_t kMachinesAsked = 48;  // for one job, from each end or in each group
/// The roomiest machines may all lack a resource, so a job that may run anywhere asks its share of
/// these.
constexpr std::size_t kAskedInAll = 10'000'000;

/// Without the trifle, so that it ties wherever costs are in proportion to sizes.
double cost_to_move(const Draft& draft, Index job) {
  const Movable& movable = draft.problem().job(job);
  return draft.at(job) == movable.home ? static_cast<double>(movable.cost) : 0;
}

double rate_of(const Draft& draft, Index job) {
  return cost_to_move(draft, job) / static_cast<double>(draft.problem().job(job).size);
}

class Shedder {
 public:
  Shedder(Sketch& sketch, const std::vector<Units>& rooms,
          const std::vector<std::vector<Index>>& offers)
      : sketch_(sketch),
        draft_(sketch.draft),
        problem_(draft_.problem()),
        rooms_(rooms),
        offers_(offers) {
    for (const MachineId machine : problem_.machines()) enlist(machine);
  }

  void run() {
    while (!spaces_.empty() && spaces_.begin()->first < 0) {
      const MachineId machine = spaces_.extract(spaces_.begin()).value().second;
      relieve(machine);
      if (space(machine) > 0) enlist(machine);
    }
  }

 private:
  [[nodiscard]] Units space(MachineId machine) const {
    return rooms_[machine] - draft_.volume(machine);
  }
  void enlist(MachineId machine) { spaces_.emplace(space(machine), machine); }

  void relieve(MachineId machine) {
    const std::vector<Index>& offers = offers_[machine];
    // Jobs that would cover the rest, the cheapest and then the smallest on top.
    using Ending = std::tuple<double, Units, Index>;
    std::priority_queue<Ending, std::vector<Ending>, std::greater<>> endings;
    const auto end_at = [&](double rate) {
      for (; !endings.empty() && space(machine) < 0; endings.pop()) {
        const auto [cost, size, job] = endings.top();
        if (cost > rate * static_cast<double>(-space(machine))) break;
        const MachineId to = destination(job);
        if (to != kNone && space(to) >= size) send(job, to);
      }
      return space(machine) >= 0;
    };
    for (std::size_t at = 0; at < offers.size(); ++at) {
      const Index job = offers[at];
      const Units size = problem_.job(job).size;
      if (draft_.at(job) != machine) continue;
      if (size >= -space(machine)) {
        endings.emplace(cost_to_move(draft_, job), size, job);
        continue;
      }
      if (end_at(rate_of(draft_, job))) return;
      const MachineId to = destination(job);
      if ((to == kNone || space(to) < size) && trade(job)) continue;
      if (to == kNone) continue;
      // It may overfill the machine where even the part that fits is a better buy than the next
      // job.
      const double worth = at + 1 < offers.size() ? rate_of(draft_, offers[at + 1]) : 0;
      if (space(to) >= size || cost_to_move(draft_, job) < worth * static_cast<double>(space(to))) {
        send(job, to);
      }
    }
    if (end_at(Spot{}.level)) return;
    for (auto job = offers.rbegin(); job != offers.rend() && space(machine) < 0; ++job) {
      if (draft_.at(*job) == machine) trade(*job);
    }
  }

  /// Where a roomy machine lacks a resource for the job, a much smaller job there gives up its own.
  bool trade(Index job) {
    const MachineId from = draft_.at(job);
    const Units size = problem_.job(job).size;
    if (problem_.needs(job).empty()) return false;
    auto roomy = spaces_.rbegin();
    for (std::size_t asked = 0;
         asked < kMachinesAsked && roomy != spaces_.rend() && roomy->first >= size;
         ++asked, ++roomy) {
      const MachineId to = roomy->second;
      if (!problem_.allows(job, to) || draft_.clashes(job, kApart, to) ||
          draft_.clashes(job, kSpread, to))
        continue;
      const Index partner = partner_on(to, job);
      if (partner == kNone) continue;
      spaces_.erase({space(to), to});
      const MachineId refuge = destination(partner);
      if (refuge != kNone && space(refuge) >= problem_.job(partner).size) {
        send(partner, refuge);
      } else if (problem_.allows(partner, from) && draft_.fits(partner, from)) {
        sketch_.move(partner, from);
      } else {
        enlist(to);
        return false;
      }
      const bool fits = draft_.fits(job, to);
      if (fits) sketch_.move(job, to);
      enlist(to);
      return fits;
    }
    return false;
  }

  /// The job there that frees most of what is lacking, for its cost and its size.
  [[nodiscard]] Index partner_on(MachineId machine, Index job) const {
    Index best = kNone;
    double most = 0;
    const auto size = static_cast<double>(problem_.job(job).size);
    const std::vector<Index>& offers = offers_[machine];
    for (const Index other : std::span(offers).last(std::min(offers.size(), kMachinesAsked))) {
      const double gain = 1 - static_cast<double>(problem_.job(other).size) / size;
      if (draft_.at(other) != machine || gain < 0.5) continue;
      double freed = 0;
      for (const Problem::Need& need : problem_.needs(job)) {
        const Units lack = need.amount - draft_.left(problem_.cell(machine, need.resource));
        const Units amount = problem_.need(other, need.resource);
        if (lack > amount) freed = -Spot{}.level;
        if (lack > 0) freed += static_cast<double>(amount) / static_cast<double>(need.amount);
      }
      const double worth = freed * gain / (cost_to_move(draft_, other) + 1);
      if (worth > most) std::tie(best, most) = std::pair(other, worth);
    }
    return best;
  }

  /// The tightest room that holds the job, or else the largest.
  [[nodiscard]] MachineId destination(Index job) const {
    const Movable& movable = problem_.job(job);
    const auto rank = [&](MachineId machine) {
      const Units spare = space(machine) - movable.size;
      return std::pair(spare < 0, spare < 0 ? -spare : spare);
    };
    MachineId best = kNone;
    const auto consider = [&](MachineId machine) {
      if (problem_.is_open(machine) && space(machine) > 0 &&
          (best == kNone || rank(machine) < rank(best)) && draft_.fits(job, machine)) {
        best = machine;
      }
    };
    for (const Target target : movable.targets) {
      if (!is_group(target)) {
        consider(target);
      } else if (group_of(target) == kEveryMachine) {
        auto tight = spaces_.lower_bound({movable.size, 0});
        auto roomy = spaces_.rbegin();
        for (std::size_t asked = 0; asked < 2 * reach_ && best == kNone; ++asked) {
          if (asked < reach_ && tight != spaces_.end()) {
            consider(tight++->second);
          } else if (roomy != spaces_.rend()) {
            consider(roomy++->second);
          }
        }
      } else {
        const auto& members = problem_.cluster().fleet().members(group_of(target));
        const auto start = static_cast<std::uint32_t>(mix(job) >> 33U);
        for (std::size_t asked = 0; asked < std::min(members.size(), kMachinesAsked); ++asked) {
          consider(members[(start + asked) % members.size()]);
        }
      }
    }
    return best;
  }

  void send(Index job, MachineId to) {
    spaces_.erase({space(to), to});
    sketch_.move(job, to);
    enlist(to);
  }

  Sketch& sketch_;
  const Draft& draft_;
  const Problem& problem_;
  std::size_t reach_ = std::max(kMachinesAsked, kAskedInAll / (problem_.size() + std::size_t{1}));
  const std::vector<Units>& rooms_;
  const std::vector<std::vector<Index>>& offers_;
  std::set<std::pair<Units, MachineId>> spaces_;  // but for machines that had their turn in vain
};

}  // namespace

Shedding::Shedding(Sketch base)
    : base_(std::move(base)), offers_(base_.draft.problem().volumes().size()) {
  const Draft& draft = base_.draft;
  for (const Index job : draft.problem().largest_first()) {
    if (draft.problem().job(job).size > 0) offers_[draft.at(job)].push_back(job);
  }
  for (std::vector<Index>& jobs : offers_) {
    std::stable_sort(jobs.begin(), jobs.end(),
                     [&](Index a, Index b) { return rate_of(draft, a) < rate_of(draft, b); });
  }
}

Sketch Shedding::to(const std::vector<Units>& rooms) const {
  Sketch sketch = base_;
  Shedder(sketch, rooms, offers_).run();
  return sketch;
}

}  // namespace evenkeel::search
