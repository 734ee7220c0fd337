/**
 * The whole API in synchronous form, for the page. It is not part of the npm package's surface:
 *
 *     const core = await loadCore();
 *     const balancer = core.createBalancer({ machines: 4, explain: true });
 *
 * Bundle it with esbuild after `npm run build:wasm`. It needs no other file at run time, and
 * touches no DOM, so it runs in a worker too.
 */

import { Balancer } from "./balancer.js";
import { countEvents, readEvent } from "./checked.js";
import type { Comparison, Plan, Sweep } from "./compare.js";
import { OnlineFlow, type FlowNetwork, type FlowOptions } from "./flow.js";
import {
  movesToCsv,
  previewTables,
  readWorkload,
  rowsToCsv,
  stepsToCsv,
  writeWorkload,
} from "./formats.js";
import type { FileContent, ReadOptions, WriteFormat, WriteOptions } from "./formats.js";
import { generate, WorkloadGenerator } from "./generators.js";
import type { FamilyInfo, GeneratorOptions } from "./generators.js";
import { optionsJson } from "./json.js";
import { loadEngine } from "./load.js";
import { plan, type PlannedMove, type PlanOptions } from "./plan.js";
import { Runtime } from "./runtime.js";
import { workloadParts } from "./steps.js";
import type {
  BalancerOptions,
  OptionInfo,
  Options,
  PolicyInfo,
  Step,
  Workload,
  WorkloadEvent,
} from "./types.js";

export type * from "./index.js";
export type { CheckedChange, CheckedEvent, CheckedSubmit } from "./checked.js";
export type { Plan } from "./compare.js";
export type { FamilyInfo, WorkloadGenerator } from "./generators.js";
export { EvenkeelError } from "./error.js";

function bind(runtime: Runtime) {
  const swept = (call: string, workload: Workload, sweep: Sweep = {}) =>
    runtime.call(call, [optionsJson(sweep), ...workloadParts(workload)]);
  return {
    createBalancer: (options: BalancerOptions) => Balancer.create(runtime, options),
    restoreBalancer: (state: FileContent) => Balancer.restore(runtime, state),
    plan: (workload: Workload, options?: PlanOptions) => plan(runtime, workload, options),
    movesToCsv: (moves: readonly PlannedMove[], options?: WriteOptions) =>
      movesToCsv(runtime, moves, options),

    readEvent: (event: unknown) => readEvent(runtime, event),
    countEvents: (events: readonly WorkloadEvent[], resolution?: number) =>
      countEvents(runtime, events, resolution),

    policies: () => runtime.call("policies").json<PolicyInfo[]>(),
    optionCatalog: () => runtime.call("optionCatalog").json<OptionInfo[]>(),
    /** The reassignment factor that the policy promises; undefined where there is no promise. */
    factorLimit: (options: Options) =>
      runtime
        .call("factorLimit", [optionsJson(options)])
        .numbers()
        .at(0),

    /** Without `advice`, messages name an option in plain words. */
    readWorkload: (content: FileContent, options?: ReadOptions, advice?: "javascript") =>
      readWorkload(runtime, content, options, advice),
    previewTables: (content: FileContent, options: ReadOptions) =>
      previewTables(runtime, content, options),
    writeWorkload: (workload: Workload, format?: WriteFormat, options?: WriteOptions) =>
      writeWorkload(runtime, workload, format, options),
    rowsToCsv: (rows: readonly (readonly (string | number)[])[]) => rowsToCsv(runtime, rows),
    stepsToCsv: (steps: readonly Step[]) => stepsToCsv(runtime, steps),

    families: () => runtime.call("families").json<FamilyInfo[]>(),
    /** With `opponent`, an adaptive family plays against a balancer that has those options. */
    generate: (options?: GeneratorOptions, opponent?: Options) =>
      generate(runtime, options, opponent),
    createGenerator: (options: GeneratorOptions) => new WorkloadGenerator(runtime, options),

    /** The runs of a sweep, for a caller that will make each in turn and show progress. */
    planComparison: (workload: Workload, sweep?: Sweep) =>
      swept("planComparison", workload, sweep).json<Plan>(),
    compare: (workload: Workload, sweep?: Sweep) =>
      swept("compare", workload, sweep).json<Comparison>(),

    createFlow: (network: FlowNetwork, options?: FlowOptions) =>
      OnlineFlow.create(runtime, network, options),
  };
}

export type Core = ReturnType<typeof bind>;

let shared: Promise<Core> | undefined;
let running: Runtime | undefined;

async function start(): Promise<Core> {
  try {
    running = new Runtime(await loadEngine());
    return bind(running);
  } catch (error) {
    shared = undefined;
    throw error;
  }
}

/** All callers share one instance, which is replaced if it has crashed. */
export function loadCore(): Promise<Core> {
  if (running?.crash) shared = running = undefined;
  return (shared ??= start());
}
