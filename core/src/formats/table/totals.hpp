#pragma once

#include <cstddef>

#include "formats/table/table.hpp"

namespace evenkeel::formats {

/// Skips the rows that sum up others in `field`, and would pass for one huge job or machine. A row
/// is skipped if both its name and its number say so. If only one of them does, it asks.
void skip_totals(Table& table, std::size_t field);

}  // namespace evenkeel::formats
