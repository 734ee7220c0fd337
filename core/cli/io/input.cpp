#include "io/input.hpp"

#include <array>
#include <cerrno>
#include <cstring>

#include "io/stop.hpp"
#include "io/system.hpp"

namespace evenkeel::cli {

Input::Input(const std::string& path)
    : is_standard_(path == "-"),
      name_(name_of(path)),
      descriptor_(is_standard_ ? os::kStandardInput : os::open_to_read(path)) {
  const std::optional<os::FileInfo> info = descriptor_ >= 0 ? os::info(descriptor_) : std::nullopt;
  if (!info || info->is_folder) {
    throw Error(ErrorCode::kBadInput,
                "Cannot read " + name_ + ": " + std::strerror(info ? EISDIR : errno));
  }
  is_file_ = info->is_file;
  size_ = info->size;
  if (is_file_) start_ = os::position(descriptor_);
}

Input::~Input() {
  if (!is_standard_) os::close(descriptor_);
}

std::size_t Input::read(char* buffer, std::size_t capacity) {
  for (;;) {
    throw_if_stopped();
    // Waiting here, not in read(), also serves a pipe that its owner made non-blocking.
    if (!is_file_ && !os::has_input(descriptor_)) {
      if (before_waiting_) before_waiting_();
      if (!os::wait_to_read(descriptor_)) continue;
    }
    const std::ptrdiff_t count = os::read(descriptor_, buffer, capacity);
    if (count >= 0) return static_cast<std::size_t>(count);
    if (errno != EINTR && errno != EAGAIN) os::fail("Cannot read " + name_);
  }
}

ByteSource Input::source() {
  ByteSource source{[this](char* buffer, std::size_t capacity) { return read(buffer, capacity); }};
  if (start_ >= 0) {
    source.rewind = [this] {
      if (!os::seek(descriptor_, start_)) os::fail("Cannot read " + name_);
    };
  }
  return source;
}

std::string Input::read_all() {
  std::string bytes;
  std::array<char, 1U << 16U> buffer{};
  while (const std::size_t count = read(buffer.data(), buffer.size())) {
    bytes.append(buffer.data(), count);
  }
  return bytes;
}

bool Input::is_terminal() const {
  return os::is_terminal(descriptor_);
}

bool Input::is_at(const std::string& path) const {
  return is_file_ && os::is_same_file(descriptor_, path);
}

std::optional<double> Input::fraction_read() const {
  if (start_ < 0 || size_ == 0) return std::nullopt;
  return static_cast<double>(os::position(descriptor_)) / static_cast<double>(size_);
}

}  // namespace evenkeel::cli
