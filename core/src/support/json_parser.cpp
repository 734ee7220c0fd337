#include <algorithm>
#include <cctype>
#include <charconv>
#include <iterator>
#include <nlohmann/json.hpp>
#include <utility>

#include "evenkeel/limits.hpp"
#include "support/json_reader.hpp"
#include "support/refusal.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace evenkeel {
namespace {

/// The parser stores a token whole before it reports it, so an endless one is stopped from outside.
constexpr std::uint64_t kTokenBytes = std::uint64_t{1} << 20U;

[[noreturn]] void refuse_length(std::uint64_t line, const std::string& what) {
  refuse(line, what + " is longer than " + std::to_string(limits::kIdBytes) + " bytes.",
         ErrorCode::kLimit);
}

/// nlohmann/json's id for a number that is too large. Every other error here is one of syntax.
constexpr int kNumberOverflow = 406;

/// What the parser has read since it last reported a token. On an error, that is separators and
/// then the token that it could not take, up to the character at which it stopped.
struct Unreported {
  std::string text{};
  bool reached_end = false;
};

bool is_digit(char letter) {
  return letter >= '0' && letter <= '9';
}

bool is_letter(char letter) {
  return is_ascii({&letter, 1}) && std::isalpha(letter) != 0;
}

/// Drops blanks from the start of `text`, and then `separator` if that is next.
bool skip_separator(std::string_view& text, char separator) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  if (!text.starts_with(separator)) return false;
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n", 1), text.size()));
  return true;
}

/// Refuses a token that starts with a quote and is no JSON string.
void check_string(std::uint64_t line, std::string_view token) {
  bool needs_low_half = false;
  std::size_t at = 1;
  for (; at < token.size() && token[at] != '\n' && token[at] != '\r'; ++at) {
    unsigned unit = 0;
    if (token.substr(at).starts_with("\\u")) {
      const std::string_view hex = token.substr(at + 2, 4);
      if (std::from_chars(hex.data(), hex.data() + hex.size(), unit, 16).ptr - hex.data() != 4) {
        refuse(line, "\\u must be followed by four hex digits.");
      }
      at += 5;
    } else if (token[at] == '\\' && ++at < token.size() &&
               std::string_view(R"("\/bfnrt)").find(token[at]) == std::string_view::npos) {
      refuse(line, R"(A backslash must be written as \\.)");
    }
    if (std::exchange(needs_low_half, is_high_surrogate(unit)) != is_low_surrogate(unit)) {
      refuse(line, "A \\u escape gives only half of a surrogate pair.");
    }
    if (unit == 0 && at < token.size() && static_cast<unsigned char>(token[at]) < ' ') {
      refuse(line, "A control character in a string must be escaped.");
    }
  }
  if (!is_utf8(token)) refuse(line, "The text is not valid UTF-8.");
  // A closing quote is the last character, and has an even number of backslashes before it.
  const std::size_t last = token.size() - 1;
  if (last > 0 && token[last] == '"' && (last - token.find_last_not_of('\\', last - 1)) % 2 == 1) {
    return;
  }
  refuse(line, "The string " + in_quotes(token.substr(1, at - 1)) + " has no closing quote.");
}

}  // namespace

class JsonText::Iterator {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = char;

  Iterator(JsonText& text, Unreported& unreported) : text_(&text), unreported_(&unreported) {}
  char operator*() const { return text_->rest_.front(); }
  Iterator& operator++() {
    unreported_->text += **this;
    text_->advance();
    return *this;
  }
  bool operator==(const Iterator& /*end*/) const {
    return unreported_->reached_end = !text_->has_more();
  }

 private:
  JsonText* text_;
  Unreported* unreported_;
};

/// The handler of nlohmann/json's SAX interface.
class JsonText::Builder {
 public:
  Builder(JsonText& text, JsonValue& root, std::string_view what, std::string_view long_key)
      : text_(text), root_(root), what_(what), long_key_(long_key) {}

  Iterator input() { return {text_, unreported_}; }

  bool null() { return add(JsonValue::kNull, "null"); }
  bool boolean(bool value) { return add(JsonValue::kBoolean, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return add(JsonValue::kNumber, std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) {
    return add(JsonValue::kNumber, std::to_string(value));
  }
  bool number_float(double /*value*/, std::string digits) {
    std::replace(digits.begin(), digits.end(), ',', '.');  // they come in the C locale's form
    return add(JsonValue::kNumber, digits);
  }
  bool string(const std::string& value) { return add(JsonValue::kString, value); }
  static bool binary(const nlohmann::ordered_json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return add(JsonValue::kObject, ""); }
  bool start_array(std::size_t /*size*/) { return add(JsonValue::kList, ""); }
  bool end_object() { return end_array(); }
  bool end_array() {
    if (open_[--depth_] == long_list_) std::exchange(long_list_, nullptr)->items.clear();
    reported(kValue);
    return true;
  }
  bool key(const std::string& name) {
    key_ = checked(name);
    reported(kKey);
    return true;
  }

  /// The message is worked out from the text alone, since the library's wording may change.
  bool parse_error(std::size_t /*offset*/, const std::string& /*token*/,
                   const nlohmann::ordered_json::exception& error) {
    const bool in_list = depth_ > 0 && open_[depth_ - 1]->kind == JsonValue::kList;
    const std::string closer = in_list ? "]" : "}";
    std::string_view token = unreported_.text;
    const char separator = last_token_ == kKey ? ':' : last_token_ == kValue ? ',' : ' ';
    const bool is_separated = skip_separator(token, separator);
    if (is_separated && separator == ',' && token == closer) {
      refuse(text_.comma_line_, "JSON allows no comma after the last item.");
    }
    const std::string found = describe(token);
    if (error.id == kNumberOverflow) {
      refuse(text_.token_line_,
             in_quotes(key_) + " must be a finite number, not " + in_quotes(found) + ".",
             ErrorCode::kBadValue);
    }
    std::string expected = in_list ? "a value" : "a key in double quotes";
    if (last_token_ == kKey) expected = is_separated ? "a value for " + in_quotes(key_) : R"(":")";
    if (last_token_ == kValue && !is_separated) expected = R"("," or )" + in_quotes(closer);
    if (depth_ == 0) expected = what_;
    refuse(text_.token_line_, "Expected " + expected + ", but found " + found + ".");
  }

 private:
  enum Token { kOpening, kKey, kValue };

  void reported(Token token) {
    last_token_ = token;
    unreported_.text.clear();
  }

  /// Names a token that is out of place, or refuses one that is malformed in itself.
  std::string describe(std::string_view token) {
    if (token.empty()) return "the end of the text";
    if (token[0] == '"') {
      check_string(text_.token_line_, token);
      return "the string " + in_quotes(token.substr(1, token.size() - 2));
    }
    if (token[0] == '-' || is_digit(token[0])) {
      // The parser reads one character past a number.
      const std::string_view number =
          token.substr(0, token.size() - (unreported_.reached_end ? 0 : 1));
      if (!number.empty() && is_digit(number.back())) return std::string(number);
      refuse(text_.token_line_,
             in_quotes(is_letter(token.back()) ? token : number) + " is not a JSON number.");
    }
    if (token[0] == '/' || token[0] == '#') return "a comment, which JSON does not allow";
    if (token[0] == '`') return "a Markdown fence, which JSON does not allow";
    if (!is_ascii(token.substr(0, 1))) return "a character that JSON allows only in strings";
    if (!is_letter(token[0])) return in_quotes(token.substr(0, 1));
    std::string word(token.begin(), std::find_if_not(token.begin(), token.end(), is_letter));
    if (word.size() == token.size()) {
      for (; text_.has_more() && is_letter(text_.rest_[0]); text_.advance()) word += text_.rest_[0];
    }
    if (word == "true" || word == "false" || word == "null") return word;
    return in_quotes(word) + " without double quotes";
  }

  std::string_view checked(std::string_view token) {
    text_.last_value_ = text_.offset();
    if (token.size() > limits::kIdBytes) refuse_length(text_.token_line_, in_quotes(token));
    return token;
  }

  bool add(JsonValue::Kind kind, std::string_view token) {
    JsonValue* value = &root_;
    if (depth_ > 0) {
      JsonValue& parent = *open_[depth_ - 1];
      if (&parent == long_list_) parent.items.clear();
      if (parent.items.empty()) parent.items.reserve(4);
      check_limit(text_.token_line_, static_cast<double>(parent.items.size() + 1),
                  limits::kMachines + limits::kGroups, "items in one list");
      value = &parent.items.emplace_back();
      value->key = parent.kind == JsonValue::kList ? parent.key : key_;
    }
    value->kind = kind;
    value->line = text_.token_line_;
    value->text = checked(token);
    const bool opens = kind == JsonValue::kList || kind == JsonValue::kObject;
    reported(opens ? kOpening : kValue);
    if (kind == JsonValue::kNumber && !unreported_.reached_end) unreported_.text += text_.last_;
    if (!opens) return true;
    if (kind == JsonValue::kList && depth_ == 1 && !long_key_.empty() && value->key == long_key_) {
      long_list_ = value;
      text_.long_list_start_ = text_.offset();
    }
    check_limit(value->line, static_cast<double>(depth_ + 1), open_.size(), "levels of nesting");
    open_[depth_++] = value;
    return true;
  }

  JsonText& text_;
  JsonValue& root_;
  std::string_view what_;
  std::string_view long_key_;
  std::string key_;
  Unreported unreported_;
  Token last_token_ = kOpening;
  std::array<JsonValue*, limits::kNesting> open_{};
  std::size_t depth_ = 0;
  JsonValue* long_list_ = nullptr;
};

JsonText::JsonText(std::string_view text, std::uint64_t line,
                   std::function<std::string_view()> more)
    : rest_(text), more_(std::move(more)), taken_(text.size()), line_(line) {}

bool JsonText::refill() {
  if (!more_) return false;
  if (taken_ - last_value_ > kTokenBytes) refuse_length(token_line_, "A value");
  rest_ = more_();
  taken_ += rest_.size();
  return !rest_.empty();
}

void JsonText::advance() {
  const char letter = rest_.front();
  rest_.remove_prefix(1);
  if (static_cast<unsigned char>(letter) > ' ') {
    token_line_ = line_;
    if (letter == ',') comma_line_ = line_;
  } else if (line_ > 0 && (letter == '\r' || (letter == '\n' && last_ != '\r'))) {
    ++line_;
  }
  last_ = letter;
}

JsonValue JsonText::read(std::string_view what, std::string_view long_key) {
  JsonValue root;
  Builder builder(*this, root, what, long_key);
  token_line_ = line_;
  nlohmann::ordered_json::sax_parse(builder.input(), builder.input(), &builder,
                                    nlohmann::ordered_json::input_format_t::json, /*strict=*/false);
  return root;
}

void JsonText::skip_to(std::uint64_t offset) {
  for (; this->offset() < offset && has_more(); last_value_ = this->offset()) advance();
}

int JsonText::peek(std::string_view skipped) {
  while (has_more() && skipped.find(rest_[0]) != std::string_view::npos) skip_to(offset() + 1);
  return has_more() ? static_cast<unsigned char>(rest_[0]) : kEnd;
}

void JsonText::expect_end() {
  if (peek() != kEnd) read("nothing more").refuse_kind("nothing more");
}

JsonValue parse_json(std::string_view text, std::string_view what, std::uint64_t line) {
  JsonText json(text, line);
  JsonValue value = json.read(what);
  json.expect_end();
  return value;
}

}  // namespace evenkeel
