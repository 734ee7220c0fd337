#include "optimum/survey.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <utility>

namespace evenkeel::exact {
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
    : part_(part), capacities_(part.hosts.size()), blame_(part.hosts.size(), 1) {}

bool Survey::take(std::span<const std::uint32_t> tasks, const Rooms& rooms, Work& work) {
  rooms_ = rooms;
  forced_.clear();
  free_.clear();
  for (const std::uint32_t task : tasks) {
    free_.push_back({{part_.tasks[task].size, task, part_.tasks[task].list}});
  }
  work.spend(10 + tasks.size() + rooms.size());
  return force_tasks(work) && (is_complete() || (fits_by_capacity(work) && fits_by_crowding(work)));
}

/// A forced task takes room, which may force others.
bool Survey::force_tasks(Work& work) {
  for (;;) {
    std::size_t kept = 0;
    for (FreeTask task : free_) {
      work.spend(1 + part_.lists[task.candidate.list].size() / 3);
      const std::uint32_t host = find_options(task);
      if (task.hosts == 0) return false;
      if (task.hosts == 1) {
        forced_.push_back({task.candidate.task, host});
        rooms_[host] -= task.candidate.size;
      } else {
        free_[kept++] = task;
      }
    }
    if (kept == free_.size()) return true;
    free_.resize(kept);
  }
}

/// Returns one of the hosts that could take the task.
std::uint32_t Survey::find_options(FreeTask& task) const {
  std::uint32_t found = kNone;
  std::uint32_t hosts = 0;
  std::uint64_t options = 0;
  for (const std::uint32_t host : part_.lists[task.candidate.list]) {
    if (rooms_[host] < task.candidate.size) continue;
    found = host;
    ++hosts;
    options |= std::uint64_t{1} << (host % kOptionBits);
  }
  task.hosts = hosts;
  task.candidate.options = rooms_.size() <= kOptionBits ? options : 0;
  return found;
}

/// For every k, the hosts must have places and usable room for the k largest tasks.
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
    work.spend(1 + free_[at].hosts);
    for (const std::uint32_t host : part_.lists[free_[at].candidate.list]) {
      if (rooms_[host] < size) continue;
      Capacity& capacity = capacities_[host];
      std::vector<std::uint32_t>& candidates = capacity.candidates;
      candidates.push_back(at);
      capacity.smallest += size;
      if (capacity.smallest > rooms_[host]) {
        capacity.smallest -= size_at(candidates[candidates.size() - 1 - capacity.count]);
      } else {
        slack_ -= usable(host);
        capacity.largest += size_at(candidates[capacity.count++]);
        slack_ += usable(host);
        ++places;
      }
    }
    slack_ -= size;
    if (places <= at || slack_ < 0) return false;
  }
  return true;
}

/// Of the q m + r largest tasks on m hosts, some r hosts get at least r (q + 1). Even the smallest
/// of those tasks must fit into the r largest rooms.
bool Survey::fits_by_crowding(Work& work) {
  roomiest_.clear();
  for (std::uint32_t host = 0; host < rooms_.size(); ++host) {
    if (capacities_[host].count > 0) roomiest_.push_back(usable(host));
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

std::uint32_t Survey::tightest_host(Work& work) const {
  std::uint32_t tightest = kNone;
  std::pair<double, Units> least{std::numeric_limits<double>::infinity(), 0};
  work.spend(3 * std::uint64_t{rooms_.size()});
  for (std::uint32_t host = 0; host < rooms_.size(); ++host) {
    const Capacity& capacity = capacities_[host];
    if (capacity.count == 0) continue;
    if (capacity.count == capacity.candidates.size()) return host;  // it takes them all
    const std::pair rank{ways_to_choose(capacity.candidates.size(), capacity.count) / blame_[host],
                         rooms_[host]};
    if (rank < least) {
      least = rank;
      tightest = host;
    }
  }
  // Twins are filled in one order, so that the same states come up again.
  std::uint32_t first = 0;
  while (!are_twins(first, tightest)) ++first;
  return first;
}

void Survey::branch(std::uint32_t host, std::vector<std::uint32_t>& certain, Fillings& fillings,
                    Work& work) const {
  certain.clear();
  for (const Forced& forced : forced_) {
    if (forced.host == host) certain.push_back(forced.task);
  }
  std::uint32_t twins = 0;
  for (std::uint32_t other = 0; other < rooms_.size(); ++other) {
    if (are_twins(other, host)) ++twins;
  }
  work.spend(10 + rooms_.size() + (2 + twins / 8) * capacities_[host].candidates.size());

  // A task that must go to one of several interchangeable hosts may as well go to this one.
  Units room = rooms_[host];
  fillings.candidates().clear();
  for (const std::uint32_t at : capacities_[host].candidates) {
    if (room == rooms_[host] && free_[at].hosts == twins) {
      certain.push_back(free_[at].candidate.task);
      room -= size_at(at);
    } else {
      fillings.candidates().push_back(free_[at].candidate);
    }
  }
  const WideUnits most_waste = slack_ + rooms_[host] - usable(host);
  fillings.start(room, static_cast<Units>(std::min<WideUnits>(most_waste, room)));
}

}  // namespace evenkeel::exact
