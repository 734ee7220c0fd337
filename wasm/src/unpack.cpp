#include "unpack.hpp"

#include "evenkeel/error.hpp"
#include "evenkeel/limits.hpp"
#include "evenkeel/registry.hpp"

namespace evenkeel::wasm {
namespace {

enum class Op { kSubmit, kRemove, kUpdate, kAddMachine, kDrainMachine, kRebalance };

void unpack_eligible(Request& request, Eligible& eligible) {
  if (request.flag()) {
    unpack_names(request, eligible ? *eligible : eligible.emplace());
  } else {
    eligible.reset();
  }
}

Machine unpack_machine(Request& request) {
  Machine machine{request.text()};
  machine.speed = request.optional_number().value_or(machine.speed);
  unpack_names(request, machine.groups);
  return machine;
}

void unpack_submit(Request& request, Submit& job) {
  static const Submit defaults;
  job.job = request.bytes();
  job.size = request.optional_number().value_or(defaults.size);
  job.cost = request.optional_number().value_or(defaults.cost);
  unpack_eligible(request, job.eligible);
  job.on = request.flag() ? std::optional(request.text()) : std::nullopt;
}

Update unpack_update(Request& request) {
  Update update{request.text(), request.optional_number(), request.optional_number()};
  if (request.flag()) unpack_eligible(request, update.eligible.emplace());
  return update;
}

}  // namespace

void unpack_names(Request& request, std::vector<std::string>& names) {
  names.resize(request.count());
  for (std::string& name : names) name = request.bytes();
}

std::size_t unpack_machine_count(Request& request) {
  // Checked here because it would wrap around in a 32-bit size_t.
  const std::uint64_t count = request.whole();
  if (count > limits::kMachines) {
    throw Error(ErrorCode::kLimit, std::to_string(count) + " machines are more than the limit of " +
                                       std::to_string(limits::kMachines) + ".");
  }
  return static_cast<std::size_t>(count);
}

std::vector<Machine> unpack_machines(Request& request) {
  if (request.flag()) return numbered_machines(unpack_machine_count(request));
  std::vector<Machine> machines(request.count());
  for (Machine& machine : machines) machine = unpack_machine(request);
  return machines;
}

void unpack_event(Request& request, Event& event) {
  switch (static_cast<Op>(request.byte())) {
    case Op::kSubmit:
      if (!std::holds_alternative<Submit>(event)) event.emplace<Submit>();
      unpack_submit(request, std::get<Submit>(event));
      return;
    case Op::kRemove:
      event = Remove{request.text()};
      return;
    case Op::kUpdate:
      event = unpack_update(request);
      return;
    case Op::kAddMachine:
      event = AddMachine{unpack_machine(request)};
      return;
    case Op::kDrainMachine:
      event = DrainMachine{request.text()};
      return;
    case Op::kRebalance:
      event = Rebalance{request.optional_number().value_or(Rebalance{}.allowance)};
      return;
  }
}

Workload unpack_workload(Request& request) {
  Workload workload;
  workload.machines = unpack_machines(request);
  workload.resolution = request.optional_number();
  workload.events.resize(request.count());
  for (Event& event : workload.events) unpack_event(request, event);
  return workload;
}

Options unpack_options(Request& request) {
  Options options;
  options.explain = request.flag();
  unpack_settings(request, [&](auto name, auto value) { set_option(options, name, value); });
  return options;
}

}  // namespace evenkeel::wasm
