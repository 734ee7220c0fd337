#include "model/shorthand.hpp"

#include <algorithm>

#include "support/numbers.hpp"

namespace evenkeel::shorthand {
namespace {

constexpr std::string_view kOf = " of ";
constexpr std::string_view kWithout = " without ";

}  // namespace

std::string reserved_job(std::string_view machine) {
  return std::string(kReserved).append(" on ").append(machine);
}

bool is_in(const Machine& machine, std::string_view group) {
  return std::find(machine.groups.begin(), machine.groups.end(), group) != machine.groups.end();
}

bool Rule::admits(const Machine& machine) const {
  const auto names = [&](const std::string& name) {
    return name == machine.id || is_in(machine, name);
  };
  return (within.empty() || names(within)) && !is_in(machine, kClosed) &&
         std::none_of(without.begin(), without.end(), names);
}

std::string Rule::part(std::size_t number) const {
  std::string name = '~' + std::to_string(number);
  name.append(kOf).append(within.empty() ? "*" : within);
  for (const std::string& group : without) name.append(kWithout).append(group);
  return name;
}

std::optional<Rule> rule_of(std::string_view group) {
  const std::size_t of = group.starts_with('~') ? group.find(kOf) : std::string_view::npos;
  if (of == std::string_view::npos || !all_digits(group.substr(1, of - 1))) return std::nullopt;
  group.remove_prefix(of + kOf.size());
  std::size_t end = group.find(kWithout);
  Rule rule{std::string(group.substr(0, end))};
  if (rule.within == "*") rule.within.clear();
  while (end != std::string_view::npos) {
    group.remove_prefix(end + kWithout.size());
    end = group.find(kWithout);
    rule.without.emplace_back(group.substr(0, end));
  }
  return rule;
}

Machine as_stated(Machine machine) {
  const auto jobs = machine.capacity.find("jobs");
  if (jobs != machine.capacity.end() && jobs->second >= 1 && is_in(machine, kReserved))
    --jobs->second;
  std::erase_if(machine.groups, [](const std::string& group) {
    return group == kClosed || group == kReserved || rule_of(group);
  });
  return machine;
}

void join_parts(Machine& added, const std::vector<std::string>& groups) {
  const Machine stated = added;
  for (const std::string& group : groups) {
    const std::optional<Rule> rule = rule_of(group);
    if (rule && rule->admits(stated)) added.groups.push_back(group);
  }
}

}  // namespace evenkeel::shorthand
