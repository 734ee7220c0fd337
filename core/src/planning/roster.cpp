#include "planning/roster.hpp"

namespace evenkeel::planning {

Roster::Roster(const std::vector<Machine>& first) {
  for (const Machine& machine : first) enrol(machine);
}

void Roster::enrol(const Machine& machine) {
  std::uint32_t at = find(machine.id);
  if (at == kNone) {
    at = ids_.insert(NameTable::key(machine.id));
    machines_.emplace_back();
    is_live_.emplace_back();
  }
  machines_[at] = &machine;
  is_live_[at] = true;
  for (const std::string& group : machine.groups) ++members_[group];
}

void Roster::drain(const std::string& id) {
  const std::uint32_t at = find(id);
  if (at == kNone) return;
  has_drained_ = true;
  is_live_[at] = false;
  for (const std::string& group : machines_[at]->groups) --members_[group];
}

void Roster::update(const UpdateMachine& event) {
  const std::uint32_t at = find(event.machine);
  if (at == kNone) return;
  Machine& machine = changed_.emplace_back(*machines_[at]);
  machine.speed = event.speed.value_or(machine.speed);
  if (event.capacity) machine.capacity = *event.capacity;
  machines_[at] = &machine;
}

bool Roster::has(const std::string& name) const {
  const std::uint32_t at = find(name);
  const auto group = members_.find(name);
  return (at != kNone && is_live_[at]) || (group != members_.end() && group->second > 0);
}

std::vector<std::string> Roster::groups() const {
  std::vector<std::string> names;
  names.reserve(members_.size());
  for (const auto& group : members_) names.push_back(group.first);
  return names;
}

}  // namespace evenkeel::planning
