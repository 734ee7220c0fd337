#include "search/exact/matching.hpp"

#include "support/marks.hpp"

namespace evenkeel::search {
namespace {

class Matcher {
 public:
  Matcher(const Part& part, Seats& seats, const Rooms& rooms)
      : part_(part),
        seats_(seats),
        rooms_(rooms),
        jobs_on_(rooms.size()),
        slots_(seats.size()),
        reached_by_(rooms.size()),
        full_prefix_(part.lists.size()) {
    for (std::uint32_t job = 0; job < seats.size(); ++job) seat(job, seats[job]);
  }

  [[nodiscard]] Units space(std::uint32_t machine) const {
    return rooms_[machine] - static_cast<Units>(jobs_on_[machine].size()) * part_.jobs[0].size;
  }

  /// Takes one job off `start` by a chain of moves that ends in free room. If there is none, the
  /// machines reached are all full of jobs that can go nowhere else.
  bool relieve(std::uint32_t start, Work& work) {
    seen_machines_.clear();
    seen_lists_.clear();
    seen_machines_.insert(start);
    queue_.assign(1, start);
    for (std::size_t at = 0; at < queue_.size(); ++at) {
      for (const std::uint32_t job : jobs_on_[queue_[at]]) {
        const std::uint32_t end = reach_from(job, work);
        if (end == kNone) continue;
        shift(start, end);
        return true;
      }
    }
    return false;
  }

 private:
  /// A machine of the job that has room, or kNone after queueing its machines.
  std::uint32_t reach_from(std::uint32_t job, Work& work) {
    const std::uint32_t list = part_.jobs[job].list;
    work.spend(part_.step_cost());
    if (!seen_lists_.insert(list)) return kNone;
    const std::vector<std::uint32_t>& machines = part_.lists[list];
    for (std::size_t& at = full_prefix_[list]; at < machines.size(); ++at) {
      work.spend(1);
      if (space(machines[at]) > 0) {
        reached_by_[machines[at]] = job;
        return machines[at];
      }
    }
    work.spend(machines.size());
    for (const std::uint32_t machine : machines) {
      if (!seen_machines_.insert(machine)) continue;
      reached_by_[machine] = job;
      queue_.push_back(machine);
    }
    return kNone;
  }

  void shift(std::uint32_t start, std::uint32_t machine) {
    while (machine != start) {
      const std::uint32_t job = reached_by_[machine];
      const std::uint32_t previous = seats_[job];
      std::vector<std::uint32_t>& others = jobs_on_[previous];
      slots_[others.back()] = slots_[job];
      others[slots_[job]] = others.back();
      others.pop_back();
      seat(job, machine);
      machine = previous;
    }
  }

  void seat(std::uint32_t job, std::uint32_t machine) {
    seats_[job] = machine;
    slots_[job] = static_cast<std::uint32_t>(jobs_on_[machine].size());
    jobs_on_[machine].push_back(job);
  }

  const Part& part_;
  Seats& seats_;
  const Rooms& rooms_;
  std::vector<std::vector<std::uint32_t>> jobs_on_;
  std::vector<std::uint32_t> slots_;
  std::vector<std::uint32_t> reached_by_;
  std::vector<std::size_t> full_prefix_;  // by list; a machine that is full stays so
  std::vector<std::uint32_t> queue_;
  Marks seen_machines_;
  Marks seen_lists_;
};

}  // namespace

Verdict match(const Part& part, Seats& seats, const Rooms& rooms, Work& work) {
  Matcher matcher(part, seats, rooms);
  work.spend(seats.size());
  for (std::uint32_t machine = 0; machine < rooms.size(); ++machine) {
    while (matcher.space(machine) < 0) {
      if (work.is_spent()) return Verdict::kUnknown;
      if (!matcher.relieve(machine, work)) return Verdict::kImpossible;
    }
  }
  return Verdict::kFits;
}

}  // namespace evenkeel::search
