#include "formats/table/exclusions.hpp"

#include <algorithm>
#include <utility>

#include "support/refusal.hpp"

namespace evenkeel::formats {

Exclusions::Exclusions(std::vector<Machine>& machines) : machines_(machines), stated_(machines) {
  for (const Machine& machine : machines) {
    index_.emplace(machine.id, static_cast<std::uint32_t>(&machine - machines.data()));
    groups_.insert(machine.groups.begin(), machine.groups.end());
  }
  has_closed_ = groups_.count(std::string(shorthand::kClosed)) != 0;
}

bool Exclusions::includes(const std::vector<std::string>& names, const std::string& machine) const {
  const auto found = index_.find(machine);
  return std::any_of(names.begin(), names.end(), [&](const std::string& name) {
    return name == machine ||
           (found != index_.end() && shorthand::is_in(stated_[found->second], name));
  });
}

Exclusions::Family& Exclusions::family_of(shorthand::Rule rule) {
  constexpr std::uint64_t kMostLooks = 20'000'000;
  const std::string key = rule.part(0);
  const auto [entry, is_new] = families_.try_emplace(key, Family{std::move(rule)});
  Family& family = entry->second;
  if (!is_new) return family;
  memberships_ += static_cast<double>(stated_.size());
  check_limit(0, memberships_, kMostLooks, "pairs of a machine and a set of excluded groups");
  for (std::uint32_t at = 0; at < stated_.size(); ++at) {
    if (family.rule.admits(stated_[at])) family.members.push_back(at);
  }
  return family;
}

// NOLINTNEXTLINE(misc-no-recursion): each call halves the members
void Exclusions::cover(Family& family, std::size_t part, Machines members, Machines barred,
                       std::vector<std::string>& names) {
  if (members.size() == barred.size()) return;
  if (barred.empty()) {
    std::string& name = family.parts[part];
    if (name.empty()) {
      name = family.rule.part(part);
      for (const std::uint32_t at : members) machines_[at].groups.push_back(name);
    }
    return names.push_back(name);
  }
  const std::size_t half = members.size() / 2;
  const auto early = static_cast<std::size_t>(
      std::lower_bound(barred.begin(), barred.end(), members[half]) - barred.begin());
  cover(family, 2 * part, members.first(half), barred.first(early), names);
  cover(family, 2 * part + 1, members.subspan(half), barred.subspan(early), names);
}

Eligible Exclusions::narrowed(const Eligible& listed, const std::vector<std::string>& excluded,
                              const std::optional<std::string>& on) {
  if (excluded.empty() && !has_closed_) return listed;
  std::vector<std::uint32_t> machines;
  std::vector<std::string> groups;
  for (const std::string& name : excluded) {
    const auto found = index_.find(name);
    found != index_.end() ? machines.push_back(found->second) : groups.push_back(name);
  }
  const auto make_set = [](auto& items) {
    std::sort(items.begin(), items.end());
    items.erase(std::unique(items.begin(), items.end()), items.end());
  };
  make_set(machines);
  make_set(groups);
  const auto is_closed = [&](const std::string& name) {
    const auto found = index_.find(name);
    return found != index_.end() && shorthand::is_in(stated_[found->second], shorthand::kClosed);
  };

  std::vector<std::string> names;
  for (const std::string& name : listed.value_or(std::vector<std::string>{""})) {
    if (listed && groups_.count(name) == 0) {
      if (!is_closed(name) && !includes(excluded, name)) names.push_back(name);
      continue;
    }
    Family& family = family_of({name, groups});
    std::vector<std::uint32_t> barred = machines;
    std::erase_if(barred, [&](std::uint32_t at) { return !family.rule.admits(stated_[at]); });
    cover(family, 1, family.members, barred, names);
  }
  if (on && is_closed(*on) && (!listed || includes(*listed, *on)) && !includes(excluded, *on))
    names.push_back(*on);
  return names;
}

}  // namespace evenkeel::formats
