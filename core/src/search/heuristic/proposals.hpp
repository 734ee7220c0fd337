#pragma once

#include <cstring>

#include "search/draft.hpp"
#include "support/random.hpp"

namespace evenkeel::search {

struct Shift {
  Index job = kNone;  // none for no shift
  MachineId from = kNone;
  MachineId to = kNone;
};

/// Draws the random steps of a local search, and keeps the lists that it draws them from.
class Proposals {
 public:
  /// `rooms` is by machine, and may change.
  Proposals(const Problem& problem, const Draft& draft, const std::vector<Units>& rooms,
            Random& random)
      : problem_(problem),
        draft_(draft),
        rooms_(rooms),
        random_(random),
        residents_(problem),
        guests_(problem),
        emigrants_(problem) {
    for (Index job = 0; job < problem.size(); ++job) {
      const auto targets = problem.job(job).targets;
      if (targets.size() == 1 && !is_group(targets[0])) continue;
      movable_.push_back(job);
      residents_.add(draft.at(job), job);
      if (is_away(job, draft.at(job))) {
        guests_.add(draft.at(job), job);
        emigrants_.add(problem.job(job).home, job);
        away_.push_back(sized(job));
      }
    }
    std::sort(away_.begin(), away_.end());
  }

  /// The jobs that are not pinned.
  [[nodiscard]] const std::vector<Index>& movable() const { return movable_; }
  /// The draft has taken the shift, which goes somewhere.
  void follow(const Shift& shift) {
    const auto [job, from, to] = shift;
    residents_.remove(from, job);
    residents_.add(to, job);
    const auto place = [&] {
      return std::lower_bound(away_.begin(), away_.end(), sized(shift.job));
    };
    if (is_away(job, from)) {
      guests_.remove(from, job);
    } else {
      emigrants_.add(from, job);
      away_.insert(place(), sized(job));
    }
    if (is_away(job, to)) {
      guests_.add(to, job);
    } else {
      emigrants_.remove(to, job);
      away_.erase(place());
    }
  }

  /// One random number serves the eight rolls of a step.
  void shake() { dice_ = random_.next(); }
  /// True `odds` times in 256.
  bool roll(unsigned odds) { return ((dice_ = dice_ >> 8U | dice_ << 56U) & 255U) < odds; }

  template <class T>
  T any_of(std::span<const T> items) {
    return items[below(items.size())];
  }
  Index any_job(const std::vector<Index>& jobs) {
    return jobs.empty() ? kNone : any_of<Index>(jobs);
  }
  Index any_job_on(MachineId machine) { return any_job(residents_[machine]); }
  /// One whose move, or exchange, may relieve the machine: mostly one that has come or gone.
  Index any_job_for(MachineId machine) {
    const std::size_t guests = guests_[machine].size();
    const std::size_t links = guests + emigrants_[machine].size();
    if (links == 0 || !roll(kLinkOdds)) return any_job_on(machine);
    const std::size_t at = below(links);
    return at < guests ? guests_[machine][at] : emigrants_[machine][at - guests];
  }
  /// Mostly one that has moved, and so moves on for free.
  Index any_job() {
    return roll(kAwayOdds) && !away_.empty() ? away_[below(away_.size())].second
                                             : any_job(movable_);
  }

  /// The best of a few swaps for the job, by `harm(from, to, size, price)` of shifting that size
  /// and paying that price. Two jobs drawn blindly seldom differ by what the loads can take.
  template <class Harm>
  std::pair<Shift, Shift> exchange_of(Index job, Harm harm) {
    const Movable& movable = problem_.job(job);
    const MachineId from = draft_.at(job);
    std::pair<Shift, Shift> best;
    double least = Spot{}.level;
    const auto consider = [&](MachineId to, Index other, bool is_allowed) {
      double price = draft_.price(job, to) - draft_.price(job, from);
      if (other != kNone) price += draft_.price(other, from) - draft_.price(other, to);
      const double value =
          harm(from, to, movable.size - (other == kNone ? 0 : problem_.job(other).size), price);
      if (value >= least || !(is_allowed || problem_.allows(job, to))) return;
      if (other != kNone && !problem_.allows(other, from)) return;
      least = value;
      best = {{job, from, to}, other == kNone ? Shift{} : Shift{other, to, from}};
    };
    if (is_away(job, from) && is_group(movable.targets.back()) && roll(kNearOdds)) {
      // Jobs that move for free, of about the size that would fill this machine.
      const auto near =
          std::lower_bound(away_.begin(), away_.end(),
                           std::pair(movable.size + std::min(space(from), kMaxUnits - movable.size),
                                     any_job(movable_)));
      const auto end =
          std::min(static_cast<std::size_t>(near - away_.begin()) + below(2 * kNearSizes) + 1,
                   away_.size() + kNearSizes);
      for (std::size_t at = end - std::min<std::size_t>(end, 2 * kNearSizes); at + kNearSizes < end;
           ++at) {
        const Index other = away_[at].second;
        if (draft_.at(other) != from && away_[at].first != movable.size)
          consider(draft_.at(other), other, false);
      }
      return best;
    }
    const MachineId to = is_away(job, from) && movable.home != kNone && roll(kReturnOdds)
                             ? movable.home
                             : shift_of(job).to;
    if (to == kNone) return best;
    consider(to, kNone, true);
    for_some_residents(to, [&](Index other) { consider(to, other, true); });
    return best;
  }

  /// For a job with a short list: the best way for a job on `first.to` to move on, by `harm` of
  /// the second shift.
  template <class Harm>
  Shift best_after(const Shift& first, Harm harm) {
    Shift best;
    double least = harm(best);
    for_some_residents(first.to, [&](Index other) {
      const auto targets = problem_.job(other).targets;
      for (const Target to : targets.first(std::min(targets.size(), kSwapsTried))) {
        if (is_group(to) || to == first.to || !problem_.is_open(to)) continue;
        const Shift shift{other, first.to, to};
        if (const double value = harm(shift); value < least)
          std::tie(least, best) = std::pair(value, shift);
      }
    });
    return best;
  }

  /// Home, any machine, or the roomier of two. No shift if that is where the job is.
  Shift shift_of(Index job) {
    MachineId to = problem_.job(job).home;
    if (to == kNone || to == draft_.at(job) || !roll(kHomeOdds)) {
      to = any_eligible(job);
      const MachineId other = to != kNone && roll(kRoomierOdds) ? any_eligible(job) : kNone;
      if (other != kNone && space(other) > space(to)) to = other;
    }
    return to == kNone || to == draft_.at(job) ? Shift{} : Shift{job, draft_.at(job), to};
  }

  /// Mostly a job that makes way for the first, by swapping with it or by moving on.
  Shift shift_after(const Shift& first) {
    const Index job = roll(kAloneOdds) ? kNone : any_job_on(first.to);
    if (job == kNone) return {};
    if (roll(kSwapOdds) && problem_.allows(job, first.from)) return {job, first.to, first.from};
    return shift_of(job);
  }

  /// About exponential, from the bits of a double, since logarithms differ between platforms.
  double setback() {
    const auto uniform = static_cast<double>(static_cast<std::int64_t>(random_.next() >> 11U) + 1);
    std::int64_t bits = 0;
    std::memcpy(&bits, &uniform, sizeof bits);
    return (1023 + 53 - static_cast<double>(bits) * 0x1p-52) * 0.69;
  }

 private:
  // Out of 256; fitted as those of annealing.cpp were.
  static constexpr unsigned kAwayOdds = 210;
  static constexpr unsigned kHomeOdds = 80;
  static constexpr unsigned kRoomierOdds = 128;
  static constexpr unsigned kAloneOdds = 45;
  static constexpr unsigned kSwapOdds = 180;
  static constexpr unsigned kLinkOdds = 200;
  static constexpr unsigned kNearOdds = 128;
  static constexpr unsigned kReturnOdds = 128;

  static constexpr std::size_t kSwapsTried = 12;
  static constexpr std::size_t kNearSizes = 8;

  /// Jobs by machine, each in one list at most.
  class Lists {
   public:
    explicit Lists(const Problem& problem)
        : jobs_(problem.volumes().size()), slots_(problem.size()) {}

    const std::vector<Index>& operator[](MachineId machine) const { return jobs_[machine]; }
    void add(MachineId machine, Index job) {
      if (machine == kNone) return;
      slots_[job] = static_cast<Index>(jobs_[machine].size());
      jobs_[machine].push_back(job);
    }
    void remove(MachineId machine, Index job) {
      std::vector<Index>& jobs = jobs_[machine];
      jobs[slots_[job]] = jobs.back();
      slots_[jobs.back()] = slots_[job];
      jobs.pop_back();
    }

   private:
    std::vector<std::vector<Index>> jobs_;
    std::vector<Index> slots_;
  };

  std::size_t below(std::size_t bound) {
    return static_cast<std::size_t>((random_.next() >> 32U) * bound >> 32U);
  }
  /// A few of the jobs on `machine`, from a random one on.
  template <class Visit>
  void for_some_residents(MachineId machine, Visit visit) {
    const std::vector<Index>& jobs = residents_[machine];
    std::size_t at = below(jobs.size());
    for (std::size_t left = std::min(jobs.size(), kSwapsTried); left > 0; --left) {
      visit(jobs[at]);
      if (++at == jobs.size()) at = 0;
    }
  }
  [[nodiscard]] bool is_away(Index job, MachineId machine) const {
    return machine != problem_.job(job).home;
  }
  [[nodiscard]] std::pair<Units, Index> sized(Index job) const {
    return {problem_.job(job).size, job};
  }
  [[nodiscard]] Units space(MachineId machine) const {
    return rooms_[machine] - draft_.volume(machine);
  }

  MachineId any_eligible(Index job) {
    const auto targets = problem_.job(job).targets;
    const Target target = targets.size() == 1 ? targets[0] : any_of(targets);
    MachineId machine = target;
    if (is_group(target)) {
      const auto& members = problem_.cluster().fleet().members(group_of(target));
      if (members.empty()) return kNone;
      machine = any_of<MachineId>(members);
    }
    return problem_.is_open(machine) ? machine : kNone;
  }

  const Problem& problem_;
  const Draft& draft_;
  const std::vector<Units>& rooms_;
  Random& random_;
  std::uint64_t dice_ = 0;
  std::vector<Index> movable_;
  Lists residents_;
  Lists guests_;                               // residents that are away from home
  Lists emigrants_;                            // the same jobs, by their homes
  std::vector<std::pair<Units, Index>> away_;  // and by size
};

}  // namespace evenkeel::search
