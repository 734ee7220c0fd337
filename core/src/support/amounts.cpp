#include "support/amounts.hpp"

#include <array>
#include <cmath>

#include "support/text.hpp"

namespace evenkeel {

std::string amount(std::uint64_t count, std::string_view noun) {
  std::string text = std::to_string(count);
  for (std::size_t at = text.size(); at > 3;) text.insert(at -= 3, 1, ',');
  return text.append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::string Unit::cell(double value) const {
  if (name != "bytes" || value == 0) return rounded_text(value);
  // Whole millions come from a table in MB or GB, whose user would not know 500 GB as 465.66 GiB.
  const bool is_decimal = std::fmod(value, 1e6) == 0;
  const double step = is_decimal ? 1000 : 1024;
  constexpr std::array<const char*, 6> kScales = {" ", " K", " M", " G", " T", " P"};
  std::size_t scale = 0;
  for (; value >= step && scale + 1 < kScales.size(); ++scale) value /= step;
  return number_text(std::round(value * 100) / 100) + kScales[scale] +
         (is_decimal || scale == 0 ? "B" : "iB");
}

std::string Unit::text(double value) const {
  return name.empty() || name == "bytes" ? cell(value) : cell(value) + ' ' + name;
}

}  // namespace evenkeel
