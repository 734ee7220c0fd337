#include "formats/table/quantities.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/table/cells.hpp"
#include "support/text.hpp"

namespace evenkeel::formats {
namespace {

std::string base_name(Measure measure) {
  switch (measure) {
    case Measure::kBytes:
      return "bytes";
    case Measure::kTime:
      return "seconds";
    case Measure::kCores:
      return "cores";
    case Measure::kPercent:
      return "percent";
    default:
      return "";
  }
}

/// Takes off what a product adds: 1.1 * 60 is 66.00000000000001.
double tidied(double value) {
  return value > 1e-6 && value < 1e5 ? std::round(value * 1e9) / 1e9 : value;
}

bool mentions(const std::string& subject, std::string_view words) {
  const std::vector<std::string_view> all = split_at(words, " ");
  return std::any_of(all.begin(), all.end(), [&](std::string_view word) {
    return subject.find(word) != std::string::npos;
  });
}

}  // namespace

Quantities::Quantities(std::string field, const std::string& heading)
    : field_(std::move(field)),
      subject_(plain_name(heading)),
      heading_unit_(split_heading(heading).unit),
      saw_kubernetes_(heading_unit_.measure == Measure::kBytes &&
                      heading_unit_.name.ends_with('i')) {}

void Quantities::survey(std::string_view cell, std::uint64_t line, Decimals& decimals) {
  const auto see = [&](Sighting& first) {
    if (first.line == 0) first = {std::string(cell), line};
  };
  const auto see_plain = [&](double value) {
    if (value != 0) see(seen_[Measure::kPlain]);  // 0 is 0 in any unit
    largest_plain_ = std::max(largest_plain_, value);
  };
  if (const std::optional<double> value = parse_number(cell)) {
    decimals.survey(cell, line);
    return see_plain(*value);
  }
  if (clock_seconds(cell)) {
    if (std::count(cell.begin(), cell.end(), ':') == 1) see(short_clock_);
    return see(seen_[Measure::kTime]);
  }
  for (const auto& [number, unit] : split_terms(cell)) {
    if (!is_decimal(number)) continue;  // read() will say so
    decimals.survey(number, line);
    if (unit.measure == Measure::kPlain) {
      see_plain(has_any(number, "123456789") ? 1 : 0);
      continue;
    }
    see(seen_[unit.measure]);
    const bool in_1024s = has_any(unit.name, "iI");
    saw_kubernetes_ =
        saw_kubernetes_ || (unit.measure == Measure::kBytes && unit.name.back() == 'i');
    saw_minutes_as_m_ = saw_minutes_as_m_ || (unit.measure == Measure::kTime && unit.name == "m");
    if (unit.measure != Measure::kTime && unit.factor > 1 && !in_1024s) see(multiple_);
  }
}

Unit Quantities::meaning_of_m() const {
  const Sighting& first = seen_.at(Measure::kSmallM);
  if (heading_unit_.measure == Measure::kBytes && is_among(heading_unit_.name[0], "mM"))
    return heading_unit_;
  if (saw(Measure::kBytes) || saw(Measure::kLetter) || saw(Measure::kSmallK) ||
      heading_unit_.measure == Measure::kBytes || mentions(subject_, "mem disk store storage")) {
    refuse(first.line, "The \"m\" of " + in_quotes(first.cell) +
                           R"( could mean megabytes or thousandths. Write "MiB" or "MB".)");
  }
  const bool is_time = heading_unit_.measure == Measure::kTime ||
                       mentions(subject_, "duration time elapsed effort estimate");
  if (is_time || saw_minutes_as_m_) return {Measure::kTime, 60, "minutes"};
  if (saw(Measure::kTime)) {
    refuse(first.line, "The \"m\" of " + in_quotes(first.cell) +
                           R"( could mean minutes or thousandths. Write "min" for minutes.)");
  }
  const bool is_cpu = saw(Measure::kCores) || mentions(subject_, "cpu core");
  return {is_cpu ? Measure::kCores : Measure::kPlain, 1e-3, "thousandths"};
}

Unit Quantities::settled(Unit unit) const {
  if (unit.measure == Measure::kSmallM) return m_;
  if (unit.measure != Measure::kLetter && unit.measure != Measure::kSmallK) return unit;
  const bool is_count = saw(Measure::kSmallK) && !saw(Measure::kBytes);
  // Under "(GB)" or "(GiB)", a bare "G" counts as the heading does.
  const bool heading_tells = heading_unit_.measure == Measure::kBytes && heading_unit_.factor > 1;
  if (is_count || (heading_tells ? std::fmod(heading_unit_.factor, 1000) == 0 : saw_kubernetes_)) {
    double thousands = 1;
    for (auto rest = static_cast<std::uint64_t>(unit.factor); rest > 1; rest /= 1024) {
      thousands *= 1000;
    }
    unit.factor = thousands;
  }
  unit.measure = is_count ? Measure::kPlain : Measure::kBytes;
  return unit;
}

void Quantities::decide(bool as_in_kubernetes, const Dialogue& dialogue) {
  saw_kubernetes_ = as_in_kubernetes;
  unit_ = heading_unit_;
  if (seen_.size() == seen_.count(Measure::kPlain)) return;
  cells_have_units_ = true;
  if (saw(Measure::kSmallM)) m_ = meaning_of_m();
  std::map<Measure, const Sighting*> measures;
  for (const auto& [measure, first] : seen_) measures.emplace(settled({measure}).measure, &first);
  const Measure measure = measures.rbegin()->first;
  // Kubernetes writes "2" beside "500m", and du writes "512" beside "4.0K".
  if (measure != Measure::kPlain &&
      (measure == Measure::kCores || measure == heading_unit_.measure ||
       (subject_.empty() && saw(Measure::kLetter) && largest_plain_ < 1024))) {
    measures.erase(Measure::kPlain);
  }
  if (measures.size() > 1) {
    const auto [early, late] =
        std::minmax(measures.begin()->second, measures.rbegin()->second,
                    [](const Sighting* a, const Sighting* b) { return a->line < b->line; });
    refuse(late->line, "The " + field_ + " " + in_quotes(late->cell) + " is of another kind than " +
                           in_quotes(early->cell) + " on line " + std::to_string(early->line) +
                           ". Give the whole column units of one kind.");
  }
  if (measure != heading_unit_.measure && measure != Measure::kPlain &&
      heading_unit_.measure != Measure::kPlain && heading_unit_.measure < Measure::kLetter) {
    const Sighting& first = *measures.begin()->second;
    refuse(first.line, "The " + field_ + " " + in_quotes(first.cell) +
                           " is of another kind than the " + in_quotes(heading_unit_.name) +
                           " in the column's name.");
  }
  if (measure != heading_unit_.measure) heading_unit_ = {};
  unit_ = {measure, 1, base_name(measure)};

  std::vector<std::string> readings;
  const auto show = [&](const Sighting& first, const std::string& what) {
    if (first.line != 0) readings.push_back(in_quotes(first.cell) + " is " + what);
  };
  if (saw(Measure::kSmallM)) show(seen_.at(Measure::kSmallM), "in " + m_.name);
  show(short_clock_, clocks_count_hours() ? "hours and minutes" : "minutes and seconds");
  for (const Term& term : split_terms(multiple_.cell)) {
    const bool in_1000s = std::fmod(settled(term.unit).factor, 1000) == 0;
    show(multiple_, in_1000s ? "counted in 1000s" : "counted in 1024s");
  }
  const std::string lead =
      "Each " + field_ + " is " + (unit_.name.empty() ? "a plain number" : "in " + unit_.name);
  const std::string note = lead + (readings.empty() ? "." : "; " + listed(readings) + ".");
  const bool is_guess = short_clock_.line != 0 && heading_unit_.measure != Measure::kTime;
  is_guess ? dialogue.guess(0, note) : dialogue.notes.push_back(note);
}

double Quantities::read(std::string_view cell, std::uint64_t line, const Decimals& decimals) const {
  std::optional<double> total = cells_have_units_ ? clock_seconds(cell) : decimals.read(cell);
  if (cells_have_units_ && total && clocks_count_hours() &&
      std::count(cell.begin(), cell.end(), ':') == 1)
    *total *= 60;
  if (cells_have_units_ && !total) {
    for (const Term& term : split_terms(cell)) {
      const std::optional<double> value = decimals.read(term.number);
      if (!value) decimals.refuse_cell(cell, field_, line);
      const bool is_plain = term.unit.measure == Measure::kPlain;
      total = total.value_or(0) + *value * (is_plain ? heading_unit_ : settled(term.unit)).factor;
    }
    if (total) total = unit_.measure == Measure::kBytes ? std::round(*total) : tidied(*total);
  }
  if (total && conversion_ != 1) total = tidied(*total * conversion_);
  if (!total || !std::isfinite(*total)) decimals.refuse_cell(cell, field_, line);
  return *total;
}

void Quantities::convert_to(const Quantities& other, std::uint64_t line, Notes& notes) {
  const Unit& wanted = other.unit_;
  const std::string both = "The " + field_ + " is " +
                           (unit_.name.empty() ? "without a unit" : "in " + unit_.name) +
                           ", and the jobs' " + other.field_ + " " +
                           (wanted.name.empty() ? "has none" : "is in " + wanted.name);
  if (unit_.measure == wanted.measure) {
    conversion_ = unit_.factor / wanted.factor;
    if (conversion_ == 1) return;
    const Unit& large = conversion_ > 1 ? unit_ : wanted;
    const Unit& small = conversion_ > 1 ? wanted : unit_;
    notes.push_back(both + "; 1 " + large.name + " counts as " +
                    rounded_text(large.factor / small.factor) + " " + small.name + ".");
    return;
  }
  const Answers without = {use_column(field_, "", "to do without")};
  if (unit_.measure != Measure::kPlain && wanted.measure != Measure::kPlain) {
    ask(line, both + ". Give both units of one kind.", without);
  }
  const Quantities& bare = unit_.measure == Measure::kPlain ? *this : other;
  const Quantities& stated = unit_.measure == Measure::kPlain ? other : *this;
  constexpr double kSurelyBytes = 1 << 20;
  const Measure measure = stated.unit_.measure;
  if (bare.seen_.empty() || measure == Measure::kCores || measure == Measure::kPercent) return;
  if (stated.cells_have_units_ &&
      (measure != Measure::kBytes || bare.largest_plain_ < kSurelyBytes)) {
    ask(line,
        both + ". Write the missing unit in the cells, or after the column's name, as in " +
            (measure == Measure::kBytes ? "\"(GiB)\"." : "\"(s)\"."),
        without);
  }
  notes.push_back(both + "; both count as " + stated.unit_.name + ".");
}

}  // namespace evenkeel::formats
