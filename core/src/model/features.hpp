#pragma once

#include <string>

#include "evenkeel/registry.hpp"
#include "evenkeel/workload.hpp"

namespace evenkeel {

/// What a workload may ask of a policy. The registry's entries say which they take.
enum class Feature {
  kMoreThanArrivals,  // other ops, `on`, or different speeds
  kMixedSizes,
  kLimits,
};

inline bool takes(const PolicyInfo& policy, Feature feature) {
  if (feature == Feature::kLimits) return policy.takes_limits;
  return !(feature == Feature::kMixedSizes ? policy.one_size : policy.arrivals_only);
}

/// A zone limits nothing until a job has a `spread` tag.
inline bool has_limits(const Machine& machine) {
  return !machine.capacity.empty();
}
inline bool has_limits(const Submit& job) {
  return !job.needs.empty() || job.apart || job.spread;
}
inline bool has_limits(const Update& update) {
  return update.needs || update.apart || update.spread;
}

/// Completes "It takes ..." for a policy that lacks the feature.
inline std::string taken_without(Feature feature) {
  if (feature == Feature::kLimits) return "no capacities, zones, needs or tags";
  return feature == Feature::kMixedSizes ? "jobs of one size" : "plain arrivals at equal speeds";
}

/// A sentence to end a refusal with, if an option would let the policy take the feature.
inline std::string option_for(const PolicyInfo& policy, Feature feature) {
  if (policy.name != "guarded" || feature != Feature::kMoreThanArrivals) return "";
  return R"( With the option "shadow" at "stack" (--shadow stack), guarded can take this.)";
}

}  // namespace evenkeel
