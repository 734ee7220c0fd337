#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "evenkeel/balancer.hpp"
#include "evenkeel/certificate.hpp"
#include "evenkeel/error.hpp"
#include "evenkeel/step.hpp"
#include "evenkeel/workload.hpp"

/// Readers and writers for the formats of docs/formats.md. Text that cannot be read throws Error,
/// with a message that starts with its line. What an event means is the Balancer's to check.
namespace evenkeel {

/// Whatever is left empty is detected.
struct ReadOptions {
  /// "json", "jsonl", "csv", "tsv", "fjs", "mtx" or "pcmax"; or "events", for JSON Lines without
  /// its head.
  std::string format{};
  std::string encoding{};  // "utf-8", "utf-16le", "utf-16be" or "windows-1252"

  // For tables and lists:
  std::string decimal{};  // "point" or "comma"
  /// From a field to its column's name, such as {"size", "cpu_milli"}; docs/tables.md lists the
  /// fields. An empty name leaves the field at its default.
  std::map<std::string, std::string> columns{};
  /// With neither of these two, the machines are the names that the jobs use.
  std::optional<std::size_t> machine_count{};
  /// The bytes of a second table. Refusals and notes about it start with "machine table: ".
  std::optional<std::string> machine_table{};

  /// How advice spells an option: "cli" (--column on=host), "javascript" or, when empty, in words.
  /// For a form that offers buttons, "marked" gives it as JSON between the bytes 2 and 3.
  std::string advice{};

  // Also for tables and lists:
  std::string missing_size{};  // what an empty size counts as: a number, or "mean"
  std::string totals{};        // "skip" or "keep", for rows that may only sum up the others
  bool strict = false;         // refuses all that it would otherwise guess
  bool verbatim = false;       // a leading "'" belongs to the name, and guards nothing
};

/// What the numbers count, such as "bytes" or "seconds"; empty where the input does not say.
struct ReadUnits {
  std::string size{};
  std::string cost{};
  std::map<std::string, std::string> needs{};  // by resource, for its capacities too
};

struct ReadResult {
  Workload workload;
  std::string format;
  std::vector<std::uint64_t> lines;  // where each event starts, from 1
  std::vector<std::string> notes;    // what was skipped or assumed, as sentences for people
  ReadUnits units{};
};

ReadResult read_workload(std::string_view bytes, const ReadOptions& options = {});

/// One event as a JSON object, and many as a JSON array.
Event read_event(std::string_view json);
std::vector<Event> read_events(std::string_view json);

struct ByteSource {
  /// Fills up to `capacity` bytes and returns how many; 0 at the end. It may return fewer.
  std::function<std::size_t(char* buffer, std::size_t capacity)> read;
  /// Goes back to the first byte. JSON and tables are read twice, so without it their text is
  /// kept in memory. JSON Lines never needs it.
  std::function<void()> rewind{};
};

/// Reads one event at a time. For JSON Lines it asks for no byte past the line that it returns,
/// so it can serve a pipe.
class WorkloadReader {
 public:
  explicit WorkloadReader(ByteSource source, const ReadOptions& options = {});
  WorkloadReader(WorkloadReader&& other) noexcept;
  WorkloadReader& operator=(WorkloadReader&& other) noexcept;
  ~WorkloadReader();

  /// The machines and the resolution, without events.
  [[nodiscard]] const Workload& header() const;
  /// Empty at the end. After an Error, only "jsonl" can go on, with the next line.
  std::optional<Event> next();
  /// Where the last event starts, from 1.
  [[nodiscard]] std::uint64_t line() const;
  [[nodiscard]] const std::string& format() const;
  [[nodiscard]] const ReadUnits& units() const;
  /// The name of the table's column that has the sizes; empty if there is none.
  [[nodiscard]] const std::string& size_column() const;
  /// Complete once next() has come to the end.
  [[nodiscard]] const std::vector<std::string>& notes() const;

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

/// Version 1, with one event on each line. Both end with a newline.
std::string to_json(const Workload& workload);
std::string to_json_lines(const Workload& workload);

/// Each appends one object, without a newline. Keys are the field names, and empty optionals are
/// left out; a step's `reason` is there when it has one.
void append_json(std::string& out, const Event& event);
void append_json(std::string& out, const Step& step);
void append_json(std::string& out, const Certificate& certificate);
void append_json(std::string& out, const Violation& violation);

/// One row for each step. An id that a spreadsheet would run as a formula gets a leading "'".
std::string to_csv(std::span<const Step> steps);

/// One row for each job, with its limits and those of the machine that it is on, as read_workload
/// reads them. `format` is "csv" or "tsv". Throws Error for what a table cannot hold.
std::string to_table(const Workload& placement, const std::string& format = "csv");
/// With `verbatim`, a name that a spreadsheet would run or rewrite gets no leading "'".
std::string to_table(const Workload& placement, const std::string& format, bool verbatim);

}  // namespace evenkeel
