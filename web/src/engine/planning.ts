import type { Core as Api } from "../../../wasm/api/core.js";
import type * as Core from "../core.js";

/** The machines of a plan, drained ones too and in the order of its loads, before any move. */
export interface Before {
  readonly machines: Core.Machine[];
  readonly violations: Core.Violation[];
}

/** What one allowance reaches, without the moves. */
export interface Reach {
  readonly makespan: number;
  readonly floor: number;
  /** What its chosen moves cost, and how many they are. */
  readonly spent: { readonly allowance: number; readonly max_moves: number };
  readonly violations: number;
}

export function reachOf({ step, moves, violations, makespan_floor }: Core.PlanResult): Reach {
  const chosen = moves.filter(({ from, forced }) => from !== undefined && !forced);
  return {
    makespan: step.makespan,
    floor: makespan_floor,
    spent: { allowance: step.move_cost, max_moves: chosen.length },
    violations: violations.length,
  };
}

function machinesOf({ machines, events }: Core.Workload): Core.MachineInput[] {
  const joining = events
    .flatMap<Core.WorkloadEvent>((event) => ("changes" in event && (event.changes as [])) || event)
    .flatMap((event) => {
      if (event.op !== "add-machine") return [];
      const { op, machine, ...traits } = event;
      return { id: machine, ...traits };
    });
  return [...(typeof machines === "number" ? [] : machines), ...joining];
}

/** Puts the plan's jobs back where they ran, and asks the core what is broken there. */
export function beforePlan(core: Api, file: Core.Workload, plan: Core.PlanResult): Before {
  const { placement, moves, loads } = plan;
  const specs = new Map(
    [...machinesOf(file), ...machinesOf(placement)].map((spec) => [
      String(typeof spec === "object" ? spec.id : spec),
      spec,
    ]),
  );
  const balancer = core.createBalancer({
    machines: loads.map(({ machine }) => specs.get(machine) ?? machine),
    resolution: placement.resolution,
    policy: "greedy",
  });
  try {
    const origins = new Map(moves.map(({ job, from }) => [job, from]));
    const running = (placement.events as Core.Submit[]).flatMap(({ eligible, ...job }) => {
      const on = origins.has(String(job.job)) ? origins.get(String(job.job)) : job.on;
      return on === undefined ? [] : { ...job, on };
    });
    balancer.apply({ op: "rebalance", changes: running });
    return { machines: balancer.machines(), violations: balancer.violations() };
  } finally {
    balancer.dispose();
  }
}
