#include "formats/table/header.hpp"

#include <algorithm>
#include <exception>
#include <tuple>
#include <utility>

#include "formats/table/aligned.hpp"
#include "formats/table/cells.hpp"
#include "formats/table/lists.hpp"
#include "formats/table/units.hpp"
#include "support/unicode.hpp"

namespace evenkeel::formats {
namespace {

constexpr std::size_t kTitleRows = 50;
constexpr std::size_t kSampleLines = 200;
constexpr std::size_t kSampleBytes = std::size_t{1} << 18U;
constexpr std::size_t kCellsJudged = 4'096;

struct Candidate {
  Header header;
  int score = 0;  // the higher, the more the row looks like the header
  int fields = 0;
  bool sufficient = false;
};

Candidate judged(Header header, const std::vector<Field>& fields) {
  std::vector<Column> columns;
  bool has_number = false;
  for (std::size_t at = 0; at < std::min(header.names.size(), kCellsJudged); ++at) {
    columns.emplace_back(header.names[at]);
    has_number = has_number || is_quantity(header.names[at]);
  }
  Candidate candidate{std::move(header)};
  const auto some = [&](auto test) { return std::any_of(columns.begin(), columns.end(), test); };
  const auto is_named = [&](const Field& field) {
    return some([&](const Column& column) { return field.rank(column).has_value(); });
  };
  // A job or a machine may well be called "test" or "worker", and a name and a number are a row of
  // a list even if the name is "size".
  const bool is_data = has_number || (candidate.header.has_title && columns.size() == 1);
  const auto is_proof = [&](const Field& field) {
    return (field.wanted || (field.suffices() && !(has_number && columns.size() == 2))) &&
           is_named(field);
  };
  if (is_data && std::none_of(fields.begin(), fields.end(), is_proof)) return candidate;
  for (const Field& field : fields) {
    const bool named = is_named(field);
    const auto is_usual = [&](const Column& column) { return column.is_called(field.usual); };
    if (!named && (field.wanted || !some(is_usual))) continue;
    candidate.score += (named ? 2 : 1) + (field.suffices() ? 1 : 0);
    ++candidate.fields;
    candidate.sufficient = candidate.sufficient || field.suffices();
  }
  return candidate;
}

/// `unreadable` gets the first refusal: rows go wrong under the wrong delimiter, and in a title.
/// Among the data, the same refusal comes again when the row is read.
std::optional<Candidate> best_delimited(TextInput& input, const std::vector<Field>& fields,
                                        std::string_view delimiters,
                                        std::exception_ptr& unreadable) {
  const auto rank = [](const Candidate& each) {
    const std::size_t width = each.header.names.size();
    return std::tuple(each.score, each.score == 0 && width > 1, ~each.header.line, width);
  };
  std::optional<Candidate> best;
  for (const char delimiter : delimiters) {
    input.restart();
    Rows rows(input, {delimiter});
    for (std::size_t row = 0; row < kTitleRows; ++row) {
      try {
        if (!rows.next()) break;
      } catch (const Error& error) {
        if (!unreadable) unreadable = std::current_exception();
        if (error.code() == ErrorCode::kLimit) break;
        continue;
      }
      Header header{{rows.size() == 1 ? kNoDelimiter : delimiter}, rows.line(), {}, row > 0};
      for (std::size_t column = 0; column < rows.size(); ++column) {
        header.names.emplace_back(rows[column]);
      }
      Candidate candidate = judged(std::move(header), fields);
      if (!best || rank(candidate) > rank(*best)) best = std::move(candidate);
    }
  }
  return best;
}

std::vector<Line> first_lines(TextInput& input) {
  std::vector<Line> lines;
  input.restart();
  try {
    for (std::size_t bytes = 0; lines.size() < kSampleLines && bytes < kSampleBytes;) {
      const std::optional<std::string_view> text = input.read_line();
      if (!text) break;
      bytes += text->size();
      Line line{input.line(), without_colours(*text)};
      if (!trimmed(line.text).empty() && !is_rule(line.text)) lines.push_back(std::move(line));
    }
  } catch (const Error&) {
    if (lines.empty()) throw;  // or else it comes again when the line is read
  }
  return lines;
}

std::optional<Candidate> best_aligned(std::span<const Line> lines,
                                      const std::vector<Field>& fields) {
  // A title is made of words too, but more of them name nothing.
  const auto rank = [](const Candidate& each) {
    return std::pair(each.score, each.score == 0 ? 0 : each.fields - std::ssize(each.header.names));
  };
  const auto has_gap = [](const Line& line) {
    return trimmed(line.text).find("  ") != std::string_view::npos;
  };
  std::optional<Candidate> best;
  for (std::size_t row = 0; row < std::min(lines.size(), kTitleRows); ++row) {
    if (has_any(lines[row].text, ",;|")) continue;
    std::vector<std::string_view> words;
    split_words(lines[row].text, words);
    // A header in an unknown language shows only by its wide gaps, which a title lacks.
    const bool follows_title = row == 1 && !has_gap(lines[0]) && has_gap(lines[1]);
    if (row > 0 && !follows_title &&
        judged({{}, 0, {words.begin(), words.end()}}, fields).score == 0)
      continue;
    std::optional<Aligned> table = aligned_columns(lines.subspan(row));
    // "Server 1" and "Server 2" are two of a kind.
    if (!table || lines[row + 1].text.starts_with(table->names[0] + ' ')) continue;
    Candidate candidate = judged(
        {std::move(table->layout), lines[row].number, std::move(table->names), row > 0}, fields);
    if (!best || rank(candidate) > rank(*best) || (follows_title && best->score == 0))
      best = std::move(candidate);
  }
  return best;
}

/// Whether tabs only pad the cells to their places, so that their number differs by row.
bool is_padded_with_tabs(const Header& header, TextInput& input) {
  const auto named = [](const std::string& name) { return !name.empty(); };
  const auto gap = std::find(std::find_if(header.names.begin(), header.names.end(), named),
                             header.names.end(), "");
  if (header.layout.delimiter != '\t' || std::none_of(gap, header.names.end(), named)) return false;
  const std::vector<Line> lines = first_lines(input);
  return std::any_of(lines.begin(), lines.end(), [&](const Line& line) {
    const Cells cells = split_at(line.text, "\t");
    const auto at = static_cast<std::size_t>(gap - header.names.begin());
    return line.number > header.line && cells.size() < header.names.size() && at < cells.size() &&
           !cells[at].empty();
  });
}

/// A table with a row to each field and a column to each job, turned the usual way.
std::optional<Header> turned(TextInput& input, char delimiter, const std::vector<Field>& fields) {
  constexpr std::size_t kMostFields = 16;
  std::vector<Record> records;
  Header first_row{{delimiter}, 0, {}};
  input.restart();
  Rows rows(input, {delimiter});
  try {
    for (std::size_t row = 0; rows.next(); ++row) {
      if (row == 0) records.resize(rows.size(), {rows.line(), {}});
      if (row == kMostFields || rows.size() > records.size()) return std::nullopt;
      for (std::size_t at = 0; at < records.size(); ++at) {
        records[at].cells.emplace_back(rows[at]);
        if (row == 0) first_row.names.emplace_back(rows[at]);
      }
    }
  } catch (const Error&) {
    return std::nullopt;
  }
  if (records.size() < 3) return std::nullopt;
  const Candidate across = judged(std::move(first_row), fields);
  Candidate down = judged({{delimiter}, records[0].line, records[0].cells}, fields);
  // Each row names a field, but for a first one under an empty corner.
  const std::ptrdiff_t named = down.fields + (records[0].cells[0].empty() ? 1 : 0);
  if (across.sufficient || !down.sufficient ||
      named < std::max<std::ptrdiff_t>(2, std::ssize(down.header.names)))
    return std::nullopt;
  down.header.records = std::move(records);
  return std::move(down.header);
}

}  // namespace

Header find_header(TextInput& input, const std::vector<Field>& fields, const Dialogue& dialogue) {
  const bool of_jobs = fields[kId].name == "job";
  const bool only_tabs = of_jobs && dialogue.options.format == "tsv";
  std::exception_ptr unreadable;
  std::optional<Candidate> best =
      best_delimited(input, fields, only_tabs ? "\t" : ",;\t|", unreadable);
  if (best && of_jobs && (best->header.has_title || !best->sufficient)) {
    if (std::optional<Header> table = turned(input, best->header.layout.delimiter, fields)) {
      dialogue.guess(table->line, "Each column is a job, and each row a field.");
      return std::move(*table);
    }
  }
  const bool is_padded = best && is_padded_with_tabs(best->header, input);
  if (best && best->sufficient && best->header.names.size() > 1 && !is_padded)
    return std::move(best->header);

  const std::vector<Line> lines = first_lines(input);
  if (std::optional<Candidate> aligned = best_aligned(lines, fields); aligned && best) {
    const bool splits_it = (best->header.names.size() == 1 || is_padded) &&
                           (best->header.line == aligned->header.line || best->score == 0);
    if (aligned->score + (splits_it ? 1 : 0) > best->score) best = std::move(aligned);
  }
  if (!best || !best->sufficient) {
    if (std::optional<Header> list = find_list(lines, fields[kId].name, dialogue.options))
      return *list;
  }
  if (unreadable && (!best || best->score == 0)) std::rethrow_exception(unreadable);
  if (!best) refuse(0, "The table is empty.");
  return std::move(best->header);
}

}  // namespace evenkeel::formats
