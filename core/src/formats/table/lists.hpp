#pragma once

#include <optional>
#include <span>
#include <string>

#include "formats/table/header.hpp"

namespace evenkeel::formats {

/// Text without a header, as a table: numbers alone, or a name with a number on either side. The
/// number is a job's size or a machine's speed, and machines may be names alone. `subject` is "job"
/// or "machine". Empty if the lines are no such list.
std::optional<Header> find_list(std::span<const Line> lines, const std::string& subject,
                                const ReadOptions& options);

/// Whether a name, such as "a,3", is rather some cells of a wider table.
bool hides_cells(std::string_view name);

}  // namespace evenkeel::formats
