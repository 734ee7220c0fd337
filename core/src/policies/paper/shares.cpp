#include "policies/paper/shares.hpp"

namespace evenkeel::paper {
namespace {

template <class Map>
bool mentions(const Map& map, JobId id) {
  const auto first = map.lower_bound({id, 0});
  return first != map.end() && first->first.first == id;
}

template <class Map, class Visit>
void each_of(Map& map, JobId id, Visit visit) {
  for (auto at = map.lower_bound({id, 0}); at != map.end() && at->first.first == id; ++at) {
    visit(at->first.second, at->second);
  }
}

}  // namespace

Units Shares::movable(const Cluster& cluster, JobId id, MachineId machine) const {
  if (id >= has_entry_.size() || !has_entry_[id]) {
    return cluster.job(id).machine == machine ? pieces(cluster.job(id)) : 0;
  }
  const auto found = held_.find({id, machine});
  return found == held_.end() ? 0 : found->second.movable;
}

Units Shares::on(JobId id, MachineId machine) const {
  const auto found = held_.find({id, machine});
  return found == held_.end() ? 0 : found->second.pieces;
}

std::vector<Portion> Shares::of(const Cluster& cluster, JobId id) const {
  std::vector<Portion> portions;
  each_of(held_, id, [&](MachineId machine, const Held& held) {
    if (held.pieces > 0) portions.push_back({machine, held.pieces});
  });
  if (portions.empty()) portions.push_back({cluster.job(id).machine, pieces(cluster.job(id))});
  return portions;
}

std::vector<JobId> Shares::split_jobs() const {
  std::vector<JobId> jobs;
  for (const auto& [key, held] : held_) {
    if (jobs.empty() || jobs.back() != key.first) jobs.push_back(key.first);
  }
  return jobs;
}

bool Shares::add(JobId id, MachineId machine, Units pieces) {
  note(id, machine, pieces);
  Held& held = held_[{id, machine}];
  held.pieces += pieces;
  return (held.movable += pieces) == pieces;
}

bool Shares::remove(const Cluster& cluster, JobId id, MachineId machine, Units pieces) {
  note(id, machine, -pieces);
  const Units all = this->pieces(cluster.job(id));
  Held& held = held_.try_emplace({id, machine}, Held{all, all}).first->second;
  held.pieces -= pieces;
  return (held.movable -= pieces) == 0;
}

void Shares::fix(JobId id) {
  each_of(held_, id, [](MachineId /*machine*/, Held& held) { held.movable = 0; });
}

std::vector<Portion> Shares::changes(JobId id) const {
  std::vector<Portion> net;
  each_of(changes_, id, [&](MachineId machine, Units change) {
    if (change != 0) net.push_back({machine, change});
  });
  return net;
}

void Shares::close(const Cluster& cluster) {
  for (const auto& [key, change] : changes_) {
    const auto at = held_.find(key);
    const bool is_whole = at->second.movable == pieces(cluster.job(key.first));
    if (is_whole || at->second.pieces == 0) held_.erase(at);
  }
  for (const JobId id : changed_) has_entry_[id] = mentions(held_, id);
  changes_.clear();
  changed_.clear();
}

void Shares::note(JobId id, MachineId machine, Units change) {
  if (id >= has_entry_.size()) has_entry_.resize(std::size_t{id} + 1);
  has_entry_[id] = true;
  if (!mentions(changes_, id)) changed_.push_back(id);
  changes_[{id, machine}] += change;
}

}  // namespace evenkeel::paper
