#pragma once

#include "evenkeel/workload.hpp"
#include "formats/json/parser.hpp"

namespace evenkeel::formats {

Event parse_event(JsonParser& json);

/// The value of a "version" key; any but 1 is refused.
void parse_version(JsonParser& json);

}  // namespace evenkeel::formats
