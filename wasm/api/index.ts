/** The npm package. Each function starts the WebAssembly core on first use. */

import type { Balancer } from "./balancer.js";
import type { Comparison, Sweep } from "./compare.js";
import { loadCore } from "./core.js";
import type { FlowNetwork, FlowOptions, OnlineFlow } from "./flow.js";
import type { FileContent, ReadOptions, ReadResult, WriteFormat, WriteOptions } from "./formats.js";
import type { GeneratorOptions } from "./generators.js";
import type { PlannedMove, PlanOptions, PlanResult } from "./plan.js";
import type { BalancerOptions, OptionInfo, Options, PolicyInfo, Step, Workload } from "./types.js";

export type { Balancer } from "./balancer.js";
export {
  play,
  type Decision,
  type OwnPolicy,
  type Score,
  type Turn,
  type TurnJob,
} from "./classroom.js";
export type { Comparison, Outcome, SkippedPolicy, Sweep } from "./compare.js";
export { EvenkeelError, type ErrorCode } from "./error.js";
export type * from "./flow.js";
export type { FileContent, ReadOptions, ReadResult, WriteFormat, WriteOptions } from "./formats.js";
export type { GeneratorOptions } from "./generators.js";
export type { LoadChange, PlannedMove, PlanOptions, PlanResult, Prospect } from "./plan.js";
export type * from "./reason.js";
export type * from "./types.js";

/** A balancer with these machines and no jobs. */
export async function createBalancer(options: BalancerOptions): Promise<Balancer> {
  return (await loadCore()).createBalancer(options);
}

/** Goes on from what a balancer's `save()` gave, or `evenkeel run --save` wrote. */
export async function restoreBalancer(state: FileContent): Promise<Balancer> {
  return (await loadCore()).restoreBalancer(state);
}

/** Which jobs to move, in which order, and where new ones go: `evenkeel plan` as one call. */
export async function plan(workload: Workload, options?: PlanOptions): Promise<PlanResult> {
  return (await loadCore()).plan(workload, options);
}

/** A plan's moves with the columns job, from, to, size and cost. */
export async function movesToCsv(
  moves: readonly PlannedMove[],
  options?: WriteOptions,
): Promise<string> {
  // `plans.map(movesToCsv)` passes an index here.
  return (await loadCore()).movesToCsv(moves, typeof options === "number" ? {} : options);
}

/** The policies, with the options that each reads and the input that it takes. */
export async function policies(): Promise<PolicyInfo[]> {
  return (await loadCore()).policies();
}

/** Every option but `policy` and `explain`, with its meaning and default. */
export async function optionCatalog(): Promise<OptionInfo[]> {
  return (await loadCore()).optionCatalog();
}

/** The reassignment factor that a policy promises; undefined where there is no promise. */
export async function factorLimit(options: Options = {}): Promise<number | undefined> {
  return (await loadCore()).factorLimit(options);
}

/** Reads JSON, JSON Lines, a table, a list, or a job shop, Matrix Market or P||Cmax file. */
export async function readWorkload(
  content: FileContent,
  options?: ReadOptions,
): Promise<ReadResult> {
  return (await loadCore()).readWorkload(content, options, "javascript");
}

/** A workload as version 1 JSON or JSON Lines, with one event on each line, or as a table. */
export async function writeWorkload(
  workload: Workload,
  format?: WriteFormat,
  options?: WriteOptions,
): Promise<string> {
  return (await loadCore()).writeWorkload(workload, format, options);
}

/** One row for each step. An id that a spreadsheet would run as a formula gets a leading "'". */
export async function stepsToCsv(steps: readonly Step[]): Promise<string> {
  return (await loadCore()).stepsToCsv(steps);
}

/** A seeded workload. An adaptive family plays against a balancer with `opponent`'s options. */
export async function generate(options?: GeneratorOptions, opponent?: Options): Promise<Workload> {
  return (await loadCore()).generate(options, opponent);
}

/** Runs every policy that applies, or the sweep's policies, budgets and seeds. */
export async function compare(workload: Workload, sweep?: Sweep): Promise<Comparison> {
  return (await loadCore()).compare(workload, sweep);
}

/** An online flow on this network, with nothing sent yet. */
export async function createFlow(network: FlowNetwork, options?: FlowOptions): Promise<OnlineFlow> {
  return (await loadCore()).createFlow(network, options);
}
