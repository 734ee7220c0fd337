#include "io/layout.hpp"

#include <algorithm>
#include <array>
#include <cstdio>

#include "support/numbers.hpp"
#include "support/unicode.hpp"

namespace evenkeel::cli {
namespace {

constexpr std::size_t kWidth = 80;

std::size_t width_of(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), [](char letter) {
    return (static_cast<unsigned char>(letter) & 0xC0U) != 0x80U;
  }));
}

}  // namespace

std::string printable(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const auto [code, bytes] = first_character(text);
    const std::string_view character = text.substr(0, std::max<std::size_t>(bytes, 1));
    text.remove_prefix(character.size());
    if (bytes != 0 && !is_control(code)) {
      out += character;
      continue;
    }
    for (const char letter : character) {
      constexpr std::string_view kHex = "0123456789abcdef";
      const auto byte = static_cast<unsigned char>(letter);
      out += {'\\', 'x', kHex[byte >> 4U], kHex[byte & 0xFU]};
    }
  }
  return out;
}

std::string entry(std::string_view name, std::string_view text, std::size_t indent) {
  std::vector<std::string_view> words;
  split_words(text, words);
  return entry(name, words, indent);
}

std::string entry(std::string_view name, const std::vector<std::string_view>& words,
                  std::size_t indent) {
  std::string out = "  ";
  out += name;
  std::size_t column = width_of(out);
  bool line_has_text = column + 2 > indent;
  if (line_has_text) column = kWidth;
  for (const std::string_view word : words) {
    if (line_has_text && column + 1 + width_of(word) > kWidth) {
      out += '\n';
      column = 0;
    }
    const std::size_t gap = column < indent ? indent - column : 1;
    out.append(gap, ' ').append(word);
    column += gap + width_of(word);
    line_has_text = true;
  }
  return out + '\n';
}

std::string aligned(const std::vector<std::vector<std::string>>& rows, std::string_view sides) {
  std::vector<std::size_t> widths;
  for (const std::vector<std::string>& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t at = 0; at < row.size(); ++at) {
      widths[at] = std::max(widths[at], width_of(row[at]));
    }
  }
  std::string out;
  for (const std::vector<std::string>& row : rows) {
    for (std::size_t at = 0; at < row.size(); ++at) {
      if (widths[at] == 0) continue;
      const std::size_t padding = widths[at] - width_of(row[at]);
      const std::size_t before = at < sides.size() && sides[at] == 'l' ? 0 : padding;
      out.append(2 + before, ' ').append(row[at]).append(padding - before, ' ');
    }
    out.erase(out.find_last_not_of(' ') + 1);
    out += '\n';
  }
  return out;
}

std::string fixed(double value, int decimals) {
  std::array<char, 64> buffer{};
  std::snprintf(buffer.data(), buffer.size(), "%.*f", decimals, value);
  return buffer.data();
}

}  // namespace evenkeel::cli
