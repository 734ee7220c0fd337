#pragma once

#include <string>

#include "evenkeel/plan.hpp"

namespace evenkeel::cli {

/// A plan for people, without its outlook.
std::string readable_plan(const PlanResult& plan, const PlanOptions& options);

}  // namespace evenkeel::cli
