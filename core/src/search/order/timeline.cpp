#include "search/order/timeline.hpp"

#include <algorithm>
#include <utility>

namespace evenkeel::search {

Timeline::Timeline(const Problem& problem)
    : problem_(problem),
      times_(problem.size()),
      passages_(problem.volumes().size()),
      coming_(problem.cells().size()),
      excess_(problem.cells().size() + problem.tags().size()) {
  for (const Problem::Cell& cell : problem.cells()) left_.push_back(cell.capacity - cell.used);
  for (Index job = 0; job < problem.size(); ++job) {
    at_.push_back(problem.job(job).origin);
    if (at_[job] == kNone) continue;
    for (const Problem::Need& need : problem.needs(job)) {
      left_[problem.cell(at_[job], need.resource)] -= need.amount;
    }
  }
}

bool Timeline::is_strained(Index job) const {
  const MachineId origin = problem_.job(job).origin;
  if (exceeded_ == 0 || origin == kNone) return false;
  for (const Problem::Need& need : problem_.needs(job)) {
    if (excess_[problem_.cell(at_[job], need.resource)] > 0) return true;
    if (excess_[problem_.cell(origin, need.resource)] > 0) return true;
  }
  return std::any_of(kTagKinds.begin(), kTagKinds.end(), [&](TagKind kind) {
    const std::uint32_t tag = problem_.tag_of(job, kind);
    return tag != kNone && excess_[left_.size() + tag] > 0;
  });
}

std::vector<Index> Timeline::order() const {
  std::vector<Index> moved;
  for (Index job = 0; job < at_.size(); ++job) {
    if (at_[job] != problem_.job(job).origin) moved.push_back(job);
  }
  std::stable_sort(moved.begin(), moved.end(),
                   [&](Index a, Index b) { return times_[a] < times_[b]; });
  return moved;
}

void Timeline::reschedule(Index job, MachineId to, Time time) {
  const auto count_tags = [&] {
    std::array<int, 2> counts{};
    for (const TagKind kind : kTagKinds) {
      const std::uint32_t tag = problem_.tag_of(job, kind);
      if (tag != kNone) counts[kind] = early_arrivals(job, problem_.tags()[tag]);
    }
    return counts;
  };
  const std::array before = count_tags();
  list(job, -1);
  const MachineId from = std::exchange(at_[job], to);
  times_[job] = time;
  list(job, 1);

  const MachineId origin = problem_.job(job).origin;
  measure(origin, job);
  if (from != origin) measure(from, job);
  if (to != origin && to != from) measure(to, job);
  const std::array after = count_tags();
  for (const TagKind kind : kTagKinds) {
    const std::size_t rule = left_.size() + problem_.tag_of(job, kind);
    if (after[kind] != before[kind]) set_excess(rule, excess_[rule] + after[kind] - before[kind]);
  }
}

void Timeline::list(Index job, int sign) {
  if (at_[job] == problem_.job(job).origin) return;
  const Passage passage{times_[job], job};
  for (const MachineId machine : {problem_.job(job).origin, at_[job]}) {
    std::vector<Passage>& all = passages_[machine];
    const auto place = std::lower_bound(all.begin(), all.end(), passage);
    if (sign > 0) {
      all.insert(place, passage);
    } else {
      all.erase(place);
    }
  }
  for (const Problem::Need& need : problem_.needs(job)) {
    coming_[problem_.cell(at_[job], need.resource)] += sign * need.amount;
  }
}

/// Those of the machine's cells that the job needs.
void Timeline::measure(MachineId machine, Index job) {
  for (const Problem::Need& measured : problem_.needs(job)) {
    const std::size_t cell = problem_.cell(machine, measured.resource);
    Units left = left_[cell];
    Units worst = 0;
    // Once all that is still to come fits, nothing can go over.
    Units coming = coming_[cell];
    for (auto next = passages_[machine].begin(); coming > std::max<Units>(left, 0); ++next) {
      for (const Problem::Need& need : problem_.needs(next->job)) {
        if (need.resource != measured.resource) continue;
        if (at_[next->job] != machine) {
          left += need.amount;
          continue;
        }
        left -= need.amount;
        coming -= need.amount;
        worst = std::max(worst, -left);
      }
    }
    set_excess(cell, worst);
  }
}

/// Of the job at a fellow's origin, and of fellows at the job's.
int Timeline::early_arrivals(Index job, const Problem::Tag& tag) const {
  const Limits& limits = problem_.cluster().limits();
  const auto sites = [&](Index each) {
    return std::pair(limits.site(tag.kind, problem_.job(each).origin),
                     limits.site(tag.kind, at_[each]));
  };
  const auto [from, to] = sites(job);
  if (from == to) return 0;
  int count = 0;
  for (const Index fellow : tag.jobs) {
    if (at_[fellow] == problem_.job(fellow).origin) continue;
    const auto [its_from, its_to] = sites(fellow);
    const bool is_first = Passage{times_[job], job} < Passage{times_[fellow], fellow};
    if (its_from != its_to && (is_first ? to == its_from : its_to == from)) ++count;
  }
  return count;
}

void Timeline::set_excess(std::size_t rule, Units excess) {
  const Units before = std::exchange(excess_[rule], excess);
  if (before == excess) return;
  exceeded_ += (excess > 0 ? 1 : 0) - (before > 0 ? 1 : 0);
  changes_.emplace_back(rule, before);
}

}  // namespace evenkeel::search
