#pragma once

#include <map>
#include <memory>
#include <variant>

#include "evenkeel/registry.hpp"
#include "policies/policy.hpp"

namespace evenkeel {

/// Throws Error, with a suggestion, for an unknown name.
const PolicyInfo& policy_info(std::string_view name);
/// The same for the policy as these options set it up: `guarded` takes what its shadow takes.
const PolicyInfo& policy_info(const Options& options);

/// Throws Error if any option is outside its range.
void check_options(const Options& options);

/// Those of option_catalog() that are set.
std::map<std::string, std::variant<double, std::string>> option_values(const Options& options);

std::unique_ptr<Policy> make_policy(const Options& options);

}  // namespace evenkeel
