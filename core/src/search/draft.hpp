#pragma once

#include <algorithm>
#include <utility>

#include "search/problem.hpp"

namespace evenkeel::search {

/// A placement of a problem's jobs that a search changes move by move, and that may break rules.
///
/// A rule is a cell, or after those a tag. It is *exceeded* by as much as the draft makes its limit
/// worse than before the step. A safe order also forbids entering what is over already. The
/// *breach* measures how far limits are broken, whoever is to blame; mending lowers it.
class Draft {
 public:
  /// What breaking a limit adds to the breach, and again for each usual job that it is over by.
  static constexpr std::int64_t kBreachUnit = 1024;

  /// With no job placed.
  explicit Draft(const Problem& problem);
  Draft(const Problem& problem, const std::vector<MachineId>& machines) : Draft(problem) {
    put_all(machines);
  }

  /// Calls `note` with each rule whose excess changes, and its excess before and after.
  template <class Note>
  void put(Index job, MachineId to, Note note) {
    const MachineId from = at_[job];
    if (from == to) return;
    if (from != kNone) count(job, from, -1, note);
    at_[job] = to;
    if (to != kNone) count(job, to, 1, note);
    for (const TagKind kind : kTagKinds) {
      const std::uint32_t tag = problem_->tag_of(job, kind);
      if (tag == kNone) continue;
      Member& member = members_[seats_[job][kind]];
      const Limits::Site site = problem_->site(kind, to);
      if (site == member.at) continue;
      count_tag(tag, member, std::exchange(member.at, kNone), -1, note);
      count_tag(tag, member, site, 1, note);
      member.at = site;
    }
  }
  void put(Index job, MachineId to) {
    put(job, to, [](std::size_t, Units, Units) {});
  }
  void put_all(const std::vector<MachineId>& machines);

  /// Whether the job keeps all of its limits there, with nothing else changed.
  [[nodiscard]] bool fits(Index job, MachineId machine) const;
  [[nodiscard]] bool clashes(Index job, TagKind kind, MachineId machine) const;
  /// Whether moving the job away may lower an excess or the breach.
  [[nodiscard]] bool is_strained(Index job) const;

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const std::vector<MachineId>& machines() const { return at_; }
  [[nodiscard]] MachineId at(Index job) const { return at_[job]; }
  [[nodiscard]] Units volume(MachineId machine) const { return volumes_[machine]; }
  [[nodiscard]] double level(MachineId machine, Units extra = 0) const {
    return problem_->level(machine, volumes_[machine] + extra);
  }
  [[nodiscard]] double makespan() const;
  /// What the cell has left; negative if it is over.
  [[nodiscard]] Units left(std::size_t cell) const {
    return cells_[cell].capacity - cells_[cell].used;
  }

  [[nodiscard]] std::size_t rule_count() const { return cells_.size() + tag_excess_.size(); }
  [[nodiscard]] Units excess(std::size_t rule) const {
    return rule < cells_.size() ? excess(cells_[rule]) : tag_excess_[rule - cells_.size()];
  }
  [[nodiscard]] bool keeps_rules() const { return exceeded_ == 0; }
  [[nodiscard]] std::int64_t breach() const { return breach_; }

  /// The cost, and a trifle for each move, so that of two equally dear plans the shorter wins.
  [[nodiscard]] double price() const { return cost_ + trifle_ * moves_; }
  [[nodiscard]] double price(Index job, MachineId machine) const {
    const Movable& movable = problem_->job(job);
    const bool is_free = movable.home == kNone || movable.home == machine;
    return is_free ? 0 : static_cast<double>(movable.cost) + trifle_;
  }

 private:
  struct Cell : Problem::Cell {
    Units entered = 0;  // by jobs from elsewhere
  };
  struct Member {
    Limits::Site at = kNone;
    Limits::Site origin = kNone;
  };
  /// The jobs with one tag at one site.
  struct Tally {
    int now = 0;
    int before = 0;
    int entered = 0;
  };

  [[nodiscard]] Units excess(const Cell& cell) const {
    const Units most = is_safe_ && cell.entered > 0 ? cell.capacity : cell.allowed;
    return std::max<Units>(cell.used - most, 0);
  }
  [[nodiscard]] int excess(const Tally& tally) const {
    const int most = is_safe_ && tally.entered > 0 ? 1 : std::max(tally.before, 1);
    return std::max(tally.now - most, 0);
  }
  [[nodiscard]] std::int64_t breach(const Cell& cell, std::uint32_t resource) const {
    if (cell.used <= cell.capacity) return 0;
    const double jobs =
        static_cast<double>(cell.used - cell.capacity) * problem_->resources()[resource].scale;
    return kBreachUnit + static_cast<std::int64_t>(std::min(jobs, 1e9) * kBreachUnit);
  }
  [[nodiscard]] Tally tally(std::uint32_t tag, Limits::Site site) const;

  template <class Note>
  void change(std::size_t rule, Units before, Units after, Note& note) {
    if (before == after) return;
    exceeded_ += (after > 0 ? 1 : 0) - (before > 0 ? 1 : 0);
    note(rule, before, after);
  }

  template <class Note>
  void count(Index job, MachineId machine, int sign, Note& note) {
    const Movable& movable = problem_->job(job);
    volumes_[machine] += sign * movable.size;
    if (movable.home != kNone && machine != movable.home) {
      cost_ += sign * static_cast<double>(movable.cost);
      moves_ += sign;
    }
    const bool enters = machine != movable.origin;
    for (const Problem::Need& need : problem_->needs(job)) {
      const std::size_t rule = problem_->cell(machine, need.resource);
      Cell& cell = cells_[rule];
      const Units before = excess(cell);
      breach_ -= breach(cell, need.resource);
      cell.used += sign * need.amount;
      if (enters) cell.entered += sign * need.amount;
      breach_ += breach(cell, need.resource);
      change(rule, before, excess(cell), note);
    }
  }

  /// The member is at no site meanwhile.
  template <class Note>
  void count_tag(std::uint32_t tag, const Member& member, Limits::Site site, int sign, Note& note) {
    if (site == kNone) return;
    const Tally without = tally(tag, site);
    if (without.now == 0) return;
    const Tally with{without.now + 1, without.before,
                     without.entered + (site != member.origin ? 1 : 0)};
    const int crowding = sign * (without.now == 1 ? 2 : 1);
    tag_crowding_[tag] += crowding;
    breach_ += crowding * kBreachUnit;
    const Units before = tag_excess_[tag];
    tag_excess_[tag] += sign * (excess(with) - excess(without));
    change(cells_.size() + tag, before, tag_excess_[tag], note);
  }

  const Problem* problem_;
  bool is_safe_;
  double trifle_;  // all of them together are under half a Unit
  std::vector<MachineId> at_;
  std::vector<Units> volumes_;
  std::vector<Cell> cells_;
  std::vector<Member> members_;  // tag by tag
  std::vector<std::uint32_t> first_member_;
  std::vector<std::array<std::uint32_t, 2>> seats_;  // by job, among the members
  std::vector<Units> tag_excess_;
  std::vector<int> tag_crowding_;
  int exceeded_ = 0;  // rules
  std::int64_t breach_ = 0;
  double cost_ = 0;
  int moves_ = 0;
};

/// A draft, with the order in which its moves were thought of.
struct Sketch {
  Draft draft;
  std::vector<Index> order{};

  void move(Index job, MachineId to) {
    draft.put(job, to);
    order.push_back(job);
  }
};

}  // namespace evenkeel::search
