#pragma once

#include <optional>

#include "policies/paper/context.hpp"

namespace evenkeel::paper {

/// Section 2.2: equal pieces placed along shortest augmenting paths, under a guess g of the optimum
/// that doubles. It serves a class of big jobs, which are one piece each, or the small jobs of
/// section 2.3, which are then rounded to one machine.
///
/// Invariant: a phase puts at most (2 + ε) g pieces on a machine, rounded up, and its moves cost at
/// most 1/ε of what its pieces cost to place. When a piece has no path, or only one that is too
/// dear, Theorem 1 shows that the optimum passes g. Then a fresh phase starts, with g doubled or
/// raised to the proven bound, and the pieces placed so far stay put for good.
///
/// Guarantee: g stays below twice the optimum, so the caps sum to at most 4 (2 + ε) times it, plus
/// one piece a phase for rounding, and never to more than 12 times. The factor is at most 1 + 1/ε.
///
/// Departures: the paper doubles only when no path exists, which loses the cost bound while the
/// optimum lies between g and the cap; Rules::printed_doubling does that. And a path carries as
/// many pieces as it can at once, so time does not grow with the magnitude of sizes. In a large
/// cluster a phase also ends once its searches grow long and the bound has passed g anyway.
///
/// A job with room on an eligible machine takes O(1) for each machine and O(log m) for each group
/// that it names; others take a PathSearch for each path. A new phase takes O(m).
class Instance {
 public:
  /// Jobs that count as one piece of `piece` Units each, and are no smaller.
  static Instance of_whole_jobs(const Turn& turn, const Context& context, double piece);
  static Instance of_small_jobs(const Turn& turn, const Context& context);

  /// Places a job of positive size. One that already runs stays where it is if a shortest path
  /// allows it.
  void feed(const Turn& turn, Context& context, JobId id);
  /// For small jobs, once an event.
  void restart_if_overloaded(const Turn& turn, Context& context);
  /// Before the instance is dropped: its jobs count where they are, no longer by their shares.
  void dissolve(const Cluster& cluster, Context& context) const;

  [[nodiscard]] int phase() const { return phase_; }
  [[nodiscard]] const Shares& shares() const { return shares_; }
  /// All but the class and its sizes. No piece holds more Units than `heaviest`.
  [[nodiscard]] InstanceState state(const Turn& turn, const Rules& rules, double heaviest) const;

 private:
  Instance(const Turn& turn, const Context& context, bool divisible, double piece);

  Ranking& ranking(Context& context) {
    return context.rules.class_ties ? own_loads_ : context.loads;
  }
  MachineId nearest(const Cluster& cluster, Context& context, const Job& job);
  Units place_some(const Turn& turn, Context& context, JobId id, Units left);
  Units spread(const Cluster& cluster, Context& context, JobId id, Units left);
  void push(const Cluster& cluster, Context& context, JobId id, const Path& path, Units pieces);
  void end_path(Context& context, MachineId end, Units pieces);
  [[nodiscard]] bool is_worn_out(const Context& context) const;
  void next_phase(const Cluster& cluster, const Context& context);
  void round_changed(const Turn& turn, Context& context, JobId fed);
  void put(const Turn& turn, Context& context, const Draw& draw, bool is_entering);

  double piece_;
  std::uint64_t jobs_ = 0;
  int phase_ = 0;
  Units guess_ = 0;
  Units cap_ = 0;
  double total_cap_ = 0;
  // The phase's costs to the user. Its flow has cost `placing_ + 2 * moving_`.
  double placing_ = 0;
  double moving_ = 0;
  std::uint64_t search_steps_ = 0;  // in this phase

  Shares shares_;
  Room room_;
  Exits exits_;
  std::vector<double> floors_;  // see Network
  Ranking own_loads_;           // in pieces; only for Rules::class_ties
  DrawnLoads drawn_;            // only for small jobs
};

}  // namespace evenkeel::paper
