import type { GeneratorOptions, Workload } from "../core.js";
import { list } from "./format.js";
import type { Costs } from "./setup.js";

/** A workload with the policies that it is best watched under. Links name it, so it stays as it is. */
export interface Scenario {
  readonly title: string;
  readonly source: Workload | GeneratorOptions;
  readonly costs: Costs;
  readonly policies: string;
  /** The step at which it opens. */
  readonly start?: number;
}

/** Machines are single letters, and each job is "name size cost machines". A name alone leaves. */
export function sketch(machines: string, jobs: readonly string[]): Workload {
  return {
    machines: [...machines],
    events: jobs.map((line) => {
      const [job = "", size, cost, eligible = ""] = line.split(" ");
      if (size === undefined) return { op: "remove", job };
      return { job, size: Number(size), cost: Number(cost), eligible: [...eligible] };
    }),
  };
}

/**
 * The halving adversary's five rounds against greedy on 16 machines, each with a size of its own.
 * `others` are jobs, as "size machines", that follow the round of the same index.
 */
export function halvingRounds(
  sizes: readonly number[],
  others: readonly string[][] = [],
): Workload {
  const machines = "ABCDEFGHIJKLMNOP";
  const jobs = [16, 8, 4, 2, 1].flatMap((open, round) => [
    ...Array<string>(Math.ceil(open / 2)).fill(`${sizes[round]} ${machines.slice(0, open)}`),
    ...(others[round] ?? []),
  ]);
  return sketch(
    machines,
    jobs.map((job, at) => `j${at + 1} ${job.replace(" ", " 1 ")}`),
  );
}

// Jobs with much choice come first, and take the machines that later ones cannot do without.
const RUSH = sketch(
  "ABCDEF",
  [
    ...["2 3 ACF", "3 6 BDF", "3 6 CE", "2 3 DE", "4 6 CE", "3 5 DEF", "2 7 AF", "2 4 ADF"],
    ...["2 2 BE", "3 6 CD", "4 2 BC", "2 7 BC", "3 9 AB", "4 2 AB", "2 8 A", "3 5 A"],
  ].map((job, index) => `j${index + 1} ${job}`),
);

const CHAIN = sketch("ABCDE", [
  ...["x 1 9 AE", "q 1 1 BC", "p 1 2 AB", "r 1 3 CD"],
  ...[..."ABBCCDE"].map((machine, index) => `pin${String(index + 1)} 1 1 ${machine}`),
  "z 1 1 A",
]);

// The fifth job fills A's shares to the cap. Each small one then pushes a twentieth of a job to B.
const SPLIT = sketch("AB", [
  ...[..."pqrs"].map((job) => `${job} 20 1 AB`),
  "t 20 1 A",
  ...Array.from({ length: 20 }, (_, index) => `j${index + 1} 1 1 A`),
]);

// The 17th job raises loglog's guess of the number of jobs, and later ones its guess of the optimum.
const TRANSITIONS = sketch(
  "ABC",
  [40, 24, 20, 12, 10, 7, 3, 3, 6, 3, 12, 5, 3, 3, 7, 3, 3, 6, 2, 14, 9, 5, 3, 7].map(
    (size, index) => `j${index + 1} ${size} 1 ${["ABC", "AB", "BC", "AC"][index % 4]}`,
  ),
);

// The generator's seesaw in small. One dear job stands for its many riders, and uses up all credit.
const BLOCKED = [..."BCDEFGH"];
const SEESAW = sketch("ABCDEFGH", [
  ...BLOCKED.map((machine, index) => `x${index + 1} 6 0 ${machine}`),
  ...BLOCKED.map((machine) => `${machine.toLowerCase()} 1 1 A${machine}`),
  ...["r 2 7 BC", "w 2 0 B", "w", "w 2 0 C", "w"],
  ...BLOCKED.map((_, index) => `x${index + 1}`),
  "r",
]);

const BASELINE = "greedy budgeted";

export const SCENARIOS: Readonly<Record<string, Scenario>> = {
  rush: {
    title: "A late rush on two machines",
    source: RUSH,
    costs: "unit",
    policies: BASELINE,
    start: 8,
  },
  random: {
    title: "Random jobs",
    source: { family: "random", costs: "arbitrary", machines: 8, jobs: 40, max_size: 9 },
    costs: "size",
    policies: "greedy loglog budgeted",
  },
  unit: {
    title: "Jobs of one size",
    source: {
      family: "random",
      costs: "arbitrary",
      machines: 5,
      jobs: 36,
      max_size: 1,
      min_eligible: 1,
      max_eligible: 2,
    },
    costs: "unit",
    policies: "greedy augmenting",
  },
  replicas: {
    title: "Replicas with hot spots",
    source: { family: "replicas", costs: "arbitrary", machines: 16, jobs: 160 },
    costs: "free",
    policies: "greedy loglog budgeted",
  },
  churn: {
    title: "Jobs that come and go",
    source: { family: "churn", costs: "arbitrary", machines: 10, jobs: 120, live: 50 },
    costs: "size",
    policies: BASELINE,
  },
  halving: {
    title: "The halving adversary",
    source: { family: "halving", costs: "arbitrary", machines: 16, form: "lists" },
    costs: "unit",
    policies: "greedy augmenting budgeted",
  },
  chain: {
    title: "A chain of moves",
    source: CHAIN,
    costs: "free",
    policies: "augmenting",
    start: 11,
  },
  "long-chains": {
    title: "Path joining on 16 machines",
    source: { family: "path-joining", machines: 16 },
    costs: "free",
    policies: "augmenting:doubling=printed augmenting",
    start: 32,
  },
  "path-joining": {
    title: "Path joining on 256 machines",
    source: { family: "path-joining", machines: 256 },
    costs: "free",
    policies: "augmenting:doubling=printed augmenting",
  },
  split: {
    title: "Jobs to split and round",
    source: SPLIT,
    costs: "unit",
    policies: "rounding:pieces=even:draws=independent rounding:pieces=even",
  },
  tight: {
    title: "The paper’s tight example",
    source: { family: "tight", costs: "arbitrary", classes: 4 },
    costs: "unit",
    policies: "loglog:ties=class loglog",
  },
  transitions: {
    title: "A threshold that shifts",
    source: TRANSITIONS,
    costs: "unit",
    policies: "loglog",
  },
  lure: {
    title: "The lure",
    source: { family: "lure", machines: 8 },
    costs: "free",
    policies: "budgeted loglog guarded",
  },
  seesaw: {
    title: "The seesaw",
    source: SEESAW,
    costs: "free",
    policies: "budgeted stack guarded:shadow=stack",
  },
  large: {
    title: "100,000 jobs on 1,000 machines",
    source: {
      family: "replicas",
      costs: "arbitrary",
      machines: 1000,
      jobs: 100_000,
    },
    costs: "size",
    policies: BASELINE,
  },
};

export const FIRST_SCENARIO = "rush";

export function scenarioNamed(name: string): Scenario {
  const scenario = Object.hasOwn(SCENARIOS, name) ? SCENARIOS[name] : undefined;
  if (!scenario)
    throw new Error(
      `There is no scenario “${name}”. Choose ${list(Object.keys(SCENARIOS), "or", Infinity)}.`,
    );
  return scenario;
}
