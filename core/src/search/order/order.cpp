#include "search/order/order.hpp"

#include "support/marks.hpp"

namespace evenkeel::search {
namespace {

constexpr int kAttempts = 6;

}  // namespace

Ordering::Ordering(const Problem& problem)
    : problem_(problem),
      draft_(problem),
      coming_(problem.cells().size()),
      arrivals_(problem.volumes().size()) {
  for (Index job = 0; job < problem.size(); ++job) draft_.put(job, problem.job(job).origin);
}

bool Ordering::find(const std::vector<MachineId>& goal, std::span<const Index> hint, Work& work) {
  bool took_risks = true;
  for (int tried = 0; tried < kAttempts && std::exchange(took_risks, false); ++tried) {
    const bool found = attempt(goal, std::exchange(hint, {}), took_risks, work);
    for (const Index job : order_) draft_.put(job, problem_.job(job).origin);
    for (const Index job : waiting_) expect(job, goal[job], -1);
    if (found) return true;
  }
  return false;
}

bool Ordering::attempt(const std::vector<MachineId>& goal, std::span<const Index> hint,
                       bool& took_risks, Work& work) {
  order_.clear();
  waiting_.clear();
  took_risks = !hint.empty();
  for (const Index job : hint) {
    if (draft_.at(job) == kNone || draft_.at(job) == goal[job] || !draft_.fits(job, goal[job]))
      continue;
    draft_.put(job, goal[job]);
    order_.push_back(job);
  }
  for (Index job = 0; job < problem_.size(); ++job) {
    if (draft_.at(job) == kNone || draft_.at(job) == goal[job]) continue;
    waiting_.push_back(job);
    expect(job, goal[job], 1);
  }
  work.spend(problem_.size() / 2 + 2 * Work::kTrial * (order_.size() + waiting_.size()));
  const auto move_each = [&](auto is_wanted) {
    work.spend(Work::kTrial * waiting_.size() / 2);
    std::size_t kept = 0;
    for (const Index job : waiting_) {
      if (draft_.fits(job, goal[job]) && is_wanted(job)) {
        expect(job, goal[job], -1);
        draft_.put(job, goal[job]);
        order_.push_back(job);
      } else {
        waiting_[kept++] = job;
      }
    }
    const bool moved = kept < waiting_.size();
    waiting_.resize(kept);
    return moved;
  };
  Marks entered;
  while (!waiting_.empty()) {
    if (move_each([&](Index job) { return is_harmless(job, goal[job]); })) continue;
    random_.shuffle(waiting_);
    entered.clear();
    // Best is a job whose room another waits for.
    const auto is_awaited = [&](Index job) {
      return arrivals_[draft_.at(job)] > 0 && entered.insert(goal[job]);
    };
    if (!move_each(is_awaited) &&
        !move_each([&](Index job) { return entered.insert(goal[job]); })) {
      return false;
    }
    took_risks = true;
  }
  return true;
}

void Ordering::expect(Index job, MachineId machine, int sign) {
  arrivals_[machine] += sign;
  for (const Problem::Need& need : problem_.needs(job)) {
    coming_[problem_.cell(machine, need.resource)] += sign * need.amount;
  }
}

bool Ordering::is_harmless(Index job, MachineId machine) const {
  const auto needs = problem_.needs(job);
  return std::all_of(needs.begin(), needs.end(), [&](const Problem::Need& need) {
    const std::size_t cell = problem_.cell(machine, need.resource);
    return coming_[cell] <= draft_.left(cell);
  });
}

}  // namespace evenkeel::search
