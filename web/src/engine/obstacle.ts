// Why no student can place the jobs within a goal, where the core's bounds prove that.

import { EvenkeelError, type Core as Api } from "../../../wasm/api/core.js";
import type * as Core from "../core.js";
import { amount } from "../model/format.js";
import { isSubmit } from "../model/setup.js";
import type { Goal } from "../model/student-play.js";

/** Each of the first so many events costs a search for the optimum, and one for a plan. */
const MOST_TO_SEARCH = 40;

const runsAlready = (event: Core.WorkloadEvent) => isSubmit(event) && event.on !== undefined;

/**
 * A student who has come this far has made a plan for these jobs, with moves that the factor pays
 * for. That holds while jobs only arrive.
 */
function planFloor(core: Api, workload: Core.Workload, allowance: number): number {
  const { events } = workload;
  if (!events.every(isSubmit) || !events.some(runsAlready)) return 0;
  const options = { order: "any", effort: 0.1 } as const;
  return core.plan(workload, { allowance, outlook: false, options }).makespan_floor;
}

function hasLimits({ machines, events }: Core.Workload): boolean {
  const parts = [...(typeof machines === "number" ? [] : machines), ...events];
  const keys = ["capacity", "needs", "apart", "spread", "changes"];
  return parts.some((part) => typeof part === "object" && keys.some((key) => key in part));
}

/** Yields nothing after each event, to let other work in, and last the obstacle if there is one. */
export function* placingObstacle(
  core: Api,
  workload: Core.Workload,
  goal: Goal,
  optimumOf: (balancer: Core.Balancer) => number | undefined,
): Generator<string | undefined> {
  const { events, ...head } = workload;
  const limited = hasLimits(workload);
  const balancer = core.createBalancer({ ...head, policy: "greedy" });
  try {
    for (const [at, event] of events.entries()) {
      const step = balancer.apply(event);
      const soFar = events.slice(0, at + 1);
      const when = `After step ${amount(at + 1)}`;
      if (soFar.every(runsAlready)) {
        if (step.makespan <= goal.makespan) continue;
        return yield `${when} the jobs that already run have a highest load of ${amount(step.makespan)}, and the student has had no turn yet.`;
      }
      // The bounds speak of placements that keep every limit, and only a turn must keep them.
      if (step.violations || (limited && (runsAlready(event) || !isSubmit(event)))) return;
      const searched = at < MOST_TO_SEARCH;
      const least = (searched && optimumOf(balancer)) || step.lower_bound;
      if (least > goal.makespan)
        return yield `${when} no placement has a highest load below ${amount(least)}.`;
      const allowance = (goal.factor - 1 + 1e-9) * step.base_cost;
      const floor =
        searched && allowance < Infinity
          ? planFloor(core, { ...head, events: soFar }, allowance)
          : 0;
      if (floor > goal.makespan)
        return yield `${when} this factor pays for moves that cost ${amount(allowance)}, and no such moves bring the highest load below ${amount(floor)}.`;
      yield undefined;
    }
  } catch (error) {
    // Where greedy finds no room, a student who moves jobs still may.
    if (!(error instanceof EvenkeelError) || error.code !== "no-room") throw error;
  } finally {
    balancer.dispose();
  }
}
