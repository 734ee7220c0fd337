#include <algorithm>
#include <functional>
#include <set>
#include <unordered_map>

#include "evenkeel/formats.hpp"
#include "evenkeel/plan.hpp"
#include "formats/table/cells.hpp"
#include "formats/table/name_lists.hpp"
#include "formats/table/rows.hpp"
#include "formats/table/stated.hpp"
#include "formats/table/write_rows.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace evenkeel {
namespace formats {
namespace {

using Row = std::vector<std::string>;

void append_row(std::string& out, const Row& row, char delimiter) {
  for (const std::string& cell : row) {
    // A spreadsheet set to semicolons splits at those, so such cells are quoted too.
    const bool quoted =
        has_any(cell, ",;\"\t\r\n") || (cell.starts_with('\'') && trimmed(cell) != cell);
    if (quoted) out += '"';
    for (const char letter : cell) {
      if (letter == '"') out += '"';
      out += letter;
    }
    if (quoted) out += '"';
    out += &cell == &row.back() ? '\n' : delimiter;
  }
}

char delimiter_of(const std::string& format) {
  check_choice("format", format.empty() ? " " : format, {"csv", "tsv"});
  return format == "tsv" ? '\t' : ',';
}

/// Without a byte-order mark, Excel takes the text for the system's code page.
std::string marked(const std::string& table, bool verbatim) {
  return verbatim || is_ascii(table) ? table : "\uFEFF" + table;
}

/// Writes the names of machines, groups, zones and tags so that the reader gets the same ones.
class NameCells {
 public:
  explicit NameCells(bool verbatim) : verbatim_(verbatim) {}

  void add(const std::string& name) { known_.insert(name); }

  [[nodiscard]] std::string job(const std::string& id) const {
    return !verbatim_ && needs_guard(id) ? '\'' + id : id;
  }

  [[nodiscard]] std::string one(const std::optional<std::string>& name) const {
    if (!name) return "";
    if (needs_guard(*name) && !name->ends_with('\'')) return job(*name);
    return is_plain(*name, false) ? *name : in_brackets({*name});
  }

  [[nodiscard]] std::string list(const std::vector<std::string>& names) const {
    std::string text;
    for (const std::string& name : names) {
      if (has_any(name, " ") || !is_plain(name, true)) return in_brackets(names);
      text += (text.empty() ? "" : "|") + name;
    }
    return text;
  }

 private:
  [[nodiscard]] bool is_plain(const std::string& name, bool in_list) const {
    if (name.empty() || has_any(name, "|;,'\"()[]{}<>") || needs_guard(name) ||
        is_placeholder(name) || is_rule(name) || (name.size() > 1 && flag_of(name).has_value()))
      return false;
    try {
      return expanded(name, known_, in_list, 0).empty();
    } catch (const Error&) {
      return false;
    }
  }

  static std::string in_brackets(const std::vector<std::string>& names) {
    std::string text;
    for (const std::string& name : names) {
      text += text.empty() ? "\"" : ", \"";
      for (const char letter : name) text.append(is_among(letter, "\"\\") ? "\\" : "") += letter;
      text += '"';
    }
    return '[' + text + ']';
  }

  bool verbatim_;
  NameSet known_;
};

/// A job and the machine that it is on. Either may be null.
struct Seat {
  const Submit* job;
  const Machine* machine;
};

std::vector<Seat> seats_of(const Stated& placement) {
  std::unordered_map<std::string_view, const Machine*> machines;
  for (const Machine& machine : placement.machines) machines.emplace(machine.id, &machine);
  std::vector<Seat> seats;
  NameSet occupied;
  for (const Submit& each : placement.jobs) {
    const Submit* const job = &each;
    const auto machine = job->on ? machines.find(*job->on) : machines.end();
    seats.push_back({job, machine == machines.end() ? nullptr : machine->second});
    if (job->on) occupied.insert(*job->on);
  }
  for (const Machine& machine : placement.machines) {
    if (occupied.count(machine.id) == 0) seats.push_back({nullptr, &machine});
  }
  return seats;
}

/// Refuses a resource whose column would be read as another's, as "needs disk (GB)" is.
std::string resource_heading(const std::string& kind, const std::string& name) {
  if (name.empty() || trimmed(name) != name || has_any(name, "()[]\r\n")) {
    throw Error(ErrorCode::kUnsupported, "A table cannot name the resource " + in_quotes(name) +
                                             ". Rename it, or write JSON.");
  }
  return kind + ' ' + name;
}

std::string amount_cell(const Amounts& amounts, const std::string& name) {
  const auto found = amounts.find(name);
  return found == amounts.end() ? "" : number_text(found->second);
}

/// Builds a placement's table a column at a time, and leaves out those that stay empty.
class Sheet {
 public:
  explicit Sheet(std::vector<Seat> seats) : seats_(std::move(seats)), rows_(seats_.size() + 1) {}

  void add(const std::string& name, const std::function<std::string(const Seat&)>& cell,
           bool always) {
    rows_[0].push_back(name);
    for (std::size_t at = 0; at < seats_.size(); ++at) {
      always = !rows_[at + 1].emplace_back(cell(seats_[at])).empty() || always;
    }
    if (always) return;
    for (Row& row : rows_) row.pop_back();
  }
  void of_jobs(const std::string& name, const std::function<std::string(const Submit&)>& cell,
               bool always = false) {
    add(
        name, [&](const Seat& seat) { return seat.job != nullptr ? cell(*seat.job) : ""; }, always);
  }
  void of_machines(const std::string& name,
                   const std::function<std::string(const Machine&)>& cell) {
    add(
        name, [&](const Seat& seat) { return seat.machine != nullptr ? cell(*seat.machine) : ""; },
        false);
  }

  [[nodiscard]] std::string text(char delimiter, bool verbatim) const {
    std::string out;
    for (const Row& row : rows_) append_row(out, row, delimiter);
    return marked(out, verbatim);
  }

 private:
  std::vector<Seat> seats_;
  std::vector<Row> rows_;
};

}  // namespace

std::string rows_to_csv(const std::vector<JsonValue>& rows) {
  const NameCells names(false);
  std::string out;
  for (const JsonValue& row : rows) {
    Row cells;
    for (const JsonValue& cell : row.list())
      cells.push_back(cell.kind == JsonValue::kNumber ? cell.text : names.job(cell.id()));
    append_row(out, cells, ',');
  }
  return marked(out, false);
}

}  // namespace formats

std::string to_csv(std::span<const Step> steps) {
  const auto inert = [](const std::string& text) {
    return formats::starts_formula(text) ? '\'' + text : text;
  };
  std::string out =
      "event,machine,makespan,lower_bound,base_cost,move_cost,forced_cost,move_count,moves\n";
  for (const Step& step : steps) {
    std::string moves;
    for (const Move& move : step.moves) {
      if (!moves.empty()) moves += " | ";
      moves += move.job + ": " + move.from + " -> " + move.to;
    }
    formats::append_row(
        out,
        {std::to_string(step.event), inert(step.machine.value_or("")), number_text(step.makespan),
         number_text(step.lower_bound), number_text(step.base_cost), number_text(step.move_cost),
         number_text(step.forced_cost), std::to_string(step.moves.size()), inert(moves)},
        ',');
  }
  return out;
}

std::string to_table(std::span<const PlannedMove> moves, const std::string& format) {
  return to_table(moves, format, false);
}

std::string to_table(std::span<const PlannedMove> moves, const std::string& format, bool verbatim) {
  const char delimiter = formats::delimiter_of(format);
  formats::NameCells names(verbatim);
  for (const PlannedMove& move : moves) names.add(move.to);
  const auto machine = [&](const Tag& name) {
    return verbatim ? name.value_or("") : names.one(name);
  };
  std::string out;
  formats::append_row(out, {"job", "from", "to", "size", "cost"}, delimiter);
  for (const PlannedMove& move : moves) {
    formats::append_row(out,
                        {names.job(move.job), machine(move.from), machine(move.to),
                         number_text(move.size), number_text(move.cost)},
                        delimiter);
  }
  return formats::marked(out, verbatim);
}

std::string to_table(const Workload& placement, const std::string& format) {
  return to_table(placement, format, false);
}

std::string to_table(const Workload& placement, const std::string& format, bool verbatim) {
  const char delimiter = formats::delimiter_of(format);
  const formats::Stated stated = formats::stated_form(placement);
  const std::vector<formats::Seat> seats = formats::seats_of(stated);
  formats::NameCells names(verbatim);
  std::set<std::string> needs;
  std::set<std::string> capacities;
  bool has_speeds = false;
  for (const auto& [job, machine] : seats) {
    if (job != nullptr) {
      for (const auto& [name, amount] : job->needs) needs.insert(name);
    }
    if (machine == nullptr) continue;
    names.add(machine->id);
    for (const std::string& group : machine->groups) names.add(group);
    for (const auto& [name, amount] : machine->capacity) capacities.insert(name);
    // Without a column for it, a capacity for size would be read as the speed.
    has_speeds = has_speeds || machine->speed != 1 || machine->capacity.count("size") != 0;
  }

  formats::Sheet sheet(seats);
  sheet.of_jobs(
      "job", [&](const Submit& job) { return names.job(job.job); }, true);
  sheet.of_jobs(
      "size", [](const Submit& job) { return number_text(job.size); }, true);
  sheet.of_jobs(
      "cost", [](const Submit& job) { return number_text(job.cost); }, true);
  sheet.add(
      "on",
      [&](const formats::Seat& seat) {
        return names.one(seat.job != nullptr ? seat.job->on : seat.machine->id);
      },
      true);
  sheet.of_jobs("eligible", [&](const Submit& job) {
    return !job.eligible ? "" : job.eligible->empty() ? "[]" : names.list(*job.eligible);
  });
  sheet.of_jobs("excluded", [&](const Submit& job) {
    return names.list(stated.excluded[static_cast<std::size_t>(&job - stated.jobs.data())]);
  });
  sheet.of_jobs("apart", [&](const Submit& job) { return names.one(job.apart); });
  sheet.of_jobs("spread", [&](const Submit& job) { return names.one(job.spread); });
  for (const std::string& name : needs) {
    sheet.of_jobs(formats::resource_heading("needs", name),
                  [&](const Submit& job) { return formats::amount_cell(job.needs, name); });
  }
  sheet.of_machines("machine speed", [&](const Machine& machine) {
    return has_speeds ? number_text(machine.speed) : "";
  });
  sheet.of_machines("machine groups",
                    [&](const Machine& machine) { return names.list(machine.groups); });
  sheet.of_machines("machine closed", [&](const Machine& machine) {
    return stated.closed.empty() ? "" : stated.closed.count(machine.id) != 0 ? "yes" : "no";
  });
  sheet.of_machines("machine reserved", [&](const Machine& machine) {
    return formats::amount_cell(stated.reserved, machine.id);
  });
  sheet.of_machines("zone", [&](const Machine& machine) { return names.one(machine.zone); });
  for (const std::string& name : capacities) {
    sheet.of_machines(formats::resource_heading("capacity", name), [&](const Machine& machine) {
      return formats::amount_cell(machine.capacity, name);
    });
  }
  std::string table = sheet.text(delimiter, verbatim);
  if (placement.machines.empty() || formats::has_any(table, "\r")) {
    throw Error(
        ErrorCode::kUnsupported,
        "A table needs a machine, and cannot keep a carriage return in a name. Write JSON.");
  }
  return table;
}

}  // namespace evenkeel
