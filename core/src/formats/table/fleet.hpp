#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/table/machine_names.hpp"
#include "formats/table/table.hpp"

/// What the rows of a table of jobs say about the machines.
namespace evenkeel::formats {

/// Where the job of the current row may run: a list, or the ticks under one column to a machine.
Eligible eligible_in_row(const Table& jobs, const MachineNames& names);

/// The machines that the rows name, in the order of first use.
std::vector<Machine> named_machines(Table& jobs, MachineNames& names);

/// Gives `machines` what they lack of the speed, groups, zone and capacities that the rows state
/// for the machine that each job is on. `have_speeds` tells that theirs were given.
void describe_machines(Table& jobs, const MachineNames& names, bool have_speeds,
                       std::vector<Machine>& machines);

}  // namespace evenkeel::formats
