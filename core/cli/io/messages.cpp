#include "io/messages.hpp"

#include <chrono>

#include "io/layout.hpp"
#include "io/system.hpp"

namespace evenkeel::cli {
namespace {

constexpr double kQuietSeconds = 0.5;
constexpr double kRedrawSeconds = 0.1;

std::size_t shown_width = 0;  // there is one terminal, whoever draws on it

/// A message that cannot be written is dropped, since there is nowhere left to say so.
void put(std::string_view text) {
  while (!text.empty()) {
    const std::ptrdiff_t count = os::write(os::kStandardError, text);
    if (count >= 0) {
      text.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno != EAGAIN || !os::wait_to_write(os::kStandardError)) {
      return;
    }
  }
}

}  // namespace

void report(std::string_view kind, std::string_view text) {
  Progress::clear();
  put("evenkeel: " + std::string(kind) + ": " + printable(text) + '\n');
}

void report_all(std::string_view kind, const std::vector<std::string>& texts) {
  for (const std::string& text : texts) report(kind, text);
}

double seconds_now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

Progress::Progress(bool wanted)
    : enabled_(wanted && os::is_terminal(os::kStandardError)),
      due_(seconds_now() + kQuietSeconds) {}

void Progress::show(std::string_view text) {
  if (!enabled_) return;
  std::string line(text);
  if (line.size() < shown_width) line.resize(shown_width, ' ');
  shown_width = line.size();
  put(line + '\r');
  due_ = seconds_now() + kRedrawSeconds;
}

void Progress::clear() {
  if (shown_width > 0) put(std::string(shown_width, ' ') + '\r');
  shown_width = 0;
}

}  // namespace evenkeel::cli
