#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "formats/text/text_input.hpp"

namespace evenkeel::formats {

/// Something that a column can hold.
struct Field {
  std::string name;
  std::vector<std::string> aliases{};
  /// Other words that may mean it. Like a misspelling they are refused, never ignored.
  std::vector<std::string> lookalikes{};
  bool sufficient = false;  // a table needs at least one such field
};

struct Header {
  char delimiter = ',';
  std::uint64_t line = 0;
  bool has_title = false;  // text stands above it
  std::vector<std::string> names;
  std::vector<std::optional<std::size_t>> columns;  // by field

  [[nodiscard]] bool is_used(std::size_t column) const;
};

/// From a field to the name of its column; to "" for a field that is to have none.
using ColumnNames = std::map<std::string, std::string>;

/// Tries each delimiter on the first rows, and takes the row that names the most fields.
Header find_header(TextInput& input, std::string_view delimiters, const std::vector<Field>& fields,
                   const ColumnNames& mapped);

/// A column's name without case, spacing, punctuation or a unit in brackets.
std::string plain_name(std::string_view name);

}  // namespace evenkeel::formats
