#include "results.hpp"

#include "formats/json/write_step.hpp"

namespace evenkeel::wasm {

using formats::JsonObject;

void append_json(std::string& out, const std::string& text) {
  formats::append_json_string(out, text);
}

void append_json(std::string& out, const Machine& machine) {
  JsonObject object(out);
  object.add("id", machine.id).add("speed", machine.speed).add("groups", machine.groups).close();
}

void append_json(std::string& out, const Options& options) {
  JsonObject object(out);
  object.add("policy", options.policy).add("budget", options.budget);
  object.add("tolerance", options.tolerance).add("effort", options.effort);
  object.add("epsilon", options.epsilon).add("seed", options.seed);
  object.add("doubling", options.doubling).add("ties", options.ties);
  object.add("pieces", options.pieces).add("draws", options.draws).add("restart", options.restart);
  object.add("known_jobs", options.known_jobs).add("known_optimum", options.known_optimum);
  object.add("resolution", options.resolution).close();
}

void append_json(std::string& out, const PolicyInfo& policy) {
  JsonObject object(out);
  object.add("name", policy.name).add("summary", policy.summary).add("options", policy.options);
  object.add("arrivals_only", policy.arrivals_only).add("one_size", policy.one_size).close();
}

void append_json(std::string& out, const OptionInfo& option) {
  JsonObject object(out);
  object.add("name", option.name).add("summary", option.summary).add("choices", option.choices);
  object.add("default_number", option.default_number).close();
}

void append_json(std::string& out, const FamilyInfo& family) {
  JsonObject object(out);
  object.add("name", family.name).add("summary", family.summary).add("adaptive", family.adaptive);
  append_json(object.key("parameters"), family.parameters);
  append_json(object.key("target"), family.target);
  object.close();
}

void append_json(std::string& out, const Outcome& outcome) {
  JsonObject object(out);
  append_json(object.key("options"), outcome.options);
  formats::add_figures(object, outcome);
  object.add("ratio", outcome.ratio()).add("factor", outcome.factor());
  object.add("mean_ratio", outcome.mean_ratio).add("events", outcome.events);
  object.add("moves", outcome.moves).add("seconds", outcome.seconds);
  object.add("warnings", outcome.warnings).close();
}

void append_json(std::string& out, const SkippedPolicy& skipped) {
  JsonObject object(out);
  object.add("policy", skipped.policy).add("reason", skipped.reason).close();
}

void append_json(std::string& out, const ComparisonPlan& plan) {
  JsonObject object(out);
  append_json(object.key("runs"), plan.runs);
  append_json(object.key("skipped"), plan.skipped);
  object.close();
}

void append_json(std::string& out, const Comparison& comparison) {
  JsonObject object(out);
  append_json(object.key("outcomes"), comparison.outcomes);
  append_json(object.key("skipped"), comparison.skipped);
  object.close();
}

void append_json(std::string& out, const FlowHop& hop) {
  JsonObject object(out);
  object.add("arc", hop.arc).add("from", hop.from).add("to", hop.to);
  object.add("backward", hop.backward).add("flow", hop.flow).close();
}

void append_json(std::string& out, const FlowStep& step) {
  JsonObject object(out);
  object.add("round", step.round).add("sink", step.sink);
  append_json(object.key("path"), step.path);
  object.add("cost", step.cost).add("total_cost", step.total_cost);
  object.add("congestion", step.congestion).close();
}

void append_json(std::string& out, const OnlineFlow& flow) {
  JsonObject object(out);
  object.add("flows", flow.flows()).add("caps", flow.caps()).add("total_cost", flow.total_cost());
  object.add("congestion", flow.congestion()).add("warnings", flow.warnings()).close();
}

}  // namespace evenkeel::wasm
