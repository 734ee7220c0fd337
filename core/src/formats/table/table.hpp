#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "formats/table/header.hpp"
#include "formats/table/mapping.hpp"
#include "formats/table/quantities.hpp"

namespace evenkeel::formats {

/// The rows under a header, with their cells found by field. Its user completes the mapping, calls
/// survey() and then settle_units(), and then reads the rows as often as it likes.
class Table {
 public:
  /// With `records`, of which the first is the header, `input` is not read.
  Table(TextInput& input, std::optional<std::vector<Record>> records, bool of_machines,
        Dialogue dialogue);
  Table(const Table&) = delete;
  Table(Table&&) = delete;
  Table& operator=(const Table&) = delete;
  Table& operator=(Table&&) = delete;
  ~Table() = default;

  [[nodiscard]] const Header& header() const { return header_; }
  [[nodiscard]] Mapping& mapping() { return mapping_; }
  [[nodiscard]] const Mapping& mapping() const { return mapping_; }

  /// Checks each row's shape, and learns how numbers are written.
  void survey();
  /// Whether a cell has a unit such as "Gi", beside which "G" counts in 1000s.
  [[nodiscard]] bool has_kubernetes_units() const;
  void settle_units(bool as_in_kubernetes);
  [[nodiscard]] Quantities& quantities(std::size_t field) { return quantities_.at(field); }
  [[nodiscard]] bool has_empty_sizes() const { return has_empty_sizes_; }

  /// Both take a row's index().
  void skip(std::uint64_t row) { skipped_.insert(row); }
  void set_size(std::uint64_t row, double size) { sizes_[row] = size; }

  /// Goes back to before the first row.
  void start();
  bool next();

  /// It counts the skipped rows too.
  [[nodiscard]] std::uint64_t index() const { return index_ - 1; }
  [[nodiscard]] std::uint64_t line() const { return rows_.line(); }
  [[nodiscard]] bool has(std::size_t field) const { return mapping_.has(field); }
  [[nodiscard]] std::string_view at(std::size_t column) const { return rows_[column]; }
  /// Empty where the field has no column. Of several columns, the first.
  [[nodiscard]] std::string_view cell(std::size_t field) const;
  /// Or a placeholder.
  [[nodiscard]] bool is_empty(std::size_t field) const;
  /// A saved placement has such a row for each machine without jobs.
  [[nodiscard]] bool is_machine_alone() const;
  /// The cells of all its columns, between slashes.
  [[nodiscard]] std::string name(std::size_t field) const;
  /// The row's number where ids have no column.
  [[nodiscard]] std::string id() const;
  /// None for an empty cell.
  [[nodiscard]] std::optional<std::string> tag(std::size_t field) const;
  [[nodiscard]] std::optional<double> amount(std::size_t field) const;
  /// 1 where the cell is empty.
  [[nodiscard]] double number(std::size_t field) const;
  /// Of the fields that start with `prefix`, by the rest of their names.
  [[nodiscard]] Amounts amounts(std::string_view prefix) const;
  /// Whether the job is pinned, or the machine closed.
  [[nodiscard]] bool flag(std::size_t field) const;

 private:
  std::vector<Column> sampled_columns();
  void check_shape() const;

  Header header_;
  Rows rows_;
  std::set<std::uint64_t> skipped_;
  std::map<std::uint64_t, double> sizes_;  // where the cell's does not count
  std::uint64_t index_ = 0;                // of the next row
  std::uint64_t passed_ = 0;               // of `skipped_`
  bool has_empty_sizes_ = false;
  Mapping mapping_;
  Decimals decimals_;
  std::map<std::size_t, Quantities> quantities_;  // by field
};

/// Counts rows of one kind, for a note or a question.
struct Tally {
  std::uint64_t count = 0;
  std::uint64_t first_line = 0;
  std::string first{};  // the first row's text, in quotes

  void add(std::uint64_t line, std::string_view text = {});
  /// ", here and in 2 later rows", or nothing.
  [[nodiscard]] std::string later() const;
  void report(const std::string& what, Notes& notes) const;
};

}  // namespace evenkeel::formats
