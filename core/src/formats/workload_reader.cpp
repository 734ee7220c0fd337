#include <algorithm>
#include <unordered_set>
#include <utility>

#include "evenkeel/formats.hpp"
#include "formats/format_reader.hpp"
#include "formats/json/input.hpp"
#include "formats/question.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace evenkeel {
namespace formats {
namespace {

/// `line` is the one last read. A list may start with two numbers too, as when du names the folder
/// "2019", but no job of a job shop has a line of two words.
bool starts_job_shop(std::string_view line, TextInput& input) {
  std::vector<std::string_view> words;
  split_words(line, words);
  if (words.size() < 2 || words.size() > 3 || !all_digits(words[0]) || !all_digits(words[1]))
    return false;
  const std::string_view next = input.read_filled_line().value_or("");
  split_words(next, words);
  return words.size() != 2 || next.starts_with('#');
}

/// `line` is the one last read.
[[noreturn]] void refuse_xml(std::string_view line, TextInput& input) {
  const auto opens_suite = [](std::string_view text) {
    return text.find("<testsuite") != std::string_view::npos;
  };
  const bool is_junit = opens_suite(line) || opens_suite(input.read_filled_line().value_or(""));
  refuse(0, is_junit ? "The input is JUnit XML, which is not read. \"Test reports\" in "
                       "docs/tables.md has a command that turns it into a table."
                     : "The input is XML, which is not read. Turn it into CSV or JSON.");
}

/// "json" stands for both kinds, and "csv" for every table.
std::string detect_format(TextInput& input, const ReadOptions& options) {
  JsonInput start(input);
  const int first = start.json.peek();
  if (first == JsonText::kEnd) refuse(0, "The input is empty.");
  if (first == '{') return "json";
  // A title may start with "[" too.
  const int inside = first == '[' ? start.json.peek("[], \t\r\n0123456789.eE+-") : first;
  if (first == '[' && (inside == '{' || inside == '"' || inside == JsonText::kEnd)) return "json";
  input.restart();
  if (starts_p_cmax(input, options.machine_count || options.machine_table)) return "pcmax";
  input.restart();
  std::optional<std::string_view> line = input.read_filled_line();
  if (line && (line->starts_with("<?xml") || line->starts_with("<testsuite")))
    refuse_xml(*line, input);
  if (line && line->starts_with('%')) {
    if (ascii_lower(*line).find("matrixmarket") != std::string::npos) return "mtx";
  }
  while (line && (line->starts_with('#') || line->starts_with("//") || line->starts_with("```"))) {
    line = input.read_filled_line();
  }
  // To be refused for what stands above it.
  if (line && (line->starts_with('{') || line->starts_with("[{") || line->starts_with("[[") ||
               *line == "["))
    return "json";
  return line && starts_job_shop(*line, input) ? "fjs" : "csv";
}

std::unique_ptr<FormatReader> open_format(Reading& reading) {
  const ReadOptions& options = reading.options;
  std::string& format = reading.format;
  format = options.format.empty() ? detect_format(reading.input, options) : options.format;
  reading.input.restart();
  if (format == "csv" || format == "tsv") return open_table(reading);
  std::unique_ptr<FormatReader> reader;
  if (format == "fjs") reader = open_job_shop(reading);
  if (format == "mtx") reader = open_matrix_market(reading);
  if (format == "pcmax") reader = open_p_cmax(reading);
  if (!reader) reader = open_json(reading);
  const bool has_table_options = (options.machine_count && format != "pcmax") ||
                                 options.machine_table || !options.columns.empty();
  if (has_table_options && format != "json-table") {
    const std::string names =
        options.advice == "cli" ? "--machines and --column" : "The machines and column options";
    refuse(0,
           names + " are for CSV and TSV and lists of jobs, but this input is " + format +
               ", which names its own machines.",
           ErrorCode::kBadOption);
  }
  return reader;
}

/// Reads a table to its end, and refuses the names that a Balancer would.
void read_through(Reading& reading) {
  const std::unique_ptr<FormatReader> reader = open_format(reading);
  std::unordered_set<std::string> machines;
  std::unordered_set<std::string> groups;
  std::unordered_set<std::string> jobs;
  for (const Machine& machine : reading.header.machines) {
    machines.insert(machine.id);
    groups.insert(machine.groups.begin(), machine.groups.end());
  }
  while (std::optional<Event> event = reader->next()) {
    auto* job = std::get_if<Submit>(&*event);
    if (job == nullptr) continue;
    const auto refuse_job = [&](const std::string& fault, ErrorCode code) {
      refuse(reading.line, "Job " + in_quotes(job->job) + ' ' + fault + '.', code);
    };
    if (!jobs.insert(job->job).second) refuse_job("already exists", ErrorCode::kDuplicateName);
    bool may_stay = !job->on || !job->eligible;
    std::vector<std::string> names = std::move(job->eligible).value_or(std::vector<std::string>());
    for (const std::string& name : names)
      may_stay = may_stay || name == job->on || groups.count(name) != 0;
    if (job->on) names.push_back(*job->on);
    for (const std::string& name : names) {
      if (machines.count(name) + groups.count(name) != 0) continue;
      refuse(reading.line, "There is no machine " + in_quotes(name) + ".", ErrorCode::kUnknownName);
    }
    if (!may_stay) refuse_job("is on a machine that is not eligible", ErrorCode::kNotEligible);
  }
}

/// The refusal for a question, once its answers have been tried on the input.
Error with_answers(const Question& question, Reading& reading) {
  const ReadOptions given = reading.options;
  const Notes notes = reading.notes;
  Workload header = std::move(reading.header);
  const std::string format = reading.format;
  Error error = answered(question, given, [&](const ReadOptions& options) {
    reading.options = options;
    reading.header = {};
    reading.input.restart();
    read_through(reading);
  });
  reading.notes = notes;
  reading.header = std::move(header);
  reading.format = format;
  return error;
}

}  // namespace

std::vector<Machine> machines_from(std::uint64_t first, std::uint64_t count) {
  std::vector<Machine> machines;
  machines.reserve(static_cast<std::size_t>(count));
  for (std::uint64_t at = 0; at < count; ++at) machines.push_back({std::to_string(first + at)});
  return machines;
}

}  // namespace formats

class WorkloadReader::Impl {
 public:
  Impl(ByteSource source, const ReadOptions& options) : reading(std::move(source), options) {
    try {
      events = formats::open_format(reading);
    } catch (const formats::Question& question) {
      throw formats::with_answers(question, reading);
    }
  }

  formats::Reading reading;
  std::unique_ptr<formats::FormatReader> events;  // null once nothing more can be read
};

WorkloadReader::WorkloadReader(ByteSource source, const ReadOptions& options) {
  if (options.format != "events") {
    check_choice("format", options.format, {"json", "jsonl", "csv", "tsv", "fjs", "mtx", "pcmax"});
  }
  check_choice("decimal mark", options.decimal, {"point", "comma"});
  check_choice("kind of advice", options.advice, {"cli", "javascript", "marked"});
  check_choice("way to treat totals", options.totals, {"skip", "keep"});
  const std::string& filler = options.missing_size;
  if (!filler.empty() && filler != "mean" && parse_number(filler).value_or(-1) < 0) {
    refuse(0,
           "A missing size is a number of 0 or more, or \"mean\", not " + in_quotes(filler) + ".",
           ErrorCode::kBadOption);
  }
  impl_ = std::make_unique<Impl>(std::move(source), options);
}

WorkloadReader::WorkloadReader(WorkloadReader&& other) noexcept = default;
WorkloadReader& WorkloadReader::operator=(WorkloadReader&& other) noexcept = default;
WorkloadReader::~WorkloadReader() = default;

std::optional<Event> WorkloadReader::next() {
  if (!impl_->events) return std::nullopt;
  try {
    std::optional<Event> event = impl_->events->next();
    if (!event) impl_->events.reset();
    return event;
  } catch (const formats::Question& question) {
    impl_->events.reset();
    throw formats::with_answers(question, impl_->reading);
  } catch (const Error&) {
    if (format() != "jsonl") impl_->events.reset();
    throw;
  }
}

const Workload& WorkloadReader::header() const {
  return impl_->reading.header;
}

std::uint64_t WorkloadReader::line() const {
  return impl_->reading.line;
}

const std::string& WorkloadReader::format() const {
  return impl_->reading.format;
}

const ReadUnits& WorkloadReader::units() const {
  return impl_->reading.units;
}

const std::string& WorkloadReader::size_column() const {
  return impl_->reading.size_column;
}

const std::vector<std::string>& WorkloadReader::notes() const {
  return impl_->reading.notes;
}

ReadResult read_workload(std::string_view bytes, const ReadOptions& options) {
  WorkloadReader reader(formats::memory_source(bytes), options);
  ReadResult result{reader.header(), reader.format(), {}, {}, reader.units()};
  while (std::optional<Event> event = reader.next()) {
    result.workload.events.push_back(std::move(*event));
    result.lines.push_back(reader.line());
  }
  result.notes = reader.notes();
  return result;
}

std::vector<TablePreview> preview_tables(std::string_view bytes, const ReadOptions& options) {
  std::vector<TablePreview> previews;
  try {
    formats::Reading reading(formats::memory_source(bytes), options);
    reading.previews = &previews;
    formats::open_format(reading);
  } catch (const Error&) {
    return previews;  // read_workload says why
  }
  return previews;
}

}  // namespace evenkeel
