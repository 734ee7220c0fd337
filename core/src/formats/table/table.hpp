#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "evenkeel/formats.hpp"
#include "formats/table/decimals.hpp"
#include "formats/table/header.hpp"
#include "formats/table/rows.hpp"

namespace evenkeel::formats {

/// The rows under a header, with their cells found by field. The first field is a row's id, and
/// the second its main number.
class Table {
 public:
  Table(TextInput& input, const std::vector<Field>& fields, const ColumnNames& mapped,
        std::string_view delimiters, const std::string& decimal);

  /// Takes the ids from the first column, if they have none and it has no other use.
  void default_to_first_column(Notes& notes);

  /// Goes back to before the first row.
  void start();
  bool next();

  /// A first pass calls survey() on each row, then end_survey(); number() works after that.
  void survey(std::initializer_list<std::size_t> number_fields);
  void end_survey(Notes& notes);

  [[nodiscard]] const Header& header() const { return header_; }
  [[nodiscard]] std::uint64_t line() const { return rows_.line(); }
  [[nodiscard]] bool has(std::size_t field) const { return header_.columns[field].has_value(); }
  /// Empty where the field has no column.
  [[nodiscard]] std::string_view cell(std::size_t field) const;
  /// The row's index where ids have no column.
  [[nodiscard]] std::string id() const;
  /// 1 where the cell is empty.
  [[nodiscard]] double number(std::size_t field) const;

 private:
  struct Gaps {
    std::uint64_t count = 0;
    std::uint64_t first_line = 0;
  };

  void check_shape();

  TextInput& input_;
  const std::vector<Field>& fields_;
  Header header_;
  Rows rows_;
  Decimals decimals_;
  std::uint64_t count_ = 0;  // rows read in this pass
  std::vector<Gaps> empty_cells_;
  Gaps short_rows_;
};

/// Refuses a name that is too long, or that a stray quote has run over a line's end.
std::string checked_name(std::string_view name, std::uint64_t line);

}  // namespace evenkeel::formats
