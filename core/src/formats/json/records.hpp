#pragma once

#include <vector>

#include "formats/format_reader.hpp"
#include "support/json_reader.hpp"

/// JSON that other programs write: a list of jobs, of pairs of a name and a size, or of sizes, and
/// an object from name to size. They are tables in all but their spelling.
namespace evenkeel::formats {

/// Reads on to the end of `text`, whose `first` value is no workload. Objects that follow one
/// another come back as a list. So does the one list of objects inside an object.
JsonValue unwrapped(JsonValue first, JsonText& text, Notes& notes);

bool holds_records(const JsonValue& root);
std::vector<Record> records_of(const JsonValue& root);

}  // namespace evenkeel::formats
