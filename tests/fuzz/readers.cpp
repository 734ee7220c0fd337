// Any bytes are either refused with an Error, or read the same way however they arrive, and then
// survive writing and reading. What follows a form feed is the table of machines, and a vertical
// tab at the end stands for a count of three. A first byte from 16 to 31 holds four options as
// bits.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "evenkeel/balancer.hpp"
#include "evenkeel/flow_json.hpp"
#include "evenkeel/formats.hpp"
#include "formats/text/text_input.hpp"
#include "model/shorthand.hpp"
#include "require.hpp"

namespace {

using namespace evenkeel;

constexpr std::size_t kMachinesWritten = 1000;  // a header can ask for two million

/// The workload as JSON, or "" for a refusal.
std::string read(ByteSource source, const ReadOptions& options) {
  try {
    WorkloadReader reader(std::move(source), options);
    if (reader.header().machines.size() > kMachinesWritten) return "";
    Workload workload = reader.header();
    while (std::optional<Event> event = reader.next()) workload.events.push_back(std::move(*event));
    return to_json(workload);
  } catch (const Error&) {
    return "";
  }
}

/// The groups that stand for exclusions depend on the order of the machines, so this names the
/// machines themselves. Reserved sizes come first in a table.
void spell_out(Workload& workload) {
  for (Event& event : workload.events) {
    Eligible& eligible = std::get<Submit>(event).eligible;
    std::vector<std::string> ids;
    for (const Machine& machine : workload.machines) {
      const auto names = [&](const std::string& name) {
        return name == machine.id || shorthand::is_in(machine, name);
      };
      if (!eligible || std::any_of(eligible->begin(), eligible->end(), names))
        ids.push_back(machine.id);
    }
    eligible = std::move(ids);
  }
  for (Machine& machine : workload.machines) {
    std::erase_if(machine.groups, [](const std::string& name) { return shorthand::rule_of(name); });
    std::sort(machine.groups.begin(), machine.groups.end());
  }
  std::sort(workload.events.begin(), workload.events.end(), [](const Event& a, const Event& b) {
    return std::get<Submit>(a).job < std::get<Submit>(b).job;
  });
}

/// A table keeps neither the resolution nor the order of the machines.
std::string comparable(Workload workload, bool has_shorthand) {
  workload.resolution.reset();
  std::sort(workload.machines.begin(), workload.machines.end(),
            [](const Machine& a, const Machine& b) { return a.id < b.id; });
  if (has_shorthand) spell_out(workload);
  return to_json(workload);
}

void check_placement_table(const std::string& json) {
  Workload placement;
  try {
    const Workload workload = read_workload(json).workload;
    Balancer balancer = Balancer::for_workload(workload, {.policy = "greedy"});
    balancer.run(workload.events);
    placement = balancer.placement();
  } catch (const Error&) {
    return;
  }
  std::string table;
  try {
    table = to_table(placement, json.size() % 2 == 0 ? "csv" : "tsv");
  } catch (const Error&) {
    return;
  }
  const bool has_shorthand = json.find('~') != std::string::npos;
  require(comparable(read_workload(table).workload, has_shorthand) ==
              comparable(placement, has_shorthand),
          "a placement reads back from its table");
}

ByteSource trickle(std::string_view bytes) {
  return {[bytes](char* buffer, std::size_t) mutable {
    const std::size_t count = bytes.copy(buffer, 3);
    bytes.remove_prefix(count);
    return count;
  }};
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::string_view bytes(reinterpret_cast<const char*>(data), size);
  ReadOptions options;
  if (size > 0 && data[0] >> 4U == 1) {
    options.missing_size = (data[0] & 1U) != 0 ? "mean" : "";
    options.totals = (data[0] & 2U) != 0 ? "skip" : "";
    options.strict = (data[0] & 4U) != 0;
    options.verbatim = (data[0] & 8U) != 0;
    bytes.remove_prefix(1);
  }
  if (const std::size_t feed = bytes.find('\f'); feed != std::string_view::npos) {
    options.machine_table = bytes.substr(feed + 1);
    bytes = bytes.substr(0, feed);
  } else if (bytes.ends_with('\v')) {
    options.machine_count = 3;
    bytes.remove_suffix(1);
  }
  const std::string json = read(formats::memory_source(bytes), options);
  require(read(trickle(bytes), options) == json, "the size of the chunks does not matter");
  require(read(formats::memory_source(json), {}) == json, "what is written reads back");
  // Input that spells out such a group or job may contradict what its name says.
  if (!json.empty() && std::count(data, data + size, '~') == 0) check_placement_table(json);
  try {
    read_flow(bytes);
  } catch (const Error&) {
    return 0;
  }
  return 0;
}
