#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace evenkeel {

/// "1 job", "12,345 jobs".
std::string amount(std::uint64_t count, std::string_view noun);

/// What a number counts, as ReadUnits spells it.
struct Unit {
  std::string name;

  /// For a table: bytes in a scale that people read, and any other number bare.
  [[nodiscard]] std::string cell(double value) const;
  /// For a sentence: "1.5 GiB", "3 seconds", "7".
  [[nodiscard]] std::string text(double value) const;
};

}  // namespace evenkeel
