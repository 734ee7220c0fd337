#include "formats/table/aligned.hpp"

#include <algorithm>
#include <utility>

#include "formats/table/cells.hpp"
#include "formats/table/units.hpp"
#include "support/unicode.hpp"

namespace evenkeel::formats {
namespace {

constexpr std::size_t kTabStop = 8;
constexpr std::size_t kMostWords = 512;

/// Some words of a line, and the columns of the screen that they take.
struct Span {
  std::string_view text;
  std::size_t left = 0;
  std::size_t right = 0;
  bool after_one_space = false;

  [[nodiscard]] bool overlaps(const Span& other) const {
    return left < other.right && other.left < right;
  }
  void extend(const Span& later) {
    if (text.empty()) *this = later;
    text = {text.data(),
            static_cast<std::size_t>(later.text.data() - text.data()) + later.text.size()};
    right = later.right;
  }
};
using Spans = std::vector<Span>;

Spans words_of(std::string_view line) {
  Spans words;
  std::size_t position = 0;
  std::size_t gap = 2;
  while (!line.empty() && words.size() <= kMostWords) {
    const std::string_view letter =
        line.substr(0, std::max<std::size_t>(first_character(line).bytes, 1));
    line.remove_prefix(letter.size());
    if (letter == "\t") {
      position += kTabStop - position % kTabStop;
      gap += 2;
    } else if (letter == " " || letter == "\u00A0") {
      ++position;
      ++gap;
    } else {
      if (gap > 0) words.push_back({letter, position, position, gap == 1});
      words.back().extend({letter, position, position + 1});
      ++position;
      gap = 0;
    }
  }
  return words;
}

/// Joins each word to the one before it where one space parts them and `together` says so.
template <class Together>
Spans joined(const Spans& words, Together together) {
  Spans spans;
  for (const Span& word : words) {
    if (word.after_one_space && together(spans.back(), word)) {
      spans.back().extend(word);
    } else {
      spans.push_back(word);
    }
  }
  return spans;
}

Spans phrases(const Spans& words) {
  return joined(words, [](const Span&, const Span&) { return true; });
}

/// With "1.5 GiB" as one.
Spans amounts(const Spans& words) {
  return joined(words, [](const Span& before, const Span& word) {
    return (word.text.size() > 1 || has_any(word.text, "%Bs")) && unit_named(word.text) &&
           is_digit(before.text.back()) && is_quantity(before.text);
  });
}

/// Each word in the column whose name it stands under, if every cell then starts or ends where
/// its name does.
std::optional<Spans> by_position(const Spans& words, const Spans& columns) {
  Spans cells(columns.size());
  std::size_t column = 0;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const Span& word = words[at];
    while (column + 1 < columns.size() && columns[column + 1].left < word.right) ++column;
    // Between two names, a word ends the cell on its left or starts a cell that is set right.
    const bool continues = word.after_one_space && !cells[column].text.empty();
    if (word.left >= columns[column].right && !continues && column + 1 < columns.size() &&
        at + 1 < words.size() && words[at + 1].after_one_space) {
      ++column;
    }
    if (!cells[column].text.empty() && !word.after_one_space && column + 1 < columns.size())
      return std::nullopt;
    cells[column].extend(word);
  }
  for (std::size_t at = 0; at < columns.size(); ++at) {
    const Span& cell = cells[at];
    if (cell.text.empty()) continue;
    if (cell.left != columns[at].left && cell.right != columns[at].right) return std::nullopt;
    if (at > 0 && cell.overlaps(columns[at - 1])) return std::nullopt;
  }
  return cells;
}

/// `padded` tells that the header has wide gaps, and so that places count.
Spans cells_of(std::string_view text, const Spans& columns, bool padded, std::uint64_t line) {
  Spans words = words_of(text);
  Spans glued = amounts(words);
  const std::optional<Spans> placed = by_position(glued, columns);
  const auto is_tight = [](const Span& span) { return span.after_one_space; };
  if (words.size() <= kMostWords) {
    if (placed && padded && std::none_of(placed->begin(), placed->end(), is_tight)) return *placed;
    if (words.size() == columns.size() && !(placed && padded && glued.size() < words.size()))
      return words;
    if (glued.size() == columns.size()) return glued;
    Spans wide = phrases(words);
    const bool is_short = glued.size() < columns.size();
    if (is_short && !padded && wide.size() == 1) return glued;
    if (placed) return *placed;
    if (wide.size() == columns.size()) return wide;
    const auto under = [](const Span& word, const Span& name) { return word.overlaps(name); };
    if (is_short && std::equal(glued.begin(), glued.end(), columns.begin(), under)) return glued;
  }
  refuse(line,
         "The row does not line up with the " + counted(columns.size(), "column") +
             " of the header. Put each cell under its column's name, or save the table as CSV.");
}

/// "NOMINATED NODE" is one column, and "shard prirep" are two: rows have a word under each.
Spans columns_of(const Spans& names, const std::vector<Spans>& rows) {
  const auto most_rows = [&](auto has) {
    return 2 * static_cast<std::size_t>(std::count_if(rows.begin(), rows.end(), has)) > rows.size();
  };
  const std::size_t phrase_count = phrases(names).size();
  if (phrase_count == 1) return names;
  // Where every cell starts under a phrase, a cell of several words is no sign of several columns.
  const Spans wide = phrases(names);
  const auto starts_column = [&](const Span& cell) {
    return std::any_of(wide.begin(), wide.end(),
                       [&](const Span& name) { return name.left == cell.left; });
  };
  const bool lines_up = std::all_of(rows.begin(), rows.end(), [&](const Spans& row) {
    const Spans cells = phrases(row);
    return std::all_of(cells.begin(), cells.end(), starts_column);
  });
  Spans columns = joined(names, [&](const Span& before, const Span& name) {
    std::ptrdiff_t parted = 0;
    for (const Spans& row : rows) {
      const auto parts = [&](const Span& a, const Span& b) {
        return a.overlaps(before) && !a.overlaps(name) && b.overlaps(name) && !b.overlaps(before) &&
               (!lines_up || b.left == name.left || b.right == name.right);
      };
      const auto spans = [&](const Span& word) {
        return word.overlaps(before) && word.overlaps(name);
      };
      parted += std::adjacent_find(row.begin(), row.end(), parts) != row.end() ? 1 : 0;
      parted -= std::count_if(row.begin(), row.end(), spans);
    }
    return parted <= (lines_up ? std::ssize(rows) / 2 : 0);
  });
  const auto phrased = [&](std::size_t count) {
    return most_rows([&](const Spans& row) { return phrases(row).size() == count; });
  };
  if (columns.size() == names.size() || phrased(columns.size())) return columns;
  if (phrased(phrase_count)) return phrases(names);
  return most_rows([&](const Spans& row) { return row.size() == names.size(); }) ? names : columns;
}

}  // namespace

std::optional<Aligned> aligned_columns(std::span<const Line> lines) {
  Spans words = words_of(lines[0].text);
  if (!words.empty() && words[0].text == "#" && words.size() > 1 && words[1].after_one_space) {
    words.erase(words.begin());
    words[0].after_one_space = false;
  }
  const Spans names = joined(words, [](const Span&, const Span& word) {
    return is_among(word.text[0], "([") || word.text == "%";
  });
  if (names.size() < 2 || words.size() > kMostWords) return std::nullopt;
  std::vector<Spans> rows;
  for (const Line& line : lines.subspan(1)) rows.push_back(amounts(words_of(line.text)));
  if (rows.empty() || rows[0].size() < 2) return std::nullopt;

  Spans columns = columns_of(names, rows);
  Aligned table;
  for (Span& column : columns) table.names.emplace_back(std::exchange(column.text, {}));
  const auto split = [columns, padded = phrases(names).size() > 1, header = lines[0].number](
                         std::string_view text, std::uint64_t line) {
    if (line == header) return Cells{text};
    Cells cells;
    for (const Span& cell : cells_of(text, columns, padded, line)) cells.push_back(cell.text);
    return cells;
  };
  table.layout = {' ', split, [](std::string_view text) { return text.starts_with("# "); }};
  return table;
}

}  // namespace evenkeel::formats
