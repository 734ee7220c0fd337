#include "formats/table/machines.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <utility>

#include "evenkeel/limits.hpp"
#include "formats/json/input.hpp"
#include "formats/json/records.hpp"
#include "formats/table/cells.hpp"
#include "formats/table/name_lists.hpp"
#include "formats/table/resources.hpp"
#include "formats/table/totals.hpp"
#include "model/shorthand.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace evenkeel::formats {
namespace {

template <class Action>
auto about_machines(Action action) {
  try {
    return action();
  } catch (const Question& question) {
    throw Question(question.code(), std::string(kAboutMachines) + question.what(),
                   question.answers);
  } catch (const Error& error) {
    throw Error(error.code(), std::string(kAboutMachines) + error.what());
  }
}

/// The field of the capacity that serves as the speed, if one does.
std::optional<std::size_t> capacity_as_speed(const Table& table) {
  const std::optional<std::size_t> field = table.mapping().find("capacity.size");
  const bool serves = field && table.has(*field) && table.mapping()[kSpeed].is_open();
  return serves ? field : std::nullopt;
}

/// Machines as JSON: a list of names or of objects, or names with their speeds. Empty for a table.
std::optional<std::vector<Record>> json_machines(TextInput& input, Notes& notes) {
  JsonInput start(input);
  const int first = start.json.peek();
  if (first != '{' && first != '[') return std::nullopt;
  if (first == '[' && is_letter(static_cast<char>(start.json.peek("[ \t\r\n"))))
    return std::nullopt;  // a title
  input.restart();
  JsonInput whole(input);
  const JsonValue root = unwrapped(whole.json.read("the machines"), whole.json, notes);
  if (!holds_records(root) || root.items.empty()) {
    refuse(root.line,
           R"(Expected a list of machines, such as ["a", "b"] or [{"id": "a", "speed": 2}].)");
  }
  const JsonValue::Kind kind = root.items[0].kind;
  if (root.kind == JsonValue::kList && kind != JsonValue::kObject && kind != JsonValue::kList) {
    std::vector<Record> names(1, {root.line, {"machine"}});
    for (const JsonValue& item : root.items) names.push_back({item.line, {item.id()}});
    return names;
  }
  std::vector<Record> records = records_of(root);
  if (kind != JsonValue::kObject) records[0].cells = {"machine", "speed"};
  return records;
}

/// Where machines have several names, such as "host" and "node", takes those that the jobs use.
void match_ids(Mapping& machines, const Mapping& jobs) {
  if (!jobs.has(kOn) || machines[kId].wanted) return;
  const std::set<std::string>& used = jobs.column_of(kOn).values;
  const auto is_used = [&](const Column& column) {
    return std::any_of(used.begin(), used.end(),
                       [&](const std::string& name) { return column.values.count(name) != 0; });
  };
  if (machines.has(kId) && is_used(machines.column_of(kId))) return;
  for (const std::size_t at : machines.unused()) {
    const Column& column = machines.columns()[at];
    const bool names_machines = machines[kId].rank(column) || column.is_called(machines[kId].usual);
    if (names_machines && is_used(column)) return machines.assign(kId, {at});
  }
}

/// Asks whether a list of names starts with a header, where its first line is unlike the others.
void check_first_line(Table& list, const Mapping& jobs) {
  const auto shape = [](std::string_view name) {
    return std::array{has_any(name, "0123456789"), has_any(name, " "), ascii_lower(name) != name,
                      has_any(name, "abcdefghijklmnopqrstuvwxyz")};
  };
  std::vector<std::string> names;
  for (list.start(); names.size() < 20 && list.next();) names.emplace_back(list.cell(kId));
  if (names.size() < 2) return;
  const Column first(names[0]);
  for (const Column& column : jobs.columns()) {
    if (column.values.count(first.name) != 0) return;
  }
  const auto is_like_second = [&](const std::string& name) {
    return shape(name) == shape(names[1]);
  };
  const auto [has_digit, has_space, has_capital, has_small] = shape(first.name);
  const bool is_unlike = names.size() > 2 && !has_digit && !is_like_second(first.name) &&
                         std::all_of(names.begin() + 1, names.end(), is_like_second) &&
                         (has_space || has_capital || names[1].starts_with(first.name));
  const bool is_role = first.is_called(
      "ta tas assistant* examiner* assessor* referee* judge judges driver* nurse* doctor* "
      "operator* "
      "technician* developer* engineer* member* team teams truck trucks vehicle* printer printers "
      "room rooms lab labs professor* korrektor* prüfer* gutachter* mitarbeiter* correcteur* "
      "revisor*");
  if (!is_unlike && !(is_role && !has_digit && !has_space)) return;
  list.mapping().ask(
      "The first line, " + in_quotes(first.name) + ", could be a header or a machine.",
      {use_column("machine", first.name, "if it is a header"),
       use_column("machine", "", "if there is none")});
}

/// A column of states closes machines if each state is known, and says nothing if none is.
void check_states(Mapping& machines) {
  if (!machines[kClosed].guessed || !machines.column_of(kClosed).has_states()) return;
  const Column& column = machines.column_of(kClosed);
  const auto is_known = [](const std::string& state) { return is_in_service(state).has_value(); };
  const auto unknown = std::find_if_not(column.values.begin(), column.values.end(), is_known);
  if (unknown == column.values.end()) return;
  if (std::none_of(column.values.begin(), column.values.end(), is_known))
    return machines.assign(kClosed, {}, false);
  machines.ask("Does a machine with " + in_quotes(*unknown) + " under " + in_quotes(column.name) +
                   " take new jobs?",
               {machines.take(kClosed, machines[kClosed].columns, "if it does not"),
                machines.take(kClosed, {}, "to close no machine")});
}

/// The key of `reserved`, `used` or `free` among the capacities. No resource starts with a space.
std::string room_key(const Mapping& mapping, std::size_t field) {
  return ' ' + mapping[field].name;
}

}  // namespace

bool gives_speed(const Table& table) {
  return table.has(kSpeed) || capacity_as_speed(table);
}

void note_speed(const Table& table) {
  if (!capacity_as_speed(table)) return;
  const Dialogue& dialogue = table.mapping().dialogue();
  dialogue.notes.push_back(
      "The capacity is also the speed, so a load of 1 is a full machine. Use " +
      dialogue.spelled({use_column("speed", "", "for equal speeds")}) + ".");
}

void convert_amounts(Table& machines, Table& jobs) {
  for (std::size_t field = kReserved; field < machines.mapping().fields().size(); ++field) {
    const std::string& name = machines.mapping()[field].name;
    if (!machines.has(field) || field == kZone || name.starts_with(kNeeds)) continue;
    const std::string resource = field < kZone ? "size" : name.substr(kCapacity.size());
    const std::optional<std::size_t> need =
        jobs.mapping().find(resource == "size" ? resource : std::string(kNeeds) + resource);
    const auto is_share = [](Table& table, std::size_t at) {
      return table.has(at) && table.quantities(at).unit().measure == Measure::kPercent;
    };
    if (field < kZone && is_share(machines, field) && !is_share(jobs, kSize)) {
      machines.mapping().ask(
          "Give " + in_quotes(name) + " in the unit of the sizes, not in percent.",
          {use_column(name, "", "to do without")});
    }
    if (!need || !jobs.has(*need)) continue;
    machines.quantities(field).convert_to(jobs.quantities(*need), machines.header().line,
                                          machines.mapping().dialogue().notes);
  }
}

double settle_room(Machine& machine, double listed, const Mapping& source) {
  const auto take = [&](std::size_t field) {
    const auto entry = machine.capacity.extract(room_key(source, field));
    return entry ? std::optional(entry.mapped()) : std::nullopt;
  };
  const std::optional<double> stated = take(kReserved);
  std::optional<double> used = take(kUsed);
  const std::optional<double> free = take(kFree);
  const std::size_t field = used ? kUsed : kFree;
  const auto capacity = machine.capacity.find("size");
  if (!used && free && capacity != machine.capacity.end()) used = capacity->second - *free;
  // Tools round each size, so a little more is no reason to ask.
  const double rounding = listed * (source[field].guessed ? 0.01 : 1e-9);
  const double beyond = used.value_or(0) > listed + rounding ? *used - listed : 0;
  const bool sets_capacity = free && capacity == machine.capacity.end();
  const bool is_own_guess = source[field].guessed && source.rows() != Profile::kRoom;
  if (is_own_guess && !stated && (beyond > 0 || sets_capacity)) {
    const Indexes& column = source[field].columns;
    Answers answers = {source.take(field, column,
                                   field == kUsed ? "if that includes the listed jobs"
                                                  : "if that is the room left"),
                       source.take(field, {}, "to ignore it")};
    if (field == kUsed)
      answers.insert(answers.begin() + 1,
                     source.take(kReserved, column, "if it comes on top of them"));
    ask(0,
        std::string(kAboutMachines) + "The column " + in_quotes(source.column_of(field).name) +
            " leaves machine " + in_quotes(machine.id) + " less room than its listed jobs do.",
        answers);
  }
  const double reserved = stated.value_or(beyond);
  if (sets_capacity) machine.capacity["size"] = listed + reserved + *free;
  return reserved;
}

Machine machine_in_row(const Table& table, std::string id) {
  Machine machine{
      std::move(id), table.number(kSpeed), {}, table.amounts(kCapacity), table.tag(kZone)};
  const std::string_view groups = table.cell(kGroups);
  if (!groups.starts_with('<') && groups != "-") {
    for (Item& item : split_items(groups, table.line(), false))
      machine.groups.push_back(std::move(item.name));
  }
  if (table.flag(kClosed)) machine.groups.emplace_back(shorthand::kClosed);
  for (const std::size_t field : {kReserved, kUsed, kFree}) {
    if (const std::optional<double> size = table.amount(field))
      machine.capacity[room_key(table.mapping(), field)] = *size;
  }
  const std::string subject = "Machine " + in_quotes(machine.id);
  if (const std::optional<std::size_t> field = capacity_as_speed(table)) {
    machine.speed = table.amount(*field).value_or(0);
    if (machine.speed == 0) {
      ask(table.line(), subject + " has no capacity, which is also its speed. Fill it in.",
          {use_column("speed", "", "for equal speeds")}, ErrorCode::kBadValue);
    }
  }
  if (machine.speed < 1e-12 || machine.speed > 1e18) {
    refuse(table.line(),
           subject + " has speed " + number_text(machine.speed) +
               ", but a speed must be positive, from 1e-12 to 1e18.",
           ErrorCode::kBadValue);
  }
  return machine;
}

MachineTable::MachineTable(const ReadOptions& options) {
  about_machines([&] {
    input_.emplace(memory_source(*options.machine_table), options.encoding, notes_);
    table_.emplace(*input_, json_machines(*input_, notes_), true, Dialogue{options, notes_});
  });
}

void MachineTable::map_columns(Mapping& jobs) {
  about_machines([&] {
    Mapping& mapping = table_->mapping();
    if (table_->header().is_list) {
      mapping.assign(kId, {0}, false);
      if (mapping.columns().size() == 1 && !mapping[kId].wanted) check_first_line(*table_, jobs);
    }
    match_ids(mapping, jobs);
    for (const std::size_t field : {kId, kSpeed, kClosed}) mapping.guess(field);
    check_states(mapping);
    for (const std::size_t field : {kReserved, kUsed, kFree}) {
      Indexes sizes = jobs.has(kSize) ? mapping.candidates(field) : Indexes();
      std::erase_if(sizes, [&](std::size_t at) { return mapping.columns()[at].is_percent(); });
      mapping.guess(field, sizes);
    }
    if (jobs.has(kSpread)) mapping.guess(kZone);  // or else a rack is no more than a remark
    map_capacities(mapping, jobs);
    mapping.check_doubts(kReserved);
    const Indexes unused = mapping.unused();
    // A table that is drawn with bars starts with a column of nothing.
    const Column& front = mapping.columns()[0];
    const std::size_t first = front.name.empty() && front.filled == 0 ? 1 : 0;
    if (unused.size() == mapping.columns().size()) {
      if (front.rows == 0) mapping.ask("Put each machine on a line of its own.");
      mapping.ask("Expected a header with a column named machine, but found " +
                      quoted_names(mapping.names(unused)) + ".",
                  {mapping.take(kId, {first}, "if that has their names")});
    }
    if (mapping[kId].is_open() && std::count(unused.begin(), unused.end(), first) > 0) {
      mapping.assign(kId, {first});
    }
  });
}

void MachineTable::survey() {
  about_machines([&] { table_->survey(); });
}

std::vector<Machine> MachineTable::read_rows() {
  std::vector<Machine> machines;
  std::unordered_map<std::string, std::uint64_t> lines;
  const auto add = [&](const std::string& id) {
    const auto [entry, is_new] = lines.emplace(id, table_->line());
    if (!is_new) {
      refuse(
          table_->line(),
          "Machine " + in_quotes(id) + " is on line " + std::to_string(entry->second) + " already.",
          ErrorCode::kDuplicateName);
    }
    check_limit(table_->line(), static_cast<double>(lines.size()), limits::kMachines, "machines");
    machines.push_back(machine_in_row(*table_, id));
  };
  Tally placeholders;
  for (table_->start(); table_->next();) {
    // "na" may be a region and "any" a host, but these stand where tools have no name to show.
    const std::string_view cell = table_->cell(kId);
    if (is_placeholder(cell) &&
        (!is_letter(cell[0]) || is_one_of(plain_name(cell), "unassigned tbd"))) {
      placeholders.add(table_->line());
      continue;
    }
    const std::string id = table_->id();
    const std::vector<std::string> several = table_->header().is_list
                                                 ? expanded(id, {}, false, table_->line())
                                                 : std::vector<std::string>();
    if (several.empty()) add(id);
    std::for_each(several.begin(), several.end(), add);
  }
  placeholders.report("Skipped a row that names no machine", notes_);
  for (const Machine& machine : machines) {
    for (const std::string& group : machine.groups) {
      if (lines.count(group) == 0) continue;
      refuse(lines.at(machine.id),
             "Machine " + in_quotes(machine.id) + " is in group " + in_quotes(group) +
                 ", which is named like a machine; rename one.",
             ErrorCode::kDuplicateName);
    }
  }
  if (machines.empty())
    refuse(table_->header().line, "No machine follows this header.", ErrorCode::kNoMachine);
  return machines;
}

std::vector<Machine> MachineTable::read(Table& jobs) {
  return about_machines([&] {
    table_->mapping().report();
    table_->settle_units(jobs.has_kubernetes_units());
    std::size_t main = kSpeed;
    for (std::size_t field = kZone + 1; field < table_->mapping().fields().size(); ++field) {
      if (!table_->has(main) && table_->has(field)) main = field;
    }
    skip_totals(*table_, main);
    convert_amounts(*table_, jobs);
    note_speed(*table_);
    std::vector<Machine> machines = read_rows();
    if (!table_->header().is_list) return machines;
    std::vector<std::string> ids;
    ids.reserve(machines.size());
    for (const Machine& machine : machines) ids.push_back(machine.id);
    const std::string note = "Read a list without a header: " + quoted_names(ids);
    table_->has(kSpeed) ? table_->mapping().dialogue().guess(0, note + ", each with its speed.")
                        : notes_.push_back(note + ".");
    return machines;
  });
}

void MachineTable::report(Notes& notes) const {
  for (const std::string& note : notes_) notes.push_back(std::string(kAboutMachines) + note);
}

}  // namespace evenkeel::formats
