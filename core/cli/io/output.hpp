#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "evenkeel/workload.hpp"

namespace evenkeel::cli {

/// Buffered writing to a file, or to standard output for "-". Every failure throws, so a full disk
/// or a closed pipe is never missed; for that, nothing is written on destruction.
class Output {
 public:
  explicit Output(const std::string& path = "-");
  /// Writes to an open file, and leaves it open.
  Output(int descriptor, std::string name);
  Output(const Output&) = delete;
  Output(Output&&) = delete;
  Output& operator=(const Output&) = delete;
  Output& operator=(Output&&) = delete;
  ~Output();

  /// What is appended here goes out with the next flush.
  std::string& text() { return text_; }
  void flush();
  void flush_if_full() {
    if (text_.size() >= kFullBytes) flush();
  }
  void close();

  [[nodiscard]] bool is_terminal() const;

 private:
  static constexpr std::size_t kFullBytes = std::size_t{64} << 10U;

  std::string name_;
  int descriptor_;
  bool is_owned_;
  std::string text_;
  std::size_t sent_ = 0;  // of the text, by a flush that did not finish
};

/// Writes a workload event by event, as JSON or as JSON Lines.
class WorkloadOutput {
 public:
  /// `header` has the machines and the resolution.
  WorkloadOutput(Output& output, const Workload& header, bool as_lines);
  void add(const Event& event);
  void finish() { output_.text() += end_; }

 private:
  Output& output_;
  std::string end_;
  const char* joint_ = "\n";
  bool as_lines_;
};

void print(const std::string& text);

/// "-", or another name for it, such as /dev/stdout.
bool is_standard_output(const std::string& path);

/// A file or a new name, as opposed to a pipe, a device or a standard stream.
bool is_replaceable(const std::string& path);

/// Whether the two would overwrite each other.
bool are_same_output(const std::string& path, const std::string& other);

/// Throws now what replace_file() would throw only after a long run.
void check_replaceable(const std::string& path);

/// `path` holds its old content until all of the new is on disk. A symbolic link is followed, and
/// the mode is kept. What is not a file, such as a pipe, is simply written to.
void replace_file(const std::string& path, const std::function<void(Output&)>& write);

}  // namespace evenkeel::cli
