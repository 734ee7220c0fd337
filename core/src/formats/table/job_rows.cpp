#include "formats/table/job_rows.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/table/cells.hpp"
#include "formats/table/fleet.hpp"
#include "formats/table/machines.hpp"
#include "support/text.hpp"

namespace evenkeel::formats {
namespace {

/// An empty capacity means none, but may as well mean that nobody knew. That matters where it
/// would drive jobs off the machine, or keep all away.
void check_stocked(const Machine& machine, const std::set<std::string>& needed_there,
                   const Mapping& source) {
  for (const std::string& resource : needed_there) {
    const std::optional<std::size_t> field = source.find(std::string(kCapacity) + resource);
    if (machine.capacity.count(resource) != 0 || !field || !source[*field].guessed) continue;
    ask(0,
        std::string(source[kId].name == "machine" ? kAboutMachines : "") + "Machine " +
            in_quotes(machine.id) + " has an empty cell under " +
            in_quotes(source.column_of(*field).name) + ", which jobs need. Fill it in.",
        {source.take(*field, source[*field].columns, "if an empty cell means none"),
         use_column(std::string(kNeeds) + resource, "", "to do without that limit")});
  }
}

}  // namespace

JobRows::JobRows(Table& jobs, const MachineNames& names, Reading& reading, const Mapping& machines)
    : jobs_(jobs),
      names_(names),
      reading_(reading),
      machines_given_(reading.options.machine_count || reading.options.machine_table) {
  const auto has = [&](std::size_t field) { return machines.has(field) || jobs.has(field); };
  if (jobs.has(kExcluded) || jobs.has(kPinned) || has(kClosed))
    exclusions_.emplace(reading.header.machines);
  const bool may_lack = &machines != &jobs.mapping() && !reading.units.needs.empty();
  if (jobs.has(kExcluded) || has(kClosed) || has(kReserved) || has(kUsed) || has(kFree) || may_lack)
    survey_machines(machines);
}

void JobRows::survey_machines(const Mapping& source) {
  struct Tenants {
    double size = 0;
    std::set<std::string> needs{};
  };
  std::unordered_map<std::string, Tenants> tenants;
  std::map<std::string, std::uint64_t> needing;
  std::uint64_t count = 0;
  for (jobs_.start(); read_row(); events_.clear()) {
    for (const Event& event : events_) {
      const auto* job = std::get_if<Submit>(&event);
      if (job == nullptr) continue;
      ++count;
      Tenants& there = tenants[job->on.value_or("")];
      there.size += job->size;
      for (const auto& [name, amount] : job->needs) {
        if (amount > 0) ++needing[*there.needs.insert(name).first];
      }
    }
  }
  seen_ = {};
  reading_.line = jobs_.header().line;
  for (Machine& machine : reading_.header.machines) {
    Tenants& there = tenants[machine.id];
    for (const auto& [name, jobs] : needing) {
      if (jobs == count) there.needs.insert(name);
    }
    check_stocked(machine, there.needs, source);
    const double reserved = settle_room(machine, there.size, source);
    if (reserved == 0) continue;
    machine.groups.emplace_back(shorthand::kReserved);
    if (machine.capacity.count("jobs") != 0) ++machine.capacity["jobs"];
    events_.emplace_back(Submit{shorthand::reserved_job(machine.id), reserved, 0,
                                std::vector{machine.id}, machine.id});
  }
}

std::optional<Event> JobRows::next() {
  while (events_.empty()) {
    if (read_row()) continue;
    Notes& notes = reading_.notes;
    seen_.unplaced.report(seen_.unplaced.first + " is no machine, so the job runs nowhere yet",
                          notes);
    seen_.unrestricted.report(
        seen_.unrestricted.first + " is no machine, so the job may run anywhere", notes);
    seen_.strangers.report(seen_.strangers.first + " is excluded, but is not among the machines",
                           notes);
    seen_.repeats.report("An id appears again, and gets a number such as \"#2\"", notes);
    return std::nullopt;
  }
  std::optional<Event> event = std::move(events_.front());
  events_.pop_front();
  return event;
}

bool JobRows::read_row() {
  if (!jobs_.next()) return false;
  if (jobs_.is_machine_alone()) return true;
  reading_.line = jobs_.line();
  Submit job{id(),         jobs_.number(kSize),   jobs_.number(kCost), eligible(),
             std::nullopt, jobs_.amounts(kNeeds), jobs_.tag(kApart),   jobs_.tag(kSpread)};
  const std::vector<std::string> barred = excluded();
  std::vector<std::string> on = places();
  const std::uint64_t count = copies();
  if (on.size() > count) {
    refuse(
        jobs_.line(),
        in_quotes(jobs_.cell(kOn)) + " names " + counted(on.size(), "machine") +
            (jobs_.has(kCopies) ? ", but the number of copies is " + std::to_string(count) + "."
                                : ", but a job runs on one. Add a column \"copies\", or write one "
                                  "name as [" +
                                      in_quotes(jobs_.cell(kOn)) + "]."));
  }
  if (count == 1) {
    if (!on.empty()) job.on = std::move(on[0]);
    queue(std::move(job), barred);
    return true;
  }
  if (!job.apart) job.apart = job.job;
  for (std::size_t at = 0; at < count; ++at) {
    Submit copy = job;
    copy.job += '#' + std::to_string(at + 1);
    if (at < on.size()) copy.on = on[at];
    queue(std::move(copy), barred);
  }
  return true;
}

void JobRows::queue(Submit job, const std::vector<std::string>& excluded) {
  if (!exclusions_) return events_.push_back(std::move(job));
  const bool must_leave = job.on && exclusions_->includes(excluded, *job.on);
  if (jobs_.flag(kPinned)) {
    if (!job.on || must_leave) {
      ask(jobs_.line(),
          "Job " + in_quotes(job.job) + " is pinned, but " +
              (must_leave ? "is excluded from where it runs." : "runs nowhere yet."),
          {jobs_.mapping().take(kPinned, {}, "to pin no job")});
    }
    // A job on a machine that is not eligible is the balancer's to refuse.
    if (!job.eligible || exclusions_->includes(*job.eligible, *job.on)) job.eligible = {*job.on};
    return events_.push_back(std::move(job));
  }
  Eligible narrowed = exclusions_->narrowed(job.eligible, excluded, job.on);
  if (narrowed && narrowed->empty() && narrowed != job.eligible) {
    refuse(jobs_.line(),
           "Job " + in_quotes(job.job) + " has no machine that is neither excluded nor closed.",
           ErrorCode::kNoMachine);
  }
  // It cannot be recorded where it may not run, but it can lose the right to stay.
  Update update{job.job};
  (must_leave ? update.eligible.emplace() : job.eligible) = std::move(narrowed);
  events_.emplace_back(std::move(job));
  if (must_leave) events_.emplace_back(std::move(update));
}

std::string JobRows::id() {
  std::string id = jobs_.id();
  if (!jobs_.has(kId) || !(jobs_.mapping()[kId].guessed || jobs_.header().is_list)) return id;
  const std::uint64_t count = ++seen_.ids[id];
  if (count == 1) return id;
  seen_.repeats.add(jobs_.line());
  return id + "#" + std::to_string(count);
}

std::uint64_t JobRows::copies() const {
  constexpr std::uint64_t kMostCopies = 10'000;
  const double count = jobs_.amount(kCopies).value_or(1);
  if (count != std::floor(count) || count > kMostCopies) {
    ask(jobs_.line(),
        "The number of copies must be whole and at most " + std::to_string(kMostCopies) + ", not " +
            in_quotes(jobs_.cell(kCopies)) + ".",
        {jobs_.mapping().take(kCopies, {}, "to ignore the column")}, ErrorCode::kBadValue);
  }
  return static_cast<std::uint64_t>(count);
}

Eligible JobRows::eligible() {
  if (!jobs_.has(kEligible)) return std::nullopt;
  Eligible names = eligible_in_row(jobs_, names_);
  const std::string_view cell = jobs_.cell(kEligible);
  if (!names && !cell.empty() && cell != "*") seen_.unrestricted.add(jobs_.line(), cell);
  return names;
}

std::vector<std::string> JobRows::excluded() {
  if (!jobs_.has(kExcluded)) return {};
  std::vector<std::string> names = names_.excluded(jobs_.cell(kExcluded), jobs_.line());
  const Mapping& mapping = jobs_.mapping();
  for (const std::string& name : names) {
    if (exclusions_->knows(name)) continue;
    seen_.strangers.add(jobs_.line(), name);
    if (!machines_given_ && !mapping[kExcluded].guessed) continue;
    ask(jobs_.line(),
        "The column " + in_quotes(mapping.column_of(kExcluded).name) + " excludes " +
            in_quotes(name) + ", but there is no such machine or group. Mend the name.",
        {mapping.take(kExcluded, mapping[kExcluded].columns, "if that machine is not listed"),
         mapping.take(kExcluded, {}, "to ignore the column")},
        ErrorCode::kUnknownName);
  }
  return names;
}

std::vector<std::string> JobRows::places() {
  const std::string_view cell = jobs_.cell(kOn);
  std::vector<std::string> names = names_.on(cell, jobs_.line());
  if (names.empty() && !cell.empty()) seen_.unplaced.add(jobs_.line(), cell);
  for (const std::string& name : names) {
    if (!machines_given_ || !jobs_.mapping()[kOn].guessed || names_.is_declared(name)) continue;
    ask(jobs_.line(),
        "The column " + in_quotes(jobs_.mapping().column_of(kOn).name) + " puts the job on " +
            in_quotes(name) +
            ", which is not among the machines given. If you give no machines, they are taken "
            "from that column.",
        {jobs_.mapping().take(kOn, {}, "to ignore it")}, ErrorCode::kUnknownName);
  }
  return names;
}

}  // namespace evenkeel::formats
