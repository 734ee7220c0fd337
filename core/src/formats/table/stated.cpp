#include "formats/table/stated.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>
#include <utility>

#include "evenkeel/error.hpp"
#include "model/shorthand.hpp"

namespace evenkeel::formats {
namespace {

/// The reverse of Exclusions.
class Parts {
 public:
  explicit Parts(const std::vector<Machine>& machines) : machines_(machines) {
    for (std::size_t at = 0; at < machines.size(); ++at) {
      members_[machines[at].id].push_back(at);
      for (const std::string& group : machines[at].groups) members_[group].push_back(at);
    }
  }

  /// Puts the groups that they are parts of in the place of parts, and returns what is missing.
  std::vector<std::string> restate(Eligible& eligible) {
    std::set<std::string> excluded;
    std::map<std::string, shorthand::Rule> rules;
    std::vector<std::string> names;
    for (const std::string& name : eligible.value_or(names)) {
      std::optional<shorthand::Rule> rule = shorthand::rule_of(name);
      if (!rule) names.push_back(name);
      if (rule) rules.try_emplace(rule->part(0), std::move(*rule));
    }
    if (rules.empty()) return {};
    std::vector<bool> covered(machines_.size());
    for (const std::string& name : *eligible) {
      for (const std::size_t at : members_[name]) covered[at] = true;
    }
    bool anywhere = false;
    for (const auto& [key, rule] : rules) {
      for (const std::size_t at : admitted(key, rule)) {
        if (!covered[at]) excluded.insert(machines_[at].id);
      }
      excluded.insert(rule.without.begin(), rule.without.end());
      anywhere = anywhere || rule.within.empty();
      names.push_back(rule.within);
    }
    eligible = anywhere ? Eligible() : std::move(names);
    return {excluded.begin(), excluded.end()};
  }

 private:
  const std::vector<std::size_t>& admitted(const std::string& key, const shorthand::Rule& rule) {
    const auto [entry, is_new] = admitted_.try_emplace(key);
    for (std::size_t at = 0; is_new && at < machines_.size(); ++at) {
      if (rule.admits(machines_[at])) entry->second.push_back(at);
    }
    return entry->second;
  }

  const std::vector<Machine>& machines_;
  std::unordered_map<std::string, std::vector<std::size_t>> members_;
  std::unordered_map<std::string, std::vector<std::size_t>> admitted_;  // by rule
};

}  // namespace

Stated stated_form(const Workload& placement) {
  Stated stated;
  NameSet holders;
  for (const Machine& machine : placement.machines) {
    stated.machines.push_back(shorthand::as_stated(machine));
    if (shorthand::is_in(machine, shorthand::kClosed)) stated.closed.insert(machine.id);
    if (shorthand::is_in(machine, shorthand::kReserved)) holders.insert(machine.id);
  }
  Parts parts(placement.machines);
  for (const Event& event : placement.events) {
    const Submit* const job = std::get_if<Submit>(&event);
    if (job == nullptr) {
      throw Error(ErrorCode::kUnsupported,
                  "A table only submits jobs. Write other events as JSON.");
    }
    if (job->on && holders.count(*job->on) != 0 && job->job == shorthand::reserved_job(*job->on)) {
      stated.reserved[*job->on] = job->size;
      continue;
    }
    stated.excluded.push_back(parts.restate(stated.jobs.emplace_back(*job).eligible));
  }
  return stated;
}

}  // namespace evenkeel::formats
