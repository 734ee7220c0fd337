#pragma once

#include <cstddef>
#include <string>

#include "evenkeel/formats.hpp"

namespace evenkeel::cli {

/// What a plan rests on, so that a wrong reading shows before the plan does: the jobs of
/// `placement`, the number of `machines` in the input, what is balanced, and the limits in force.
std::string readable_reading(const Workload& placement, std::size_t machines,
                             const std::string& size_column, const ReadUnits& units);

}  // namespace evenkeel::cli
