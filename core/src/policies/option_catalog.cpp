// To add an option, give `Options` a field at its end and write a rule for it here. The flag and
// the saved state follow from that rule. Then name the option in registry.cpp for each policy that
// reads it, and in wasm/api/types.ts, wasm/src/experiment_calls.cpp and docs/cli.md.

#include <algorithm>
#include <cmath>
#include <variant>

#include "evenkeel/error.hpp"
#include "policies/registry.hpp"
#include "support/text.hpp"

namespace evenkeel {
namespace {

using Field = std::variant<double Options::*, std::optional<double> Options::*,
                           std::uint64_t Options::*, std::string Options::*>;

struct Rule {
  std::string name;
  Field field;
  std::string summary;
  std::string range{};  // completes "must be ..."
  bool (*accepts)(double) = nullptr;
  std::vector<std::string> choices{};
};

bool is_count(double value) {
  return value >= 0 && value <= 0x1p53 && value == std::floor(value);
}

const std::vector<Rule>& rules() {
  static const std::vector<Rule> kRules = {
      {"budget", &Options::budget,
       "The total cost may be this many times the cost of placing the jobs; 1 allows no moves",
       "1 or more", [](double value) { return value >= 1; }},
      {"tolerance", &Options::tolerance,
       "Gains below this fraction of the makespan are not worth a move", "from 0 to 1",
       [](double value) { return value >= 0 && value <= 1; }},
      {"effort", &Options::effort, "Multiplies the search work that an event may take",
       "above 0 and at most 1000000", [](double value) { return value > 0 && value <= 1e6; }},
      {"order",
       &Options::order,
       "Whether the limits must hold after each move, or only after the last",
       "",
       nullptr,
       {"safe", "any"}},
      {"shadow",
       &Options::shadow,
       "The policy whose makespan guarded never exceeds; stack also takes departures and speeds",
       "",
       nullptr,
       {"loglog", "stack"}},
      {"epsilon", &Options::epsilon, "Smaller values lower the caps and allow more moves",
       "above 0 and at most 1", [](double value) { return value > 0 && value <= 1; }},
      {"seed", &Options::seed, "Fixes the random draws", "a whole number from 0 to 2^53", is_count},
      {"doubling",
       &Options::doubling,
       "Double the guess of the optimum when a path costs too much, or only when there is none, as "
       "the paper prints it",
       "",
       nullptr,
       {"cost", "printed"}},
      {"ties",
       &Options::ties,
       "Among equally short paths, prefer the least total load or the least of the job's class",
       "",
       nullptr,
       {"total", "class"}},
      {"pieces",
       &Options::pieces,
       "Send a small job's pieces in bulk, or spread them evenly over equally near machines",
       "",
       nullptr,
       {"bulk", "even"}},
      {"draws",
       &Options::draws,
       "When a job's shares change, couple its draw to the last one or draw afresh",
       "",
       nullptr,
       {"coupled", "independent"}},
      {"restart", &Options::restart,
       "Redraw the small jobs when their load passes this many times the bound; 24 (2 + epsilon) "
       "when left out",
       "above 0", [](double value) { return value > 0; }},
      {"known_jobs", &Options::known_jobs, "The number of jobs, if known in advance",
       "a whole number, 1 or more", [](double value) { return value >= 1 && is_count(value); }},
      {"known_optimum", &Options::known_optimum, "The best final makespan, if known in advance",
       "above 0", [](double value) { return value > 0; }},
      {"resolution", &Options::resolution,
       "Sizes and costs are multiples of this power of ten; the workload's or 0.001 when left out",
       "a power of ten", [](double value) { return Resolution(value).step() > 0; }},
      {"bound_gap", &Options::bound_gap,
       "How loose the lower bound may be, as a fraction; a wider gap is faster", "from 0.01 to 0.1",
       [](double value) { return value >= 0.01 && value <= 0.1; }},
  };
  return kRules;
}

const Rule& rule_named(std::string_view name) {
  std::vector<std::string> names;
  for (const Rule& rule : rules()) {
    if (rule.name == name) return rule;
    names.push_back(rule.name);
  }
  names.emplace_back("policy");
  throw Error(ErrorCode::kBadOption,
              "There is no option " + in_quotes(name) + "." + suggestion(name, names));
}

[[noreturn]] void refuse_value(const Rule& rule, const std::string& given,
                               const std::string& hint = "") {
  const std::string range = rule.choices.empty() ? rule.range : listed(rule.choices, "or");
  throw Error(ErrorCode::kBadOption,
              rule.name + " must be " + range + ", but is " + given + "." + hint);
}

void check(const Rule& rule, double value) {
  if (rule.accepts == nullptr || !std::isfinite(value) || !rule.accepts(value)) {
    refuse_value(rule, number_text(value));
  }
}

void check(const Rule& rule, std::string_view value) {
  if (std::find(rule.choices.begin(), rule.choices.end(), value) == rule.choices.end()) {
    refuse_value(rule, in_quotes(value), suggestion(value, rule.choices));
  }
}

std::optional<double> number_in(const Options& options, const Field& field) {
  if (const auto* plain = std::get_if<0>(&field)) return options.**plain;
  if (const auto* optional = std::get_if<1>(&field)) return options.**optional;
  if (const auto* whole = std::get_if<2>(&field)) return static_cast<double>(options.**whole);
  return std::nullopt;
}

}  // namespace

const std::vector<OptionInfo>& option_catalog() {
  static const std::vector<OptionInfo> kCatalog = [] {
    std::vector<OptionInfo> all;
    for (const Rule& rule : rules()) {
      all.push_back({rule.name, rule.summary, rule.choices, number_in({}, rule.field)});
    }
    return all;
  }();
  return kCatalog;
}

void set_option(Options& options, std::string_view name, double value) {
  if (name == "policy") policy_info(number_text(value));
  const Rule& rule = rule_named(name);
  check(rule, value);
  if (const auto* plain = std::get_if<0>(&rule.field)) options.** plain = value;
  if (const auto* optional = std::get_if<1>(&rule.field)) options.** optional = value;
  if (const auto* whole = std::get_if<2>(&rule.field)) {
    options.** whole = static_cast<std::uint64_t>(value);
  }
}

void set_option(Options& options, std::string_view name, std::string_view value) {
  if (name == "policy") {
    options.policy = policy_info(value).name;
    return;
  }
  const Rule& rule = rule_named(name);
  check(rule, value);
  options.*std::get<3>(rule.field) = value;
}

std::map<std::string, std::variant<double, std::string>> option_values(const Options& options) {
  std::map<std::string, std::variant<double, std::string>> values;
  for (const Rule& rule : rules()) {
    if (const auto* choice = std::get_if<3>(&rule.field)) values[rule.name] = options.**choice;
    if (const auto number = number_in(options, rule.field)) values[rule.name] = *number;
  }
  return values;
}

void check_options(const Options& options) {
  for (const Rule& rule : rules()) {
    if (const auto* choice = std::get_if<3>(&rule.field)) {
      check(rule, options.**choice);
    } else if (const auto number = number_in(options, rule.field); number && rule.name != "seed") {
      check(rule, *number);  // any seed that fits the field is good; 2^53 only limits a double
    }
  }
}

}  // namespace evenkeel
