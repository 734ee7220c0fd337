#include "wire.hpp"

namespace evenkeel::wasm {
namespace {

constexpr std::size_t kLargestKeptText = std::size_t{1} << 20U;

/// As JavaScript counts: a character of four bytes takes two units.
std::size_t utf16_length(std::string_view text) {
  std::size_t units = 0;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    units += ((byte & 0xC0U) != 0x80U ? 1 : 0) + (byte >= 0xF0U ? 1 : 0);
  }
  return units;
}

}  // namespace

void Reply::text(std::string_view value) {
  whole(utf16_length(value));
  texts_ += value;
}

void Reply::clear() noexcept {
  numbers_.assign(kHeaderSize, 0);
  texts_.clear();
  if (texts_.capacity() > kLargestKeptText) std::string().swap(texts_);
}

}  // namespace evenkeel::wasm
