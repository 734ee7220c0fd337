#include "formats/table/mapping.hpp"

#include <algorithm>
#include <utility>

#include "evenkeel/limits.hpp"
#include "formats/table/cells.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace evenkeel::formats {

Mapping::Mapping(std::vector<Field> fields, std::vector<Column> columns, std::uint64_t line,
                 Dialogue dialogue)
    : fields_(std::move(fields)),
      columns_(std::move(columns)),
      used_(columns_.size()),
      line_(line),
      dialogue_(dialogue) {
  for (const Column& column : columns_) header_.push_back(column.name);
  for (const bool by_option : {true, false}) {
    for (std::size_t field = 0; field < fields_.size(); ++field) {
      if (fields_[field].wanted.has_value() == by_option) take_named(field);
    }
  }
  if (const Profile* profile = profile_of(columns_, fields_[kId].name != "job")) follow(*profile);
}

Indexes Mapping::best_named(const Field& field) const {
  Indexes found;
  std::size_t best = SIZE_MAX;
  for (std::size_t at = 0; at < columns_.size(); ++at) {
    const std::optional<std::size_t> rank = field.rank(columns_[at]);
    // One column may be named twice, as size and as cost, but is not taken for an alias as well.
    if (!rank || *rank > best || (!field.wanted && *rank > 0 && used_[at])) continue;
    // "pinned" may hold machines, and "reserved" yes or no. check_doubts() asks.
    const bool must_fit = !field.wanted && is_one_of(field.name,
                                                     "excluded apart spread pinned "
                                                     "copies closed reserved");
    if (must_fit && columns_[at].filled > 0 && !field.fits(columns_[at])) continue;
    if (*rank < best) found.clear();
    best = *rank;
    found.push_back(at);
  }
  return found;
}

void Mapping::take_named(std::size_t index) {
  const Field& field = fields_[index];
  Indexes found = best_named(field);
  if (found.size() > 1) {
    ask("Columns " + std::to_string(found[0] + 1) + " and " + std::to_string(found[1] + 1) +
            " could both be " + in_quotes(field.name) + ". Rename one.",
        {take(index, {found[0]}), take(index, {found[1]})});
  }
  if (found.empty() && field.wanted && !field.wanted->empty()) {
    for (const std::string_view part :
         split_at(*field.wanted, field.kind == Field::kNumber ? "\n" : "+")) {
      const Indexes same = best_named({.name = field.name, .wanted = std::string(part)});
      if (same.size() != 1) {
        ask("No column is named " + in_quotes(part) + "; the header has " + quoted_names(header_) +
            "." + suggestion(part, header_));
      }
      found.push_back(same[0]);
    }
  }
  assign(index, std::move(found), false);
}

void Mapping::follow(const Profile& profile) {
  rows_ = profile.rows;
  for (const std::string_view setting : split_at(profile.fields, " ")) {
    const std::vector<std::string_view> sides = split_at(setting, "=");
    const std::size_t field = resource(std::string(sides[0]));
    if (!fields_[field].is_open()) continue;
    if (sides[1].empty() && !dialogue_.options.strict) fields_[field].wanted = "";
    Indexes columns;
    for (const std::string_view name : split_at(sides[1], "+")) {
      for (std::size_t at = 0; at < columns_.size(); ++at) {
        if (!name.empty() && ascii_lower(columns_[at].name) == name) columns.push_back(at);
      }
    }
    if (!columns.empty()) assign(field, std::move(columns));
  }
}

Indexes Mapping::unused(const std::function<bool(const Column&)>& test) const {
  Indexes found;
  for (std::size_t at = 0; at < columns_.size(); ++at) {
    if (!used_[at] && (!test || test(columns_[at]))) found.push_back(at);
  }
  return found;
}

std::vector<std::string> Mapping::names(const Indexes& columns) const {
  std::vector<std::string> found;
  for (const std::size_t at : columns) found.push_back(columns_[at].name);
  return found;
}

std::optional<std::size_t> Mapping::find(const std::string& field) const {
  for (std::size_t at = 0; at < fields_.size(); ++at) {
    if (fields_[at].name == field) return at;
  }
  return std::nullopt;
}

Indexes Mapping::candidates(std::size_t index) const {
  const Field& field = fields_[index];
  return unused([&](const Column& column) {
    return field.is_open() && column.is_called(field.usual) && field.fits(column) &&
           (column.filled > 0 || field.kind != Field::kFlag);
  });
}

void Mapping::guess(std::size_t field, const Indexes& candidates) {
  if (candidates.size() == 1) assign(field, candidates);
  if (candidates.size() <= 1) return;
  Answers answers;
  for (const std::size_t at : candidates) answers.push_back(take(field, {at}));
  ask("The columns " + quoted_names(names(candidates)) + " could each be " +
          in_quotes(fields_[field].name) + ".",
      std::move(answers));
}

void Mapping::assign(std::size_t field, Indexes columns, bool guessed) {
  for (const std::size_t at : fields_[field].columns) used_[at] = false;
  for (const std::size_t at : columns) used_[at] = true;
  fields_[field].columns = std::move(columns);
  fields_[field].guessed = guessed;
}

std::size_t Mapping::resource(const std::string& name) {
  if (const std::optional<std::size_t> field = find(name)) return *field;
  check_limit(line_, static_cast<double>(fields_.size() - kZone), 2 * limits::kResources + 2,
              "needs and capacities");
  fields_.push_back({name});
  return fields_.size() - 1;
}

bool Mapping::may_be(const Column& column, std::size_t index) const {
  const Field& field = fields_[index];
  if (!field.is_open() || (column.filled == 0 && column.rows > 0)) return false;
  if (is_one_of(column.plain, field.own)) return true;
  // A count of "nodes" is no list of them.
  const bool counts =
      column.is_numeric() && column.is_called("hosts nodes servers workers brokers");
  if (index == kEligible ? counts || is_negative(column) : index == kPinned && !has(kOn))
    return false;
  const bool is_misspelt = field.own.starts_with(field.name) && is_slip(column.plain, field.name);
  return field.fits(column) && (is_misspelt || matches(column.subject, field.doubtful) ||
                                (index == kCopies && column.is_called(field.usual)));
}

void Mapping::check_doubts(std::size_t last_field) const {
  for (const std::size_t at : unused()) {
    const Column& column = columns_[at];
    if (const auto own = find(column.plain); own && fields_[*own].wanted == "") continue;
    Answers answers;
    std::optional<std::size_t> meant;
    for (std::size_t index = last_field + 1; index-- > 0;) {
      if (!may_be(column, index)) continue;
      meant = meant.value_or(index);
      if (fields_[index].fits(column)) answers.push_back(take(index, {at}, "to read it so"));
    }
    if (!meant) continue;
    const Field& field = fields_[*meant];
    const std::string name = in_quotes(column.name);
    answers.push_back(take(*meant, {}, "to ignore it"));
    if (!field.fits(column)) {
      ask("The column " + name + " should hold " + std::string(field.expects()) + ", and not " +
              in_quotes(*column.values.begin()) + ".",
          answers);
    }
    if (column.plain == field.name) ask("Is " + name + " about the job's machine?", answers);
    ask("Unknown column " + name + ". Did you mean " + in_quotes(field.name) + "?", answers);
  }
}

Answer Mapping::take(std::size_t field, const Indexes& columns, std::string purpose) const {
  std::string name;
  for (const std::size_t at : columns) name += (name.empty() ? "" : "+") + columns_[at].name;
  return use_column(fields_[field].name, name, std::move(purpose));
}

void Mapping::report() const {
  std::string took;
  for (std::size_t index = 0; index < fields_.size(); ++index) {
    const Field& field = fields_[index];
    if (!field.guessed) continue;
    took += (took.empty() ? "Took " : "; ") + field.name + " from " +
            quoted_names(names(field.columns));
    if (field.kind == Field::kFlag && !column_of(index).has_states() &&
        column_of(index).restricts("no") == true) {
      took += " (where it says no)";
    }
    if (!dialogue_.options.strict) continue;
    dialogue_.guess(
        line_, took + ".",
        {take(index, field.columns, "to confirm it"), take(index, {}, "to do without")});
  }
  if (!took.empty()) dialogue_.notes.push_back(took + ".");
  std::vector<std::string> ignored =
      names(unused([](const Column& column) { return !column.name.empty() || column.filled > 0; }));
  if (ignored.empty()) return;
  for (std::string& name : ignored) name = in_quotes(name);
  dialogue_.notes.push_back((ignored.size() == 1 ? "Ignored the column " : "Ignored the columns ") +
                            listed(ignored) + ".");
}

}  // namespace evenkeel::formats
