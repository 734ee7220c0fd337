#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "optimum/part.hpp"

namespace evenkeel::exact {

/// By host: how much work it may take on top of what is pinned to it.
using Rooms = std::vector<Units>;

/// A placement of all tasks of a part, which the searches change move by move.
class Layout {
 public:
  explicit Layout(const Part& part)
      : part_(&part),
        seats_(part.tasks.size()),
        work_(part.hosts.size()),
        tasks_on_(part.hosts.size()) {
    for (std::uint32_t task = 0; task < part.tasks.size(); ++task) put(task, part.tasks[task].host);
  }

  [[nodiscard]] const Part& part() const { return *part_; }
  [[nodiscard]] std::uint32_t host_of(std::uint32_t task) const { return seats_[task].host; }
  [[nodiscard]] Units work(std::uint32_t host) const { return work_[host]; }
  [[nodiscard]] const std::vector<std::uint32_t>& tasks_on(std::uint32_t host) const {
    return tasks_on_[host];
  }

  [[nodiscard]] double makespan() const {
    double highest = 0;
    for (std::size_t host = 0; host < work_.size(); ++host) {
      highest = std::max(highest, part_->hosts[host].level(work_[host]));
    }
    return highest;
  }

  void move(std::uint32_t task, std::uint32_t host) {
    const Seat seat = seats_[task];
    std::vector<std::uint32_t>& others = tasks_on_[seat.host];
    seats_[others.back()].slot = seat.slot;
    others[seat.slot] = others.back();
    others.pop_back();
    work_[seat.host] -= part_->tasks[task].size;
    put(task, host);
  }

 private:
  struct Seat {
    std::uint32_t host = 0;
    std::uint32_t slot = 0;
  };

  void put(std::uint32_t task, std::uint32_t host) {
    seats_[task] = {host, static_cast<std::uint32_t>(tasks_on_[host].size())};
    tasks_on_[host].push_back(task);
    work_[host] += part_->tasks[task].size;
  }

  const Part* part_;
  std::vector<Seat> seats_;
  std::vector<Units> work_;
  std::vector<std::vector<std::uint32_t>> tasks_on_;
};

}  // namespace evenkeel::exact
