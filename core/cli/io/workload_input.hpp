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
  /// With --resume, the balancer is the saved one, and the file holds events alone.
  WorkloadInput(const Arguments& arguments, const Options& options, bool output_shows = false);

  /// Reads the next event without applying it; false at the end.
  bool read();
  /// Applies the next event; empty at the end.
  std::optional<Step> advance();
  /// The same, only to check the event. Another policy may find room where this one finds none, so
  /// that is no refusal, but the end of the checks.
  bool check();
  /// Applies an event that is not from the file.
  Step apply(const Event& event);
  Step preview(const Rebalance& rebalance);
  void report_news();
  /// Frees the reader and the balancer, which both hold every machine. Only file() is left.
  void close() {
    reader_.reset();
    balancer_.reset();
  }

  /// The last one read, and where it starts.
  [[nodiscard]] Event& event() { return *event_; }
  [[nodiscard]] std::uint64_t line() const { return reader_->line(); }
  [[nodiscard]] const Workload& header() const { return reader_->header(); }
  [[nodiscard]] std::string format() const { return reader_ ? reader_->format() : "jsonl"; }
  [[nodiscard]] ReadUnits units() const { return reader_ ? reader_->units() : ReadUnits(); }
  [[nodiscard]] const std::string& size_column() const { return reader_->size_column(); }
  [[nodiscard]] const Balancer& balancer() const { return *balancer_; }
  [[nodiscard]] Input& file() { return file_; }
  /// Whether advance() can go on after the refusal that it threw last.
  [[nodiscard]] bool can_go_on() const {
    return reader_ && (!event_unread_ || format() == "jsonl");
  }
  /// Whether it is a workload in JSON, of which a placement in its place loses nothing but the
  /// past.
  [[nodiscard]] bool holds_state() const { return holds_state_; }

 private:
  [[nodiscard]] std::string located(const std::string& text) const;
  void open_reader();
  void show_progress();
  void announce(const Rebalance& rebalance);

  Input file_;
  Progress progress_;
  ReadOptions read_options_;
  std::string machine_file_;
  std::optional<WorkloadReader> reader_;
  std::optional<Balancer> balancer_;
  std::optional<Event> event_;
  bool event_unread_ = false;
  bool is_checking_ = true;
  bool holds_state_ = false;
  std::size_t events_read_ = 0;
  std::size_t notes_reported_ = 0;
  std::size_t warnings_reported_ = 0;
};

/// The flag's value, if --machines names a file.
std::string machine_file(const Arguments& arguments);

/// For a command that only needs the events checked: the cheapest policy that takes them all.
Options checking_options(const Arguments& arguments);

}  // namespace evenkeel::cli
