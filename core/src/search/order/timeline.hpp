#pragma once

#include "search/problem.hpp"

namespace evenkeel::search {

/// Gives each move of a plan a time, and measures how far that order is from being safe: for each
/// cell, the most that it is over when a job comes; for each tag, how often a job comes before its
/// fellow has left. Rules are numbered as in a Draft, which judges the end state and the new jobs.
class Timeline {
 public:
  /// When a job moves; it means nothing for one at its origin. Ties go by the job.
  using Time = std::uint32_t;

  /// With nothing moved.
  explicit Timeline(const Problem& problem);

  /// Calls `note` as Draft::put does.
  template <class Note>
  void put(Index job, MachineId to, Time time, Note note) {
    if (problem_.job(job).origin == kNone) return;
    changes_.clear();
    reschedule(job, to, time);
    for (const auto& [rule, before] : changes_) note(rule, before, excess_[rule]);
  }

  [[nodiscard]] Time time(Index job) const { return times_[job]; }
  [[nodiscard]] Units excess(std::size_t rule) const { return excess_[rule]; }
  [[nodiscard]] bool is_safe() const { return exceeded_ == 0; }
  /// Whether another machine or time for the job may lower an excess.
  [[nodiscard]] bool is_strained(Index job) const;
  /// One of the jobs that come to the machine or leave it, by a random number; perhaps kNone.
  [[nodiscard]] Index any_mover(MachineId machine, std::uint64_t random) const {
    const std::vector<Passage>& all = passages_[machine];
    return all.empty() ? kNone : all[static_cast<std::size_t>(random % all.size())].job;
  }
  [[nodiscard]] std::vector<Index> order() const;

 private:
  struct Passage {
    Time time;
    Index job;

    bool operator<(const Passage& other) const {
      return time < other.time || (time == other.time && job < other.job);
    }
  };

  void reschedule(Index job, MachineId to, Time time);
  void list(Index job, int sign);
  void measure(MachineId machine, Index job);
  [[nodiscard]] int early_arrivals(Index job, const Problem::Tag& tag) const;
  void set_excess(std::size_t rule, Units excess);

  const Problem& problem_;
  std::vector<MachineId> at_;
  std::vector<Time> times_;
  std::vector<std::vector<Passage>> passages_;  // by machine, in order
  std::vector<Units> left_;                     // by cell, before the step
  std::vector<Units> coming_;                   // by cell
  std::vector<Units> excess_;
  int exceeded_ = 0;
  std::vector<std::pair<std::size_t, Units>> changes_;  // rules, with their excess before
};

}  // namespace evenkeel::search
