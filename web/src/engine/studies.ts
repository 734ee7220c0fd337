// Questions that the lessons put to the core. Each answer is read off runs of it.

import type { Core as Api } from "../../../wasm/api/core.js";
import type * as Core from "../core.js";

/** So dear that no chain can end the phase by its cost. */
const PROBE_COST = 1e6;
const MOST_DOUBLINGS = 9;

/** The cheapest way to free a place on a machine, and its first move. */
export interface Price {
  readonly machine: string;
  readonly price: number;
  readonly move: Core.Move | undefined;
}

/** What `augmenting` would pay for one more job on each machine that a chain can reach. */
export function prices(balancer: Core.Balancer, size: number): Price[] {
  const paid = balancer.figures().move_cost;
  return balancer.machines().flatMap(({ id: machine }) => {
    const copy = balancer.clone();
    try {
      const step = copy.submit({ job: "(probe)", size, cost: PROBE_COST, eligible: [machine] });
      if (step.reason?.paper?.happenings.length) return [];
      return { machine, price: step.move_cost - paid, move: step.moves[0] };
    } finally {
      copy.dispose();
    }
  });
}

/** Each policy against the halving adversary, on ever more machines. */
export function* growth(core: Api, policies: readonly string[], options: Core.Options) {
  for (let machines = 2; machines <= 2 ** MOST_DOUBLINGS; machines *= 2) {
    const outcomes = policies.flatMap((policy) => {
      const halving = { family: "halving", machines, form: "lists" } as const;
      const workload = core.generate(halving, { ...options, policy });
      return core.compare(workload, { policies: [policy], options }).outcomes;
    });
    yield { machines, outcomes };
  }
}
