#pragma once

#include <vector>

#include "planning/task.hpp"

namespace evenkeel::planning {

/// Tries a third and two thirds of what the plan pays for its makespan and its limits. While the
/// makespan is not low enough or a limit is broken, it also tries twice the allowance, no limit at
/// all, and moves in any order.
void add_outlook(Task& task, double target, PlanResult& plan);

}  // namespace evenkeel::planning
