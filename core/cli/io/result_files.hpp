#pragma once

#include <vector>

#include "arguments.hpp"
#include "evenkeel/plan.hpp"

/// Writes what --moves and --placement ask for.
namespace evenkeel::cli {

void save_moves(const Arguments& arguments, const std::vector<PlannedMove>& moves);
/// As a table, JSON Lines or JSON, by the file's name.
void save_placement(const Arguments& arguments, Workload placement);

}  // namespace evenkeel::cli
