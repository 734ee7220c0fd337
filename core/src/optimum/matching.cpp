#include "optimum/matching.hpp"

#include "support/marks.hpp"

namespace evenkeel::exact {
namespace {

class Matcher {
 public:
  Matcher(Layout& layout, const Rooms& rooms)
      : layout_(layout),
        rooms_(rooms),
        reached_by_(rooms.size()),
        full_prefix_(layout.part().lists.size()) {}

  /// Takes one task off `start` by a chain of moves that ends in free room. If there is none, the
  /// hosts reached are all full of tasks that can go nowhere else.
  bool relieve(std::uint32_t start, Work& work) {
    seen_hosts_.clear();
    seen_lists_.clear();
    seen_hosts_.insert(start);
    queue_.assign(1, start);
    for (std::size_t at = 0; at < queue_.size(); ++at) {
      for (const std::uint32_t task : layout_.tasks_on(queue_[at])) {
        const std::uint32_t end = reach_from(task, work);
        if (end == kNone) continue;
        shift(start, end);
        return true;
      }
    }
    return false;
  }

 private:
  /// A host of the task that has room, or kNone after queueing its hosts.
  std::uint32_t reach_from(std::uint32_t task, Work& work) {
    const std::uint32_t list = layout_.part().tasks[task].list;
    work.spend(layout_.part().step_cost());
    if (!seen_lists_.insert(list)) return kNone;
    const std::vector<std::uint32_t>& hosts = layout_.part().lists[list];
    for (std::size_t& at = full_prefix_[list]; at < hosts.size(); ++at) {
      work.spend(1);
      if (layout_.work(hosts[at]) < rooms_[hosts[at]]) {
        reached_by_[hosts[at]] = task;
        return hosts[at];
      }
    }
    work.spend(hosts.size());
    for (const std::uint32_t host : hosts) {
      if (!seen_hosts_.insert(host)) continue;
      reached_by_[host] = task;
      queue_.push_back(host);
    }
    return kNone;
  }

  void shift(std::uint32_t start, std::uint32_t host) {
    while (host != start) {
      const std::uint32_t task = reached_by_[host];
      const std::uint32_t previous = layout_.host_of(task);
      layout_.move(task, host);
      host = previous;
    }
  }

  Layout& layout_;
  const Rooms& rooms_;
  std::vector<std::uint32_t> reached_by_;
  std::vector<std::size_t> full_prefix_;  // by list; a host that is full stays so
  std::vector<std::uint32_t> queue_;
  Marks seen_hosts_;
  Marks seen_lists_;
};

}  // namespace

Verdict match(Layout& layout, const Rooms& rooms, Work& work) {
  Matcher matcher(layout, rooms);
  for (std::uint32_t host = 0; host < rooms.size(); ++host) {
    while (layout.work(host) > rooms[host]) {
      if (work.is_spent()) return Verdict::kUnknown;
      if (!matcher.relieve(host, work)) return Verdict::kImpossible;
    }
  }
  return Verdict::kFits;
}

}  // namespace evenkeel::exact
