#include "formats/table/lists.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "formats/table/cells.hpp"
#include "formats/table/decimals.hpp"
#include "formats/table/units.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace evenkeel::formats {
namespace {

struct Form {
  enum Order { kNumber, kName, kNameFirst, kNumberFirst } order;
  char separator = kNoDelimiter;
  bool numbered = false;  // of names such as "Grader 1"
};

// Where two forms fit, the earlier one counts: "a 0:01:30" is no name before a colon.
constexpr std::array<Form, 14> kForms = {{{Form::kNumber},
                                          {Form::kNumberFirst, '\t'},
                                          {Form::kNameFirst, '\t'},
                                          {Form::kNumberFirst, ';'},
                                          {Form::kNameFirst, ';'},
                                          {Form::kNumberFirst, '|'},
                                          {Form::kNameFirst, '|'},
                                          {Form::kNumberFirst, ' '},
                                          {Form::kNameFirst, ' '},
                                          {Form::kNumberFirst, ','},
                                          {Form::kNameFirst, ','},
                                          {Form::kNameFirst, ':'},
                                          {Form::kNameFirst, '='},
                                          {Form::kName}}};

struct ListRow {
  std::string_view name;
  std::string_view number;
};

std::string_view unquoted(std::string_view text) {
  text = trimmed(text);
  const bool quoted = text.size() > 2 && text[0] == '"' && text.find('"', 1) == text.size() - 1;
  return quoted ? trimmed(text.substr(1, text.size() - 2)) : text;
}

/// Whether the name looks like two or more columns of a wider table.
bool hides_columns(std::string_view name) {
  const std::vector<std::string_view> words = split_at(name, " ");
  return words.size() > 1 && std::any_of(words.begin(), words.end(), [](std::string_view word) {
           return word.empty() || is_quantity(word);
         });
}

/// A number may hold the separator only as in "1.5 GiB", "1m 30s" or "0:01:30".
bool is_whole_number(std::string_view number, char separator) {
  const auto inside = std::count(number.begin(), number.end(), separator);
  if (inside == 0 || (separator == ':' && inside == 2)) return is_quantity(number);
  const std::vector<Term> terms = separator == ' ' ? split_terms(number) : std::vector<Term>();
  return !terms.empty() && is_quantity(number) &&
         std::none_of(terms.begin(), terms.end(), [](const Term& term) {
           return term.unit.measure == Measure::kPlain || has_any(term.number, " ");
         });
}

std::optional<ListRow> entry_of(std::string_view text, Form form) {
  text = trimmed(text);
  while (!text.empty() && is_among(text.back(), ",;"))
    text = trimmed(text.substr(0, text.size() - 1));
  if (form.order == Form::kNumber) {
    return is_quantity(unquoted(text)) ? std::optional(ListRow{{}, unquoted(text)}) : std::nullopt;
  }
  if (form.order == Form::kName) {
    const bool is_name = !text.empty() && !has_any(text, "\t=") &&
                         (form.numbered || !hides_columns(text)) &&
                         (!has_any(text, ",;|") || text.ends_with(']'));
    return is_name ? std::optional(ListRow{unquoted(text), {}}) : std::nullopt;
  }
  constexpr std::size_t kLongestNumber = 40;
  const bool number_first = form.order == Form::kNumberFirst;
  for (std::size_t length = std::min(text.size(), kLongestNumber); length-- > 1;) {
    const std::size_t at = number_first ? length : text.size() - 1 - length;
    if (text[at] != form.separator) continue;
    const std::string_view left = trimmed(text.substr(0, at));
    const std::string_view right = trimmed(text.substr(at + 1));
    std::string_view name = number_first ? right : left;
    const std::string_view number = unquoted(number_first ? left : right);
    if (!is_whole_number(number, form.separator)) continue;
    if (form.separator == ' ' && !name.empty() && is_among(name.back(), ":,;=|"))
      name.remove_suffix(1);
    const bool is_table = is_among(form.separator, "\t;|,") && unquoted(name) == trimmed(name) &&
                          is_among(form.separator, name);
    if (!unquoted(name).empty() && !is_table) return ListRow{unquoted(name), number};
  }
  return std::nullopt;
}

/// Logs have sentences among their lines, such as "Randomized with seed 4".
bool is_sentence(std::string_view text, Form form) {
  if (form.order == Form::kName || form.separator == ' ' || is_among(form.separator, text))
    return false;
  return is_letter(trimmed(text)[0]) && split_at(text, " ").size() > 2 &&
         text.find("  ") == std::string_view::npos;
}

/// Whether a line that does not fit the list names the cells of the line below it, or their unit.
bool is_header(std::string_view text, std::string_view below) {
  const auto parts_both = [&](char mark) { return is_among(mark, text) && is_among(mark, below); };
  constexpr std::string_view kDelimiters = ",;\t|";
  return std::any_of(kDelimiters.begin(), kDelimiters.end(), parts_both) ||
         (is_quantity(trimmed(below)) &&
          split_heading(trimmed(text)).unit.measure != Measure::kPlain);
}

using Entries = std::vector<ListRow>;

/// Those of the lines that fit; none unless the first does that is no sentence.
Entries entries_of(const std::vector<const Line*>& lines, Form form) {
  Entries entries;
  for (std::size_t at = 0; at < lines.size(); ++at) {
    const std::string& text = lines[at]->text;
    if (const std::optional<ListRow> entry = entry_of(text, form)) entries.push_back(*entry);
    if (!entries.empty()) continue;
    if (!is_sentence(text, form) || (at + 1 < lines.size() && is_header(text, lines[at + 1]->text)))
      break;
  }
  return entries;
}

/// Whether the entries are something else, though each has the form.
bool misleads(const Entries& entries, Form form, bool of_machines) {
  const auto all = [&](auto test) { return std::all_of(entries.begin(), entries.end(), test); };
  if (form.order == (of_machines ? Form::kNumber : Form::kName)) return true;
  if (form.order == Form::kName) return false;
  if (all([](const ListRow& each) { return hides_cells(each.name); })) return true;
  if (form.separator == ' ')
    return all([](const ListRow& each) { return hides_columns(each.name); });
  const auto is_port = [](const ListRow& each) {
    return all_digits(each.number) &&
           (each.number.size() > 3 || is_one_of(each.number, "22 80 443"));
  };
  return of_machines && form.separator == ':' && all(is_port);
}

/// "Grader 1" and "Grader 2" are two names, and not one name with two numbers.
bool are_numbered(const Entries& entries, Form form, bool of_machines) {
  if (form.order != Form::kNameFirst || form.separator != ' ' || entries.size() < 2) return false;
  std::set<std::string_view> names;
  for (const ListRow& each : entries) names.insert(each.name);
  const auto is_whole = [](const ListRow& each) { return all_digits(each.number); };
  return std::all_of(entries.begin(), entries.end(), is_whole) &&
         names.size() < (of_machines ? entries.size() : 2);
}

void refuse_rivals(const std::vector<const Line*>& lines, Form form, const Entries& entries,
                   const std::string& header, const ReadOptions& options) {
  const auto is_rival = [&](Form other) {
    const Entries others = entries_of(lines, other);
    return others.size() >= entries.size() && others[0].number != entries[0].number;
  };
  const std::string text = in_quotes(trimmed(lines[0]->text));
  const std::string advice =
      "Add a first line that names the columns, such as " + in_quotes(header);
  if (form.order == Form::kNumberFirst && is_decimal(entries[0].number) &&
      is_rival({Form::kNameFirst, form.separator})) {
    refuse(lines[0]->number, "Either number of " + text + " could be meant. " + advice + ".");
  }
  const bool comma_is_open = options.decimal.empty() && has_any(entries[0].number, ",") &&
                             (form.order == Form::kNumber || form.separator == ' ');
  if (comma_is_open && is_rival({Form::kNameFirst, ','})) {
    ask(lines[0]->number,
        "The comma in " + text + " could part columns or decimals. " + advice + ".",
        {{Answer::kDecimal, "comma", "if it is for decimals"}});
  }
}

}  // namespace

bool hides_cells(std::string_view name) {
  if (has_any(name, "([{")) return false;  // a test's parameters
  for (const std::string_view delimiter : {",", ";", "\t", "|"}) {
    const std::vector<std::string_view> cells = split_at(name, delimiter);
    if (cells.size() > 1 && std::any_of(cells.begin(), cells.end(), is_quantity)) return true;
  }
  return false;
}

std::optional<Header> find_list(std::span<const Line> all_lines, const std::string& subject,
                                const ReadOptions& options) {
  const bool of_machines = subject == "machine";
  std::vector<const Line*> lines;
  for (const Line& line : all_lines) {
    if (!trimmed(line.text).starts_with('#')) lines.push_back(&line);
  }
  Form form{};
  Entries entries;
  for (const Form each : kForms) {
    Entries found = entries_of(lines, each);
    if (found.size() <= entries.size() || misleads(found, each, of_machines)) continue;
    form = each;
    entries = std::move(found);
  }
  // A few lines that do not fit are faults of the list, to be refused where they stand.
  if (entries.empty() || 2 * entries.size() < lines.size() + (of_machines ? 1 : 0)) return {};

  if (are_numbered(entries, form, of_machines)) {
    if (!of_machines) return {};
    form = {Form::kName, kNoDelimiter, true};
    entries = entries_of(lines, form);
    if (entries.empty()) return {};
  }

  std::erase_if(lines, [&](const Line* line) { return is_sentence(line->text, form); });
  const bool has_unit = !entries[0].number.empty() && !is_decimal(entries[0].number);
  const std::string number = !of_machines ? "size" : has_unit ? "capacity" : "speed";
  const char gap = is_among(form.separator, "\t ") ? ' ' : form.separator == ';' ? ';' : ',';
  refuse_rivals(lines, form, entries,
                subject + (has_any(entries[0].number, ",") ? ',' : gap) + number, options);
  std::vector<std::string> names;
  if (form.order != Form::kNumber) names.push_back(subject);
  if (form.order != Form::kName) names.push_back(number);
  const auto split = [form, first = *lines[0]](std::string_view text, std::uint64_t line) {
    if (text.find_first_not_of(",;\t ") == std::string_view::npos) return Cells{};
    const std::optional<ListRow> entry = entry_of(text, form);
    if (!entry) {
      refuse(line, in_quotes(trimmed(text)) + " does not have the form of line " +
                       std::to_string(first.number) + ", " + in_quotes(trimmed(first.text)) +
                       ". Mend or remove it.");
    }
    if (form.order == Form::kNumber) return Cells{entry->number};
    return form.order == Form::kName ? Cells{entry->name} : Cells{entry->name, entry->number};
  };
  // Only a log has sentences among its lines. Elsewhere, one is a job that lacks its size.
  const auto is_comment = [form](std::string_view text) {
    return text.starts_with('#') || (is_among(form.separator, ":=") && is_sentence(text, form));
  };
  const bool has_title = lines[0]->number != all_lines[0].number;
  return Header{{form.separator, split, is_comment}, lines[0]->number, names, has_title, true};
}

}  // namespace evenkeel::formats
