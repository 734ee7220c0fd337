#pragma once

#include <optional>
#include <string>
#include <vector>

#include "evenkeel/paper_reason.hpp"

namespace evenkeel {

/// A job that left one stack for the top of another.
struct Jump {
  std::string job;
  std::string from;
  std::string to;
  double height = 0;   // before the jump: the load of the job and all below it
  double landing = 0;  // after it
  double margin = 0;   // which `height - landing` had to pass
};

/// The inside of `stack` after a step.
struct StackReason {
  int ratio_limit = 0;      // R: the makespan is at most this many times the optimum
  double margin = 0;        // no job would now land lower by more than this
  std::vector<Jump> jumps;  // in order; a job may jump more than once
};

/// Why a step happened. Later releases may add kinds and fields.
struct Reason {
  /// "recorded"          the job came with `on`
  /// "least-loaded"      placed on the least resulting load, by a policy that never moves
  /// "unchanged"         nothing to place, for a policy that never moves
  /// "reshuffled"        everything was placed again, largest first
  /// "within-tolerance"  the makespan is close enough to the bound
  /// "improved"          moves lowered the makespan from `makespan_before`
  /// "no-credit"         the budget has too little left for any move that would help
  /// "too-dear"          moves would help, but credit is worth more later
  /// "no-gain"           the search found no moves that gain `tolerance`
  /// "resting"           no search: little has changed since one failed, or its steps are spent
  /// "rebalanced"        an explicit rebalance evened the loads
  /// "mended"            moves lessened a broken limit
  /// "made-room"         moves made room for a job that fitted nowhere
  /// "by-hand"           an update with `on` moved the job
  /// "guarded"           `returned` went to where the shadow has them, to keep to its makespan
  /// "path"              a paper policy placed the job whole, at the end of a shortest path
  /// "draw"              a paper policy split the job and drew its machine
  /// "jumped"            `stack` made the jumps in `stack`
  /// "within-margin"     `stack` found no job that would land lower by more than its margin
  std::string kind;
  /// The makespan with the event applied and its jobs placed, before any chosen move.
  std::optional<double> makespan_before;
  /// What `budgeted` may still spend after this step.
  std::optional<double> credit;
  std::optional<PaperReason> paper;
  // `guarded` alone:
  std::optional<double> shadow_makespan{};  // which it never passes
  std::vector<std::string> returned{};      // the jobs that the guard moved, in order
  std::optional<StackReason> stack{};
};

}  // namespace evenkeel
