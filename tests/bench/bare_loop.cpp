#include "bare_loop.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <queue>
#include <unordered_map>

namespace {

using Entry = std::pair<double, std::size_t>;  // a load, and its machine
using Heap = std::priority_queue<Entry, std::vector<Entry>, std::greater<>>;
using Group = std::map<double, Heap>;  // by speed

class BareLoop {
 public:
  explicit BareLoop(const std::vector<evenkeel::Machine>& machines) : loads_(machines.size()) {
    for (const evenkeel::Machine& machine : machines) {
      const std::size_t index = speeds_.size();
      machines_[machine.id] = index;
      speeds_.push_back(machine.speed);
      all_[machine.speed].emplace(0, index);
      for (const std::string& group : machine.groups) {
        groups_[group][machine.speed].emplace(0, index);
      }
    }
  }

  /// The load that it added, and where.
  Entry place(const evenkeel::Submit& job) {
    Entry best{std::numeric_limits<double>::infinity(), 0};
    if (job.eligible) {
      for (const std::string& name : *job.eligible) {
        const auto machine = machines_.find(name);
        best = std::min(best, machine != machines_.end() ? with(job, machine->second)
                                                         : least(job, groups_.at(name)));
      }
    } else {
      best = least(job, all_);
    }
    loads_[best.second] = best.first;
    return {job.size / speeds_[best.second], best.second};
  }

  void remove(const Entry& placed) { loads_[placed.second] -= placed.first; }
  [[nodiscard]] double makespan() const { return *std::max_element(loads_.begin(), loads_.end()); }

 private:
  [[nodiscard]] Entry with(const evenkeel::Submit& job, std::size_t machine) const {
    return {loads_[machine] + job.size / speeds_[machine], machine};
  }

  Entry least(const evenkeel::Submit& job, Group& group) {
    Entry best{std::numeric_limits<double>::infinity(), 0};
    for (auto& [speed, heap] : group) {
      while (heap.top().first != loads_[heap.top().second]) {
        const std::size_t stale = heap.top().second;
        heap.pop();
        heap.emplace(loads_[stale], stale);
      }
      best = std::min(best, with(job, heap.top().second));
    }
    return best;
  }

  std::vector<double> loads_;
  std::vector<double> speeds_;
  std::unordered_map<std::string, std::size_t> machines_;
  std::unordered_map<std::string, Group> groups_;
  Group all_;
};

}  // namespace

double run_bare_loop(const evenkeel::Workload& workload, bool has_departures) {
  BareLoop loop(workload.machines);
  std::unordered_map<std::string, Entry> placed;
  for (const evenkeel::Event& event : workload.events) {
    if (const auto* job = std::get_if<evenkeel::Submit>(&event)) {
      const Entry entry = loop.place(*job);
      if (has_departures) placed.emplace(job->job, entry);
    } else {
      loop.remove(placed.extract(std::get<evenkeel::Remove>(event).job).mapped());
    }
  }
  return loop.makespan();
}
