#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace evenkeel {

/// A policy reads the options that policies() lists for it, and ignores the others.
struct Options {
  std::string policy = "budgeted";
  double budget = 2;
  double tolerance = 0.005;
  double effort = 1;
  double epsilon = 1;
  std::uint64_t seed = 0;

  // The choices that the paper leaves open; option_catalog() describes each.
  std::string doubling = "cost";    // or "printed"
  std::string ties = "total";       // or "class"
  std::string pieces = "bulk";      // or "even"
  std::string draws = "coupled";    // or "independent"
  std::optional<double> restart{};  // times the bound; 24 (2 + epsilon) when left out
  std::optional<double> known_jobs{};
  std::optional<double> known_optimum{};

  /// A power of ten. Left out, it is the workload's, or else 0.001.
  std::optional<double> resolution{};
  /// Gives every step a Reason. It never changes a decision.
  bool explain = false;
  /// "safe": a step's moves can be made one at a time, as listed, without making any limit worse
  /// on the way. "any": only the end state counts.
  std::string order = "safe";
  /// How far the lower bound may lag behind the best placement that splits jobs. Every policy
  /// reads it, and runs faster with a wider gap where jobs have `eligible` lists.
  double bound_gap = 0.01;
  /// The policy whose makespan `guarded` never passes: "loglog", or "stack" where jobs also leave.
  std::string shadow = "loglog";
};

}  // namespace evenkeel
