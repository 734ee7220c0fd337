#include "formats/table/units.hpp"

#include <algorithm>
#include <array>

#include "formats/table/cells.hpp"
#include "formats/table/decimals.hpp"
#include "support/unicode.hpp"

namespace evenkeel::formats {
namespace {

struct Spellings {
  std::string_view words;
  Measure measure;
  double factor;
};

constexpr std::array<Spellings, 11> kSpellings = {{
    {"b byte bytes", Measure::kBytes, 1},
    {"ns", Measure::kTime, 1e-9},
    {"us µs μs", Measure::kTime, 1e-6},
    {"ms msec millis milliseconds", Measure::kTime, 1e-3},
    {"s sec secs second seconds sekunden secondes segundos secondi", Measure::kTime, 1},
    {"min mins minute minutes minuten minutos minuti", Measure::kTime, 60},
    {"h hr hrs hour hours std stunden heures horas", Measure::kTime, 3'600},
    {"d day days", Measure::kTime, 86'400},
    {"core cores", Measure::kCores, 1},
    {"milli millicores", Measure::kCores, 1e-3},
    {"% pct percent", Measure::kPercent, 1},
}};

/// "KiB" and "Ki" count in 1024s, and "kB" and "KB" in 1000s. "kb" is how Elasticsearch and Java
/// spell 1024.
std::optional<Unit> multiple_of_bytes(std::string_view name, const std::string& lower) {
  const std::size_t power = std::string_view("kmgtp").find(lower[0]);
  const std::string rest = lower.substr(1);
  if (power == std::string_view::npos || name == "p") return std::nullopt;
  if (!rest.empty() && !is_one_of(rest, "b i ib")) return std::nullopt;
  Unit unit{rest.empty() ? Measure::kLetter : Measure::kBytes, 1, std::string(name)};
  if (name == "k") unit.measure = Measure::kSmallK;
  const double base = rest == "b" && name.ends_with('B') ? 1000 : 1024;
  for (std::size_t step = 0; step <= power; ++step) unit.factor *= base;
  return unit;
}

/// How many bytes of a unit's name `text` starts with; 0 for the "e" of an exponent.
std::size_t unit_bytes(std::string_view text) {
  if (is_among(text[0], "eE")) return 0;
  if (text.starts_with("µ") || text.starts_with("μ")) return text.size() > 2 ? 3 : 0;
  const auto in_name = [](char letter) { return is_letter(letter) || letter == '%'; };
  return static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), in_name) -
                                  text.begin());
}

}  // namespace

std::optional<Unit> unit_named(std::string_view name) {
  if (name.empty()) return std::nullopt;
  if (name == "m") return Unit{Measure::kSmallM, 1, "m"};
  if (name == "u") return Unit{Measure::kCores, 1e-6, "u"};
  if (name == "n") return Unit{Measure::kCores, 1e-9, "n"};
  const std::string lower = ascii_lower(name);
  for (const Spellings& each : kSpellings) {
    if (is_one_of(lower, each.words)) return Unit{each.measure, each.factor, std::string(name)};
  }
  return multiple_of_bytes(name, lower);
}

Heading split_heading(std::string_view name) {
  const auto known = [](std::string_view word) -> std::optional<Unit> {
    if (word.size() == 1 && !has_any(word, "s%Bh")) return std::nullopt;
    return unit_named(word);
  };
  if (name.starts_with('%')) return {name.substr(1), {Measure::kPercent, 1, "%"}};
  if (const std::optional<Unit> unit = known(name); unit && name.size() > 1) return {name, *unit};
  const bool bracketed = name.ends_with(')') || name.ends_with(']');
  const std::string_view open = name.substr(0, name.size() - (bracketed ? 1 : 0));
  for (std::size_t at = open.size(); at-- > 1;) {
    const bool after_gap = is_among(open[at - 1], bracketed ? "([" : "_-. ");
    const bool at_capital = open[at - 1] >= 'a' && open[at] >= 'A' && open[at] <= 'Z';
    if (!after_gap && (bracketed || (!at_capital && open[at] != '%'))) continue;
    // "(h:mm)" and "(hrs.)" are in hours.
    const std::string_view word =
        trimmed(open.substr(at, open.find_first_of(bracketed ? ":." : ":", at) - at));
    if (const std::optional<Unit> unit =
            known(word == "hh" || word == "HH" || word == "H" ? "h" : word);
        unit && (after_gap || unit->name != "B")) {
      std::string_view subject = trimmed(open.substr(0, after_gap ? at - 1 : at));
      if (subject.ends_with(" in") || subject.ends_with("_in") || subject.ends_with(" en"))
        subject.remove_suffix(3);
      return {subject, *unit};
    }
    if (after_gap) break;
  }
  return {name};
}

std::vector<Term> split_terms(std::string_view cell) {
  std::vector<Term> terms;
  while (!cell.empty()) {
    std::size_t end = 0;
    while (end < cell.size() && unit_bytes(cell.substr(end)) == 0) ++end;
    const std::size_t length = end < cell.size() ? unit_bytes(cell.substr(end)) : 0;
    const std::optional<Unit> unit = length == 0 ? Unit{} : unit_named(cell.substr(end, length));
    if (!unit || end == 0) return {};
    terms.push_back({trimmed(cell.substr(0, end)), *unit});
    cell = trimmed(cell.substr(end + length));
  }
  if (terms.size() == 1) return terms;
  double larger = 0;
  for (Term& term : terms) {
    if (term.unit.measure == Measure::kSmallM) term.unit = {Measure::kTime, 60, "m"};
    if (term.unit.measure != Measure::kTime || (larger > 0 && term.unit.factor >= larger))
      return {};
    larger = term.unit.factor;
  }
  return terms;
}

std::optional<double> clock_seconds(std::string_view cell) {
  if (!has_any(cell, ":") || has_any(cell, " ")) return std::nullopt;
  const std::vector<std::string_view> days = split_at(cell, "-");
  const std::vector<std::string_view> parts = split_at(days.back(), ":");
  const bool has_days = days.size() == 2 && parts.size() == 3 && all_digits(days[0]);
  if ((days.size() > 1 && !has_days) || parts.size() > 3 || !all_digits(parts[0])) return {};
  std::optional<double> seconds = parse_number(parts[0]);
  const std::optional<double> day_count = has_days ? parse_number(days[0]) : 0;
  if (!seconds || !day_count) return std::nullopt;
  for (std::size_t at = 1; at < parts.size(); ++at) {
    std::string part(parts[at]);
    std::replace(part.begin(), part.end(), ',', '.');
    const bool has_fraction = at + 1 == parts.size() && part.size() > 3 && part[2] == '.' &&
                              all_digits(parts[at].substr(3));
    const double value = parse_number(part).value_or(60);
    if ((part.size() != 2 && !has_fraction) || !is_digit(part[0]) || value >= 60) return {};
    seconds = *seconds * 60 + value;
  }
  return *seconds + *day_count * 86'400;
}

bool is_quantity(std::string_view cell) {
  if (cell.empty() || is_letter(cell[0])) return false;
  if (all_digits(cell) || clock_seconds(cell)) return true;
  const std::vector<Term> terms = split_terms(cell);
  return !terms.empty() && std::all_of(terms.begin(), terms.end(),
                                       [](const Term& term) { return is_decimal(term.number); });
}

}  // namespace evenkeel::formats
