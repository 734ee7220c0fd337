#include "search/exact/fillings.hpp"

#include <algorithm>
#include <utility>

namespace evenkeel::search {
namespace {

// Dominance only prunes, so it may give up where looking would cost more than it saves.
constexpr std::size_t kLookBack = 12;
constexpr std::size_t kMostPaired = 6;

/// Whether `small` may run wherever `large` could otherwise go.
bool can_stand_in(const Candidate& small, const Candidate& large) {
  return small.list == large.list || (large.options != 0 && (large.options & ~small.options) == 0);
}

}  // namespace

void Fillings::start(Units room, Units most_waste) {
  tails_.assign(candidates_.size() + 1, 0);
  for (std::size_t at = candidates_.size(); at > 0; --at) {
    tails_[at - 1] = tails_[at] + candidates_[at - 1].size;
  }
  is_chosen_.assign(candidates_.size(), 0);
  choices_.clear();
  cursor_ = {0, room, most_waste};
  is_fresh_ = true;
}

bool Fillings::next(const SubsetSums& sums, Work& work) {
  while (!work.is_spent()) {
    if (!std::exchange(is_fresh_, false) && !back_up()) return false;
    if (descend(sums, work) && !has_dominated_pair(work)) return true;
  }
  return false;
}

void Fillings::append_chosen(std::vector<std::uint32_t>& jobs) const {
  for (const Cursor& choice : choices_) jobs.push_back(candidates_[choice.at].job);
}

/// Chooses every candidate that still fits. False as soon as that cannot end well.
bool Fillings::descend(const SubsetSums& sums, Work& work) {
  while (cursor_.most_waste >= 0) {
    const std::size_t first = cursor_.at;
    while (cursor_.at < candidates_.size() && candidates_[cursor_.at].size > cursor_.room) {
      ++cursor_.at;
    }
    work.spend(3 + (cursor_.at - first) / 4);
    if (cursor_.at == candidates_.size()) return cursor_.room <= cursor_.most_waste;
    if (!can_fill(sums, work)) return false;
    choose(work);
  }
  return false;
}

bool Fillings::can_fill(const SubsetSums& sums, Work& work) const {
  const Units needed = cursor_.room - cursor_.most_waste;
  if (needed <= 0) return true;
  // No more can fit than of the smallest, and so many weigh at most what the largest do.
  const std::size_t end = candidates_.size();
  std::size_t count = 1;
  while (cursor_.at + count < end && tails_[end - count - 1] <= cursor_.room) ++count;
  work.spend(count / 4);
  if (tails_[cursor_.at] - tails_[cursor_.at + count] < needed) return false;

  const std::uint32_t job = candidates_[cursor_.at].job;
  if (!sums.covers(job)) return true;
  work.spend(5);
  return sums.reaches(job, needed, cursor_.room);
}

void Fillings::choose(Work& work) {
  const Candidate& chosen = candidates_[cursor_.at];
  choices_.push_back(cursor_);
  is_chosen_[cursor_.at] = 1;
  // The nearest candidate passed over must end up too large to take this one's place.
  std::size_t back = 1;
  for (; back <= std::min(cursor_.at, kLookBack); ++back) {
    const Candidate& passed = candidates_[cursor_.at - back];
    if (is_chosen_[cursor_.at - back] != 0 || !can_stand_in(chosen, passed)) continue;
    cursor_.most_waste = std::min(cursor_.most_waste, passed.size - chosen.size - 1);
    break;
  }
  work.spend(back / 4);
  cursor_.room -= chosen.size;
  ++cursor_.at;
}

/// Leaves out the last candidate chosen, which must then end up too large to be added.
bool Fillings::back_up() {
  if (choices_.empty()) return false;
  cursor_ = choices_.back();
  choices_.pop_back();
  is_chosen_[cursor_.at] = 0;
  cursor_.most_waste = std::min(cursor_.most_waste, candidates_[cursor_.at].size - 1);
  ++cursor_.at;
  return true;
}

bool Fillings::has_dominated_pair(Work& work) const {
  if (choices_.size() > kMostPaired) return false;
  for (std::size_t first = 0; first + 1 < choices_.size(); ++first) {
    const Candidate& one = candidates_[choices_[first].at];
    // The pair only grows from here, so the place of its total only moves to the front.
    std::size_t above = choices_[first].at;
    work.spend(2 + above / 2);
    for (std::size_t second = choices_.size() - 1; second > first; --second) {
      const Candidate& other = candidates_[choices_[second].at];
      const Units pair = one.size + other.size;
      while (above > 0 && candidates_[above - 1].size < pair) --above;
      for (std::size_t at = above; at > 0 && candidates_[at - 1].size - pair <= cursor_.room;
           --at) {
        const Candidate& passed = candidates_[at - 1];
        if (is_chosen_[at - 1] == 0 && can_stand_in(one, passed) && can_stand_in(other, passed)) {
          return true;
        }
      }
    }
  }
  return false;
}

}  // namespace evenkeel::search
