#include "formats/table/resources.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "formats/table/cells.hpp"
#include "formats/table/units.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace evenkeel::formats {
namespace {

/// What a column's name says that it holds.
struct Claim {
  enum Strength {
    kBare,    // "memory"
    kMost,    // "max memory"
    kStated,  // "memory capacity", "memory request"
    kFormal,  // "capacity memory", "needs memory"
  };
  std::string resource;
  Strength strength = kBare;
};

/// The same for all spellings of one resource.
std::string key_of(std::string_view resource) {
  std::string key = plain_name(resource);
  if (is_one_of(key, "mem ram")) return "memory";
  if (is_one_of(key, "gpus numgpu numgpus")) return "gpu";
  if (is_one_of(key, "cpus cores vcpu vcpus")) return "cpu";
  return key == "storage" ? "disk" : key;
}

/// `formal` is the word that the writer uses; `others` are further words that mean it.
Claim claim_of(const Column& column, std::string_view formal, std::string_view others) {
  const Heading heading = split_heading(column.name);
  if (column.name.starts_with(std::string(formal) + ' ')) {
    const std::string_view name = column.name.ends_with(')') ? heading.subject : column.name;
    if (name.size() > formal.size() + 1)
      return {std::string(name.substr(formal.size() + 1)), Claim::kFormal};
  }
  const std::string& subject = column.subject;
  const std::string lower = ascii_lower(heading.subject);
  if (lower.size() > formal.size() + 1 && lower.starts_with(formal) &&
      is_among(lower[formal.size()], " ._:-")) {
    return {lower.substr(formal.size() + 1), Claim::kFormal};
  }
  for (const std::string_view word : split_at(others, " ")) {
    if (subject.ends_with(word))
      return {subject.substr(0, subject.size() - word.size()), Claim::kStated};
    if (subject.starts_with(word)) return {subject.substr(word.size()), Claim::kStated};
  }
  if (subject.starts_with("max")) return {subject.substr(3), Claim::kMost};
  if (subject.ends_with("limit")) return {subject.substr(0, subject.size() - 5), Claim::kMost};
  return {subject};
}

Claim need_of(const Column& column) {
  return claim_of(column, "needs", "needed needs need requested requests request required");
}

Claim capacity_of(const Column& column) {
  Claim claim = claim_of(column, "capacity", "capacity capcity capacty allocatable");
  if (claim.strength == Claim::kFormal) return claim;
  const bool says_limit = claim.strength != Claim::kBare;
  if (claim.resource.empty()
          ? says_limit
          : is_one_of(claim.resource,
                      says_limit ? "size load max total machine host node server" : "cap size")) {
    return {"size", Claim::kFormal};
  }
  if (claim.resource == "slots" ||
      (says_limit && is_one_of(claim.resource, "job jobs tasks pods vms guests shards count"))) {
    return {"jobs", Claim::kFormal};
  }
  claim.resource = key_of(claim.resource);
  return claim;
}

/// Those that nobody overcommits, so that one word in both tables is enough.
bool is_hard(const std::string& key) {
  return is_one_of(key, "memory disk gpu");
}

/// Beside "MEMORY%" or "maxmem", a machine's memory is what it uses and not what it has.
bool is_limit(const Column& column, const Mapping& machines) {
  const Claim claim = capacity_of(column);
  // "small" is no amount, but "8 Std." is one that cannot be read, and must not get lost.
  const bool has_amounts = std::any_of(column.values.begin(), column.values.end(),
                                       [](const std::string& cell) { return is_digit(cell[0]); });
  if (claim.strength >= Claim::kStated && column.plain != "size")
    return has_amounts || column.is_numeric() || column.filled == 0;
  if (column.is_percent() || !column.is_numeric()) return false;
  const auto is_rival = [&](const Column& other) {
    if (other.subject.size() > column.subject.size() + 12) return false;
    const Claim rival = capacity_of(other);
    return key_of(rival.resource) == claim.resource &&
           (rival.strength != Claim::kBare || other.is_percent());
  };
  return claim.strength != Claim::kBare ||
         std::none_of(machines.columns().begin(), machines.columns().end(), is_rival);
}

/// The need that is mapped already, by its own spelling if there is one.
std::optional<std::string> need_named(const Mapping& jobs, const std::string& resource) {
  std::optional<std::string> found;
  for (const Field& field : jobs.fields()) {
    if (!field.name.starts_with(kNeeds) || field.columns.empty()) continue;
    const std::string name = field.name.substr(kNeeds.size());
    if (name == resource || (!found && key_of(name) == key_of(resource))) found = name;
  }
  return found;
}

/// The unused column of the jobs that says most surely that it needs `key`.
std::optional<std::size_t> column_needing(const Mapping& jobs, const std::string& key) {
  std::optional<std::size_t> best;
  for (const std::size_t at : jobs.unused()) {
    const Column& column = jobs.columns()[at];
    if (!column.is_numeric() || column.is_percent()) continue;
    const Claim claim = need_of(column);
    if (key_of(claim.resource) != key) continue;
    if (!best || claim.strength > need_of(jobs.columns()[*best]).strength) best = at;
  }
  return best;
}

/// Gives the column to an open field; a second one for the same field is refused.
void take(Mapping& mapping, std::string_view prefix, const std::string& resource,
          std::size_t column, bool guessed) {
  const std::size_t field = mapping.resource(std::string(prefix) + resource);
  if (mapping[field].wanted) return;
  if (mapping.has(field)) mapping.guess(field, {mapping[field].columns[0], column});
  mapping.assign(field, {column}, guessed);
}

bool is_declined(const Mapping& mapping, std::string_view prefix, const std::string& resource) {
  const std::optional<std::size_t> field = mapping.find(std::string(prefix) + resource);
  return field && mapping[*field].wanted && !mapping.has(*field);
}

void map_capacity(Mapping& machines, std::size_t at, Mapping& jobs) {
  const Column& column = machines.columns()[at];
  const auto [resource, strength] = capacity_of(column);
  const auto take_as = [&](const std::string& name) {
    take(machines, kCapacity, name, at, !column.plain.starts_with("capacity"));
  };
  const std::string key = key_of(resource);
  const std::optional<std::size_t> need = column_needing(jobs, key);
  const bool is_saved = &machines == &jobs && column.name == "capacity " + resource;
  if ((strength == Claim::kFormal && is_one_of(resource, "size jobs")) || (is_saved && !need))
    return take_as(resource);
  if (const std::optional<std::string> name = need_named(jobs, resource)) return take_as(*name);
  if (is_declined(jobs, kNeeds, key) || is_declined(machines, kCapacity, key)) return;
  const bool stated = strength >= Claim::kStated;
  if (need) {
    const Column& other = jobs.columns()[*need];
    // A trace of arrivals lists what each job took, and would never fit all at once.
    const bool is_cluster =
        jobs.has(kOn) || is_one_of(other.plain, "memory mem maxmem ram disk storage gpu gpus");
    if (stated || need_of(other).strength >= Claim::kStated || (is_hard(key) && is_cluster)) {
      take(jobs, kNeeds, key, *need, true);
      return take_as(key);
    }
    const std::string both = "Both tables have " + in_quotes(column.name) + ". ";
    const Answer limit = use_column(std::string(kNeeds) + key, other.name, "to make that a limit");
    if (is_cluster && matches(key, "cpu licen* *ports iops bandwidth seats power")) {
      machines.ask(both + "Is that a limit?", {limit, use_column(limit.field, "", "to ignore it")});
    }
    return machines.dialogue().notes.push_back(both + "Use " + jobs.dialogue().spelled({limit}) +
                                               ".");
  }
  const bool is_size = jobs.has(kSize) && key_of(need_of(jobs.column_of(kSize)).resource) == key;
  if (!is_size && strength == Claim::kFormal) return take_as(resource);
  if (!is_size && strength == Claim::kMost && key.ends_with('s')) {  // "max papers"
    const std::size_t count = machines.resource(std::string(kCapacity) + "jobs");
    if (!machines[count].is_open()) return;
    if (key == jobs.columns()[0].subject + 's') return take_as("jobs");
    machines.ask("Does " + in_quotes(column.name) + " limit the number of jobs?",
                 {machines.take(count, {at}, "if it does"), machines.leave(count)});
  }
  if (!is_size && !stated) return;
  const std::size_t size = machines.resource(std::string(kCapacity) + "size");
  if (!machines[size].is_open()) return;
  if (is_size && (stated || is_hard(key))) return machines.assign(size, {at});
  Answers answers = {use_column("capacity", column.name, "if it limits their total size"),
                     use_column("capacity", "", "to ignore it")};
  if (!is_size) machines.ask("No job needs the " + in_quotes(column.name) + ".", answers);
  answers.insert(answers.begin() + 1, machines.take(kSpeed, {at}, "if it is only their speed"));
  machines.ask("The machines have " + in_quotes(column.name) +
                   " too, which is the jobs' size. Is it their capacity?",
               answers);
}

}  // namespace

bool has_capacity(const Column& column, const Mapping* machines, const Mapping& jobs) {
  const Mapping& table = machines != nullptr ? *machines : jobs;
  const std::string key = key_of(need_of(column).resource);
  if (const auto field = table.find(std::string(kCapacity) + key)) return table.has(*field);
  return std::any_of(table.columns().begin(), table.columns().end(), [&](const Column& other) {
    const Claim claim = capacity_of(other);
    if (key_of(claim.resource) != key) return false;
    return claim.strength >= Claim::kStated ||
           (machines != nullptr && is_hard(key) && is_limit(other, table));
  });
}

void map_needs(Mapping& jobs) {
  for (const std::size_t at : jobs.unused()) {
    const Column& column = jobs.columns()[at];
    const Claim claim = need_of(column);
    if (claim.strength != Claim::kFormal || (column.filled > 0 && !column.is_numeric())) continue;
    take(jobs, kNeeds, claim.resource, at, false);
  }
}

void map_capacities(Mapping& machines, Mapping& jobs) {
  for (std::size_t field = kZone + 1; field < machines.fields().size(); ++field) {
    const std::string name = machines[field].name;
    if (!name.starts_with(kCapacity) || !machines.has(field)) continue;
    const std::string resource = name.substr(kCapacity.size());
    const std::optional<std::size_t> need = column_needing(jobs, key_of(resource));
    if (need && !is_one_of(resource, "size jobs") && !need_named(jobs, resource)) {
      take(jobs, kNeeds, resource, *need, true);
    }
  }
  constexpr std::size_t kColumnsPaired = 1'000;
  const Indexes unused = machines.unused();
  for (std::size_t at = 0; at < std::min(unused.size(), kColumnsPaired); ++at) {
    const Column& column = machines.columns()[unused[at]];
    const bool is_about_machines =
        &machines != &jobs || column.plain.find("capacity") != std::string::npos;
    if (is_about_machines && is_limit(column, machines)) map_capacity(machines, unused[at], jobs);
  }
}

}  // namespace evenkeel::formats
