#include "search/exact/packer.hpp"

#include <algorithm>

namespace evenkeel::search {
namespace {

constexpr std::size_t kMostSumBits = 19;

}  // namespace

Packer::Packer(const Part& part)
    : part_(part),
      sums_(part),
      survey_(part),
      state_((part.jobs.size() + part.machines.size() + 63) / 64),
      dead_ends_(state_.size()) {}

bool Packer::takes(const Part& part) {
  std::uint64_t choices = 0;
  for (const PartJob& job : part.jobs) choices += part.lists[job.list].size();
  return choices <= kMostChoices;
}

Verdict Packer::pack(double level, const Rooms& rooms, Work& work) {
  const std::uint64_t useful = std::uint64_t{1}
                               << std::min(part_.jobs.size() / 2 + 2, kMostSumBits);
  sums_.grow(static_cast<std::size_t>(std::min(useful, work.left() / 8)), work);
  level_ = level;
  rooms_ = rooms;
  depth_ = 0;
  std::fill(state_.begin(), state_.end(), 0);

  // At the top of the loop, the deepest frame's machine is open and has none of its jobs.
  Verdict verdict = visit(work);
  while (verdict != Verdict::kFits) {
    if (depth_ == 0) return Verdict::kImpossible;
    Frame& frame = frames_[depth_ - 1];
    if (frame.fillings.next(sums_, work)) {
      frame.jobs.resize(frame.certain);
      frame.fillings.append_chosen(frame.jobs);
      toggle(frame);
      verdict = visit(work);
    } else if (work.is_spent()) {
      return Verdict::kUnknown;
    } else {
      survey_.blame(frame.machine);
      dead_ends_.insert(state_, level_);
      --depth_;
      verdict = Verdict::kImpossible;
    }
    if (verdict == Verdict::kImpossible && depth_ > 0) toggle(frames_[depth_ - 1]);
  }
  return verdict;
}

/// Settles the present state, or pushes a frame that branches on it and returns kUnknown.
Verdict Packer::visit(Work& work) {
  work.spend(10 + state_.size());
  if (dead_ends_.contains(state_, level_)) return Verdict::kImpossible;
  unplaced_.clear();
  for (std::uint32_t job = 0; job < part_.jobs.size(); ++job) {
    if (((state_[job / 64] >> (job % 64)) & 1U) == 0) unplaced_.push_back(job);
  }
  work.spend(part_.jobs.size() / 2);
  if (!survey_.take(unplaced_, rooms_, work)) {
    dead_ends_.insert(state_, level_);
    return Verdict::kImpossible;
  }
  if (survey_.is_complete()) return Verdict::kFits;

  if (depth_ == frames_.size()) frames_.emplace_back();
  Frame& frame = frames_[depth_++];
  frame.machine = survey_.tightest_machine(work);
  frame.room = rooms_[frame.machine];
  survey_.branch(frame.machine, frame.jobs, frame.fillings, work);
  frame.certain = frame.jobs.size();
  return Verdict::kUnknown;
}

/// Closes the frame's machine with its jobs on it, or takes that back.
void Packer::toggle(const Frame& frame) {
  for (const std::uint32_t job : frame.jobs) toggle(job);
  toggle(part_.jobs.size() + frame.machine);
  rooms_[frame.machine] = rooms_[frame.machine] == kClosed ? frame.room : kClosed;
}

void Packer::write(Seats& seats) const {
  for (std::size_t depth = 0; depth < depth_; ++depth) {
    for (const std::uint32_t job : frames_[depth].jobs) seats[job] = frames_[depth].machine;
  }
  for (const Survey::Forced& forced : survey_.forced()) seats[forced.job] = forced.machine;
}

}  // namespace evenkeel::search
