#include "search/draft.hpp"

namespace evenkeel::search {

Draft::Draft(const Problem& problem)
    : problem_(&problem),
      is_safe_(problem.is_safe()),
      trifle_(0.5 / (problem.size() + 1)),
      at_(problem.size(), kNone),
      volumes_(problem.volumes()),
      seats_(problem.size()),
      tag_excess_(problem.tags().size()),
      tag_crowding_(problem.tags().size()) {
  cells_.reserve(problem.cells().size());
  for (const Problem::Cell& cell : problem.cells()) cells_.push_back({cell});
  first_member_.push_back(0);
  for (const Problem::Tag& tag : problem.tags()) {
    for (const Index job : tag.jobs) {
      seats_[job][tag.kind] = static_cast<std::uint32_t>(members_.size());
      members_.push_back({kNone, problem.site(tag.kind, problem.job(job).origin)});
    }
    first_member_.push_back(static_cast<std::uint32_t>(members_.size()));
  }
}

void Draft::put_all(const std::vector<MachineId>& machines) {
  for (Index job = 0; job < at_.size(); ++job) put(job, machines[job]);
}

bool Draft::fits(Index job, MachineId machine) const {
  for (const Problem::Need& need : problem_->needs(job)) {
    if (need.amount > left(problem_->cell(machine, need.resource))) return false;
  }
  return !clashes(job, kApart, machine) && !clashes(job, kSpread, machine);
}

bool Draft::clashes(Index job, TagKind kind, MachineId machine) const {
  const std::uint32_t tag = problem_->tag_of(job, kind);
  if (tag == kNone) return false;
  const Limits::Site site = problem_->site(kind, machine);
  return site != members_[seats_[job][kind]].at && tally(tag, site).now > 0;
}

bool Draft::is_strained(Index job) const {
  if (breach_ == 0) return false;
  for (const Problem::Need& need : problem_->needs(job)) {
    if (left(problem_->cell(at_[job], need.resource)) < 0) return true;
  }
  return std::any_of(kTagKinds.begin(), kTagKinds.end(), [&](TagKind kind) {
    const std::uint32_t tag = problem_->tag_of(job, kind);
    return tag != kNone && tag_crowding_[tag] > 0;
  });
}

double Draft::makespan() const {
  double highest = 0;
  for (const MachineId machine : problem_->machines()) highest = std::max(highest, level(machine));
  return highest;
}

Draft::Tally Draft::tally(std::uint32_t tag, Limits::Site site) const {
  const int others = problem_->others(problem_->tags()[tag], site);
  Tally found{others, others};
  for (std::uint32_t seat = first_member_[tag]; seat < first_member_[tag + 1]; ++seat) {
    const Member& member = members_[seat];
    if (member.origin == site) {
      ++found.before;
      if (member.at == site) ++found.now;
    } else if (member.at == site) {
      ++found.now;
      ++found.entered;
    }
  }
  return found;
}

}  // namespace evenkeel::search
