#include "formats/table/machine_names.hpp"

#include <algorithm>

#include "evenkeel/limits.hpp"
#include "formats/question.hpp"
#include "formats/table/cells.hpp"
#include "support/text.hpp"

namespace evenkeel::formats {
namespace {

// Enough to judge by; memory must not follow the number of rows.
constexpr std::size_t kUnclearCells = 100'000;

/// Elasticsearch shows a shard on its way as "from -> address id to".
std::string_view without_destination(std::string_view cell) {
  return cell.substr(0, cell.find(" -> "));
}

/// Nothing but names of the commonest kind, and bars between them.
bool is_simple(std::string_view cell) {
  return std::all_of(cell.begin(), cell.end(), [](char letter) {
    return is_alphanumeric(letter) || is_among(letter, "|-_.");
  });
}

/// Tells of words that stand first in one cell and later in another, as only those of lists do.
class Places {
 public:
  bool is_in_both(const std::string& word, bool first) {
    (first ? first_ : later_).insert(word);
    return first_.count(word) != 0 && later_.count(word) != 0;
  }

 private:
  NameSet first_;
  NameSet later_;
};

}  // namespace

void MachineNames::declare(const std::string& name) {
  declared_.insert(name);
  known_.insert(name);
  if (has_any(name, " ")) spaced_.insert(name);
}

void MachineNames::see(const std::string& name) {
  if (known_.size() < limits::kMachines && known_.insert(name).second && has_only_spaces(name)) {
    spaced_.insert(name);
  }
}

bool MachineNames::names_nothing(std::string_view cell) const {
  return cell.empty() || (is_placeholder(cell) && !is_declared(std::string(cell)));
}

void MachineNames::survey_eligible(std::string_view cell, std::uint64_t line) {
  if (names_nothing(cell)) return;
  if (is_simple(cell)) {
    for (const std::string_view name : split_at(cell, "|")) {
      if (!name.empty()) see(checked_name(name, line));
    }
    return;
  }
  if (is_like_person(cell) && persons_.size() < kUnclearCells) {
    persons_.emplace(cell, line);
    return;
  }
  if (has_only_spaces(cell)) {
    if (unclear_.size() < kUnclearCells) unclear_.emplace(cell, line);
    return;
  }
  for (const Item& item : split_items(cell, line, false)) see(item.name);
}

void MachineNames::survey_on(std::string_view cell, std::uint64_t line) {
  if (names_nothing(cell)) return;
  if (!is_among(cell[0], "([{'\"")) return see(checked_name(without_destination(cell), line));
  for (const Item& item : split_items(cell, line, false)) see(item.name);
}

void MachineNames::decide_persons() {
  if (persons_.empty()) return;
  Places in_cells;
  bool lists = false;
  for (const auto& entry : persons_) {
    const std::vector<std::string_view> parts = split_at(entry.first, ", ");
    for (const std::string_view& part : parts) {
      const bool in_both = in_cells.is_in_both(std::string(part), &part == parts.data());
      lists = lists || in_both ||
              known_.count(std::string(part)) + unclear_.count(std::string(part)) != 0;
    }
  }
  const bool whole = std::any_of(known_.begin(), known_.end(), is_like_person);
  if (!lists && !whole) {
    const auto& [cell, line] =
        *std::min_element(persons_.begin(), persons_.end(),
                          [](const auto& a, const auto& b) { return a.second < b.second; });
    ask(line, in_quotes(cell) + " could be one name or two. Put \"|\" between two names.",
        {{Answer::kMachineTable, "", "to list the names"}});
  }
  for (const auto& entry : persons_) {
    if (whole) {
      declared_.insert(entry.first);
    } else {
      for (const std::string_view part : split_at(entry.first, ", ")) see(std::string(part));
    }
  }
}

void MachineNames::decide() {
  decide_persons();
  Places in_paths;
  std::vector<std::string> parts;
  for (const std::string& name : known_) {
    if (!has_any(name, "/")) continue;
    const std::vector<std::string_view> words = split_at(name, "/");
    for (const std::string_view& word : words) {
      if (in_paths.is_in_both(std::string(word), &word == words.data())) parts.emplace_back(word);
    }
  }
  known_.insert(parts.begin(), parts.end());

  Places in_cells;
  bool lists = false;
  const std::pair<const std::string, std::uint64_t>* earliest = nullptr;
  for (const auto& unclear : unclear_) {
    if (spaced_.count(unclear.first) != 0) continue;
    if (earliest == nullptr || unclear.second < earliest->second) earliest = &unclear;
    std::vector<std::string> words;
    for (Item& item : split_items(unclear.first, unclear.second, true)) {
      words.push_back(std::move(item.name));
      const bool in_both = in_cells.is_in_both(words.back(), words.size() == 1);
      lists = lists || in_both || known_.count(words.back()) != 0;
    }
    const auto is_code = [](const std::string& word) {
      return is_letter(word[0]) && (word.size() == 1 || all_digits(word.substr(1)));
    };
    lists =
        lists || are_alike(words) || std::all_of(words.begin(), words.end(), is_code);  // "a1 b2"
  }
  if (earliest == nullptr) return;
  if (lists != spaced_.empty() || (!lists && unclear_.size() == kUnclearCells)) {
    refuse(earliest->second, in_quotes(earliest->first) +
                                 " could be one machine or several. Put \"|\" between machines, " +
                                 "or write one name as [" + in_quotes(earliest->first) + "].");
  }
  if (lists) return;
  for (const auto& unclear : unclear_) spaced_.insert(unclear.first);
}

void MachineNames::append(const Item& item, bool in_list, std::uint64_t line,
                          std::vector<std::string>& names) const {
  NameSet& plain = plain_[in_list ? 1 : 0];
  if (item.literal || plain.count(item.name) != 0) return names.push_back(item.name);
  const std::vector<std::string> parts = is_declared(item.name)
                                             ? std::vector<std::string>()
                                             : expanded(item.name, known_, in_list, line);
  const std::size_t first = names.size();
  if (parts.empty()) names.push_back(item.name);
  names.insert(names.end(), parts.begin(), parts.end());
  check_limit(line, static_cast<double>(names.size()), limits::kMachines + limits::kGroups,
              "names in one list");
  for (std::size_t at = first; at < names.size(); ++at) {
    if (!names_nothing(names[at])) continue;
    refuse(line, in_quotes(names[at]) + " may not be a machine. Leave the cell empty to allow " +
                     "every machine, or write the name as [" + in_quotes(names[at]) + "].");
  }
  if (parts.empty() && plain.size() < limits::kMachines) plain.insert(item.name);
}

Eligible MachineNames::if_all_plain(std::string_view cell) const {
  if (!is_simple(cell)) return std::nullopt;
  const std::vector<std::string_view> parts = split_at(cell, "|");
  std::vector<std::string> names(parts.begin(), parts.end());
  const auto is_plain = [&](const std::string& name) { return plain_[1].count(name) != 0; };
  return std::all_of(names.begin(), names.end(), is_plain) ? Eligible(std::move(names))
                                                           : std::nullopt;
}

Eligible MachineNames::eligible(std::string_view cell, std::uint64_t line) const {
  if (Eligible names = if_all_plain(cell)) return names;
  // "None" could say that there is no restriction, or no machine. append() refuses it.
  if (names_nothing(cell) &&
      !is_one_of(plain_name(cell),
                 "none nobody nowhere nohost nonode keine keiner aucun ninguno nessuno")) {
    return std::nullopt;
  }
  const std::string whole(cell.size() <= limits::kIdBytes ? cell : "");
  if (is_declared(whole)) return std::vector{whole};
  std::vector<std::string> names;
  const bool at_spaces = has_only_spaces(cell) && spaced_.count(whole) == 0;
  if (names_nothing(cell)) append({whole}, true, line, names);
  for (const Item& item : split_items(cell, line, at_spaces)) append(item, true, line, names);
  return names;
}

std::vector<std::string> MachineNames::excluded(std::string_view cell, std::uint64_t line) const {
  if (!names_nothing(cell)) return eligible(cell, line).value_or(std::vector<std::string>());
  if (cell == "*" ||
      matches(plain_name(cell), "all alle any* every* tous toutes todos todas tutti")) {
    refuse(line, in_quotes(cell) + " would exclude every machine. Name those that are meant.");
  }
  return {};
}

std::vector<std::string> MachineNames::on(std::string_view cell, std::uint64_t line) const {
  if (names_nothing(cell)) return {};
  std::vector<std::string> names;
  if (is_among(cell[0], "([{'\"") && !is_declared(std::string(cell))) {
    for (const Item& item : split_items(cell, line, false)) append(item, false, line, names);
  } else {
    append({checked_name(without_destination(cell), line)}, false, line, names);
  }
  return names;
}

}  // namespace evenkeel::formats
