#pragma once

#include "formats/table/mapping.hpp"

/// The columns of needs and capacities, and which need goes with which capacity.
namespace evenkeel::formats {

/// Whether this column of the jobs has a counterpart in `machines`, or without those in `jobs`.
bool has_capacity(const Column& column, const Mapping* machines, const Mapping& jobs);

/// Takes the columns that say that they are needs.
void map_needs(Mapping& jobs);
/// Takes the capacities in `machines`, which may be `jobs`, and the columns that they limit.
void map_capacities(Mapping& machines, Mapping& jobs);

}  // namespace evenkeel::formats
