#pragma once

#include <string>
#include <vector>

#include "evenkeel/compare.hpp"
#include "evenkeel/flow.hpp"
#include "evenkeel/formats.hpp"
#include "evenkeel/generators.hpp"
#include "evenkeel/registry.hpp"
#include "formats/json/writer.hpp"

/// Results that are not needed for each event cross as JSON, keyed by their C++ field names.
/// Events, steps and certificates have their writers in formats.hpp.
namespace evenkeel::wasm {

using evenkeel::append_json;

void append_json(std::string& out, const std::string& text);
void append_json(std::string& out, const Machine& machine);
void append_json(std::string& out, const Options& options);
void append_json(std::string& out, const PolicyInfo& policy);
void append_json(std::string& out, const OptionInfo& option);
void append_json(std::string& out, const FamilyInfo& family);
void append_json(std::string& out, const Outcome& outcome);
void append_json(std::string& out, const SkippedPolicy& skipped);
void append_json(std::string& out, const ComparisonPlan& plan);
void append_json(std::string& out, const Comparison& comparison);
void append_json(std::string& out, const FlowHop& hop);
void append_json(std::string& out, const FlowStep& step);
void append_json(std::string& out, const OnlineFlow& flow);

template <typename Item>
void append_json(std::string& out, const std::vector<Item>& items) {
  formats::JsonObject::append_list(
      out, items, [](std::string& list, const Item& item) { append_json(list, item); });
}

template <typename Value>
std::string json_of(const Value& value) {
  std::string out;
  append_json(out, value);
  return out;
}

}  // namespace evenkeel::wasm
