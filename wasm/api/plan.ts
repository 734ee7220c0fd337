import { fieldsOf, optionsJson } from "./json.js";
import type { Runtime } from "./runtime.js";
import { workloadParts } from "./steps.js";
import type * as Model from "./types.js";

export interface PlanOptions {
  /**
   * The most that the chosen moves may cost; it may be Infinity. With neither this nor `max_moves`,
   * it is the sum of the workload's allowances, or unlimited if it has no rebalance.
   */
  allowance?: number;
  /** An allowance under which every cost counts as 1; it may be Infinity. */
  max_moves?: number;
  /** A makespan that is low enough. No move is bought to go under it. */
  target?: number;
  /** True also buys moves that lower the machines under the makespan. */
  even?: boolean;
  /**
   * Machines that join. A field that is left out is copied from the other machines: their lowest
   * speed, their smallest capacities, and the groups that all are in.
   */
  add?: readonly Model.MachineInput[];
  drain?: readonly Model.Id[];
  /** False skips the shorter searches for `outlook`. */
  outlook?: boolean;
  /** From `readWorkload`, so that a refusal can name its line. */
  lines?: readonly number[];
  /** From `readWorkload`, so that sentences give amounts in the table's units. */
  units?: { size?: string; cost?: string; needs?: Readonly<Record<string, string>> };
  /** For the search. The policy is `budgeted`, and its budget 1. */
  options?: Pick<Model.Options, "order" | "tolerance" | "effort" | "resolution" | "explain">;
}

export interface PlannedMove {
  job: string;
  /** Left out for a job that ran nowhere yet. */
  from?: string;
  to: string;
  size: number;
  cost: number;
  /** It may not stay where it is, so the move is outside the allowance. */
  forced: boolean;
}

export interface LoadChange {
  machine: string;
  before: number;
  after: number;
  drained: boolean;
}

/** What one allowance reaches. */
export interface Prospect {
  /** In moves under `max_moves`; left out for unlimited. */
  allowance?: number;
  makespan: number;
  move_cost: number;
  /** The forced ones too. */
  moves: number;
  violations: number;
  /** In `outlook`: no plan within this allowance has a lower makespan. */
  makespan_floor?: number;
}

export interface PlanResult {
  /** The one rebalance, with the makespan, bound and costs. */
  step: Model.Step;
  /** As in Prospect. */
  allowance?: number;
  /** In the order to follow; the new jobs come last. */
  moves: PlannedMove[];
  loads: LoadChange[];
  placement: Model.Workload;
  /** By rising allowance, this plan among them. Empty where no other is worth a look. */
  outlook: Prospect[];
  /** Proven: no plan within the allowance has a lower makespan. */
  makespan_floor: number;
  /** Proven: no plan reaches this one's makespan for a lower `move_cost`. */
  cost_floor: number;
  /** Why `makespan_floor` holds, as a sentence for people. */
  makespan_reason: string;
  /** The same for `cost_floor`; empty where that is 0. */
  cost_reason: string;
  /** How many of the moves the option `even` added. */
  evening_moves: number;
  evening_cost: number;
  /** With `outlook`: what the order "any" reaches, where that is much better. */
  in_any_order?: Prospect;
  /** The limits that are still broken. */
  violations: Model.Violation[];
  certificate: Model.Certificate;
  /** What was assumed, as sentences for people. */
  notes: string[];
  warnings: string[];
}

/** @internal */
export function plan(runtime: Runtime, workload: Model.Workload, options: PlanOptions = {}) {
  const given = fieldsOf(options, "The options", "bad-option");
  if (given.allowance === Infinity) given.allowance = "unlimited";
  if (given.max_moves === Infinity) given.max_moves = "unlimited";
  const reply = runtime.call("plan", [optionsJson(given), ...workloadParts(workload)]);
  return {
    step: reply.json(),
    placement: reply.json(),
    certificate: reply.json(),
    violations: reply.json(),
    ...reply.json<object>(),
  } as PlanResult;
}
