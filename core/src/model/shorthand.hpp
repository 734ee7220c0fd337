#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "evenkeel/workload.hpp"

/// How a table's `excluded`, `closed` and `reserved` are spelled in the model, which has no such
/// keys. The engine sees only groups and jobs. A plan and a written table know them by their names.
namespace evenkeel::shorthand {

/// The group of the machines that take no other job.
inline constexpr std::string_view kClosed = "~closed";
/// The group of the machines that hold a reserved_job(). Their capacity for jobs counts that one.
inline constexpr std::string_view kReserved = "~reserved";

/// The job that stands for a machine's reserved size, and may run only there.
std::string reserved_job(std::string_view machine);

/// A set of machines that later ones may join. A job that is barred from some of them is eligible
/// for groups that are parts of the set, and a machine that joins is in every part.
struct Rule {
  std::string within{};                // a group, or empty for all machines
  std::vector<std::string> without{};  // groups, and names that nothing has yet

  [[nodiscard]] bool admits(const Machine& machine) const;
  /// Such as "~5 of ssd without old".
  [[nodiscard]] std::string part(std::size_t number) const;
};

/// Empty for a group that is no part.
std::optional<Rule> rule_of(std::string_view group);

bool is_in(const Machine& machine, std::string_view group);

/// As a table states it: without the groups above, and with its own capacity for jobs.
Machine as_stated(Machine machine);

/// Puts `added` into those parts among `groups` whose rule admits it.
void join_parts(Machine& added, const std::vector<std::string>& groups);

}  // namespace evenkeel::shorthand
