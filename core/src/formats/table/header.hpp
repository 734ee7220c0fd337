#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/table/fields.hpp"
#include "formats/table/rows.hpp"

namespace evenkeel::formats {

/// Where a table starts, and how its lines become cells.
struct Header {
  Layout layout;
  std::uint64_t line = 0;
  std::vector<std::string> names;
  bool has_title = false;  // text stands above it
  bool is_list = false;    // the file has no header, so `line` holds data and `names` are ours
  bool is_json = false;    // each row was written as one, and may leave keys out
  std::vector<Record> records{};  // the header and the rows, unless they are lines of the input
};

/// Tries each delimiter, and then spaces, on the first rows, and takes the row that names the most
/// fields. Where none names enough, the text may be a list, or a table whose jobs are columns.
Header find_header(TextInput& input, const std::vector<Field>& fields, const Dialogue& dialogue);

}  // namespace evenkeel::formats
