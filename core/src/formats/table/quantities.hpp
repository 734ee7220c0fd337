#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include "formats/table/decimals.hpp"
#include "formats/table/units.hpp"

namespace evenkeel::formats {

/// Reads the amounts of one column. What "2m" or "2G" means depends on the others, so all cells are
/// seen before any is read. Cells with units come out in bytes, seconds, cores or percent; plain
/// numbers stay as they are.
class Quantities {
 public:
  /// `heading` is the column's name, and empty in a list.
  Quantities(std::string field, const std::string& heading);

  void survey(std::string_view cell, std::uint64_t line, Decimals& decimals);
  /// Ends the survey; refuses a column that mixes measures or could mean two things.
  void decide(bool as_in_kubernetes, const Dialogue& dialogue);
  [[nodiscard]] bool has_kubernetes_units() const { return saw_kubernetes_; }
  /// What a cell with just this number stands for.
  [[nodiscard]] double plain(double value) const {
    return cells_have_units_ ? value * heading_unit_.factor : value;
  }
  [[nodiscard]] double read(std::string_view cell, std::uint64_t line,
                            const Decimals& decimals) const;

  /// Of what read() returns.
  [[nodiscard]] const Unit& unit() const { return unit_; }
  /// Makes these amounts comparable with those of `other`, or asks at `line`.
  void convert_to(const Quantities& other, std::uint64_t line, Notes& notes);

 private:
  [[nodiscard]] bool saw(Measure measure) const { return seen_.count(measure) != 0; }
  [[nodiscard]] bool clocks_count_hours() const {
    return heading_unit_.measure == Measure::kTime && heading_unit_.factor >= 3'600;
  }
  [[nodiscard]] Unit meaning_of_m() const;
  [[nodiscard]] Unit settled(Unit unit) const;

  std::string field_;
  std::string subject_;  // the heading's plain name
  Unit heading_unit_;
  std::map<Measure, Sighting> seen_;
  Sighting multiple_;  // the first "MB", "mb" or "M", which could count in 1000s or in 1024s
  Sighting short_clock_;
  bool saw_minutes_as_m_ = false;
  bool saw_kubernetes_ = false;  // "Mi", beside which "M" is a million
  double largest_plain_ = 0;
  bool cells_have_units_ = false;
  Unit m_;
  Unit unit_;
  double conversion_ = 1;
};

}  // namespace evenkeel::formats
