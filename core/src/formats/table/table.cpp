#include "formats/table/table.hpp"

#include <algorithm>
#include <utility>

#include "formats/table/cells.hpp"
#include "formats/table/lists.hpp"
#include "formats/table/name_lists.hpp"
#include "support/text.hpp"

namespace evenkeel::formats {
namespace {

constexpr std::size_t kSampleRows = 1'000;
constexpr std::size_t kSampleCells = 200'000;

Header header_of(std::vector<Record> records) {
  if (records.empty()) refuse(0, "The table is empty.");
  Header header{.layout = {}, .line = records[0].line, .names = records[0].cells, .is_json = true};
  header.records = std::move(records);
  return header;
}

}  // namespace

void Tally::add(std::uint64_t line, std::string_view text) {
  if (count++ > 0) return;
  first_line = line;
  first = in_quotes(text);
}

std::string Tally::later() const {
  return count > 1 ? ", here and in " + counted(count - 1, "later row") : "";
}

void Tally::report(const std::string& what, Notes& notes) const {
  if (count > 0) notes.push_back(at_line(first_line, what + later() + "."));
}

Table::Table(TextInput& input, std::optional<std::vector<Record>> records, bool of_machines,
             Dialogue dialogue)
    : header_(records ? header_of(std::move(*records))
                      : find_header(input, fields_of(of_machines, dialogue.options), dialogue)),
      rows_(input, header_.layout, std::move(header_.records), dialogue.options.verbatim),
      mapping_(fields_of(of_machines, dialogue.options), sampled_columns(), header_.line, dialogue),
      decimals_(header_.is_json ? "point" : dialogue.options.decimal, header_.layout.delimiter) {}

std::vector<Column> Table::sampled_columns() {
  // Spreadsheets pad the header as far as the widest row, but such a column holds no data.
  while (!header_.names.empty() && header_.names.back().empty()) header_.names.pop_back();
  if (header_.names.empty()) refuse(header_.line, "No column or key has a name.");
  std::vector<Column> columns(header_.names.begin(), header_.names.end());
  try {
    for (start(); index_ < kSampleRows && index_ * columns.size() < kSampleCells && next();) {
      if (summary_of(rows_[0]) == Summary::kTotal && !is_guarded(rows_[0])) continue;
      for (std::size_t at = 0; at < columns.size(); ++at) {
        Column& column = columns[at];
        ++column.rows;
        const std::optional<bool> flag = flag_of(rows_[at]);
        column.only_flags = column.only_flags && flag.has_value();
        column.ticks += flag.value_or(false) ? 1 : 0;
        if (rows_[at].empty() || is_placeholder(rows_[at])) continue;
        ++column.filled;
        column.numbers += is_quantity(rows_[at]) ? 1 : 0;
        column.zeros += has_any(rows_[at], "123456789") ? 0 : 1;
        column.values.emplace(rows_[at]);
      }
    }
  } catch (const Error&) {
    return columns;  // a fault of the header comes first, and this one comes again in the survey
  }
  return columns;
}

void Table::start() {
  rows_.start(header_.line, !header_.is_list);
  index_ = passed_ = 0;
}

bool Table::next() {
  while (rows_.next()) {
    if (skipped_.count(index_++) == 0) return true;
    ++passed_;
  }
  return false;
}

std::string_view Table::cell(std::size_t field) const {
  return has(field) ? rows_[mapping_[field].columns.front()] : std::string_view();
}

bool Table::is_empty(std::size_t field) const {
  return cell(field).empty() || is_placeholder(cell(field));
}

bool Table::is_machine_alone() const {
  return has(kId) && cell(kId).empty() && !cell(kOn).empty() && has(kSize) && cell(kSize).empty() &&
         cell(kCost).empty();
}

std::string Table::name(std::size_t field) const {
  std::string text;
  for (const std::size_t column : mapping_[field].columns) {
    if (!text.empty()) text += '/';
    text += checked_name(rows_[column], line());
  }
  return text;
}

std::string Table::id() const {
  if (!has(kId)) return std::to_string(index_ - passed_ - 1);
  if (cell(kId).empty()) refuse(line(), "The row has no " + mapping_[kId].name + " id.");
  return name(kId);
}

std::optional<std::string> Table::tag(std::size_t field) const {
  const std::string_view text = cell(field);
  if (is_empty(field)) return std::nullopt;
  if (mapping_[field].columns.size() > 1) return name(field);
  // A zone may be "Portland, OR", but tags are never written so.
  if (field == kZone && !is_among(text[0], "['")) return name(field);
  std::vector<Item> items = split_items(text, line(), false);
  if (items.size() > 1) {
    refuse(line(), "There is one " + in_quotes(mapping_[field].name) + " to a row, but " +
                       in_quotes(text) + " is a list. Write one name as [" + in_quotes(text) +
                       "].");
  }
  return items.empty() ? std::nullopt : std::optional(std::move(items[0].name));
}

double Table::number(std::size_t field) const {
  if (field == kSize) {
    if (const auto set = sizes_.find(index()); set != sizes_.end()) return set->second;
  }
  const std::string_view text = cell(field);
  return text.empty() ? 1 : quantities_.at(field).read(text, line(), decimals_);
}

std::optional<double> Table::amount(std::size_t field) const {
  // A spreadsheet's error, such as "#REF!", hides an amount.
  if (is_empty(field) && !cell(field).starts_with('#')) return std::nullopt;
  const double value = number(field);
  if (value >= 0) return value;
  refuse(line(),
         "The " + mapping_[field].name + " is " + number_text(value) + ", but must be 0 or more.",
         ErrorCode::kBadValue);
}

Amounts Table::amounts(std::string_view prefix) const {
  Amounts found;
  for (std::size_t field = kZone + 1; field < mapping_.fields().size(); ++field) {
    const std::string& name = mapping_[field].name;
    if (!name.starts_with(prefix)) continue;
    if (const std::optional<double> value = amount(field))
      found[name.substr(prefix.size())] = *value;
  }
  return found;
}

bool Table::flag(std::size_t field) const {
  if (!has(field)) return false;
  if (const std::optional<bool> yes = mapping_.column_of(field).restricts(cell(field))) return *yes;
  ask(line(),
      "The cell under " + in_quotes(mapping_.column_of(field).name) + " must be yes or no, not " +
          in_quotes(cell(field)) + ".",
      {mapping_.take(field, {}, "to ignore the column")}, ErrorCode::kBadValue);
}

void Table::check_shape() const {
  const std::size_t width = header_.names.size();
  for (std::size_t column = width; column < rows_.size(); ++column) {
    if (rows_[column].empty()) continue;
    refuse(line(), "The row has " + counted(column + 1, "cell") + ", but the header has " +
                       std::to_string(width) + ". A cell that holds " +
                       in_quotes({&header_.layout.delimiter, 1}) + " needs double quotes.");
  }
  // Without a delimiter after it, the last cell takes the rest of its line.
  const std::string_view last = rows_[width - 1];
  const bool is_aligned = header_.layout.delimiter == ' ' && !header_.is_list;
  const bool is_one_name = header_.layout.delimiter == kNoDelimiter && has(kId) && !header_.is_list;
  if ((is_one_name && hides_cells(last)) ||
      (is_aligned && last.find("  ") != std::string_view::npos && last == cell(kOn))) {
    refuse(line(), in_quotes(last) + " looks like several cells, but stands under the one name " +
                       in_quotes(header_.names.back()) + ". Name each column in the header.");
  }
  bool repeats_header = !header_.is_list;
  bool only_id = true;
  bool maps_any = false;
  for (std::size_t field = 0; field < mapping_.fields().size(); ++field) {
    if (!has(field)) continue;
    maps_any = true;
    repeats_header = repeats_header && cell(field) == mapping_.column_of(field).name;
    only_id = only_id && (field == kId || cell(field).empty());
  }
  if (repeats_header && maps_any && !header_.is_json)
    refuse(line(), "The header appears again. Keep one table in a file.");
  // A remark under the table would otherwise pass for a machine.
  if (only_id && mapping_[kId].name == "machine" && has(kSpeed) && !header_.is_json &&
      !is_placeholder(cell(kId))) {
    refuse(line(), "The row " + in_quotes(has(kId) ? cell(kId) : rows_[0]) +
                       " has no speed. Fill it in, or remove the row.");
  }
}

void Table::survey() {
  Indexes named;  // the columns of names
  for (std::size_t index = 0; index < mapping_.fields().size(); ++index) {
    const Field& field = mapping_[index];
    if (!has(index)) continue;
    if (field.kind != Field::kNumber) {
      named.insert(named.end(), field.columns.begin(), field.columns.end());
    } else {
      quantities_.try_emplace(index, field.name,
                              header_.is_list ? "" : mapping_.column_of(index).name);
    }
  }
  const std::size_t with_default = mapping_[kId].name == "job" ? kCost : kSpeed;
  Tally short_rows;
  Tally defaults;
  Tally guards;
  for (start(); next();) {
    check_shape();
    if (rows_.size() < header_.names.size()) short_rows.add(line());
    for (auto& [field, column] : quantities_) column.survey(cell(field), line(), decimals_);
    const auto is_marked = [&](std::size_t at) { return is_guarded(rows_[at]); };
    const auto marked = std::find_if(named.begin(), named.end(), is_marked);
    if (marked != named.end()) guards.add(line(), rows_[*marked]);
    if (is_machine_alone()) continue;
    has_empty_sizes_ = has_empty_sizes_ || is_empty(kSize);
    if (has(with_default) && cell(with_default).empty()) defaults.add(line());
  }

  const Dialogue& dialogue = mapping_.dialogue();
  if (header_.has_title && index_ == 0) {
    refuse(header_.line, "This line looks like the header, but no row follows it.");
  }
  if (header_.has_title)
    dialogue.guess(header_.line, header_.is_list ? "Skipped the text above this line."
                                                 : "Skipped the text above this header.");
  if (const std::uint64_t remark = rows_.first_remark(); remark != 0) {
    dialogue.guess(remark, "Skipped this text, and any more of its kind.");
  }
  short_rows.report("Cells missing at the row's end count as empty", dialogue.notes);
  defaults.report("An empty " + mapping_[with_default].name + " counts as 1", dialogue.notes);
  if (guards.count > 0 && !dialogue.options.verbatim) {
    dialogue.notes.push_back(at_line(
        guards.first_line, "Took the mark for spreadsheets off " + guards.first + guards.later() +
                               ". Use " +
                               dialogue.spelled({{Answer::kVerbatim, "", "to keep it"}}) + "."));
  }
  decimals_.decide(dialogue);
}

bool Table::has_kubernetes_units() const {
  return std::any_of(quantities_.begin(), quantities_.end(),
                     [](const auto& entry) { return entry.second.has_kubernetes_units(); });
}

void Table::settle_units(bool as_in_kubernetes) {
  as_in_kubernetes = as_in_kubernetes || has_kubernetes_units();
  for (auto& [field, column] : quantities_) column.decide(as_in_kubernetes, mapping_.dialogue());
}

}  // namespace evenkeel::formats
