#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

/// The two buffers through which all data crosses; wasm/api/wire.ts is the other end. Embind's own
/// conversions are too slow for an event, and do not notice when memory runs out.
namespace evenkeel::wasm {

/// The arguments of a call, read in the order in which they were packed.
class Request {
 public:
  explicit Request(std::span<const char> bytes) : rest_(bytes) {}

  [[nodiscard]] bool done() const { return rest_.empty(); }
  std::uint8_t byte() { return take<std::uint8_t>(); }
  bool flag() { return byte() != 0; }
  std::size_t count() { return take<std::uint32_t>(); }
  double number() { return take<double>(); }
  /// JavaScript has checked that it is whole and not negative.
  std::uint64_t whole() { return static_cast<std::uint64_t>(number()); }
  std::optional<double> optional_number() {
    return flag() ? std::optional(number()) : std::nullopt;
  }
  std::string_view bytes() {
    const std::size_t size = count();
    return {advance(size), size};
  }
  std::string text() { return std::string(bytes()); }

 private:
  const char* advance(std::size_t size) {
    const char* start = rest_.data();
    rest_ = rest_.subspan(size);
    return start;
  }

  template <typename Value>
  Value take() {
    Value value;
    std::memcpy(&value, advance(sizeof value), sizeof value);
    return value;
  }

  std::span<const char> rest_;
};

/// The results of a call. Texts are joined so that JavaScript decodes them at once, and their
/// lengths stand among the numbers.
class Reply {
 public:
  void number(double value) { numbers_.push_back(value); }
  void whole(std::uint64_t value) { number(static_cast<double>(value)); }
  bool flag(bool value) {
    number(value ? 1 : 0);
    return value;
  }
  void text(std::string_view value);
  /// What was written so far is delivered even if the call fails later.
  void end_record() { ++numbers_[kRecords]; }

  /// These two allocate nothing, so they work when memory has run out.
  void clear() noexcept;
  void fail() noexcept { numbers_[kFailed] = 1; }

  [[nodiscard]] const std::vector<double>& numbers() const { return numbers_; }
  [[nodiscard]] const std::string& texts() const { return texts_; }

 private:
  enum Header : std::size_t { kFailed, kRecords, kHeaderSize };

  std::vector<double> numbers_ = std::vector<double>(kHeaderSize);
  std::string texts_;
};

}  // namespace evenkeel::wasm
