// The program, both APIs and the page all read this list of policies. To add one:
//
// 1. Derive a class from `CopyablePolicy`; greedy.cpp is the shortest example. Its `respond` must
//    place every job of `turn.unplaced` with `turn.plan.move`, and may move others. `notice` tells
//    it which job or machine an event changes.
// 2. Declare its factory in policy.hpp, and list it here with the options and input that it takes.
// 3. Add its name to wasm/api/types.ts. A new `Reason::kind` needs a sentence in
//    web/src/model/sentences.ts.
// 4. Test it with `play` from tests/core/support/random_events.hpp, which checks every step against
//    a naive model.

#include "policies/registry.hpp"

#include <limits>

#include "evenkeel/error.hpp"
#include "support/text.hpp"

namespace evenkeel {
namespace {

struct Entry {
  PolicyInfo info;
  std::unique_ptr<Policy> (*make)(const Options&);
  double (*factor_limit)(const Options&);  // null where there is no promise
};

constexpr double kNoLimit = std::numeric_limits<double>::infinity();

double chain_factor(const Options& options) {
  return options.doubling == "printed" ? kNoLimit : 1 + 1 / options.epsilon;
}

double drawn_factor(const Options& options) {
  return options.draws == "independent" ? kNoLimit : chain_factor(options);
}

const std::vector<Entry>& entries() {
  static const std::vector<Entry> kEntries = {
      {{"greedy",
        "Puts each job where the load ends up lowest, and never moves it by choice",
        {},
        false,
        false,
        true},
       make_greedy,
       [](const Options&) { return 1.0; }},
      {{"reshuffle",
        "Places all jobs again after every event, largest first, whatever that costs",
        {}},
       make_reshuffle,
       nullptr},
      {{"augmenting",
        "The paper's cheapest chains of moves, for jobs of one size",
        {"epsilon", "doubling"},
        true,
        true},
       make_augmenting,
       chain_factor},
      {{"rounding",
        "The paper's fractional assignment with random rounding, for every job",
        {"epsilon", "seed", "doubling", "pieces", "draws", "restart"},
        true},
       make_rounding,
       drawn_factor},
      {{"loglog",
        "The paper's whole algorithm: within O(log log mn) of the optimum on any input",
        {"epsilon", "seed", "doubling", "ties", "pieces", "draws", "restart", "known_jobs",
         "known_optimum"},
        true},
       make_loglog,
       [](const Options& options) { return 3 * drawn_factor(options); }},
      {{"budgeted",
        "Balances as well as it can within a hard budget for moves",
        {"budget", "tolerance", "effort", "order"},
        false,
        false,
        true},
       make_budgeted,
       [](const Options& options) { return options.budget; }},
      {{"guarded",
        "As budgeted, but never above the makespan of its shadow, loglog or stack",
        {"budget", "tolerance", "effort", "order", "epsilon", "seed", "doubling", "ties", "pieces",
         "draws", "restart", "known_jobs", "known_optimum", "shadow"},
        true},
       make_guarded,
       [](const Options& options) {
         if (options.shadow == "stack") return kNoLimit;
         return 2 * options.budget - 1 + 3 * drawn_factor(options);
       }},
      {{"stack", "Within O(log m) of the optimum, also when jobs leave", {}}, make_stack, nullptr},
  };
  return kEntries;
}

const Entry& entry_named(std::string_view name) {
  std::vector<std::string> names;
  for (const Entry& entry : entries()) {
    if (entry.info.name == name) return entry;
    names.push_back(entry.info.name);
  }
  throw Error(ErrorCode::kBadOption, "There is no policy " + in_quotes(name) + "." +
                                         suggestion(name, names) + " The policies are " +
                                         listed(names) + ".");
}

}  // namespace

const std::vector<PolicyInfo>& policies() {
  static const std::vector<PolicyInfo> kPolicies = [] {
    std::vector<PolicyInfo> all;
    for (const Entry& entry : entries()) all.push_back(entry.info);
    return all;
  }();
  return kPolicies;
}

const PolicyInfo& policy_info(std::string_view name) {
  return entry_named(name).info;
}

const PolicyInfo& policy_info(const Options& options) {
  if (options.policy != "guarded" || options.shadow != "stack") return policy_info(options.policy);
  static const PolicyInfo kOverStack{"guarded", policy_info("guarded").summary,
                                     policy_info("budgeted").options};
  return kOverStack;
}

std::unique_ptr<Policy> make_policy(const Options& options) {
  check_options(options);
  return entry_named(options.policy).make(options);
}

std::optional<double> factor_limit(const Options& options) {
  const Entry& entry = entry_named(options.policy);
  const double limit = entry.factor_limit == nullptr ? kNoLimit : entry.factor_limit(options);
  if (limit == kNoLimit) return std::nullopt;
  return limit;
}

}  // namespace evenkeel
