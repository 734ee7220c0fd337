#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace evenkeel {

/// The part of a job that the fractional assignment puts on one machine; they sum to 1.
struct Share {
  std::string machine;
  double fraction = 0;
};

struct SplitJob {
  std::string job;
  std::vector<Share> shares;
  std::string machine;         // where the draw put it
  std::optional<double> draw;  // in [0, 1), along `shares`, for a draw made afresh
};

/// One flow instance: a size class of big jobs, or the small jobs. Amounts are in job sizes.
/// A class's `guess` counts each job as `smallest`, and its caps count each as `largest`. For
/// `augmenting` both are the one size; for `rounding`, `largest` is the largest job so far.
struct InstanceState {
  std::optional<int> size_class;  // empty for the small jobs
  double smallest = 0;            // a class holds sizes in [smallest, largest)
  double largest = 0;
  std::uint64_t jobs = 0;
  int phase = 0;  // from 1
  double guess = 0;
  double cap = 0;        // what the current phase may put on a machine
  double total_cap = 0;  // summed over all its phases
  double flow_cost = 0;  // the phase's, against its limit
  double flow_limit = 0;
};

/// A job that entered an instance or a frozen block in this step, the new job included.
struct RoleChange {
  std::string job;
  std::string role;               // "big", "small", "frozen", or "empty" for size 0
  std::optional<int> size_class;  // for "big"
  std::optional<int> phase;       // for "big" and "small"
  std::optional<int> block;       // for "frozen", from 1
};

/// The inside of `augmenting`, `rounding` and `loglog` after a step.
struct PaperReason {
  /// In order and once each, any of "doubled-no-path", "doubled-cost", "doubled-bound",
  /// "big-to-small", "small-to-big", "freeze" and "restart".
  std::vector<std::string> happenings;
  std::vector<InstanceState> instances;
  std::vector<RoleChange> roles;
  std::vector<SplitJob> splits;  // small jobs whose shares or draw changed, the new job first
  int frozen_blocks = 0;
  std::uint64_t augmentations = 0;  // so far
  // `loglog` alone:
  std::optional<double> threshold;  // sizes below it are small
  std::optional<double> gamma;
  std::optional<double> optimum_guess;
  std::optional<double> jobs_guess;
};

}  // namespace evenkeel
