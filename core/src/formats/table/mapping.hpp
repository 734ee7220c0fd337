#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "formats/table/fields.hpp"

namespace evenkeel::formats {

/// Which columns hold which field. There are three sources, in this order: the column option and
/// the fields' own names, a tool's profile, and the usual words, among which a tie is a question.
class Mapping {
 public:
  /// Takes the first two.
  Mapping(std::vector<Field> fields, std::vector<Column> columns, std::uint64_t line,
          Dialogue dialogue);

  [[nodiscard]] const std::vector<Field>& fields() const { return fields_; }
  [[nodiscard]] const Field& operator[](std::size_t field) const { return fields_[field]; }
  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  [[nodiscard]] const std::vector<std::string>& header() const { return header_; }
  [[nodiscard]] bool has(std::size_t field) const { return !fields_[field].columns.empty(); }
  /// The first of a field that has some.
  [[nodiscard]] const Column& column_of(std::size_t field) const {
    return columns_[fields_[field].columns.front()];
  }
  [[nodiscard]] Indexes unused(const std::function<bool(const Column&)>& test = {}) const;
  [[nodiscard]] std::vector<std::string> names(const Indexes& columns) const;
  [[nodiscard]] std::optional<std::size_t> find(const std::string& field) const;
  [[nodiscard]] Profile::Rows rows() const { return rows_; }
  [[nodiscard]] const Dialogue& dialogue() const { return dialogue_; }

  /// For an open field, the unused columns that have a usual word and cells that fit.
  [[nodiscard]] Indexes candidates(std::size_t field) const;
  /// Takes the one candidate, and asks about two.
  void guess(std::size_t field, const Indexes& candidates);
  void guess(std::size_t field) { guess(field, candidates(field)); }
  /// Columns that the field had are free again.
  void assign(std::size_t field, Indexes columns, bool guessed = true);
  /// The field of a need or a capacity, which is added if it is new.
  std::size_t resource(const std::string& name);

  /// Asks about an unused column that resembles an open field, up to this one.
  void check_doubts(std::size_t last_field) const;
  /// Notes what was guessed and what is ignored.
  void report() const;

  [[noreturn]] void ask(const std::string& doubt, Answers answers = {}) const {
    formats::ask(line_, doubt, std::move(answers));
  }
  /// The option that gives these columns to the field.
  [[nodiscard]] Answer take(std::size_t field, const Indexes& columns,
                            std::string purpose = "") const;
  /// The option that keeps the field as it is.
  [[nodiscard]] Answer leave(std::size_t field) const {
    return take(field, fields_[field].columns, "to ignore it");
  }

 private:
  [[nodiscard]] Indexes best_named(const Field& field) const;
  [[nodiscard]] bool may_be(const Column& column, std::size_t field) const;
  void take_named(std::size_t field);
  void follow(const Profile& profile);

  std::vector<Field> fields_;
  std::vector<Column> columns_;
  std::vector<std::string> header_;
  std::vector<bool> used_;
  std::uint64_t line_;
  Dialogue dialogue_;
  Profile::Rows rows_ = Profile::kPlain;
};

}  // namespace evenkeel::formats
