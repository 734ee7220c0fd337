import { asCount, asNumber, asRecord, asText } from "./check.js";
import { packList, packOptions, packWorkload } from "./pack.js";
import type { Runtime } from "./runtime.js";
import type { Figures, Options, PolicyName, Workload } from "./types.js";
import type { Request } from "./wire.js";

/** One run of a whole workload, with the last step's figures. */
export interface Outcome extends Figures {
  options: Options & { policy: string };
  /** `makespan` over `lower_bound`. */
  ratio: number;
  /** The reassignment factor; 1 means that nothing moved. */
  factor: number;
  /** Of makespan to lower bound, over the steps whose bound is positive. */
  mean_ratio: number;
  events: number;
  /** Chosen and forced. */
  moves: number;
  seconds: number;
  warnings: string[];
}

/** Which runs to make. A policy runs once for each budget and seed, if it reads that option. */
export interface Sweep {
  /** Left out: every policy that applies. */
  policies?: readonly PolicyName[];
  budgets?: readonly number[];
  seeds?: readonly number[];
  /** Everything else. */
  options?: Options;
}

export interface SkippedPolicy {
  policy: string;
  reason: string;
}

export interface Comparison {
  /** By policy, then budget, then seed. */
  outcomes: Outcome[];
  skipped: SkippedPolicy[];
}

/** @internal */
export interface Plan {
  runs: (Options & { policy: string })[];
  skipped: SkippedPolicy[];
}

function packSweep(request: Request, workload: Workload, sweep: Sweep): void {
  const code = "bad-option";
  const given = asRecord(sweep, "A sweep", ["policies", "budgets", "seeds", "options"], code);
  packWorkload(request, workload);
  packList(request, given.policies ?? [], '"policies"', (policy) =>
    request.text(asText(policy, "A policy", code)),
  );
  packList(request, given.budgets ?? [], '"budgets"', (budget) =>
    request.number(asNumber(budget, "A budget", code)),
  );
  packList(request, given.seeds ?? [], '"seeds"', (seed) =>
    request.number(asCount(seed, "A seed", code)),
  );
  packOptions(request, given.options ?? {});
}

/** @internal */
export function evaluate(runtime: Runtime, workload: Workload, options: Options = {}): Outcome {
  const pack = (request: Request) => {
    packWorkload(request, workload);
    packOptions(request, options);
  };
  return runtime.call((core) => core.evaluate(), pack).json();
}

/** @internal */
export function planComparison(runtime: Runtime, workload: Workload, sweep: Sweep = {}): Plan {
  const pack = (request: Request) => packSweep(request, workload, sweep);
  return runtime.call((core) => core.planComparison(), pack).json();
}

/** @internal */
export function compare(runtime: Runtime, workload: Workload, sweep: Sweep = {}): Comparison {
  const pack = (request: Request) => packSweep(request, workload, sweep);
  return runtime.call((core) => core.compare(), pack).json();
}
