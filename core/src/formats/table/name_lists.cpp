#include "formats/table/name_lists.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "evenkeel/limits.hpp"
#include "formats/table/cells.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace evenkeel::formats {
namespace {

using Names = std::vector<std::string>;

constexpr std::size_t kNowhere = std::string_view::npos;
constexpr std::size_t kNamesInRange = 100'000;
constexpr std::array<std::string_view, 3> kWordJoints = {" and ", " or ", " & "};

/// Where the quote that opens an item at `at` closes, or kNowhere.
std::size_t closing_quote(std::string_view text, std::size_t at) {
  if (!is_among(text[at], "'\"") || (at > 0 && !is_among(text[at - 1], "|;,\n ([{")))
    return kNowhere;
  const std::size_t last = std::min(text.size(), at + 2 * limits::kIdBytes + 2);
  for (std::size_t end = at + 1; end < last; ++end) {
    if (text[end] == text[at]) {
      return end + 1 == text.size() || is_among(text[end + 1], "|;,\n )]}") ? end : kNowhere;
    }
    if (text[end] == '\\') ++end;
  }
  return kNowhere;
}

/// Calls `visit` with each place that is outside quotes and brackets, closing brackets included.
/// Tells whether the brackets match.
template <class Visit>
bool scan_outside(std::string_view text, Visit visit) {
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (!is_alphanumeric(text[at])) {
      if (const std::size_t end = closing_quote(text, at); end != kNowhere) at = end;
      if (is_among(text[at], "([{")) ++depth;
      if (is_among(text[at], ")]}") && --depth < 0) return false;
    }
    if (depth == 0) visit(at);
  }
  return depth == 0;
}

std::string_view without_brackets(std::string_view cell) {
  const std::size_t open = cell.find_first_of("([{");
  if (open == kNowhere || !is_among(cell.back(), ")]}")) return cell;
  if (open > 0 && !(cell[open] == '(' && is_one_of(cell.substr(0, open), "c set list")))
    return cell;
  std::size_t outside = 0;
  const bool whole = scan_outside(cell, [&](std::size_t) { ++outside; }) && outside == open + 1;
  return whole ? trimmed(cell.substr(open + 1, cell.size() - open - 2)) : cell;
}

Item item_of(std::string_view text, std::uint64_t line) {
  if (closing_quote(text, 0) != text.size() - 1)
    return {checked_name(text, line), is_guarded(text)};
  std::string name;
  for (std::size_t at = 1; at + 1 < text.size(); ++at) {
    const bool escaped = text[at] == '\\' && is_among(text[at + 1], "\\\"'");
    name += text[escaped ? ++at : at];
  }
  if (name.size() > limits::kIdBytes) checked_name(name, line);
  return {name, true};
}

bool has_word(std::string_view text, std::string_view words) {
  const std::vector<std::string_view> parts = split_at(text, " ");
  return parts.size() > 1 && std::any_of(parts.begin(), parts.end(), [&](std::string_view part) {
           return is_one_of(ascii_lower(part), words);
         });
}

bool is_rule_in_words(std::string_view text) {
  return has_word(text, "not except but only any all");
}

[[noreturn]] void refuse_unclear(const std::string& name, std::uint64_t line) {
  refuse(line, in_quotes(name) +
                   " could be one machine or several. Put \"|\" between machines, or " +
                   "write one name as [" + in_quotes(name) + "].");
}

/// "08" to "10" are "08", "09" and "10". Empty unless both are numbers, in order.
Names numbers_between(std::string_view first, std::string_view last, std::uint64_t line) {
  constexpr std::size_t kDigitsInRange = 9;
  if (!all_digits(first) || !all_digits(last) ||
      std::max(first.size(), last.size()) > kDigitsInRange)
    return {};
  const auto from = static_cast<std::int64_t>(parse_number(first).value_or(0));
  const auto to = static_cast<std::int64_t>(parse_number(last).value_or(0));
  check_limit(line, static_cast<double>(to - from + 1), kNamesInRange, "names in one range");
  Names numbers;
  for (std::int64_t number = from; number <= to; ++number) {
    const std::string digits = std::to_string(number);
    numbers.push_back(std::string(first.size() - std::min(first.size(), digits.size()), '0') +
                      digits);
  }
  return numbers;
}

/// Slurm's "node[1-3,7]", Ansible's "node[1:3]", and a shell's "node{1..3}" and "node{a,b}".
Names bracket_range(const std::string& name, std::uint64_t line) {
  Names names = {""};
  std::string_view rest = name;
  for (std::size_t open = 0; (open = rest.find_first_of("[{")) != kNowhere;) {
    const std::size_t close = rest.find_first_of("]}", open);
    if (close == kNowhere) refuse_unclear(name, line);
    const std::string_view inside = rest.substr(open + 1, close - open - 1);
    // "gpu[0]" and an IPv6 address are names.
    if ((!has_any(inside, "-,:") && inside.find("..") == kNowhere) ||
        std::count(inside.begin(), inside.end(), ':') > 1)
      return {};
    Names longer;
    for (const std::string_view part : split_at(inside, ",")) {
      const auto ends = split_at(part, has_any(part, "-") ? "-" : has_any(part, ":") ? ":" : "..");
      const Names middles =
          ends.size() == 2 ? numbers_between(ends[0], ends[1], line) : Names{std::string(part)};
      if (middles.empty() || ends.size() > 2) refuse_unclear(name, line);
      check_limit(line,
                  static_cast<double>(longer.size()) +
                      static_cast<double>(names.size()) * static_cast<double>(middles.size()),
                  kNamesInRange, "names in one range");
      for (const std::string& start : names) {
        for (const std::string& middle : middles) {
          longer.push_back(std::string(start).append(rest.substr(0, open)).append(middle));
        }
      }
    }
    names = std::move(longer);
    rest.remove_prefix(close + 1);
  }
  if (rest.size() == name.size()) return {};
  for (std::string& each : names) each += rest;
  return names;
}

/// "m1-m4" and "m1..m4". In "m1-4" and "1-4", the dash may as well be part of a name.
Names dash_range(const std::string& name, const NameSet& known, bool in_list, std::uint64_t line) {
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  for (const std::string_view dash : {"..", " to ", " - ", "-", "–"}) {
    for (std::size_t at = 0; (at = name.find(dash, at + 1)) < digits;) {
      if (!is_digit(name[at - 1])) continue;
      const std::string first = name.substr(0, at);
      const std::string stem = first.substr(0, first.find_last_not_of("0123456789") + 1);
      const std::string again =
          name.substr(at + dash.size(), digits - std::min(digits, at + dash.size()));
      if (!again.empty() && (again != stem || is_digit(stem[0]))) continue;
      const std::string last = name.substr(digits);
      const std::size_t ends_known = in_list ? known.count(first) + known.count(stem + last) : 0;
      const bool surely = !again.empty() || (dash != "-" && dash != "–") || ends_known == 2;
      // Beside "1-1", which is no range, "1-2" is a rack and a slot.
      const auto is_sibling = [&](const std::string& slot) {
        return first + slot != name && known.count(first + slot) != 0;
      };
      // So is "2-101", a room: a range that long starts at 0 or 1, and has no neighbour "1-102".
      const double end = parse_number(last).value_or(0);
      const bool is_room =
          last.size() == 3 &&
          (!is_one_of(first.substr(stem.size()), "0 1 00 01 000 001") ||
           known.count("2-" + last) != 0 || is_sibling("-" + number_text(end + 1)) ||
           is_sibling("-" + number_text(end - 1)));
      const bool hinted = ends_known > 0 || (!has_any(stem, "0123456789") && last.size() < 4 &&
                                             !is_room && !is_sibling("-0") && !is_sibling("-1"));
      if (!surely && !(in_list && hinted)) continue;
      Names names = numbers_between(first.substr(stem.size()), last, line);
      if (names.size() < 2) continue;
      for (std::string& each : names) each.insert(0, stem);
      // "rack1-2" is a usual name, unless the table also has a machine such as "rack2".
      const auto is_known = [&](const std::string& each) { return known.count(each) != 0; };
      if (!surely && !stem.empty() && std::none_of(names.begin(), names.end(), is_known)) continue;
      if (!surely) refuse_unclear(name, line);
      return names;
    }
  }
  return {};
}

/// "Smith, John" is one person.
bool is_person(const Names& parts, const std::string& name) {
  const auto capital = [](const std::string& part) { return part[0] < 'a' || part[0] > 'z'; };
  return parts.size() == 2 && name.find(", ") != kNowhere && capital(parts[0]) && capital(parts[1]);
}

Names joined_names(const std::string& name, const NameSet& known, bool in_list,
                   std::uint64_t line) {
  for (const std::string_view joint :
       {",", ";", "|", "\t", " and ", " or ", " & ", "/", "+", "&", "\\", ":", " "}) {
    const std::vector<std::string_view> views = split_at(name, joint);
    Names parts(views.begin(), views.end());
    if (parts.size() < 2 || std::count(parts.begin(), parts.end(), "") > 0) continue;
    const auto named = static_cast<std::size_t>(
        std::count_if(parts.begin(), parts.end(),
                      [&](const std::string& part) { return known.count(part) != 0; }));
    // "R&D" is a name, and "A&B" a list.
    const bool are_initials = joint == "&" && name.size() == 3 && name[2] != name[0] + 1;
    if (named == parts.size() || (are_alike(parts) && !are_initials &&
                                  (joint != ":" || (is_letter(name[0]) && is_digit(name.back())))))
      return parts;
    if (joint == ":" || joint == " ") continue;
    if (has_any(joint, ",;|\t") && !is_person(parts, name)) return parts;
    const bool is_word =
        std::find(kWordJoints.begin(), kWordJoints.end(), joint) != kWordJoints.end();
    if (named > 0 || (in_list && is_word)) refuse_unclear(name, line);
  }
  return {};
}

}  // namespace

std::vector<Item> split_items(std::string_view cell, std::uint64_t line, bool at_spaces) {
  if (is_guarded(cell) && !cell.ends_with('\'')) return {{checked_name(cell, line), true}};
  const std::string_view list = without_brackets(cell);
  constexpr std::string_view kSeparators = "|;,\n ";
  std::size_t best = kSeparators.size() - (at_spaces || list.size() < cell.size() ? 0 : 1);
  const std::size_t none = best;
  scan_outside(list, [&](std::size_t at) {
    if (!is_alphanumeric(list[at])) best = std::min(best, kSeparators.find(list[at]));
  });
  std::vector<Item> items;
  std::size_t start = 0;
  const auto take = [&](std::size_t end) {
    std::string_view text = trimmed(list.substr(start, end - start));
    start = end + 1;
    for (const std::string_view joint : kWordJoints) {  // "a, b, and c"
      if (!items.empty() && text.starts_with(joint.substr(1))) text.remove_prefix(joint.size() - 1);
    }
    if (!text.empty()) items.push_back(item_of(text, line));
    check_limit(line, static_cast<double>(items.size()), limits::kMachines + limits::kGroups,
                "names in one list");
  };
  if (best != none) {
    scan_outside(list, [&](std::size_t at) {
      if (list[at] == kSeparators[best]) take(at);
    });
  }
  take(list.size());
  return items;
}

bool has_only_spaces(std::string_view cell) {
  return has_any(cell, " ") && !has_any(cell, "|;,\n") && !is_among(cell[0], "([{'\"") &&
         !has_word(cell, "and or & + / - to") && !is_rule_in_words(cell);
}

bool is_like_person(std::string_view cell) {
  const std::vector<std::string_view> parts = split_at(cell, ", ");
  const auto is_name = [](std::string_view part) {
    return part.size() > 1 && (part[0] < 'a' || part[0] > 'z') && !is_among(part[0], "'\"") &&
           ascii_lower(part.substr(1, 1)) == part.substr(1, 1) &&
           !has_any(part, "0123456789,;|([{");
  };
  return parts.size() == 2 && is_name(parts[0]) && is_name(parts[1]);
}

bool are_alike(const Names& names) {
  const auto stem = [](std::string name) {
    if (name.size() == 1 && is_letter(name[0])) return std::string("?");
    std::erase_if(name, is_digit);
    return name;
  };
  const auto series = [](const std::string& name) {  // "node-" of "node-a"
    const bool lettered = name.size() > 2 && is_among(name[name.size() - 2], "-_ ");
    return lettered ? name.substr(0, name.size() - 1) : name;
  };
  return std::all_of(names.begin(), names.end(), [&](const std::string& name) {
    return stem(name) == stem(names[0]) || series(name) == series(names[0]);
  });
}

Names expanded(const std::string& name, const NameSet& known, bool in_list, std::uint64_t line) {
  if (std::all_of(name.begin(), name.end(), is_alphanumeric)) return {};
  if (has_any(name, "*") || is_among(name[0], "!~^") || (in_list && is_rule_in_words(name))) {
    refuse(line, in_quotes(name) + " is a pattern or a rule, and those are not read. Name the " +
                     "machines, with \"|\" between them.");
  }
  if (!scan_outside(name, [](std::size_t) {})) refuse_unclear(name, line);
  Names names = bracket_range(name, line);
  if (!names.empty()) return names;
  // "m1 and m2/m3" and "m1-m3/m7" have lists within the list, but never deeply.
  for (const std::string& part : joined_names(name, known, in_list, line)) {
    const Names inner = expanded(part, known, in_list, line);
    if (inner.empty()) names.push_back(part);
    names.insert(names.end(), inner.begin(), inner.end());
    check_limit(line, static_cast<double>(names.size()), kNamesInRange, "names in one range");
  }
  return names.empty() ? dash_range(name, known, in_list, line) : names;
}

}  // namespace evenkeel::formats
