#pragma once

#include <string>

#include "evenkeel/plan.hpp"

/// The parts of a plan's report that judge the plan.
namespace evenkeel::cli {

/// The two floors, each with its reason and the plan's distance from it.
std::string readable_proof(const PlanResult& plan, const PlanOptions& options);

/// What another allowance or order could buy. Empty if there is nothing to say.
std::string readable_outlook(const PlanResult& plan, const PlanOptions& options);

}  // namespace evenkeel::cli
