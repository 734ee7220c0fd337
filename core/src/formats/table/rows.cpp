#include "formats/table/rows.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "evenkeel/limits.hpp"
#include "formats/table/cells.hpp"
#include "support/unicode.hpp"

namespace evenkeel::formats {
namespace {

constexpr std::size_t kColumns = 65'536;
constexpr std::array<std::string_view, 3> kBoxBars = {"│", "┃", "║"};

bool has_bar(std::string_view line) {
  return has_any(line, "|") || std::any_of(kBoxBars.begin(), kBoxBars.end(), [&](auto bar) {
           return line.find(bar) != std::string_view::npos;
         });
}

/// Without Markdown's marks for bold and for code.
std::string_view without_markup(std::string_view cell) {
  for (const std::string_view mark : {"**", "`"}) {
    if (cell.size() > 2 * mark.size() && cell.starts_with(mark) && cell.ends_with(mark)) {
      cell = trimmed(cell.substr(mark.size(), cell.size() - 2 * mark.size()));
    }
  }
  return cell;
}

}  // namespace

bool is_rule(std::string_view line) {
  line = trimmed(line);
  if (line.starts_with("```")) return std::all_of(line.begin() + 3, line.end(), is_letter);
  std::size_t strokes = 0;
  const std::size_t enough = has_any(line, "|") || line.starts_with('+') ? 1 : 3;
  for (std::size_t run = 0; !line.empty();) {
    const Character next = first_character(line);
    const bool is_box = next.code >= 0x2500 && next.code < 0x2580;
    if (!is_box && !is_among(line[0], "-=+:|,; \t")) return false;
    run = is_box || is_among(line[0], "-=") ? run + 1 : 0;
    strokes = std::max(strokes, run);
    line.remove_prefix(next.bytes);
  }
  return strokes >= enough;
}

std::string without_colours(std::string_view line) {
  std::string text;
  for (std::size_t start = 0; (start = line.find("\x1B[")) != std::string_view::npos;) {
    const std::size_t end = line.find_first_not_of("0123456789;", start + 2);
    const bool is_colour = end != std::string_view::npos && line[end] == 'm';
    text += line.substr(0, is_colour ? start : start + 2);
    line.remove_prefix(is_colour ? end + 1 : start + 2);
  }
  return text.append(line);
}

void Rows::start(std::uint64_t line, bool has_header) {
  next_record_ = 0;
  first_remark_ = 0;
  drawn_ = false;
  started_ = true;
  if (input_ != nullptr) {
    input_->restart();
    while (input_->line() + 1 < line && input_->read_line()) {
    }
  }
  if (!has_header) return;
  auto is_comment = std::exchange(layout_.is_comment, {});  // a header may be one
  next();
  layout_.is_comment = std::move(is_comment);
}

bool Rows::next() {
  do {
    text_.clear();
    ends_.clear();
    const auto take = [this](const auto& cells) {
      for (const std::string_view cell : cells) {
        text_ += cell;
        end_cell();
      }
    };
    if (input_ == nullptr) {
      if (next_record_ == records_.size()) return false;
      line_ = records_[next_record_].line;
      take(records_[next_record_++].cells);
      return true;
    }
    std::optional<std::string_view> line = input_->read_line();
    if (!line) return false;
    std::string plain;
    if (layout_.split && has_any(*line, "\x1B")) line = plain = without_colours(*line);
    line_ = input_->line();
    if (trimmed(*line).empty() || is_remark(*line)) continue;
    if (layout_.split) {
      take(layout_.split(*line, line_));
    } else if (layout_.delimiter == '|') {
      split_drawn(*line);
    } else {
      split(*line);
    }
  } while (text_.empty());
  return true;
}

bool Rows::is_remark(std::string_view line) {
  if (!is_alphanumeric(line[0]) && is_rule(line)) {
    drawn_ = started_ && layout_.delimiter == '|' && !layout_.split;
    return true;
  }
  const bool is_comment = layout_.is_comment && layout_.is_comment(trimmed(line));
  if (is_comment || (drawn_ && !has_bar(line))) {
    if (first_remark_ == 0) first_remark_ = line_;
    return true;
  }
  if (drawn_ && first_remark_ != 0) {
    refuse(line_, "The table ended on line " + std::to_string(first_remark_) +
                      ", but more rows follow. Keep one table in a file.");
  }
  return false;
}

void Rows::end_cell() {
  // Whoever reads a name takes one mark off, so a second one keeps the first.
  const std::size_t start = ends_.empty() ? 0 : ends_.back();
  if (verbatim_ && is_guarded(std::string_view(text_).substr(start))) text_.insert(start, "'");
  ends_.push_back(text_.size());
  check_limit(line_, static_cast<double>(ends_.size()), kColumns, "columns");
}

std::string_view Rows::operator[](std::size_t column) const {
  if (column >= ends_.size()) return {};
  const std::size_t start = column == 0 ? 0 : ends_[column - 1];
  return std::string_view(text_).substr(start, ends_[column] - start);
}

void Rows::split(std::string_view rest) {
  for (;;) {
    std::size_t end = rest.find(layout_.delimiter);
    const std::string_view cell = trimmed(rest.substr(0, end));
    // ="007" is how an export keeps a spreadsheet from making a number of it.
    if (cell.starts_with('"') || cell.starts_with("=\"")) {
      rest = read_quoted(rest.substr(rest.find('"') + 1));
      end = rest.find(layout_.delimiter);
      if (!trimmed(rest.substr(0, end)).empty()) {
        refuse(line_, R"(Text follows a cell's closing quote. Inside quotes, write " as "".)");
      }
    } else {
      text_ += cell;
    }
    end_cell();
    if (end == std::string_view::npos) return;
    rest.remove_prefix(end + 1);
  }
}

void Rows::split_drawn(std::string_view line) {
  for (const std::string_view bar : kBoxBars) {
    if (line.find(bar) >= line.find('|')) continue;
    for (const std::string_view cell : split_at(line, bar)) {
      text_ += cell;
      end_cell();
    }
    return;
  }
  if (!drawn_ && (has_any(line, "\"") || !trimmed(line).starts_with('|'))) return split(line);
  std::string cell;
  for (std::size_t at = 0; at <= line.size(); ++at) {
    if (line.substr(at).starts_with("\\|")) {
      cell += line[++at];
    } else if (at < line.size() && line[at] != '|') {
      cell += line[at];
    } else {
      text_ += without_markup(trimmed(cell));
      end_cell();
      cell.clear();
    }
  }
}

std::string_view Rows::read_quoted(std::string_view rest) {
  const std::size_t start = text_.size();
  for (;;) {
    const std::size_t quote = rest.find('"');
    text_ += rest.substr(0, quote);
    if (text_.size() - start > limits::kLineBytes) refuse(line_, "A quote is never closed.");
    if (quote == std::string_view::npos) {
      const std::optional<std::string_view> line = input_->read_line();
      if (!line) refuse(line_, "A quote is never closed.");
      text_ += '\n';
      rest = *line;
      continue;
    }
    rest.remove_prefix(quote + 1);
    if (!rest.starts_with('"')) break;
    text_ += '"';
    rest.remove_prefix(1);
  }
  const std::string_view whole = std::string_view(text_).substr(start);
  const std::string cell(is_guarded(whole) ? whole : trimmed(whole));
  text_.resize(start);
  text_ += cell;
  return rest;
}

}  // namespace evenkeel::formats
