#include "formats/text/text_input.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <utility>

#include "evenkeel/limits.hpp"
#include "support/unicode.hpp"

namespace evenkeel::formats {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kChunkBytes = std::size_t{64} << 10U;
constexpr std::size_t kMarkBytes = 4;

void refuse_binary(std::string_view start) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kSignatures = {{
      {"PK\3\4", "a spreadsheet or a zip archive. Save it as CSV, or unpack it."},
      {"\xD0\xCF\x11\xE0", "an Excel workbook. Save it as CSV."},
      {"\x1F\x8B", "compressed with gzip. Unpack it first."},
      {"\xFF\xFE\0\0"sv, "UTF-32. Save it as UTF-8."},
      {"\0\0\xFE\xFF"sv, "UTF-32. Save it as UTF-8."},
  }};
  for (const auto& [signature, kind] : kSignatures) {
    if (start.starts_with(signature)) refuse(0, "The input is " + std::string(kind));
  }
}

[[noreturn]] void refuse_long_line(std::uint64_t line) {
  refuse(line, "The line is longer than " + std::to_string(limits::kLineBytes) + " bytes.",
         ErrorCode::kLimit);
}

}  // namespace

ByteSource memory_source(std::string_view bytes) {
  auto at = std::make_shared<std::size_t>(0);
  return {[bytes, at](char* buffer, std::size_t capacity) {
            const std::size_t count = bytes.copy(buffer, capacity, *at);
            *at += count;
            return count;
          },
          [at] { *at = 0; }};
}

TextInput::TextInput(ByteSource source, const std::string& encoding, Notes& notes)
    : source_(std::move(source)), notes_(&notes), chunk_(kChunkBytes, '\0') {
  const std::string name = ascii_lower(encoding);
  check_choice("encoding", name, {"utf-8", "utf-16le", "utf-16be", "windows-1252"});
  if (name == "utf-8") encoding_ = Encoding::kUtf8;
  if (name == "utf-16le") encoding_ = Encoding::kUtf16Little;
  if (name == "utf-16be") encoding_ = Encoding::kUtf16Big;
  if (name == "windows-1252") encoding_ = Encoding::kWindows1252;
  read_start();
}

bool TextInput::read_bytes(std::string& out) {
  if (replayed_ < kept_.size()) {
    const std::size_t count = std::min(kChunkBytes, kept_.size() - replayed_);
    out.append(kept_, replayed_, count);
    replayed_ += count;
    return true;
  }
  const std::size_t count = ended_ ? 0 : source_.read(chunk_.data(), chunk_.size());
  ended_ = count == 0;
  out.append(chunk_, 0, count);
  if (keeping_ && !source_.rewind) replayed_ = kept_.append(chunk_, 0, count).size();
  return !ended_;
}

void TextInput::read_start() {
  std::string start;
  // No mark holds a line feed, and a pipe may be waiting for the answer to a short line.
  const auto enough = [&] { return start.size() >= (start.ends_with('\n') ? 2 : kMarkBytes); };
  while (!enough() && read_bytes(start)) {
  }
  refuse_binary(start);
  // A mark outranks the option, as it does in a browser.
  if (start.starts_with("\uFEFF")) {
    encoding_ = Encoding::kUtf8;
    start.erase(0, 3);
  } else if (start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF")) {
    encoding_ = start[0] == '\xFF' ? Encoding::kUtf16Little : Encoding::kUtf16Big;
    start.erase(0, 2);
  } else if (encoding_ == Encoding::kUnknown && start.size() >= 2 &&
             (start[0] == '\0') != (start[1] == '\0')) {
    encoding_ = start[1] == '\0' ? Encoding::kUtf16Little : Encoding::kUtf16Big;
  }
  (is_utf16() ? units_ : text_) = std::move(start);
  if (is_utf16()) convert_utf16(false);
}

void TextInput::convert_utf16(bool at_end) {
  const std::size_t high = encoding_ == Encoding::kUtf16Big ? 0 : 1;
  const auto unit_at = [&](std::size_t at) -> char32_t {
    return static_cast<unsigned char>(units_[at + high]) * 256U +
           static_cast<unsigned char>(units_[at + 1 - high]);
  };
  std::size_t at = 0;
  for (; at + 2 <= units_.size(); at += 2) {
    char32_t character = unit_at(at);
    if (is_high_surrogate(character)) {
      if (at + 4 > units_.size()) break;
      if (is_low_surrogate(unit_at(at + 2))) {
        at += 2;
        character = join_surrogates(character, unit_at(at));
      }
    }
    append_utf8(text_, character);
  }
  units_.erase(0, at);
  if (at_end && !units_.empty()) {
    text_ += '\xFF';  // half a character, for decode() to refuse on its line
    units_.clear();
  }
}

bool TextInput::fill() {
  text_.erase(0, std::exchange(at_, 0));
  if (!is_utf16()) return read_bytes(text_);
  const std::size_t before = text_.size();
  for (bool more = true; more && text_.size() == before;) {
    more = read_bytes(units_);
    convert_utf16(!more);
  }
  return text_.size() > before;
}

std::string_view TextInput::take() {
  if (at_ == text_.size()) fill();
  return std::string_view(text_).substr(std::exchange(at_, text_.size()));
}

void TextInput::give_back(std::size_t bytes, std::uint64_t line) {
  at_ -= bytes;
  line_ = line - 1;
}

std::size_t TextInput::find_line_end(std::size_t from) const {
  // In windows, so that a file with only one of the two ends is not searched whole for the other.
  constexpr std::size_t kWindow = 512;
  for (; from < text_.size(); from += kWindow) {
    const std::string_view window = std::string_view(text_).substr(from, kWindow);
    const std::size_t feed = window.find('\n');
    const std::size_t end = std::min(feed, window.substr(0, feed).find('\r'));
    if (end != std::string_view::npos) return from + end;
  }
  return std::string::npos;
}

std::optional<std::string_view> TextInput::read_raw_line() {
  if (at_ == text_.size() && !fill()) return std::nullopt;
  if (std::exchange(after_return_, false) && text_[at_] == '\n') {
    if (++at_ == text_.size() && !fill()) return std::nullopt;
  }
  std::size_t end = find_line_end(at_);
  while (end == std::string::npos) {
    if (in_long_line_) at_ = text_.size();
    const std::size_t searched = text_.size() - at_;
    if (searched > limits::kLineBytes) {
      in_long_line_ = true;
      refuse_long_line(++line_);
    }
    end = fill() ? find_line_end(searched) : searched;
  }
  const std::string_view line = std::string_view(text_).substr(at_, end - at_);
  after_return_ = text_[end] == '\r';
  at_ = std::min(end + 1, text_.size());
  if (line.size() > limits::kLineBytes && !in_long_line_) refuse_long_line(++line_);
  return line;
}

std::optional<std::string_view> TextInput::read_line() {
  if (in_long_line_) {
    read_raw_line();
    in_long_line_ = false;
  }
  const std::optional<std::string_view> line = read_raw_line();
  if (!line) return line;
  ++line_;
  if (is_ascii(*line)) return line;
  decoded_ = *line;
  decode(decoded_, line_);
  return decoded_;
}

std::optional<std::string_view> TextInput::read_filled_line() {
  while (const std::optional<std::string_view> line = read_line()) {
    if (const std::string_view text = trimmed(*line); !text.empty()) return text;
  }
  return std::nullopt;
}

void TextInput::decode(std::string& text, std::uint64_t line) {
  if (encoding_ != Encoding::kWindows1252 && is_utf8(text)) {
    saw_utf8_ = true;
    return;
  }
  if (is_utf16()) refuse(line, "The text is not valid UTF-16.");
  if (encoding_ == Encoding::kUtf8) refuse(line, "The text is not valid UTF-8.");
  const bool guessed = encoding_ == Encoding::kUnknown;
  std::optional<std::string> converted = from_windows_1252(text);
  if (!converted) refuse(line, "The text is neither UTF-8 nor Windows-1252. Save it as UTF-8.");
  if (guessed && saw_utf8_) {
    refuse(line,
           "The text is not UTF-8, though other lines are. Save it as UTF-8, or set the encoding "
           "option.");
  }
  if (guessed && !std::exchange(saw_windows_1252_, true)) {
    notes_->push_back(at_line(line, "The text is not UTF-8, and was read as Windows-1252."));
  }
  text = std::move(*converted);
}

void TextInput::restart() {
  if (source_.rewind) {
    source_.rewind();
    ended_ = false;
  }
  units_.clear();
  text_.clear();
  replayed_ = at_ = 0;
  line_ = 0;
  after_return_ = in_long_line_ = false;
  read_start();
}

}  // namespace evenkeel::formats
