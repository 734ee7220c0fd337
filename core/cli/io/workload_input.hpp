#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "arguments.hpp"
#include "evenkeel/balancer.hpp"
#include "evenkeel/formats.hpp"
#include "io/input.hpp"
#include "io/messages.hpp"

namespace evenkeel::cli {

/// The workload that a command names, fed to a Balancer. Refusals get their file and line, and
/// notes, warnings and progress are reported on the way.
class WorkloadInput {
 public:
  /// `output_shows` tells that results scroll by on the terminal, where progress would garble them.
  WorkloadInput(const Arguments& arguments, const Options& options, bool output_shows = false);

  /// Applies the next event; empty at the end.
  std::optional<Step> advance();
  /// Applies an event that is not from the file.
  Step apply(const Event& event);

  /// The one that advance() last applied.
  [[nodiscard]] Event& event() { return *event_; }
  [[nodiscard]] const Workload& header() const { return reader_.header(); }
  [[nodiscard]] const std::string& format() const { return reader_.format(); }
  [[nodiscard]] const Balancer& balancer() const { return balancer_; }
  [[nodiscard]] Input& file() { return file_; }
  /// Whether advance() can go on after the refusal that it threw last.
  [[nodiscard]] bool can_go_on() const { return !event_unread_ || format() == "jsonl"; }

 private:
  void report_news();
  void show_progress();

  Input file_;
  Progress progress_;
  WorkloadReader reader_;
  Balancer balancer_;
  std::optional<Event> event_;
  bool event_unread_ = false;
  std::size_t notes_reported_ = 0;
  std::size_t warnings_reported_ = 0;
};

/// Refuses an output `flag` that names `input`, or the table of machines.
void refuse_overwriting(const Arguments& arguments, const std::string& flag, const Input* input);

/// For a command that only needs the events checked: the cheapest policy that takes them all.
Options checking_options(const Arguments& arguments);

}  // namespace evenkeel::cli
