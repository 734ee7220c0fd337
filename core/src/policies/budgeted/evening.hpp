#pragma once

#include "policies/budgeted/mover.hpp"

namespace evenkeel::budgeted {

struct EveningGoal {
  double tolerance;
  double bound;
  double target = 0;  // no machine is lowered that is at this level or under it
};

/// Lowers every machine that can be lowered, fullest first, without raising another to where it
/// was. Each such drop is by the tolerance at least, or it is taken back. It stops near the
/// average of the machines that are left.
///
/// With equal sizes there is no tolerance: every chain gains a whole job. Given enough credit and
/// work, no chain is then left that helps any machine, which makes the sorted loads optimal.
void even_out(Mover& mover, const EveningGoal& goal);

/// A plan of the annealer, evened out whatever that costs. Long chains of moves often lower its
/// makespan further, since the annealer tries two moves at a time. `plan` must be empty, and is
/// left so.
std::vector<Hop> evened(const Cluster& cluster, Plan& plan, std::span<const Hop> hops,
                        const EveningGoal& goal, Work work);

/// The first such drop alone. False if there is none.
bool lower_some_machine(Mover& mover, const EveningGoal& goal);

}  // namespace evenkeel::budgeted
