#include "arguments.hpp"
#include "evenkeel/limits.hpp"
#include "evenkeel/plan.hpp"
#include "evenkeel/preview.hpp"
#include "formats/table/write_rows.hpp"

namespace evenkeel::wasm {
namespace {

ReadOptions take_read_options(Call& call) {
  ReadOptions options{.advice = std::string(call.text())};
  const JsonValue value = take_json(call);
  JsonFields fields(value, "the options");
  const JsonValue* count = fields.take("machine_count");
  read_options([&] {
    for (auto [key, field] : {std::pair("format", &options.format),
                              {"encoding", &options.encoding},
                              {"decimal", &options.decimal},
                              {"missing_size", &options.missing_size},
                              {"totals", &options.totals}}) {
      Tag given;
      fields.add(key, given);
      *field = given.value_or("");
    }
    fields.add("strict", options.strict).add("verbatim", options.verbatim);
    const JsonValue* columns = fields.take("columns");
    if (columns != nullptr && columns->kind != JsonValue::kNull) {
      for (const JsonValue& column : columns->members()) options.columns[column.key] = column.id();
    }
    fields.take("machine_table");  // its bytes follow
    fields.finish();
  });
  if (count != nullptr) options.machine_count = count->count(limits::kMachines, "machines");
  if (!call.done()) options.machine_table = call.text();
  return options;
}

bool take_verbatim(Call& call) {
  const JsonValue value = take_json(call);
  bool verbatim = false;
  read_options([&] { JsonFields(value, "the options").add("verbatim", verbatim).finish(); });
  return verbatim;
}

PlannedMove move_of(const JsonValue& value) {
  PlannedMove move;
  JsonFields fields(value, "a move");
  fields.add("job", move.job, kNeeded).add("from", move.from).add("to", move.to, kNeeded);
  fields.add("size", move.size, kNeeded).add("cost", move.cost, kNeeded);
  fields.add("forced", move.forced).finish();
  return move;
}

Step step_of(const JsonValue& value) {
  Step step;
  JsonFields fields(value, "a step");
  fields.add("event", step.event, kNeeded).add("machine", step.machine);
  fields.add("makespan", step.makespan, kNeeded).add("lower_bound", step.lower_bound, kNeeded);
  fields.add("base_cost", step.base_cost, kNeeded).add("move_cost", step.move_cost, kNeeded);
  fields.add("forced_cost", step.forced_cost, kNeeded);
  const JsonValue* moves = fields.take("moves", kNeeded);
  if (!fields.missing().empty()) fields.finish();
  for (const JsonValue& item : moves->list()) {
    Move& move = step.moves.emplace_back();
    JsonFields(item, "a move").add("job", move.job).add("from", move.from).add("to", move.to);
  }
  return step;
}

Json preview_json(const TablePreview& table) {
  return json_list(table, [](const PreviewColumn& column) {
    JsonObject object;
    object.add("name", column.name).add("fields", column.fields);
    return object.add("cells", column.cells).done();
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(files) {
  expose("readWorkload", [](Call& call) {
    const std::string_view bytes = call.text();
    const ReadResult result = read_workload(bytes, take_read_options(call));
    reply(to_json(result.workload));
    JsonObject object;
    object.add("format", result.format).add("lines", result.lines).add("notes", result.notes);
    const ReadUnits& units = result.units;
    JsonObject about;
    about.add("size", units.size).add("cost", units.cost);
    JsonObject needs;
    for (const auto& [resource, unit] : units.needs) needs.add(resource, unit);
    if (!units.needs.empty()) about.add("needs", needs.done());
    reply(object.add("units", about.done()).text());
  });
  expose("previewTables", [](Call& call) {
    const std::string_view bytes = call.text();
    const auto tables = preview_tables(bytes, take_read_options(call));
    reply(JsonObject().add("tables", json_list(tables, preview_json)).text());
  });
  expose("writeWorkload", [](Call& call) {
    const std::string format(call.text());
    const bool verbatim = take_verbatim(call);
    const Workload workload = take_workload(call);
    if (format == "csv" || format == "tsv") return reply(to_table(workload, format, verbatim));
    reply(format == "jsonl" ? to_json_lines(workload) : to_json(workload));
  });
  expose("writeMoves", [](Call& call) {
    const bool verbatim = take_verbatim(call);
    std::vector<PlannedMove> moves;
    while (!call.done()) moves.push_back(move_of(take_json(call)));
    reply(to_table(moves, "csv", verbatim));
  });
  expose("rowsToCsv", [](Call& call) { reply(formats::rows_to_csv(take_json(call).list())); });
  expose("stepsToCsv", [](Call& call) {
    std::vector<Step> steps;
    while (!call.done()) steps.push_back(step_of(take_json(call)));
    reply(to_csv(steps));
  });
}

}  // namespace evenkeel::wasm
