// The benchmarks of P||Cmax: "p p_cmax JOBS MACHINES" and then the sizes up to a 0, or else the
// numbers of machines and of jobs on a line each and then the sizes.

#include <algorithm>
#include <utility>

#include "evenkeel/limits.hpp"
#include "formats/format_reader.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace evenkeel::formats {
namespace {

bool is_cmax_comment(std::string_view line) {
  return line == "c" || line.starts_with("c ") || line.starts_with('#');
}

std::string_view next_cmax_line(TextInput& input) {
  std::string_view line = input.read_filled_line().value_or("");
  while (is_cmax_comment(line)) line = input.read_filled_line().value_or("");
  return line;
}

class CmaxReader : public FormatReader {
 public:
  explicit CmaxReader(Reading& reading) : reading_(reading) {
    const auto count = [&](std::uint64_t limit, std::string_view things) {
      const std::string_view text = word();
      return parse_count(reading.line, text, limit, things);
    };
    split_words(next_cmax_line(reading.input), words_);
    has_keywords_ = words_.size() == 4 && words_[0] == "p";
    at_ = has_keywords_ ? 2 : 0;
    if (has_keywords_) jobs_ = count(limits::kJobs, "jobs");
    const std::uint64_t machines = count(limits::kMachines, "machines");
    if (!has_keywords_) jobs_ = count(limits::kJobs, "jobs");
    const std::uint64_t wanted = reading.options.machine_count.value_or(machines);
    check_limit(0, static_cast<double>(wanted), limits::kMachines, "machines");
    reading.header.machines = machines_from(0, wanted);
    reading.notes.push_back("Read a P||Cmax instance of " + counted(jobs_, "job") + " on " +
                            counted(machines, "machine") +
                            (wanted == machines ? "." : ", which the machines option replaces."));
  }

  std::optional<Event> next() override {
    std::string_view text = word();
    if (done_ == jobs_ && has_keywords_ && text == "0") text = word();
    if (text.empty() != (done_ == jobs_)) {
      refuse(reading_.line, "The header promises " + counted(jobs_, "job") + ", but " +
                                (text.empty() ? "the file ends after " + std::to_string(done_) + "."
                                              : "more follow."));
    }
    if (text.empty()) return std::nullopt;
    const double size = parse_number(text).value_or(-1);
    if (size < 0 || (size == 0 && has_keywords_)) {
      refuse(reading_.line, "Expected the size of job " + std::to_string(done_ + 1) + " of " +
                                std::to_string(jobs_) + ", but found " + in_quotes(text) + ".");
    }
    return Submit{std::to_string(done_++), size};
  }

 private:
  /// Empty at the end.
  std::string_view word() {
    if (at_ == words_.size()) {
      split_words(next_cmax_line(reading_.input), words_);
      at_ = 0;
    }
    reading_.line = reading_.input.line();
    return at_ < words_.size() ? words_[at_++] : "";
  }

  Reading& reading_;
  std::vector<std::string_view> words_;
  std::size_t at_ = 0;
  bool has_keywords_ = false;
  std::uint64_t jobs_ = 0;
  std::uint64_t done_ = 0;
};

}  // namespace

bool starts_p_cmax(TextInput& input, bool has_machines) {
  std::vector<std::string_view> words;
  const std::string_view first = next_cmax_line(input);
  split_words(first, words);
  if (words.size() == 4 && words[0] == "p" && words[1] == "p_cmax") return true;
  if (!all_digits(first)) return false;
  const std::string_view second = next_cmax_line(input);
  double left = all_digits(second) ? parse_number(second).value_or(0) : 0;
  if (left < 1) return false;
  // One number to a line may also be a list of sizes, but that needs the machines to be given.
  bool is_list = has_machines;
  do {
    split_words(next_cmax_line(input), words);
    if (!std::all_of(words.begin(), words.end(), all_digits)) return false;
    is_list = is_list && words.size() < 2;
    left -= static_cast<double>(words.size());
  } while (!words.empty() && left >= 0);
  return left == 0 && !is_list;
}

std::unique_ptr<FormatReader> open_p_cmax(Reading& reading) {
  return std::make_unique<CmaxReader>(reading);
}

}  // namespace evenkeel::formats
