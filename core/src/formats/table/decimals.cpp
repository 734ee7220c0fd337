#include "formats/table/decimals.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "formats/table/cells.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace evenkeel::formats {
namespace {

constexpr std::array<std::string_view, 6> kSpacers = {" ",      "'",      "\u00A0",
                                                      "\u2009", "\u2019", "\u202F"};

char other_mark(char mark) {
  return mark == '.' ? ',' : '.';
}

std::string_view mark_name(char mark) {
  return mark == '.' ? "point" : "comma";
}

std::size_t count_digits(std::string_view text) {
  return static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_digit) -
                                  text.begin());
}

/// The length of the thousands separator that `text` starts with, or 0.
std::size_t separator_bytes(std::string_view text, char mark) {
  if (text.starts_with(other_mark(mark))) return 1;
  for (const std::string_view spacer : kSpacers) {
    if (text.starts_with(spacer)) return spacer.size();
  }
  return 0;
}

/// Thousands separators count only between whole groups of three.
std::optional<double> parse_with_mark(std::string_view cell, char mark) {
  std::string plain;
  const auto keep = [&](std::size_t bytes) {
    plain += cell.substr(0, bytes);
    cell.remove_prefix(bytes);
  };
  if (cell.starts_with('-') || cell.starts_with('+')) keep(1);
  const std::size_t leading = count_digits(cell);
  const bool may_group = leading >= 1 && leading <= 3 && cell[0] != '0';
  keep(leading);
  while (const std::size_t bytes = separator_bytes(cell, mark)) {
    cell.remove_prefix(bytes);
    if (!may_group || count_digits(cell) != 3) return std::nullopt;
    keep(3);
  }
  if (cell.starts_with(mark)) {
    plain += '.';
    cell.remove_prefix(1);
  }
  return parse_number(plain.append(cell));
}

}  // namespace

bool is_decimal(std::string_view cell) {
  return parse_with_mark(cell, '.') || parse_with_mark(cell, ',');
}

Decimals::Decimals(const std::string& option, char delimiter)
    : delimiter_(delimiter), named_(!option.empty()) {
  if (named_) mark_ = option == "comma" ? ',' : '.';
}

void Decimals::survey(std::string_view cell, std::uint64_t line) {
  if (named_ || !has_any(cell, ".,") || (mark_ == '.' && parse_number(cell))) return;
  const bool with_point = parse_with_mark(cell, '.').has_value();
  const bool with_comma = parse_with_mark(cell, ',').has_value();
  if (with_point && with_comma) {
    Sighting& first = cell.find('.') != std::string_view::npos ? unclear_point_ : unclear_comma_;
    if (first.line == 0) first = {std::string(cell), line};
  } else if (with_point || with_comma) {
    const char mark = with_point ? '.' : ',';
    if (mark_ == other_mark(mark)) {
      refuse(line, in_quotes(cell) + " has a decimal " + std::string(mark_name(mark)) + ", but " +
                       in_quotes(proof_.cell) + " on line " + std::to_string(proof_.line) +
                       " has a decimal " + std::string(mark_name(mark_)) + ".");
    }
    if (mark_ == '\0') proof_ = {std::string(cell), line};
    mark_ = mark;
  }
}

void Decimals::decide(const Dialogue& dialogue) {
  const bool proven = mark_ != '\0';
  // Spreadsheets write semicolons where the comma is the decimal mark.
  if (!proven) mark_ = delimiter_ == ';' ? ',' : '.';
  const Sighting& as_fraction = mark_ == '.' ? unclear_point_ : unclear_comma_;
  const Sighting& as_thousands = mark_ == '.' ? unclear_comma_ : unclear_point_;
  const auto mark = [](char which) {
    return Answer{Answer::kDecimal, std::string(mark_name(which))};
  };
  const auto note = [&](const Sighting& sighting) {
    dialogue.notes.push_back(at_line(
        sighting.line,
        in_quotes(sighting.cell) + " was read as " + number_text(read(sighting.cell).value_or(0)) +
            "; if that is wrong, use " + dialogue.spelled({mark(other_mark(mark_))}) + "."));
  };
  const bool is_guess = dialogue.options.strict && as_fraction.line != 0 && delimiter_ != ',';
  if (!proven && (as_thousands.line != 0 || is_guess)) {
    const Sighting& open = is_guess ? as_fraction : as_thousands;
    ask(open.line,
        "The mark in " + in_quotes(open.cell) + " could be for decimals or for thousands.",
        {mark('.'), mark(',')});
  }
  if (as_thousands.line != 0) note(as_thousands);
  if (as_fraction.line != 0 && !proven && delimiter_ != ',') note(as_fraction);
}

std::optional<double> Decimals::read(std::string_view cell) const {
  const std::optional<double> plain =
      mark_ == '.' || all_digits(cell) ? parse_number(cell) : std::nullopt;
  return plain ? plain : parse_with_mark(cell, mark_);
}

void Decimals::refuse_cell(std::string_view cell, const std::string& field,
                           std::uint64_t line) const {
  refuse(line,
         "The " + field + " must be a finite number such as 1234" + mark_ +
             "5, 512MiB or 90s, not " + in_quotes(cell) + ".",
         ErrorCode::kBadValue);
}

}  // namespace evenkeel::formats
