#pragma once

#include <string>
#include <vector>

#include "support/json_reader.hpp"

namespace evenkeel::formats {

/// CSV for a spreadsheet. Each row is a list: its numbers stay numbers, and its strings stay text.
std::string rows_to_csv(const std::vector<JsonValue>& rows);

}  // namespace evenkeel::formats
