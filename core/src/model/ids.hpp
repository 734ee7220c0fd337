#pragma once

#include <cstdint>

#include "support/interner.hpp"

namespace evenkeel {

// Dense ids. Those of departed jobs and machines are used again; kNone is no id.
using JobId = std::uint32_t;
using MachineId = std::uint32_t;
using GroupId = std::uint32_t;
using SetId = std::uint32_t;  // an eligible set, shared by all jobs that name the same

/// The group that every machine is in.
inline constexpr GroupId kEveryMachine = 0;

/// One entry of an eligible set: a MachineId as it is, or a flagged GroupId, which sorts last.
using Target = std::uint32_t;
inline constexpr Target kGroupFlag = 1U << 31U;

constexpr bool is_group(Target target) {
  return target >= kGroupFlag;
}
constexpr GroupId group_of(Target target) {
  return target - kGroupFlag;
}
constexpr Target group_target(GroupId group) {
  return group + kGroupFlag;
}

}  // namespace evenkeel
