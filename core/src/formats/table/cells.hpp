#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/numbers.hpp"

/// What the text of one cell says, whatever its column.
namespace evenkeel::formats {

constexpr bool is_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}
constexpr bool is_alphanumeric(char letter) {
  return is_letter(letter) || is_digit(letter);
}
// Plain loops, since string_view's searches call memchr for each letter of each cell.
inline bool is_among(char letter, std::string_view letters) {
  return std::any_of(letters.begin(), letters.end(), [&](char each) { return each == letter; });
}
inline bool has_any(std::string_view text, std::string_view letters) {
  return std::any_of(text.begin(), text.end(), [&](char each) { return is_among(each, letters); });
}

/// Whether `word` is one of `words`, which are parted by spaces.
bool is_one_of(std::string_view word, std::string_view words);

/// The same, where a "*" at either end of one of them stands for any text.
bool matches(std::string_view word, std::string_view words);

/// One letter added, dropped or changed, or two swapped, after a first letter that is right.
bool is_slip(std::string_view typed, std::string_view word);

/// The trimmed parts between separators, the empty ones too.
std::vector<std::string_view> split_at(std::string_view text, std::string_view separator);

/// Without case, spacing, punctuation or a closing remark in brackets.
std::string plain_name(std::string_view name);

/// Stands for "nothing here": `<none>`, `TBD`, `-` and the like.
bool is_placeholder(std::string_view cell);

/// A tick or a cross, in any of their spellings. An empty cell is a cross.
std::optional<bool> flag_of(std::string_view cell);
/// The same, or yes or no in another language. A placeholder is a no.
std::optional<bool> yes_or_no(std::string_view cell);
/// Whether a machine in this state takes new jobs: not in "Ready,SchedulingDisabled".
std::optional<bool> is_in_service(std::string_view state);

enum class Summary { kNone, kTotal, kMean };
/// What a row of this name would say of the other rows.
Summary summary_of(std::string_view name);

bool starts_formula(std::string_view text);
/// A table gives such text a leading "'": a spreadsheet would run it or make a number or a date of
/// it, or the reader would trim it or take it for a total.
bool needs_guard(std::string_view text);
inline bool is_guarded(std::string_view cell) {
  return cell.starts_with('\'') && needs_guard(cell.substr(1));
}

/// Without its guard. Refuses a name that is too long, or that a stray quote has run over a line.
std::string checked_name(std::string_view cell, std::uint64_t line);

/// The first few in quotes, and how many more there are.
std::string quoted_names(const std::vector<std::string>& names);

}  // namespace evenkeel::formats
