#pragma once

#include <array>
#include <string_view>
#include <variant>

#include "evenkeel/workload.hpp"

namespace evenkeel::formats {

/// In the order of Event's alternatives.
inline constexpr std::array<std::string_view, std::variant_size_v<Event>> kOpNames = {
    "submit", "remove", "update", "add-machine", "drain-machine", "rebalance"};

}  // namespace evenkeel::formats
