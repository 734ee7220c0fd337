#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/format_reader.hpp"

namespace evenkeel::formats {

/// For a table of one column: no line holds it.
inline constexpr char kNoDelimiter = '\n';

/// One line of the input, for judging its layout.
struct Line {
  std::uint64_t number = 0;
  std::string text;
};

using Cells = std::vector<std::string_view>;

/// How lines become cells: at the delimiter, with the quotes of RFC 4180, unless `split` is set.
struct Layout {
  char delimiter = ',';
  std::function<Cells(std::string_view text, std::uint64_t line)> split{};
  std::function<bool(std::string_view text)> is_comment{};  // given trimmed lines
};

/// Whether a line only draws a table or a block of code: `|---|`, `├──┤`, a fence of backticks.
bool is_rule(std::string_view line);

/// Without the codes that colour a terminal's text.
std::string without_colours(std::string_view line);

/// Rows of trimmed cells. Blank rows and rules are skipped.
class Rows {
 public:
  /// With `records`, those are the rows and `input` is not read.
  Rows(TextInput& input, Layout layout, std::vector<Record> records = {}, bool verbatim = false)
      : input_(records.empty() ? &input : nullptr),
        layout_(std::move(layout)),
        records_(std::move(records)),
        verbatim_(verbatim) {}

  /// Goes to the table that starts on `line`, and past its header if it has one.
  void start(std::uint64_t line, bool has_header);
  bool next();
  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  /// Empty past the row's end.
  [[nodiscard]] std::string_view operator[](std::size_t column) const;
  /// Where the row starts.
  [[nodiscard]] std::uint64_t line() const { return line_; }
  /// The first comment, or line of text under a drawn table, that was skipped; 0 for none.
  [[nodiscard]] std::uint64_t first_remark() const { return first_remark_; }

 private:
  bool is_remark(std::string_view line);
  void split(std::string_view rest);
  void split_drawn(std::string_view line);
  std::string_view read_quoted(std::string_view rest);
  void end_cell();

  TextInput* input_ = nullptr;
  Layout layout_;
  std::vector<Record> records_;
  bool verbatim_;
  std::size_t next_record_ = 0;
  std::string text_;  // the cells, end to end
  std::vector<std::size_t> ends_;
  std::uint64_t line_ = 0;
  bool started_ = false;
  bool drawn_ = false;  // with bars and a rule, as in Markdown; text without a bar then ends it
  std::uint64_t first_remark_ = 0;
};

}  // namespace evenkeel::formats
