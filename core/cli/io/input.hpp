#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "evenkeel/error.hpp"
#include "evenkeel/formats.hpp"

namespace evenkeel::cli {

/// A file to read, or standard input for "-". One that cannot be opened is bad usage.
class Input {
 public:
  explicit Input(const std::string& path);
  Input(const Input&) = delete;
  Input(Input&&) = delete;
  Input& operator=(const Input&) = delete;
  Input& operator=(Input&&) = delete;
  ~Input();

  /// Valid as long as this object.
  ByteSource source();
  std::string read_all();
  /// Runs whenever a read from anything but a file would have to wait.
  void before_waiting(std::function<void()> action) { before_waiting_ = std::move(action); }

  /// "-", or anything else that another program feeds.
  [[nodiscard]] bool is_pipe() const { return is_standard_ || !is_file_; }
  [[nodiscard]] bool is_terminal() const;
  /// Whether writing to `path` would change this very file, under any name.
  [[nodiscard]] bool is_at(const std::string& path) const;
  [[nodiscard]] std::optional<double> fraction_read() const;

  static std::string name_of(const std::string& path) {
    return path == "-" ? "standard input" : path;
  }
  /// The same text, saying which file it is about.
  [[nodiscard]] std::string about(const std::string& text) const { return name_ + ": " + text; }
  [[nodiscard]] Error about(const Error& error) const {
    return {error.code(), about(error.what())};
  }

 private:
  std::size_t read(char* buffer, std::size_t capacity);

  bool is_standard_;
  std::string name_;
  int descriptor_;
  bool is_file_ = false;
  std::int64_t start_ = -1;  // where it cannot be read again
  std::int64_t size_ = 0;
  std::function<void()> before_waiting_;
};

}  // namespace evenkeel::cli
