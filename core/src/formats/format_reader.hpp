#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "evenkeel/formats.hpp"
#include "evenkeel/preview.hpp"
#include "formats/text/text_input.hpp"

namespace evenkeel::formats {

/// What a format's reader shares with WorkloadReader. Opening one sets `header` and `format`.
struct Reading {
  Reading(ByteSource source, ReadOptions given)
      : options(std::move(given)), input(std::move(source), options.encoding, notes) {}

  ReadOptions options;
  Notes notes;
  TextInput input;
  std::string format;
  Workload header;
  ReadUnits units;
  std::string size_column;
  std::uint64_t line = 0;                         // of the last event
  std::vector<TablePreview>* previews = nullptr;  // filled if it is set
};

class FormatReader {
 public:
  FormatReader() = default;
  FormatReader(const FormatReader&) = delete;
  FormatReader(FormatReader&&) = delete;
  FormatReader& operator=(const FormatReader&) = delete;
  FormatReader& operator=(FormatReader&&) = delete;
  virtual ~FormatReader() = default;

  /// Not called again once it has come to the end.
  virtual std::optional<Event> next() = 0;
};

struct Record {
  std::uint64_t line = 0;
  std::vector<std::string> cells;
};

std::unique_ptr<FormatReader> open_json(Reading& reading);
/// `records` are cells that are already split, with decimal points. The first is the header.
std::unique_ptr<FormatReader> open_table(Reading& reading,
                                         std::optional<std::vector<Record>> records = {});
std::unique_ptr<FormatReader> open_job_shop(Reading& reading);
std::unique_ptr<FormatReader> open_matrix_market(Reading& reading);
std::unique_ptr<FormatReader> open_p_cmax(Reading& reading);
/// `has_machines` tells that an option gives them.
bool starts_p_cmax(TextInput& input, bool has_machines);

/// Machines that keep a file's own numbers, which may start at 1.
std::vector<Machine> machines_from(std::uint64_t first, std::uint64_t count);

}  // namespace evenkeel::formats
