#include "search/exact/survey.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <utility>

namespace evenkeel::search {
namespace {

constexpr std::size_t kOptionBits = 64;

/// The binomial coefficient, for `taken` up to half of `items` and flat beyond.
double ways_to_choose(std::size_t items, std::size_t taken) {
  constexpr std::size_t kEnough = 24;
  double ordered = 1;
  double orders = 1;
  for (std::size_t at = 0; at < std::min({taken, items / 2, kEnough}); ++at) {
    ordered *= static_cast<double>(items - at);
    orders *= static_cast<double>(at + 1);
  }
  return ordered / orders;
}

}  // namespace

Survey::Survey(const Part& part)
    : part_(part), capacities_(part.machines.size()), blame_(part.machines.size(), 1) {}

bool Survey::take(std::span<const std::uint32_t> jobs, const Rooms& rooms, Work& work) {
  rooms_ = rooms;
  forced_.clear();
  free_.clear();
  for (const std::uint32_t job : jobs) {
    free_.push_back({{part_.jobs[job].size, job, part_.jobs[job].list}});
  }
  work.spend(10 + jobs.size() + rooms.size());
  return force_jobs(work) && (is_complete() || (fits_by_capacity(work) && fits_by_crowding(work)));
}

/// A forced job takes room, which may force others.
bool Survey::force_jobs(Work& work) {
  for (;;) {
    std::size_t kept = 0;
    for (FreeJob job : free_) {
      work.spend(1 + part_.lists[job.candidate.list].size() / 3);
      const std::uint32_t machine = find_options(job);
      if (job.machines == 0) return false;
      if (job.machines == 1) {
        forced_.push_back({job.candidate.job, machine});
        rooms_[machine] -= job.candidate.size;
      } else {
        free_[kept++] = job;
      }
    }
    if (kept == free_.size()) return true;
    free_.resize(kept);
  }
}

/// Returns one of the machines that could take the job.
std::uint32_t Survey::find_options(FreeJob& job) const {
  std::uint32_t found = kNone;
  std::uint32_t machines = 0;
  std::uint64_t options = 0;
  for (const std::uint32_t machine : part_.lists[job.candidate.list]) {
    if (rooms_[machine] < job.candidate.size) continue;
    found = machine;
    ++machines;
    options |= std::uint64_t{1} << (machine % kOptionBits);
  }
  job.machines = machines;
  job.candidate.options = rooms_.size() <= kOptionBits ? options : 0;
  return found;
}

/// For every k, the machines must have places and usable room for the k largest jobs.
bool Survey::fits_by_capacity(Work& work) {
  for (Capacity& capacity : capacities_) {
    capacity.candidates.clear();
    capacity.count = 0;
    capacity.smallest = capacity.largest = 0;
  }
  std::size_t places = 0;
  slack_ = 0;
  for (std::uint32_t at = 0; at < free_.size(); ++at) {
    const Units size = size_at(at);
    work.spend(1 + free_[at].machines);
    for (const std::uint32_t machine : part_.lists[free_[at].candidate.list]) {
      if (rooms_[machine] < size) continue;
      Capacity& capacity = capacities_[machine];
      std::vector<std::uint32_t>& candidates = capacity.candidates;
      candidates.push_back(at);
      capacity.smallest += size;
      if (capacity.smallest > rooms_[machine]) {
        capacity.smallest -= size_at(candidates[candidates.size() - 1 - capacity.count]);
      } else {
        slack_ -= usable(machine);
        capacity.largest += size_at(candidates[capacity.count++]);
        slack_ += usable(machine);
        ++places;
      }
    }
    slack_ -= size;
    if (places <= at || slack_ < 0) return false;
  }
  return true;
}

/// Of the q m + r largest jobs on m machines, some r machines get at least r (q + 1). Even the
/// smallest of those jobs must fit into the r largest rooms.
bool Survey::fits_by_crowding(Work& work) {
  roomiest_.clear();
  for (std::uint32_t machine = 0; machine < rooms_.size(); ++machine) {
    if (capacities_[machine].count > 0) roomiest_.push_back(usable(machine));
  }
  std::sort(roomiest_.begin(), roomiest_.end(), std::greater<>());
  totals_.assign(1, 0);
  work.spend(roomiest_.size() + free_.size());
  std::size_t each = 1;
  std::size_t crowded = 0;
  WideUnits room = 0;
  for (std::size_t count = 1; count <= free_.size(); ++count) {
    totals_.push_back(totals_.back() + size_at(count - 1));
    room += roomiest_[crowded++];
    if (totals_[count] - totals_[count - crowded * each] > room) return false;
    if (crowded == roomiest_.size()) {
      ++each;
      crowded = 0;
      room = 0;
    }
  }
  return true;
}

std::uint32_t Survey::tightest_machine(Work& work) const {
  std::uint32_t tightest = kNone;
  std::pair<double, Units> least{std::numeric_limits<double>::infinity(), 0};
  work.spend(3 * std::uint64_t{rooms_.size()});
  for (std::uint32_t machine = 0; machine < rooms_.size(); ++machine) {
    const Capacity& capacity = capacities_[machine];
    if (capacity.count == 0) continue;
    if (capacity.count == capacity.candidates.size()) return machine;  // it takes them all
    const std::pair rank{
        ways_to_choose(capacity.candidates.size(), capacity.count) / blame_[machine],
        rooms_[machine]};
    if (rank < least) {
      least = rank;
      tightest = machine;
    }
  }
  // Twins are filled in one order, so that the same states come up again.
  std::uint32_t first = 0;
  while (!are_twins(first, tightest)) ++first;
  return first;
}

void Survey::branch(std::uint32_t machine, std::vector<std::uint32_t>& certain, Fillings& fillings,
                    Work& work) const {
  certain.clear();
  for (const Forced& forced : forced_) {
    if (forced.machine == machine) certain.push_back(forced.job);
  }
  std::uint32_t twins = 0;
  for (std::uint32_t other = 0; other < rooms_.size(); ++other) {
    if (are_twins(other, machine)) ++twins;
  }
  work.spend(10 + rooms_.size() + (2 + twins / 8) * capacities_[machine].candidates.size());

  // A job that must go to one of several interchangeable machines may as well go to this one.
  Units room = rooms_[machine];
  fillings.candidates().clear();
  for (const std::uint32_t at : capacities_[machine].candidates) {
    if (room == rooms_[machine] && free_[at].machines == twins) {
      certain.push_back(free_[at].candidate.job);
      room -= size_at(at);
    } else {
      fillings.candidates().push_back(free_[at].candidate);
    }
  }
  const WideUnits most_waste = slack_ + rooms_[machine] - usable(machine);
  fillings.start(room, static_cast<Units>(std::min<WideUnits>(most_waste, room)));
}

}  // namespace evenkeel::search
