#pragma once

#include <string>
#include <string_view>
#include <vector>

/// Everything that goes to standard error.
namespace evenkeel::cli {

/// "evenkeel: kind: text"
void report(std::string_view kind, std::string_view text);
void report_all(std::string_view kind, const std::vector<std::string>& texts);

double seconds_now();

/// One line that is redrawn in place: only on a terminal, and only once a run has proved long.
class Progress {
 public:
  explicit Progress(bool wanted = true);
  Progress(const Progress&) = delete;
  Progress(Progress&&) = delete;
  Progress& operator=(const Progress&) = delete;
  Progress& operator=(Progress&&) = delete;
  ~Progress() { clear(); }

  [[nodiscard]] bool is_due() const { return enabled_ && seconds_now() >= due_; }
  void show(std::string_view text);
  /// Takes the line away, before something else is printed.
  static void clear();

 private:
  bool enabled_;
  double due_;
};

}  // namespace evenkeel::cli
