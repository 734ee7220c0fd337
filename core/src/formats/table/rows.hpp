#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/text_input.hpp"

namespace evenkeel::formats {

/// For a table of one column: no line holds it.
inline constexpr char kNoDelimiter = '\n';

/// Splits text into rows of trimmed cells, with the quotes of RFC 4180. Blank rows are skipped.
class Rows {
 public:
  Rows(TextInput& input, char delimiter) : input_(&input), delimiter_(delimiter) {}

  bool next();
  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  /// Empty past the row's end.
  [[nodiscard]] std::string_view operator[](std::size_t column) const;
  /// Where the row starts.
  [[nodiscard]] std::uint64_t line() const { return line_; }

 private:
  void split(std::string_view rest);
  std::string_view read_quoted(std::string_view rest);

  TextInput* input_;
  char delimiter_;
  std::string text_;  // the cells, end to end
  std::vector<std::size_t> ends_;
  std::uint64_t line_ = 0;
};

}  // namespace evenkeel::formats
