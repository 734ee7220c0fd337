#pragma once

#include <algorithm>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "evenkeel/formats.hpp"
#include "support/catch.hpp"

namespace evenkeel::test {

/// What was read, as JSON Lines with ' for ", which keeps expectations legible.
inline std::string read(std::string_view bytes, const ReadOptions& options = {}) {
  std::string text = to_json_lines(read_workload(bytes, options).workload);
  std::replace(text.begin(), text.end(), '"', '\'');
  return text;
}

inline std::string notes(std::string_view bytes, const ReadOptions& options = {}) {
  std::string text;
  for (const std::string& note : read_workload(bytes, options).notes) text += note + '\n';
  return text;
}

inline std::vector<Submit> jobs(std::string_view bytes, const ReadOptions& options = {}) {
  std::vector<Submit> all;
  for (Event& event : read_workload(bytes, options).workload.events) {
    all.push_back(std::get<Submit>(std::move(event)));
  }
  return all;
}

/// The ids, each followed by a slash.
inline std::string machines(std::string_view bytes, const ReadOptions& options = {}) {
  std::string ids;
  for (const Machine& machine : read_workload(bytes, options).workload.machines) {
    ids += machine.id + '/';
  }
  return ids;
}

/// On one machine.
inline std::vector<double> sizes(std::string_view bytes, const std::string& decimal = "") {
  std::vector<double> all;
  for (const Submit& job : jobs(bytes, {.decimal = decimal, .machine_count = 1})) {
    all.push_back(job.size);
  }
  return all;
}

struct Refusal {
  std::string bytes;
  std::string message;  // a part of it
  ErrorCode code = ErrorCode::kBadInput;
};

inline void check_refusals(const std::vector<Refusal>& refusals, const ReadOptions& options = {}) {
  for (const Refusal& refusal : refusals) {
    INFO(refusal.bytes.substr(0, 200));
    try {
      const std::string accepted = read(refusal.bytes, options);
      FAIL_CHECK("accepted as " << accepted);
    } catch (const Error& error) {
      INFO(error.what());
      CHECK(std::string_view(error.what()).find(refusal.message) != std::string_view::npos);
      CHECK(to_string(error.code()) == to_string(refusal.code));
    }
  }
}

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// The message that the text is refused with, or "".
inline std::string refusal_of(std::string_view bytes, const ReadOptions& options = {}) {
  try {
    read_workload(bytes, options);
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

/// For each job, the machines on which it may run in the end, each followed by a slash.
inline std::map<std::string, std::string> allowed(const Workload& workload) {
  std::map<std::string, std::string> found;
  const auto set = [&](const std::string& job, const Eligible& names) {
    found[job].clear();
    for (const Machine& machine : workload.machines) {
      const auto is_named = [&](const std::string& name) {
        return name == machine.id ||
               std::count(machine.groups.begin(), machine.groups.end(), name) > 0;
      };
      if (!names || std::any_of(names->begin(), names->end(), is_named))
        found[job] += machine.id + '/';
    }
  };
  for (const Event& event : workload.events) {
    if (const auto* job = std::get_if<Submit>(&event)) set(job->job, job->eligible);
    if (const auto* update = std::get_if<Update>(&event))
      set(update->job, update->eligible.value());
  }
  return found;
}

/// `options`, with each of the flags that a message names for the program.
inline std::vector<ReadOptions> followed(const std::string& message, const ReadOptions& options) {
  std::vector<ReadOptions> all;
  for (std::size_t at = 0; (at = message.find(" --", at)) != std::string::npos;) {
    const std::size_t gap = message.find(' ', ++at);
    const std::string flag = message.substr(at, gap - at);
    const bool is_quoted = message[gap + 1] == '\'';
    const std::size_t start = gap + (is_quoted ? 2 : 1);
    const std::size_t end =
        std::min(message.find_first_of(is_quoted ? "'" : " ,", start), message.size() - 1);
    const std::string value = message.substr(start, end - start);
    if (value == "FILE") continue;
    ReadOptions& next = all.emplace_back(options);
    if (flag == "--column")
      next.columns[value.substr(0, value.find('='))] = value.substr(value.find('=') + 1);
    if (flag == "--machines") next.machine_count = std::stoul(value);
    if (flag == "--decimal") next.decimal = value;
    if (flag == "--totals") next.totals = value;
    if (flag == "--missing-size") next.missing_size = value;
  }
  return all;
}

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

}  // namespace evenkeel::test
