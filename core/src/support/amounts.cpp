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
  constexpr std::array<const char*, 6> kScales = {" B", " KiB", " MiB", " GiB", " TiB", " PiB"};
  std::size_t scale = 0;
  for (; value >= 1024 && scale + 1 < kScales.size(); ++scale) value /= 1024;
  return number_text(std::round(value * 100) / 100) + kScales[scale];
}

std::string Unit::text(double value) const {
  return name.empty() || name == "bytes" ? cell(value) : cell(value) + ' ' + name;
}

}  // namespace evenkeel
