#include "search/exact/fitting.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "search/exact/matching.hpp"
#include "search/exact/packer.hpp"

namespace evenkeel::search {
namespace {

/// The part with every job allowed on every machine; empty if that is no different, or too large.
std::optional<Part> without_lists(const Part& part) {
  if (part.lists.size() == 1 ||
      std::uint64_t{part.jobs.size()} * part.machines.size() > Packer::kMostChoices) {
    return std::nullopt;
  }
  Part relaxed{part.machines, part.jobs, {std::vector<std::uint32_t>(part.machines.size())}};
  std::iota(relaxed.lists[0].begin(), relaxed.lists[0].end(), 0U);
  for (PartJob& job : relaxed.jobs) job.list = 0;
  return relaxed;
}

/// Brings one part's makespan down to the floor, or the floor up to it.
///
/// A level near the optimum can be very hard to decide, so each probe gets a ration of work. After
/// a level that fails or stays open, the next is just under the best makespan: that probe either
/// finds a better placement or ends the search. The ration grows only when it, too, stays open.
class PartSearch {
 public:
  explicit PartSearch(const Part& part)
      : part_(part),
        upper_(part.makespan),
        ration_(64 * std::uint64_t{part.jobs.size() + part.machines.size()}),
        rooms_(part.machines.size()),
        relaxed_(without_lists(part)),
        relaxed_fits_(part.makespan) {
    for (const PartJob& job : part.jobs) {
      grain_ = std::gcd(grain_, job.size);
      total_ += job.size;
      seats_.push_back(job.machine);
    }
  }

  /// Returns the best makespan found, and raises `lower` by what it proves.
  double run(double& lower, double enough, Draft& draft, Work& work) {
    if (!has_equal_sizes() && !Packer::takes(part_)) return upper_;
    double open = lower;  // bisection stays above the levels that this ration could not decide
    double level = std::max(lower, enough);
    while (std::max(lower, enough) < upper_ && !work.is_spent()) {
      const bool is_top = level == just_under_upper();
      const Verdict verdict = probe(level, work);
      keep_if_best(draft);
      if (verdict == Verdict::kImpossible) {
        lower = next_level(level);
        open = std::max(open, lower);
      } else if (verdict == Verdict::kUnknown) {
        open = is_top ? lower : level;
        if (is_top) ration_ = std::min(ration_, work.left() / 4) * 4 + 1;
      }
      if (open >= upper_) open = lower;
      level = just_under_upper();
      if (verdict == Verdict::kFits || is_top) level = std::min(level, open + (upper_ - open) / 2);
      level = std::max(level, enough);
    }
    return upper_;
  }

 private:
  [[nodiscard]] bool has_equal_sizes() const {
    return part_.jobs.front().size == part_.jobs.back().size;
  }
  [[nodiscard]] Vessel vessel(const PartMachine& machine) const {
    return {machine.pinned, machine.speed, total_, grain_};
  }

  void keep_if_best(Draft& draft) {
    std::vector<Units> volumes(rooms_.size());
    for (std::size_t job = 0; job < seats_.size(); ++job)
      volumes[seats_[job]] += part_.jobs[job].size;
    double makespan = 0;
    for (std::size_t machine = 0; machine < volumes.size(); ++machine) {
      makespan = std::max(makespan, part_.machines[machine].level(volumes[machine]));
    }
    if (makespan >= upper_) return;
    upper_ = makespan;
    for (std::size_t job = 0; job < seats_.size(); ++job) {
      draft.put(part_.jobs[job].index, part_.machines[seats_[job]].id);
    }
  }

  [[nodiscard]] double just_under_upper() const { return std::nextafter(upper_, 0.0); }

  Verdict probe(double level, Work& work) {
    for (std::size_t machine = 0; machine < rooms_.size(); ++machine) {
      rooms_[machine] =
          vessel(part_.machines[machine]).room_under(level) - part_.machines[machine].pinned;
    }
    work.spend(16 * std::uint64_t{rooms_.size()});
    if (std::accumulate(rooms_.begin(), rooms_.end(), WideUnits{0}) < total_) {
      return Verdict::kImpossible;
    }
    if (has_equal_sizes()) {
      return work.lend(ration_, [&](Work& loan) { return match(part_, seats_, rooms_, loan); });
    }
    if (is_refuted_without_lists(level, work)) return Verdict::kImpossible;
    if (!packer_) packer_.emplace(part_);
    const Verdict verdict =
        work.lend(ration_, [&](Work& loan) { return packer_->pack(level, rooms_, loan); });
    if (verdict == Verdict::kFits) packer_->write(seats_);
    return verdict;
  }

  /// Long lists seldom change the optimum, but they hide that machines and jobs are alike. With
  /// every job allowed everywhere, a proof that they do not fit can be shorter by orders of
  /// magnitude.
  bool is_refuted_without_lists(double level, Work& work) {
    if (!relaxed_ || level >= relaxed_fits_) return false;
    if (!relaxed_packer_) relaxed_packer_.emplace(*relaxed_);
    const Verdict verdict = work.lend(
        ration_ / 2, [&](Work& loan) { return relaxed_packer_->pack(level, rooms_, loan); });
    if (verdict == Verdict::kFits) relaxed_fits_ = level;
    return verdict == Verdict::kImpossible;
  }

  /// After the rooms under `level` proved too small, some machine must take a grain more.
  [[nodiscard]] double next_level(double level) const {
    double least = upper_;
    for (const PartMachine& machine : part_.machines) {
      least = std::min(least, vessel(machine).level_above(level));
    }
    return least;
  }

  const Part& part_;
  Seats seats_;  // the last ones tried, which need not be the best
  double upper_;
  std::uint64_t ration_;
  Rooms rooms_;
  Units grain_ = 0;  // divides every size
  Units total_ = 0;
  std::optional<Packer> packer_;
  std::optional<Part> relaxed_;
  std::optional<Packer> relaxed_packer_;
  double relaxed_fits_;  // the least level known to fit without lists
};

}  // namespace

bool fit(Draft& draft, double& floor, double enough, Work& work) {
  const std::optional<Split> split = split_problem(draft, work);
  if (!split) return false;
  floor = std::max(floor, split->pinned_level);
  const std::vector<Part>& parts = split->parts;
  double upper = 0;
  for (std::size_t at = 0; at < parts.size() && parts[at].makespan > std::max(floor, enough);
       ++at) {
    // A hard part leaves some work for those that would otherwise set the makespan.
    const bool is_last = at + 1 == parts.size() || parts[at + 1].makespan <= floor;
    const auto search = [&](Work& loan) {
      return PartSearch(parts[at]).run(floor, enough, draft, loan);
    };
    upper = std::max(upper, work.lend(work.left() - (is_last ? 0 : work.left() / 4), search));
  }
  return upper <= std::max(floor, enough);
}

}  // namespace evenkeel::search
