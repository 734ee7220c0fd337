#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "formats/question.hpp"

namespace evenkeel::formats {

/// The first cell of some kind.
struct Sighting {
  std::string cell;
  std::uint64_t line = 0;  // 0 for none
};

/// Whether it is a number with either decimal mark.
bool is_decimal(std::string_view cell);

/// Reads a table's numbers. "1.234" is one or a thousand, so all cells are seen before any is read.
class Decimals {
 public:
  /// `option` is "point", "comma" or empty.
  Decimals(const std::string& option, char delimiter);

  void survey(std::string_view cell, std::uint64_t line);
  /// Ends the survey; refuses if the mark is needed and nothing shows it.
  void decide(const Dialogue& dialogue);
  [[nodiscard]] std::optional<double> read(std::string_view cell) const;
  [[noreturn]] void refuse_cell(std::string_view cell, const std::string& field,
                                std::uint64_t line) const;

 private:
  char delimiter_;
  char mark_ = '\0';
  bool named_;
  Sighting proof_;  // of `mark_`
  Sighting unclear_point_;
  Sighting unclear_comma_;
};

}  // namespace evenkeel::formats
