// The registry, the generators and the comparisons.

#include <chrono>

#include "arguments.hpp"
#include "evenkeel/compare.hpp"
#include "evenkeel/generators.hpp"
#include "evenkeel/registry.hpp"

namespace evenkeel::wasm {
namespace {

GeneratorOptions take_parameters(Call& call) {
  GeneratorOptions options;
  for (const JsonValue& setting : take_json(call).items) {
    read_setting(setting, [&](auto name, auto value) { set_parameter(options, name, value); });
  }
  return options;
}

Sweep take_sweep(Call& call) {
  Sweep sweep;
  read_options([&] {
    const JsonValue value = take_json(call);
    JsonFields fields(value, "a sweep");
    fields.add("policies", sweep.policies).add("budgets", sweep.budgets).add("seeds", sweep.seeds);
    const JsonValue* options = fields.take("options");
    fields.finish();
    if (options != nullptr && options->kind != JsonValue::kNull)
      sweep.options = options_of(*options);
  });
  return sweep;
}

double seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

Json options_json(const Options& options) {
  JsonObject object;
  object.add("policy", options.policy).add("budget", options.budget);
  object.add("tolerance", options.tolerance).add("effort", options.effort);
  object.add("epsilon", options.epsilon).add("seed", options.seed);
  object.add("doubling", options.doubling).add("ties", options.ties);
  object.add("pieces", options.pieces).add("draws", options.draws).add("restart", options.restart);
  object.add("known_jobs", options.known_jobs).add("known_optimum", options.known_optimum);
  object.add("resolution", options.resolution).add("order", options.order);
  return object.add("bound_gap", options.bound_gap).add("shadow", options.shadow).done();
}

Json policy_json(const PolicyInfo& policy) {
  JsonObject object;
  object.add("name", policy.name).add("summary", policy.summary).add("options", policy.options);
  object.add("arrivals_only", policy.arrivals_only).add("one_size", policy.one_size);
  return object.add("takes_limits", policy.takes_limits).done();
}

Json option_json(const OptionInfo& option) {
  JsonObject object;
  object.add("name", option.name).add("summary", option.summary).add("choices", option.choices);
  return object.add("default_number", option.default_number).done();
}

Json family_json(const FamilyInfo& family) {
  JsonObject object;
  object.add("name", family.name).add("summary", family.summary).add("adaptive", family.adaptive);
  object.add("parameters", json_list(family.parameters, option_json));
  return object.add("target", options_json(family.target)).done();
}

Json outcome_json(const Outcome& outcome) {
  JsonObject object;
  object.add("options", options_json(outcome.options)).add_figures(outcome);
  object.add("ratio", outcome.ratio()).add("factor", outcome.factor());
  object.add("mean_ratio", outcome.mean_ratio).add("events", outcome.events);
  object.add("moves", outcome.moves).add("seconds", outcome.seconds);
  return object.add("warnings", outcome.warnings).done();
}

void reply_with_skipped(std::string_view key, Json runs, const std::vector<SkippedPolicy>& all) {
  const auto skipped_json = [](const SkippedPolicy& skipped) {
    return JsonObject().add("policy", skipped.policy).add("reason", skipped.reason).done();
  };
  reply(JsonObject().add(key, std::move(runs)).add("skipped", json_list(all, skipped_json)).text());
}

}  // namespace

EMSCRIPTEN_BINDINGS(experiments) {
  expose("policies", [](Call&) { reply_json(json_list(policies(), policy_json)); });
  expose("optionCatalog", [](Call&) { reply_json(json_list(option_catalog(), option_json)); });
  expose("factorLimit", [](Call& call) {
    if (const auto limit = factor_limit(options_of(take_json(call)))) reply(*limit);
  });

  const emscripten::class_<Generator> registered("Generator");
  expose("families", [](Call&) { reply_json(json_list(families(), family_json)); });
  expose("generate", [](Call& call) {
    const GeneratorOptions options = take_parameters(call);
    reply(
        to_json(call.done() ? generate(options) : generate(options, options_of(take_json(call)))));
  });
  expose("createGenerator", [](Call& call) { return new Generator(take_parameters(call)); });
  expose("generatorHead", [](Call&, const Generator& generator) {
    reply_json(machines_json(generator.machines()));
    reply(static_cast<double>(generator.event_count()));
  });
  expose("nextEvent", [](Call&, Generator& generator, const Balancer* opponent) {
    const auto event = opponent != nullptr ? generator.next(*opponent) : generator.next();
    event ? reply_written(*event) : reply("null");
  });

  expose("planComparison", [](Call& call) {
    const Sweep sweep = take_sweep(call);
    const ComparisonPlan plan = plan_comparison(take_workload(call), sweep);
    reply_with_skipped("runs", json_list(plan.runs, options_json), plan.skipped);
  });
  expose("compare", [](Call& call) {
    const Sweep sweep = take_sweep(call);
    const Comparison done = compare(take_workload(call), sweep, seconds);
    reply_with_skipped("outcomes", json_list(done.outcomes, outcome_json), done.skipped);
  });
}

}  // namespace evenkeel::wasm
