#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/text_input.hpp"

namespace evenkeel::formats {

/// Strict JSON, pulled one value at a time. A callback parser such as nlohmann's cannot stop after
/// an event, say on which line a value stands, or refuse a long string before storing it.
class JsonParser {
 public:
  static constexpr int kEnd = -1;

  /// Reads UTF-8 `text` that starts on `line`; with 0, messages name no line.
  JsonParser(std::string_view text, std::uint64_t line)
      : at_(text.data()), end_(text.data() + text.size()), line_(line) {}
  explicit JsonParser(TextInput& input) : input_(&input), line_(1) {}

  /// The first character of the next token, or kEnd.
  int peek() { return at_ != end_ && *at_ > ' ' ? *at_ : skip_blanks(); }
  [[nodiscard]] std::uint64_t line() const { return line_; }

  /// Enters an object or a list, and tells whether it holds anything. `what` names the value.
  bool open(char bracket, std::string_view what);
  /// After a member or an item: whether another follows. If not, `bracket` has closed them.
  bool more(char bracket);
  /// Reads a key and its colon, and gives its index in `known`. `seen` has a bit for each key so
  /// far; an unknown or repeated one is refused.
  std::size_t key(std::span<const std::string_view> known, unsigned& seen, std::string_view owner);

  /// Reads null if it comes next.
  bool null();
  /// A string, or a number that stands for its string.
  std::string id(std::string_view key);
  /// A list of ids, or one alone.
  std::vector<std::string> ids(std::string_view key);
  /// A number, or a string that holds one.
  double number(std::string_view key);
  void skip_value(std::size_t depth = 1);
  void expect_end();
  /// Hands the unread text back to the input.
  void release();

  [[noreturn]] void refuse_token(std::string_view expected);

 private:
  int current() { return at_ != end_ || refill() ? static_cast<unsigned char>(*at_) : kEnd; }
  bool refill();
  int skip_blanks();
  void expect(char letter, std::string_view expected);
  // Each view lasts until the next token.
  std::string_view read_string();
  std::string_view read_word();
  std::string_view read_number_text(std::string_view key, std::string_view kinds);
  void read_escape();
  char32_t read_code_unit();
  void push(int letter);

  TextInput* input_ = nullptr;
  const char* at_ = nullptr;
  const char* end_ = nullptr;
  std::uint64_t line_;
  std::string token_;
};

}  // namespace evenkeel::formats
