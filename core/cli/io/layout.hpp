#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "support/amounts.hpp"

/// Text for people to read in a terminal.
namespace evenkeel::cli {

/// With control characters spelled out, so that an id cannot send commands to the terminal.
std::string printable(std::string_view text);

/// "  name    text", with the text starting at column `indent` and wrapped under itself.
std::string entry(std::string_view name, std::string_view text, std::size_t indent);

/// The same, with `words` that are never broken.
std::string entry(std::string_view name, const std::vector<std::string_view>& words,
                  std::size_t indent);

/// Columns as wide as their widest cell; an empty one is left out. `sides` has an "l" for each that
/// stands to the left. The others, and any past its end, stand to the right.
std::string aligned(const std::vector<std::vector<std::string>>& rows, std::string_view sides);

std::string fixed(double value, int decimals);

}  // namespace evenkeel::cli
