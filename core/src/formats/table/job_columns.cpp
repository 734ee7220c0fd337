#include "formats/table/job_columns.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "formats/table/cells.hpp"
#include "formats/table/name_lists.hpp"
#include "formats/table/resources.hpp"
#include "formats/table/units.hpp"
#include "support/text.hpp"

namespace evenkeel::formats {
namespace {

Indexes flag_columns(const Mapping& jobs) {
  return jobs.unused([](const Column& column) {
    return column.only_flags && column.rows > 0 && !column.name.empty();
  });
}

/// Whether there are ticks enough to give each job a machine.
bool ticks_every_row(const Mapping& jobs, const Indexes& flags) {
  std::size_t ticks = 0;
  for (const std::size_t at : flags) ticks += jobs.columns()[at].ticks;
  return flags.size() > 1 && ticks >= jobs.columns()[flags[0]].rows;
}

void guess_size(Mapping& jobs, const Mapping* machines) {
  Indexes found = jobs.candidates(kSize);
  // The size of a pool or a team is no likelier than any other number. That of a file is.
  const auto is_vague = [](const Column& column) {
    return column.subject.ends_with("size") && column.subject == column.plain &&
           !has_any(column.name, "([") && column.rows > 0 &&
           is_digit(column.values.begin()->back()) &&
           !column.is_called("file* table* d* total* store* index* log* shard* part* task* repo*");
  };
  if (found.size() == 1 && is_vague(jobs.columns()[found[0]]))
    found = jobs.unused(&Column::is_numeric);
  const auto measures = [&](std::size_t at) { return is_measure(jobs.columns()[at]); };
  // Beside "eligible" a table needs no size, so "time" or "memory" is not enough to go by.
  if (jobs.has(kEligible) && std::all_of(found.begin(), found.end(), measures)) return;
  Indexes unlimited = found;
  std::erase_if(unlimited,
                [&](std::size_t at) { return has_capacity(jobs.columns()[at], machines, jobs); });
  jobs.guess(kSize, unlimited.size() == 1 ? unlimited : found);
}

/// Ids only name the jobs, so the column that tells the most rows apart will do.
void guess_id(Mapping& jobs) {
  const Indexes found = jobs.candidates(kId);
  const auto best = std::max_element(found.begin(), found.end(), [&](std::size_t a, std::size_t b) {
    return jobs.columns()[a].values.size() < jobs.columns()[b].values.size();
  });
  if (best != found.end()) {
    const Column& column = jobs.columns()[*best];
    // A table under the fields' own names is whole without ids, so a column must then fit well.
    const bool is_whole =
        jobs.has(kSize) ? !jobs[kSize].guessed && !jobs[kOn].guessed : jobs.has(kEligible);
    if (is_whole ? column.values.size() == column.rows : 2 * column.filled > column.rows)
      jobs.assign(kId, {*best});
  }
  // Names that repeat are told apart by what they belong to, as pods are by their namespaces.
  if (jobs[kId].wanted || jobs[kId].columns.size() != 1) return;
  if (jobs.column_of(kId).values.size() == jobs.column_of(kId).filled) return;
  Indexes columns = jobs.unused([](const Column& column) {
    return is_one_of(column.plain,
                     "namespace pod database schema suite classname class module file");
  });
  columns.push_back(jobs[kId].columns[0]);
  if (columns.size() > 1) jobs.assign(kId, columns);
}

/// Counting each job as 1 is a guess, unless the table has nothing else to go by.
void check_size(const Mapping& jobs) {
  if (!jobs[kSize].is_open()) return;
  const Answer count = jobs.take(kSize, {}, "to count every job as 1");
  for (const std::size_t at : jobs.unused()) {
    const Column& column = jobs.columns()[at];
    if (column.is_numeric() || column.filled == 0 || !column.is_called(jobs[kSize].usual)) continue;
    const std::string& cell =
        *std::find_if_not(column.values.begin(), std::prev(column.values.end()), is_quantity);
    if (is_measure(column) && (jobs.has(kEligible) || !is_digit(cell[0]))) continue;
    jobs.ask("The column " + in_quotes(column.name) + " could be the size, but " + in_quotes(cell) +
                 " is not a number such as 1.5, 512MiB or 90s. Mend its cells.",
             {count});
  }
  if (jobs.has(kEligible)) return;
  Indexes numeric = jobs.unused([](const Column& column) {
    return column.is_numeric() && !column.name.empty() && !is_quantity(column.name);
  });
  const bool says_enough = jobs.has(kOn) || jobs.has(kExcluded) || jobs.has(kCopies) ||
                           (jobs.has(kId) && jobs.columns().size() == 1);
  if (numeric.empty() && says_enough) return;
  if (numeric.empty()) numeric = jobs[kCost].columns;
  const std::vector<std::string>& names = jobs.header();
  const std::string found =
      "Expected a header with a column named size or eligible, but found " + quoted_names(names);
  if (jobs.columns()[0].rows == 0 && is_quantity(split_at(names[0], " ")[0]))
    jobs.ask(found + ". Put each number of a list on a line of its own.");
  if (numeric.empty() && names.size() == 1)
    jobs.ask(found + R"(. If each line is a job of size 1, add the first line "job".)");
  if (numeric.empty())
    jobs.ask(found + R"(. Start with a line that names the columns, such as "job,size,on".)");
  Answers answers;
  for (const std::size_t at : numeric) {
    const Column& column = jobs.columns()[at];
    const bool is_moment = column.is_called("start* end endtime *edat *date *timestamp");
    if (2 * column.zeros <= column.filled && !is_moment) answers.push_back(jobs.take(kSize, {at}));
  }
  answers.push_back(count);
  jobs.ask(found + ".", std::move(answers));
}

/// Those of `columns` whose names differ only in their numbers, if that is most of them.
Indexes family_of(const Mapping& jobs, const Indexes& columns) {
  if (columns.empty()) return {};
  for (const std::size_t model : {columns.front(), columns[columns.size() / 2], columns.back()}) {
    Indexes family = columns;
    std::erase_if(family, [&](std::size_t at) { return !are_alike(jobs.names({model, at})); });
    if (family.size() > 1 && 2 * family.size() >= columns.size()) return family;
  }
  return {};
}

/// One column to a machine, with ticks where the job may run.
void map_matrix(Mapping& jobs, const NameSet& machines) {
  const ReadOptions& options = jobs.dialogue().options;
  const auto ask_about = [&](const Indexes& columns, const std::string& doubt) {
    jobs.ask((columns.size() == 1 ? "The column " : "The columns ") +
                 quoted_names(jobs.names(columns)) + " may stand for machines, but " + doubt + ".",
             {jobs.leave(kEligible)});
  };
  const std::string unrelated = "not all cells are 0 or 1, and a job has one size on all machines";
  const auto is_named = [&](const Column& column) { return machines.count(column.name) != 0; };
  const Indexes named = jobs.unused(is_named);
  for (const std::size_t at : named) {
    if (jobs.has(kEligible)) ask_about(named, "the table has a list of eligible ones too");
    if (!jobs.columns()[at].only_flags) ask_about(named, unrelated);
  }
  if (jobs.has(kEligible)) return;
  Indexes flags = flag_columns(jobs);
  const Indexes family = family_of(jobs, flags);
  std::erase_if(flags, [&](std::size_t at) {  // the others, such as "critical", are no machines
    if (!named.empty() && (options.machine_count || options.machine_table))
      return !is_named(jobs.columns()[at]);
    return 2 * family.size() > flags.size() && !is_named(jobs.columns()[at]) &&
           !std::binary_search(family.begin(), family.end(), at);
  });
  if (!named.empty() && flags.size() == 1) ask_about(flags, "the other machines have none");
  const bool is_likely = !family.empty() || (!jobs.has(kSize) && ticks_every_row(jobs, flags));
  if (named.empty() && options.machine_count) {
    const Indexes timed = family_of(jobs, jobs.unused(&Column::is_numeric));
    if (family.empty() && timed.size() == std::max<std::size_t>(machines.size(), 2))
      ask_about(timed, unrelated);
    if (!is_likely || !ticks_every_row(jobs, flags)) return;
    if (flags.size() != machines.size())
      ask_about(flags, "the machines were given as a count. Leave that out to take the columns");
  } else if (named.empty() && (!machines.empty() || !is_likely)) {
    return;
  }
  jobs.assign(kEligible, flags);
}

/// Asks about a column of any name whose cells all name machines, one each or several.
void check_names_of_machines(const Mapping& jobs, const NameSet& machines) {
  for (const std::size_t at : jobs.unused()) {
    const Column& column = jobs.columns()[at];
    bool has_lists = false;
    const auto names_machines = [&](const std::string& cell) {
      if (machines.count(cell) != 0) return true;
      const std::size_t gap = cell.find_first_of("|;, ");
      if (gap == std::string::npos) return false;
      has_lists = true;
      const std::vector<std::string_view> names = split_at(cell, cell.substr(gap, 1));
      return std::all_of(names.begin(), names.end(), [&](std::string_view name) {
        return machines.count(std::string(name)) != 0;
      });
    };
    if (column.filled == 0 || column.numbers > 0 || column.only_flags || is_negative(column) ||
        !std::all_of(column.values.begin(), column.values.end(), names_machines) ||
        !jobs[has_lists ? kEligible : kOn].is_open()) {
      continue;
    }
    jobs.ask("The column " + in_quotes(column.name) + " names machines. What does it say of them?",
             {jobs.take(kOn, {at}, "if the job runs there"),
              jobs.take(kEligible, {at}, "if it may run only there"),
              jobs.take(kExcluded, {at}, "if it may not run there"),
              jobs.leave(has_lists ? kEligible : kOn)});
  }
}

}  // namespace

void guess_job_columns(Mapping& jobs, const Mapping* machines) {
  map_needs(jobs);
  for (const std::size_t field : {kEligible, kExcluded, kOn, kApart, kSpread, kCost})
    jobs.guess(field);
  // A row that runs on one machine may count its copies, and yet stand for just one of them.
  jobs.guess(jobs.has(kOn) ? kPinned : kCopies);
  if (jobs.has(kOn) && jobs.has(kSpread)) jobs.guess(kZone);
  guess_size(jobs, machines);
  guess_id(jobs);
}

void check_job_columns(Mapping& jobs) {
  if (!jobs.unused([](const Column& column) { return column.plain == "op"; }).empty()) {
    jobs.ask(R"(A table only submits jobs; for an "op", use JSON Lines.)");
  }
  for (std::size_t field = kSpeed; field < jobs.fields().size() && !jobs.has(kOn); ++field) {
    if (!jobs.has(field) || jobs[field].name.starts_with(kNeeds)) continue;
    const Column& column = jobs.column_of(field);
    if (jobs[field].wanted ||
        !is_one_of(column.plain, jobs.has(kSpread) ? "capacity" : "capacity zone")) {
      jobs.ask("The column " + in_quotes(column.name) +
                   " describes a machine, but no job says which it is on. Move it to a table of "
                   "machines.",
               {jobs.take(field, {}, "to do without")});
    }
    jobs.assign(field, {}, false);
  }
  jobs.check_doubts(jobs.has(kOn) && !jobs.dialogue().options.machine_table ? kReserved : kCopies);
  if (flag_columns(jobs).size() < 2) check_size(jobs);
  const Indexes rest = jobs.unused([](const Column& column) { return column.filled > 0; });
  if (!jobs[kId].is_open() || rest.empty()) return;
  const Column& first = jobs.columns()[rest[0]];
  // A copy is named after its row, so a number would hardly do.
  const bool leads = rest[0] <= (jobs.header()[0].empty() ? 1U : 0U) || jobs.has(kCopies);
  if (leads && !first.only_flags && !first.is_numeric() && first.values.size() == first.rows)
    jobs.assign(kId, {rest[0]});
}

void map_machine_columns(Mapping& jobs, const std::vector<Machine>& given) {
  if (!jobs.unused().empty()) {
    NameSet machines;
    for (const Machine& machine : given) machines.insert(machine.id);
    for (const std::size_t field : {kOn, kEligible}) {
      if (!given.empty() || !jobs.has(field)) continue;
      for (const std::string& cell : jobs.column_of(field).values) {
        for (const std::string_view name : split_at(cell, "|")) machines.emplace(name);
      }
    }
    if (!jobs[kEligible].wanted) map_matrix(jobs, machines);
    check_names_of_machines(jobs, machines);
  }
  check_size(jobs);
  if (!jobs.has(kSize) && !jobs.has(kEligible) &&
      jobs.dialogue().options.columns.count("size") == 0) {
    jobs.dialogue().notes.emplace_back("No column gives a size, so every job counts as 1.");
  }
}

void ask_for_machines(const Mapping& jobs) {
  Answers answers = {{Answer::kMachineCount, "4", "for four equal ones"},
                     {Answer::kMachineTable, "", "to list them"}};
  const Indexes words = jobs.unused([](const Column& column) {
    return !column.only_flags && !column.is_numeric() && !column.name.empty() &&
           !is_negative(column);
  });
  if (!words.empty())
    answers.push_back(jobs.take(kOn, {words[0]}, "if that is where each job runs"));
  if (const Indexes flags = flag_columns(jobs); ticks_every_row(jobs, flags)) {
    answers.push_back(jobs.take(kEligible, flags, "if those columns are machines"));
  }
  ask(0, "The table names no machine.", std::move(answers));
}

}  // namespace evenkeel::formats
