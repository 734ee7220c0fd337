#include <cmath>

#include "arguments.hpp"
#include "evenkeel/plan.hpp"

namespace evenkeel {

void read_json(const JsonValue& value, NewMachine& machine) {
  if (value.kind != JsonValue::kObject) return read_json(value, machine.id);
  JsonFields fields(value, "a new machine");
  fields.add("id", machine.id, kNeeded).add("speed", machine.speed).add("groups", machine.groups);
  fields.add("capacity", machine.capacity).add("zone", machine.zone).finish();
}

namespace wasm {
namespace {

PlanOptions take_plan_options(Call& call) {
  PlanOptions options;
  read_options([&] {
    const JsonValue value = take_json(call);
    JsonFields fields(value, "the options of a plan");
    if (const JsonValue* allowance = fields.take("allowance")) {
      options.allowance = allowance->text == "unlimited" ? HUGE_VAL : allowance->number();
    }
    if (const JsonValue* moves = fields.take("max_moves")) {
      options.max_moves = UINT64_MAX;
      if (moves->text != "unlimited") read_json(*moves, *options.max_moves);
    }
    fields.add("target", options.target).add("even", options.even);
    if (const JsonValue* units = fields.take("units")) {
      JsonFields about(*units, "the units");
      about.add("size", options.units.size).add("cost", options.units.cost);
      if (const JsonValue* needs = about.take("needs")) {
        for (const JsonValue& unit : needs->members()) options.units.needs[unit.key] = unit.id();
      }
      about.finish();
    }
    fields.add("add", options.add).add("drain", options.drain);
    fields.add("outlook", options.outlook).add("lines", options.lines);
    if (const JsonValue* given = fields.take("options")) options.options = options_of(*given);
    fields.finish();
  });
  return options;
}

Json planned_json(const PlannedMove& move) {
  JsonObject object;
  object.add("job", move.job).add("from", move.from).add("to", move.to).add("size", move.size);
  return object.add("cost", move.cost).add("forced", move.forced).done();
}

Json load_json(const LoadChange& load) {
  JsonObject object;
  object.add("machine", load.machine).add("before", load.before).add("after", load.after);
  return object.add("drained", load.drained).done();
}

Json prospect_json(const Prospect& prospect, std::optional<double> floor) {
  JsonObject object;
  object.add("allowance", prospect.allowance).add("makespan", prospect.makespan);
  object.add("move_cost", prospect.move_cost).add("moves", prospect.moves);
  return object.add("violations", prospect.violations).add("makespan_floor", floor).done();
}

}  // namespace

EMSCRIPTEN_BINDINGS(plans) {
  expose("plan", [](Call& call) {
    const PlanOptions options = take_plan_options(call);
    const PlanResult plan = make_plan(take_workload(call), options);
    reply_written(plan.step);
    reply(to_json(plan.placement));
    reply_written(plan.balancer.certificate());
    reply_violations(plan.balancer);
    JsonObject object;
    object.add("allowance", plan.allowance).add("moves", json_list(plan.moves, planned_json));
    object.add("loads", json_list(plan.loads, load_json));
    auto floor = plan.outlook_floors.begin();
    object.add("outlook", json_list(plan.outlook, [&](const Prospect& row) {
                 return prospect_json(row, *floor++);
               }));
    if (plan.in_any_order) object.add("in_any_order", prospect_json(*plan.in_any_order, {}));
    object.add("makespan_floor", plan.makespan_floor).add("cost_floor", plan.cost_floor);
    object.add("makespan_reason", plan.makespan_reason).add("cost_reason", plan.cost_reason);
    object.add("evening_moves", plan.evening_moves).add("evening_cost", plan.evening_cost);
    reply(object.add("notes", plan.notes).add("warnings", plan.balancer.warnings()).text());
  });
}

}  // namespace wasm
}  // namespace evenkeel
