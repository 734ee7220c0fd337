#include "policies/paper/path_search.hpp"

#include <algorithm>

namespace evenkeel::paper {
namespace {

// A floor is summed from the far end and a path from the near one, so they may round differently.
constexpr double kShaved = 1 - 0x1p-30;

constexpr auto kLater = [](const auto& a, const auto& b) {
  return std::tie(b.estimate, b.trace) < std::tie(a.estimate, a.trace);
};

}  // namespace

bool PathSearch::find(const Network& network, const Job& job) {
  if (network.room.is_exhausted()) return false;
  const Fleet& fleet = network.cluster.fleet();
  nearest_.resize(fleet.id_limit() + fleet.group_limit());
  queue_.clear();
  traces_.clear();
  seen_.clear();
  nearest_lists_.clear();
  end_distance_ = {};
  end_ = {};

  if (job.machine != kNone) reach(network, job.machine, {0, 0, false}, {});
  for (const Target target : network.cluster.targets(job.set)) reach(network, target, {0}, {});
  while (!queue_.empty() && !(end_distance_ < queue_.front().estimate)) {
    std::pop_heap(queue_.begin(), queue_.end(), kLater);
    const Waiting next = queue_.back();
    queue_.pop_back();
    cross(network, next);
  }
  if (end_.machine == kNone) return false;

  path_.end = end_.machine;
  path_.price = end_distance_.price;
  path_.movers.clear();
  for (Trace trace = end_trace_; trace.previous != kNone; trace = traces_[trace.previous]) {
    path_.movers.push_back(trace.mover);
  }
  std::reverse(path_.movers.begin(), path_.movers.end());
  return true;
}

void PathSearch::reach(const Network& network, Place place, Distance distance, const Trace& trace) {
  const auto index = static_cast<std::uint32_t>(traces_.size());
  if (is_list(place)) {
    Distance& nearest = nearest_lists_[place];
    if (!(distance < nearest)) return;
    nearest = distance;
    return enqueue({distance, distance, place, index}, trace);
  }
  const Fleet& fleet = network.cluster.fleet();
  const std::uint32_t node = node_of(fleet, place);
  if (!seen_.insert(node) && !(distance < nearest_[node])) return;
  nearest_[node] = distance;
  const Ranked open = network.room.least(fleet, network.ranking, place);
  if (open.machine == kNone) {
    const Distance estimate{(distance.price + network.floors[node]) * kShaved, distance.hops + 1,
                            distance.leaves};
    enqueue({estimate, distance, place, index}, trace);
  } else if (std::tie(distance, open) < std::tie(end_distance_, end_)) {
    end_distance_ = distance;
    end_ = open;
    end_trace_ = trace;
  }
}

void PathSearch::enqueue(const Waiting& waiting, const Trace& trace) {
  if (end_distance_ < waiting.estimate) return;
  queue_.push_back(waiting);
  std::push_heap(queue_.begin(), queue_.end(), kLater);
  traces_.push_back(trace);
}

void PathSearch::cross(const Network& network, const Waiting& from) {
  if (is_list(from.place)) {
    if (nearest_lists_[from.place] < from.distance) return;
    const Trace trace = traces_[from.trace];
    for (const Target target : network.cluster.targets(from.place - kListFlag)) {
      reach(network, target, from.distance, trace);
    }
    return;
  }
  const Fleet& fleet = network.cluster.fleet();
  const std::uint32_t node = node_of(fleet, from.place);
  const Distance here = from.distance;
  if (nearest_[node] < here) return;
  const auto lanes = network.exits.from(network.cluster, network.shares, from.place);
  const auto onward = [&](const Exits::Lane& lane) {
    return lane.best.price + (is_list(lane.to) ? 0 : network.floors[node_of(fleet, lane.to)]);
  };
  const auto follow = [&](const Exits::Lane& lane) {
    reach(network, lane.to, here.after(lane.best.price), {lane.best, from.trace});
  };
  // The most promising lane goes first: if it ends a path, few others need to wait in the queue.
  const Exits::Lane* best = nullptr;
  double floor = Mover{}.price;
  for (const Exits::Lane& lane : lanes) {
    if (const double price = onward(lane); price < floor) {
      floor = price;
      best = &lane;
    }
  }
  network.floors[node] = std::max(network.floors[node], floor);
  if (best == nullptr) return;
  follow(*best);
  for (const Exits::Lane& lane : lanes) {
    if ((here.price + onward(lane)) * kShaved <= end_distance_.price && lane.best.job != kNone)
      follow(lane);
  }
}

}  // namespace evenkeel::paper
