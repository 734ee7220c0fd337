#include "formats/json/write_workload.hpp"

#include <variant>

#include "evenkeel/formats.hpp"
#include "formats/json/ops.hpp"
#include "formats/json/writer.hpp"

namespace evenkeel {
namespace formats {
namespace {

bool is_plain(const Machine& machine) {
  return machine.speed == 1 && machine.groups.empty();
}

bool are_numbered(const std::vector<Machine>& machines) {
  for (std::size_t at = 0; at < machines.size(); ++at) {
    if (!is_plain(machines[at]) || machines[at].id != std::to_string(at)) return false;
  }
  return true;
}

void add_traits(JsonObject& object, const Machine& machine) {
  if (machine.speed != 1) object.add("speed", machine.speed);
  if (!machine.groups.empty()) object.add("groups", machine.groups);
}

void append_machine(std::string& out, const Machine& machine) {
  if (is_plain(machine)) {
    append_json_string(out, machine.id);
    return;
  }
  JsonObject object(out);
  add_traits(object.add("id", machine.id), machine);
  object.close();
}

void add_fields(JsonObject& object, const Submit& job) {
  object.add("job", job.job).add("size", job.size).add("cost", job.cost);
  object.add("eligible", job.eligible).add("on", job.on);
}

void add_fields(JsonObject& object, const Remove& remove) {
  object.add("job", remove.job);
}

void add_fields(JsonObject& object, const Update& update) {
  object.add("job", update.job).add("size", update.size).add("cost", update.cost);
  object.add("eligible", update.eligible);
  if (update.eligible && !*update.eligible) object.key("eligible") += "null";
}

void add_fields(JsonObject& object, const AddMachine& add) {
  add_traits(object.add("machine", add.machine.id), add.machine);
}

void add_fields(JsonObject& object, const DrainMachine& drain) {
  object.add("machine", drain.machine);
}

void add_fields(JsonObject& object, const Rebalance& rebalance) {
  object.add("allowance", rebalance.allowance);
}

std::string workload_text(const Workload& workload, bool as_lines) {
  std::string out;
  WorkloadWriter writer(out, workload, as_lines);
  for (const Event& event : workload.events) writer.add(event);
  writer.close();
  return out;
}

}  // namespace

WorkloadWriter::WorkloadWriter(std::string& out, const Workload& header, bool as_lines)
    : out_(out), as_lines_(as_lines) {
  JsonObject object(out);
  object.add("version", 1).add("resolution", header.resolution);
  if (are_numbered(header.machines)) {
    object.add("machines", header.machines.size());
  } else {
    JsonObject::append_list(object.key("machines"), header.machines, append_machine);
  }
  if (as_lines) {
    object.close();
  } else {
    object.key("events") += '[';
  }
}

void WorkloadWriter::add(const Event& event) {
  out_ += first_ || as_lines_ ? "\n" : ",\n";
  first_ = false;
  append_json(out_, event);
}

void WorkloadWriter::close() {
  out_ += as_lines_ ? "\n" : "\n]}\n";
}

}  // namespace formats

void append_json(std::string& out, const Event& event) {
  formats::JsonObject object(out);
  if (!std::holds_alternative<Submit>(event)) object.add("op", formats::kOpNames[event.index()]);
  std::visit([&](const auto& fields) { formats::add_fields(object, fields); }, event);
  object.close();
}

std::string to_json(const Workload& workload) {
  return formats::workload_text(workload, false);
}

std::string to_json_lines(const Workload& workload) {
  return formats::workload_text(workload, true);
}

}  // namespace evenkeel
