#include "io/messages.hpp"

#include <unistd.h>

#include <chrono>
#include <cstdio>

#include "io/layout.hpp"

namespace evenkeel::cli {
namespace {

constexpr double kQuietSeconds = 0.5;
constexpr double kRedrawSeconds = 0.1;

std::size_t shown_width = 0;  // there is one terminal, whoever draws on it

void put(const std::string& text) {
  std::fputs(text.c_str(), stderr);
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
    : enabled_(wanted && isatty(STDERR_FILENO) == 1), due_(seconds_now() + kQuietSeconds) {}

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
