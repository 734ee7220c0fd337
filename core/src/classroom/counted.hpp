#pragma once

#include <optional>

#include "evenkeel/workload.hpp"

namespace evenkeel::classroom {

/// Makes the event's sizes and costs what a Balancer with this resolution takes them for, so that
/// a picture of the jobs agrees with its figures. A value that it would refuse stays as it is.
void round_as_counted(Event& event, std::optional<double> resolution);

}  // namespace evenkeel::classroom
