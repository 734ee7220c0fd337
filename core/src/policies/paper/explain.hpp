#pragma once

#include <optional>
#include <string_view>

#include "policies/paper/instance.hpp"

/// Fills in a Turn's Reason. Nothing here is read back, so it cannot change a decision.
namespace evenkeel::paper {

/// Each kind is listed once a step. Does nothing unless the turn is to be explained.
void note_happening(const Turn& turn, std::string_view kind);

// The rest are for turns that have a Reason.

void note_role(const Turn& turn, JobId id, RoleChange role);
/// The job has just been fed to `instance`, which has no class if it holds the small jobs.
void note_fed(const Turn& turn, JobId id, const Instance& instance, std::optional<int> size_class);
/// Lists the instance of the small jobs, and those of them that were drawn in this turn.
void describe_small(const Turn& turn, const Context& context, const Instance& instance,
                    double largest);
/// `heaviest` is in Units, the other two in users' sizes.
void describe_class(const Turn& turn, const Context& context, const Instance& instance,
                    double smallest, double largest, double heaviest);
/// Completes the Reason. `makespan` is the level before the event.
void conclude(const Turn& turn, const Context& context, double makespan);

}  // namespace evenkeel::paper
