#include "formats/table/fleet.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "evenkeel/limits.hpp"
#include "formats/table/cells.hpp"
#include "formats/table/job_columns.hpp"
#include "formats/table/machines.hpp"
#include "model/shorthand.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace evenkeel::formats {
namespace {

Indexes machine_fields_of(const Table& jobs) {
  Indexes found;
  for (std::size_t field = kSpeed; field < jobs.mapping().fields().size(); ++field) {
    if (jobs.has(field) && !jobs.mapping()[field].name.starts_with(kNeeds)) found.push_back(field);
  }
  return found;
}

/// The first field in which two descriptions of one machine differ, or "".
std::string difference(const Machine& a, const Machine& b) {
  for (const auto& [one, other] : {std::pair(&a, &b), std::pair(&b, &a)}) {
    for (const auto& [name, amount] : one->capacity) {
      const auto same = other->capacity.find(name);
      if (same == other->capacity.end() || same->second != amount)
        return name.starts_with(' ') ? name.substr(1) : std::string(kCapacity) + name;
    }
  }
  if (shorthand::is_in(a, shorthand::kClosed) != shorthand::is_in(b, shorthand::kClosed))
    return "closed";
  return a.speed != b.speed     ? "speed"
         : a.groups != b.groups ? "groups"
         : a.zone != b.zone     ? "zone"
                                : "";
}

void survey_names(Table& jobs, MachineNames& names) {
  const bool has_lists = jobs.mapping()[kEligible].columns.size() == 1;
  for (jobs.start(); jobs.next();) {
    if (has_lists) names.survey_eligible(jobs.cell(kEligible), jobs.line());
    names.survey_eligible(jobs.cell(kExcluded), jobs.line());
    names.survey_on(jobs.cell(kOn), jobs.line());
  }
  names.decide();
}

}  // namespace

Eligible eligible_in_row(const Table& jobs, const MachineNames& names) {
  const Indexes& columns = jobs.mapping()[kEligible].columns;
  if (columns.size() < 2) return names.eligible(jobs.cell(kEligible), jobs.line());
  std::vector<std::string> ticked;
  for (const std::size_t column : columns) {
    const std::string& machine = jobs.header().names[column];
    const std::optional<bool> flag = flag_of(jobs.at(column));
    if (!flag) {
      refuse(jobs.line(),
             "The cell under " + in_quotes(machine) + " must be 0 or 1, not " +
                 in_quotes(jobs.at(column)) + ".",
             ErrorCode::kBadValue);
    }
    if (*flag) ticked.push_back(machine);
  }
  if (ticked.empty()) {
    ask(jobs.line(),
        "The row allows none of the machines " + quoted_names(jobs.mapping().names(columns)) + ".",
        {use_column("eligible", "", "if those columns are no machines")}, ErrorCode::kNoMachine);
  }
  return ticked;
}

std::vector<Machine> named_machines(Table& jobs, MachineNames& names) {
  survey_names(jobs, names);
  Notes& notes = jobs.mapping().dialogue().notes;
  std::vector<std::string> ids;
  NameSet known;
  NameSet known_in_any_case;
  NameSet groups;
  bool noted_case = false;
  const auto add = [&](const std::string& name) {
    if (!known.insert(name).second) return;
    check_limit(jobs.line(), static_cast<double>(known.size()), limits::kMachines, "machines");
    known_in_any_case.insert(ascii_lower(name));
    if (known_in_any_case.size() < known.size() && !std::exchange(noted_case, true)) {
      notes.push_back(at_line(
          jobs.line(),
          in_quotes(name) +
              " counts as a machine of its own, though only its case differs from another's."));
    }
    ids.push_back(name);
  };
  const Indexes& columns = jobs.mapping()[kEligible].columns;
  for (const std::string& name : jobs.mapping().names(columns)) {
    if (columns.size() > 1) add(name);
  }
  for (jobs.start(); jobs.next();) {
    const Eligible eligible = columns.size() == 1 ? eligible_in_row(jobs, names) : std::nullopt;
    if (eligible) std::for_each(eligible->begin(), eligible->end(), add);
    for (const std::string& name : names.on(jobs.cell(kOn), jobs.line())) add(name);
    if (jobs.cell(kGroups).empty()) continue;
    for (Item& item : split_items(jobs.cell(kGroups), jobs.line(), false))
      groups.insert(std::move(item.name));
  }
  std::erase_if(ids, [&](const std::string& id) { return groups.count(id) != 0; });
  if (ids.empty()) ask_for_machines(jobs.mapping());
  notes.push_back("Took " + counted(ids.size(), "machine") +
                  " from the names that the jobs use: " + quoted_names(ids) + ".");
  std::vector<Machine> machines;
  machines.reserve(ids.size());
  for (std::string& id : ids) machines.push_back({std::move(id)});
  return machines;
}

void describe_machines(Table& jobs, const MachineNames& names, bool have_speeds,
                       std::vector<Machine>& machines) {
  const Indexes fields = machine_fields_of(jobs);
  if (fields.empty() || !jobs.has(kOn)) return;
  std::unordered_map<std::string, std::pair<Machine, std::uint64_t>> described;
  Tally other_zones;
  for (jobs.start(); jobs.next();) {
    // People state a machine's figures once, and leave them out in its other rows.
    const auto is_empty = [&](std::size_t field) { return jobs.cell(field).empty(); };
    if (std::all_of(fields.begin(), fields.end(), is_empty)) continue;
    for (const std::string& id : names.on(jobs.cell(kOn), jobs.line())) {
      const Machine machine = machine_in_row(jobs, id);
      const auto& [first, line] = described.try_emplace(id, machine, jobs.line()).first->second;
      const std::string field = difference(first, machine);
      if (field == "zone" && !jobs.has(kSpread)) {
        other_zones.add(jobs.line());
      } else if (!field.empty()) {
        ask(jobs.line(),
            "Machine " + in_quotes(id) + " has another " + field + " on line " +
                std::to_string(line) + ".",
            {use_column(field, "", "if that column is not about the machine")});
      }
    }
  }
  other_zones.report("Ignored the zones, since a machine has another one in an earlier row",
                     jobs.mapping().dialogue().notes);
  if (!have_speeds) note_speed(jobs);
  for (Machine& machine : machines) {
    const auto found = described.find(machine.id);
    if (found == described.end()) {
      if (have_speeds || jobs.has(kSpeed) || !gives_speed(jobs)) continue;
      ask(0,
          "No row gives the capacity of machine " + in_quotes(machine.id) +
              ", which is also its speed. Fill it in.",
          {use_column("speed", "", "for equal speeds")}, ErrorCode::kBadValue);
    }
    Machine& stated = found->second.first;
    if (!have_speeds) machine.speed = stated.speed;
    const bool closes = shorthand::is_in(stated, shorthand::kClosed);
    if (machine.groups.empty()) machine.groups = std::move(stated.groups);
    if (closes && !shorthand::is_in(machine, shorthand::kClosed))
      machine.groups.emplace_back(shorthand::kClosed);
    if (!machine.zone && other_zones.count == 0) machine.zone = std::move(stated.zone);
    machine.capacity.merge(stated.capacity);
  }
}

}  // namespace evenkeel::formats
