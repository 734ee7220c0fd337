#pragma once

#include "formats/table/table.hpp"

namespace evenkeel::formats {

/// Makes each row of a table of jobs one job with one size: it skips totals and the parts of other
/// rows, takes from a folder what is listed inside it, and fills empty sizes or asks about them.
void settle_sizes(Table& jobs);

}  // namespace evenkeel::formats
