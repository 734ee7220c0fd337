#pragma once

#include <vector>

#include "formats/table/mapping.hpp"

/// What the columns of a table of jobs mean, where their names are not those of the fields.
namespace evenkeel::formats {

/// Takes the usual words. `machines` is the table of machines, or null.
void guess_job_columns(Mapping& jobs, const Mapping* machines);

/// Asks about the columns that are in doubt. Failing another, the first column has the ids.
void check_job_columns(Mapping& jobs);

/// Once the machines are known: takes a column to each machine as `eligible`, and asks about other
/// columns that name machines. `given` is empty if the machines come from the table's names.
void map_machine_columns(Mapping& jobs, const std::vector<Machine>& given);

/// Asks where the machines are, if nothing names one.
[[noreturn]] void ask_for_machines(const Mapping& jobs);

}  // namespace evenkeel::formats
