// A saved state is one line of JSON with the options and the ledger, then the placement as JSON
// Lines, and last a line with a checksum of all that. docs/cpp.md describes it.

#include <charconv>

#include "engine/engine.hpp"
#include "engine/reports.hpp"
#include "engine/staging.hpp"
#include "evenkeel/formats.hpp"
#include "policies/registry.hpp"
#include "support/json_reader.hpp"
#include "support/json_writer.hpp"
#include "support/text.hpp"

namespace evenkeel {
namespace {

constexpr int kStateVersion = 1;
constexpr const char* kVersionKey = "evenkeel_state";
constexpr std::size_t kMostDigits = 36;  // leaves a total room to grow

[[noreturn]] void refuse_state(const std::string& why) {
  throw Error(ErrorCode::kBadInput, "The saved state cannot be restored: " + why);
}

/// FNV-1a, which any single changed byte changes. Carriage returns are left out, so that the state
/// survives a change of line ends.
std::string last_line_for(std::string_view text) {
  std::uint64_t hash = 0xcbf29ce484222325ULL;
  for (const char byte : text) {
    if (byte != '\r') hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3ULL;
  }
  return JsonObject().add("checksum", std::to_string(hash)).text();
}

/// Totals are text, since they may pass what a JSON number holds exactly.
std::string digits_of(WideUnits total) {
  std::string digits;
  do {
    digits.insert(digits.begin(), static_cast<char>('0' + static_cast<int>(total % 10)));
    total = total / 10;
  } while (total > 0);
  return digits;
}

[[noreturn]] void refuse_header() {
  throw Error(ErrorCode::kBadInput, "its first line is damaged.");
}

const JsonValue& member(const JsonValue& header, std::string_view key) {
  if (const JsonValue* value = header.find(key)) return *value;
  refuse_header();
}

/// Exact over all 64 bits, which a double is not.
template <class Whole>
Whole whole_in(const JsonValue& value) {
  Whole whole = 0;
  std::from_chars(value.text.data(), value.text.data() + value.text.size(), whole);
  return whole;
}

WideUnits total_in(const JsonValue& header, std::string_view key,
                   WideUnits most = search::kAnyCredit) {
  const std::string& digits = member(header, key).text;
  const bool is_number = !digits.empty() && digits.size() <= kMostDigits &&
                         digits.find_first_not_of("0123456789") == std::string::npos;
  WideUnits total = 0;
  for (const char digit : is_number ? digits : "") total = total * 10 + (digit - '0');
  if (!is_number || total > most) {
    throw Error(ErrorCode::kBadInput, in_quotes(digits) + " is not a total.");
  }
  return total;
}

Json options_json(const Options& options) {
  JsonObject saved;
  saved.add("policy", options.policy).add("explain", options.explain);
  saved.add("seed", options.seed);  // whole, where a double would round it
  const auto values = option_values(options);
  for (const auto& [name, value] : values) {
    if (name != "seed")
      saved.add(name, std::visit([](const auto& each) { return Json(each); }, value));
  }
  return saved.done();
}

Options options_in(const JsonValue& saved) {
  Options options;
  for (const JsonValue& value : saved.members()) {
    if (value.key == "explain") {
      read_json(value, options.explain);
    } else if (value.key == "seed") {
      options.seed = whole_in<std::uint64_t>(value);
    } else if (value.kind == JsonValue::kString) {
      set_option(options, value.key, value.text);
    } else {
      set_option(options, value.key, value.number());
    }
  }
  return options;
}

/// Dormant names cannot be named in a workload, so their machines join before the jobs and are
/// drained after them. A stand-in machine does that for the groups.
Workload with_dormant_names(const Cluster& cluster, Workload workload) {
  const Fleet& fleet = cluster.fleet();
  std::vector<Machine> dormant;
  Machine stand_in{"~"};
  for (int number = 0; fleet.find(stand_in.id) != kNone; ++number) {
    stand_in.id = "~" + std::to_string(number);
  }
  for (const Target target : dormant_targets(cluster)) {
    if (is_group(target)) {
      stand_in.groups.emplace_back(fleet.name(target));
    } else {
      dormant.push_back({std::string(fleet.name(target))});
    }
  }
  if (!stand_in.groups.empty()) dormant.push_back(stand_in);
  std::vector<Event> joins;
  for (const Machine& machine : dormant) {
    joins.emplace_back(AddMachine{machine});
    workload.events.emplace_back(DrainMachine{machine.id});
  }
  workload.events.insert(workload.events.begin(), joins.begin(), joins.end());
  return workload;
}

/// Where each id stands in the list, which is the id that it has after a restore.
std::vector<std::uint32_t> positions_in(const std::vector<std::uint32_t>& ids,
                                        std::uint32_t limit) {
  std::vector<std::uint32_t> positions(limit);
  for (std::uint32_t at = 0; at < ids.size(); ++at) positions[ids[at]] = at;
  return positions;
}

/// Adds the bound's witness and the policy's own placement, with jobs and machines by position.
void add_positions(JsonObject& header, const Cluster& cluster, const LowerBound::Witness& witness,
                   const std::vector<Hop>& own_placement) {
  const auto machines = positions_in(cluster.fleet().all(), cluster.fleet().id_limit());
  std::vector<Units> bound{witness.is_count ? 1 : 0, witness.grain};
  for (const MachineId machine : witness.machines) bound.push_back(machines[machine]);
  header.add("bound", bound);
  if (own_placement.empty()) return;
  const auto jobs = positions_in(cluster.jobs(), cluster.job_limit());
  std::vector<Units> pairs;
  for (const auto [job, machine] : own_placement) {
    pairs.push_back(jobs[job]);
    pairs.push_back(machines[machine]);
  }
  header.add("stacks", pairs);
}

std::vector<Units> wholes_in(const JsonValue& list) {
  std::vector<Units> wholes;
  for (const JsonValue& number : list.list()) wholes.push_back(whole_in<Units>(number));
  return wholes;
}

std::uint32_t position_below(Units position, std::uint32_t limit) {
  if (position < 0 || position >= limit) refuse_header();
  return static_cast<std::uint32_t>(position);
}

LowerBound::Witness witness_in(const JsonValue& saved, const Fleet& fleet) {
  const std::vector<Units> numbers = wholes_in(saved);
  if (numbers.size() < 2) refuse_header();
  LowerBound::Witness witness{numbers[0] == 1, numbers[1]};
  for (std::size_t at = 2; at < numbers.size(); ++at) {
    witness.machines.push_back(position_below(numbers[at], fleet.id_limit()));
  }
  return witness;
}

void restore_own_placement(const JsonValue& saved, const Cluster& cluster, OwnedPolicy& policy) {
  const std::vector<Units> pairs = wholes_in(saved);
  for (std::size_t at = 0; at + 1 < pairs.size(); at += 2) {
    const JobId job = position_below(pairs[at], cluster.job_limit());
    const MachineId machine = position_below(pairs[at + 1], cluster.fleet().id_limit());
    if (!cluster.allows(cluster.job(job).set, machine)) refuse_header();
    policy->notice(cluster, {Notice::kRecorded, job, machine});
  }
}

/// The first line as JSON, and the workload after it, once the whole has been checked.
std::pair<JsonValue, std::string_view> open_state(std::string_view state) {
  const std::size_t first_end = state.find('\n');
  if (state.substr(0, first_end).find(kVersionKey) == std::string_view::npos) {
    refuse_state(state.empty()
                     ? "it is empty."
                     : "it is some other file. To start from a workload or a placement, run it.");
  }
  JsonValue header;
  double version = 0;
  try {
    header = parse_json(state.substr(0, first_end), "an object");
    version = member(header, kVersionKey).number();
  } catch (const Error&) {
    header = {};  // the checks below can say better what is wrong
  }
  if (version > kStateVersion) {
    refuse_state("it is from a later release, and this one reads version " +
                 std::to_string(kStateVersion) + ".");
  }
  state = state.substr(0, state.find_last_not_of("\r\n") + 1);
  const std::size_t last = state.rfind('\n') + 1;
  if (!state.substr(last).starts_with(R"({"checksum":)") || !state.ends_with('}')) {
    refuse_state("it is cut short.");
  }
  if (state.substr(last) != last_line_for(state.substr(0, last))) {
    refuse_state("it is damaged: its checksum does not match.");
  }
  return {std::move(header), state.substr(first_end + 1, last - first_end - 1)};
}

}  // namespace

std::string Engine::save() const {
  JsonObject header;
  header.add(kVersionKey, kStateVersion).add("options", options_json(options_));
  header.add("events", digits_of(events_)).add("base_cost", digits_of(ledger_.base));
  header.add("move_cost", digits_of(ledger_.moves)).add("forced_cost", digits_of(ledger_.forced));
  header.add("allowances", digits_of(ledger_.allowances)).add("memory", policy_->memory());
  add_positions(header, cluster_, bound_.witness(), policy_->own_placement());
  const std::string text =
      header.text() + "\n" +
      to_json_lines(with_dormant_names(cluster_, describe_placement(cluster_, resolution(), true)));
  return text + last_line_for(text) + "\n";
}

Engine Engine::restore(std::string_view state) {
  const auto [header, body] = open_state(state);
  try {
    const Workload workload = read_workload(body, {.format = "jsonl"}).workload;
    Engine engine(workload.machines, options_in(member(header, "options")));
    engine.policy_->recall(wholes_in(member(header, "memory")));
    if (takes(policy_info(engine.options_), Feature::kMoreThanArrivals)) {
      engine.load(workload.events);
      if (const JsonValue* saved = header.find("stacks")) {
        restore_own_placement(*saved, engine.cluster_, engine.policy_);
      }
    } else {
      engine.replay(workload.events);
    }
    if (const JsonValue* saved = header.find("bound")) {
      engine.bound_.recall(engine.cluster_, witness_in(*saved, engine.cluster_.fleet()));
    }
    engine.ledger_ = {static_cast<Units>(total_in(header, "base_cost", kMaxUnits)),
                      total_in(header, "move_cost"), total_in(header, "forced_cost"),
                      total_in(header, "allowances")};
    engine.events_ = static_cast<std::uint64_t>(total_in(header, "events", kMaxUnits));
    return engine;
  } catch (const Error& error) {
    refuse_state(error.what());
  }
}

void Engine::load(const std::vector<Event>& events) {
  Staging staging(cluster_, gate_, ledger_);
  for (const Event& event : events) {
    ledger_.base = 0;  // updates can raise the costs present above any total that was ever paid
    if (const auto* job = std::get_if<Submit>(&event)) staging.apply(*job);
    if (const auto* joins = std::get_if<AddMachine>(&event)) staging.apply(*joins);
    if (const auto* leaves = std::get_if<DrainMachine>(&event)) staging.apply(*leaves);
  }
  if (!staging.seat_jobs().jobs.empty()) throw Error(ErrorCode::kBadInput, "A job runs nowhere.");
  staging.forget_drained();
  bound_ = LowerBound(cluster_, options_.bound_gap);
  bound_.finish_event(cluster_);
  policy_->notice(cluster_, {Notice::kRestaged});
}

/// Where jobs only arrive, those present are the whole history, and the policy lives it again.
void Engine::replay(const std::vector<Event>& events) {
  const bool explains = std::exchange(options_.explain, false);
  for (const Event& event : events) {
    const auto* saved = std::get_if<Submit>(&event);
    if (saved == nullptr || !saved->on) throw Error(ErrorCode::kBadInput, "A job runs nowhere.");
    Submit job = *saved;
    job.on.reset();
    handle(job);
  }
  options_.explain = explains;
  for (JobId id = 0; id < events.size(); ++id) {
    const auto& saved = std::get<Submit>(events[id]);
    const MachineId machine =
        checked_on(cluster_.fleet(), cluster_.targets(cluster_.job(id).set), saved.job, *saved.on);
    if (machine == cluster_.job(id).machine) continue;
    if (!policy_->takes_any_placement()) {
      throw Error(ErrorCode::kBadInput,
                  "The policy would not have put job " + in_quotes(saved.job) + " there.");
    }
    cluster_.put(id, machine);
    cluster_.settle(id);
  }
}

}  // namespace evenkeel
