#include "policies/paper/path_search.hpp"

#include <algorithm>

namespace evenkeel::paper {

bool PathSearch::find(const Network& network, const Job& job) {
  if (network.room.is_exhausted()) return false;
  const Fleet& fleet = network.cluster.fleet();
  nearest_.resize(fleet.id_limit() + fleet.group_limit());
  queue_.clear();
  traces_.clear();
  seen_.clear();
  crossed_lists_.clear();
  end_distance_ = {};
  end_ = {};

  if (job.machine != kNone) reach(network, job.machine, {0, 0, false}, {});
  for (const Target target : network.cluster.targets(job.set)) reach(network, target, {0}, {});
  while (!queue_.empty() && !(end_distance_ < queue_.front().distance)) {
    std::pop_heap(queue_.begin(), queue_.end(), is_later);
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

bool PathSearch::is_later(const Waiting& a, const Waiting& b) {
  return std::tie(b.distance, b.trace) < std::tie(a.distance, a.trace);
}

void PathSearch::reach(const Network& network, Place place, Distance distance, const Trace& trace) {
  if (!is_list(place)) {
    const Fleet& fleet = network.cluster.fleet();
    const std::uint32_t node = node_of(fleet, place);
    if (!seen_.insert(node) && !(distance < nearest_[node])) return;
    nearest_[node] = distance;
    const Ranked open = network.room.least(fleet, network.ranking, place);
    if (open.machine != kNone) {
      if (std::tie(distance, open) < std::tie(end_distance_, end_)) {
        end_distance_ = distance;
        end_ = open;
        end_trace_ = trace;
      }
      return;
    }
    if (end_distance_ < distance.after(0)) return;
  } else if (crossed_lists_.contains(place - kListFlag)) {
    return;
  }
  queue_.push_back({distance, place, static_cast<std::uint32_t>(traces_.size())});
  std::push_heap(queue_.begin(), queue_.end(), is_later);
  traces_.push_back(trace);
}

void PathSearch::cross(const Network& network, const Waiting& from) {
  if (is_list(from.place)) {
    const SetId set = from.place - kListFlag;
    if (!crossed_lists_.insert(set)) return;
    const Trace trace = traces_[from.trace];
    for (const Target target : network.cluster.targets(set)) {
      reach(network, target, from.distance, trace);
    }
    return;
  }
  if (nearest_[node_of(network.cluster.fleet(), from.place)] < from.distance) return;
  if (end_distance_ < from.distance.after(0)) return;
  for (const Exits::Lane& lane : network.exits.from(network.cluster, network.shares, from.place)) {
    const Distance distance = from.distance.after(lane.best.price);
    if (end_distance_ < distance || lane.best.job == kNone) continue;
    reach(network, lane.to, distance, {lane.best, from.trace});
  }
}

}  // namespace evenkeel::paper
