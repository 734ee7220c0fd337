#include <memory>

#include "evenkeel/limits.hpp"
#include "formats/format_reader.hpp"
#include "formats/json/input.hpp"
#include "formats/json/model.hpp"
#include "formats/json/records.hpp"
#include "support/refusal.hpp"
#include "support/unicode.hpp"

namespace evenkeel::formats {
namespace {

void read_header(const JsonValue& value, Workload& header) {
  JsonFields fields(value, R"(the workload's first object, which names the "machines")");
  take_version(fields);
  const JsonValue* machines = fields.take("machines");
  const JsonValue* resolution = fields.take("resolution");
  const JsonValue* events = fields.take("events");
  fields.finish();
  if (machines == nullptr) {
    refuse(value.line, R"(The workload needs the key "machines": a list, or a count.)");
  }
  if (machines->kind == JsonValue::kObject) machines->refuse_kind("a list or a count");
  if (machines->kind == JsonValue::kList) {
    check_limit(machines->line, static_cast<double>(machines->items.size()), limits::kMachines,
                "machines");
    read_json(*machines, header.machines);
  } else {
    header.machines = machines_from(0, machines->count(limits::kMachines, "machines"));
  }
  if (resolution != nullptr && resolution->kind != JsonValue::kNull) {
    header.resolution = resolution->number();
  }
  if (events != nullptr && events->kind != JsonValue::kList) events->refuse_kind("a list");
}

/// Rows are read to their end, so what may be a mistake on a pipe must be refused before.
bool may_hold_rows(const JsonValue& first, const ReadOptions& options) {
  if (first.kind != JsonValue::kObject) return first.kind == JsonValue::kList;
  const auto has = [&](const char* key) { return first.find(key) != nullptr; };
  if (first.items.empty() || has("machines") || has("events") || has("op")) return false;
  if (has("job")) return has("on") || options.machine_count || options.machine_table;
  return first.items.size() > (has("version") ? 1U : 0U) + (has("resolution") ? 1U : 0U);
}

/// The second pass. The first skipped the events, since keys after them can change their meaning,
/// but found them to be a well-formed list.
class DocumentReader : public FormatReader {
 public:
  DocumentReader(Reading& reading, std::uint64_t start)
      : reading_(reading), input_(reading.input), has_events_(start > 0) {
    reading.input.restart();
    input_.json.skip_to(start);
  }

  std::optional<Event> next() override {
    if (!has_events_ || input_.json.peek(" \t\r\n,") == ']') return std::nullopt;
    reading_.line = input_.json.line();
    Event event;
    read_json(input_.json.read("an event"), event);
    return event;
  }

 private:
  Reading& reading_;
  JsonInput input_;
  bool has_events_;
};

class LinesReader : public FormatReader {
 public:
  explicit LinesReader(Reading& reading) : reading_(reading) {
    reading.format = "jsonl";
    reading.input.last_pass();
  }

  std::optional<Event> next() override {
    const std::optional<std::string_view> line = reading_.input.read_filled_line();
    if (!line) return std::nullopt;
    reading_.line = reading_.input.line();
    const JsonValue value = parse_json(*line, "an object for an event", reading_.line);
    if (value.find("machines") != nullptr) {
      refuse(value.line, R"(Expected an event; the "machines" are known already.)");
    }
    Event event;
    read_json(value, event);
    return event;
  }

 private:
  Reading& reading_;
};

}  // namespace

std::unique_ptr<FormatReader> open_json(Reading& reading) {
  const ReadOptions& options = reading.options;
  if (options.format == "events") return std::make_unique<LinesReader>(reading);
  JsonInput input(reading.input);
  JsonValue first = input.json.read("an object for the workload", "events");
  if (may_hold_rows(first, options)) first = unwrapped(std::move(first), input.json, reading.notes);
  if (holds_records(first)) {
    auto reader = open_table(reading, records_of(first));
    reading.format = "json-table";
    return reader;
  }
  read_header(first, reading.header);
  const std::uint64_t start = input.json.long_list_start();
  if (start > 0 && options.format == "jsonl") {
    refuse(first.line, R"(In JSON Lines the first object has no "events"; each is a later line.)");
  }
  if (start > 0 || options.format == "json") {
    input.json.expect_end();
    reading.format = "json";
    return std::make_unique<DocumentReader>(reading, start);
  }
  input.release();
  const std::string_view rest = reading.input.read_line().value_or("");
  JsonText(trimmed(rest), reading.input.line()).expect_end();
  return std::make_unique<LinesReader>(reading);
}

}  // namespace evenkeel::formats
