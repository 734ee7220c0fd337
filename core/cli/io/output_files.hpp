#pragma once

#include <string>
#include <vector>

#include "arguments.hpp"
#include "io/input.hpp"

/// The files that flags ask for.
namespace evenkeel::cli {

/// Refuses output `flags` that name an input or the same file, and reports now a file that could
/// not be written later. With `holds_state`, --placement may replace `input`.
void check_outputs(const Arguments& arguments, const std::vector<std::string>& flags,
                   const Input& input, bool holds_state = false);

/// Whether `flag` was given, and names standard output.
bool prints(const Arguments& arguments, const std::string& flag);

/// "csv" or "tsv" for a name that ends so, and otherwise "".
std::string table_format(const std::string& path);

void save_text(const std::string& path, const std::string& text);

}  // namespace evenkeel::cli
