#include "search/floors/proof.hpp"

#include <cmath>

#include "support/amounts.hpp"
#include "support/text.hpp"

namespace evenkeel::search {
namespace {

/// Such as "3 machines must shed 120 between them. Even the best choice of jobs takes 5 moves".
std::string bill_text(const Bill& bill, const Wording& wording) {
  std::vector<std::string> duties;
  if (bill.copies > 0) {
    duties.push_back(amount(bill.copies, "job") + " must move away from a copy");
  }
  if (bill.has_capacities) duties.emplace_back("each machine must come within its capacities");
  if (bill.machines > 0) {
    duties.push_back(amount(bill.machines, "machine") + " must shed " +
                     wording.amount(bill.excess) + (bill.machines > 1 ? " between them" : "") +
                     (bill.copies > 0 ? " besides" : ""));
  }
  return listed(duties) + ", and even the cheapest choice of jobs for that comes to " +
         wording.cost(bill.cost) + ".";
}

std::string why_not_under(const Problem& problem, const Floors& floors, double floor,
                          const Wording& wording) {
  const Cluster& cluster = problem.cluster();
  const double under = std::nextafter(floor, 0.0);
  const std::string lead = "To go under " + wording.load(cluster, floor) + ", ";
  for (const MachineId machine : problem.machines()) {
    if (problem.level(machine, problem.volumes()[machine]) <= under) continue;
    return "Machine " + in_quotes(cluster.fleet().name(machine)) + " has a load of " +
           wording.load(cluster, floor) +
           " from jobs that are pinned, or cost more to move than is allowed.";
  }
  if (const std::optional<Lack> lack = floors.lack(under)) {
    const bool has_fixed = std::any_of(problem.volumes().begin(), problem.volumes().end(),
                                       [](Units volume) { return volume > 0; });
    return lead + Wording::sites(cluster, *lack) + " would have room for a total size of " +
           wording.amount(lack->room) + (has_fixed ? " beside the jobs that cannot move" : "") +
           ", but must take " + wording.amount(lack->needed) +
           (lack->sites.empty() ? "." : ", since copies are kept apart.");
  }
  const Bill bill = floors.bill(under);
  if (bill.cost > problem.credit()) return lead + bill_text(bill, wording);
  return "No sum of whole jobs gives a load between this and the lower bound.";
}

}  // namespace

Proof prove(const Problem& problem, const Floors& floors, double bound, double makespan,
            const Proof& searched, const Wording& wording) {
  Proof proof{floors.makespan(problem.credit(), bound, makespan)};
  if (std::min(searched.makespan, makespan) > proof.makespan) {
    proof.makespan = std::min(searched.makespan, makespan);
    proof.makespan_reason = "An exhaustive search has ruled out every load under " +
                            wording.load(problem.cluster(), proof.makespan) + ".";
  } else if (proof.makespan > bound) {
    proof.makespan_reason = why_not_under(problem, floors, proof.makespan, wording);
  }
  const Bill bill = floors.bill(makespan);
  proof.cost = std::max(bill.cost, searched.cost);
  if (searched.cost > bill.cost) {
    proof.cost_reason =
        "An exhaustive search has ruled out anything less than " + wording.cost(proof.cost) + ".";
  } else if (bill.cost > 0) {
    proof.cost_reason =
        "To reach " + wording.load(problem.cluster(), makespan) + ", " + bill_text(bill, wording);
  }
  return proof;
}

}  // namespace evenkeel::search
