// What each policy and budget achieves on small workloads, where one job matters most.

import { createBalancer, generate } from "evenkeel";

import { table } from "./table.mjs";

const POLICIES = {
  greedy: { policy: "greedy" },
  loglog: { policy: "loglog" },
  "budget 1.1": { budget: 1.1 },
  "budget 2": { budget: 2 },
  guarded: { policy: "guarded" },
  stack: { policy: "stack" },
  "guarded over stack": { policy: "guarded", shadow: "stack" },
};

/** Makespan over the bound at ten evenly spaced events; NaN if the policy refuses the workload. */
async function meanRatio({ machines, events }, options) {
  try {
    const steps = (await createBalancer({ machines, ...options })).run(events);
    const checked = Array.from({ length: 10 }, (_, at) => steps[Math.ceil((steps.length * (at + 1)) / 10) - 1]);
    return checked.reduce((sum, step) => sum + step.makespan / step.lower_bound, 0) / 10;
  } catch (error) {
    if (error.code === "unsupported") return NaN;
    throw error;
  }
}

export async function quality() {
  const row = table("Mean ratio to the bound, 1,000 jobs on 64 machines", "Shape", ...Object.keys(POLICIES));
  for (const family of ["random", "replicas", "any", "halving", "groups", "churn"]) {
    const cells = [];
    for (const options of Object.values(POLICIES)) {
      const ratios = [];
      for (const costs of ["unit", "size", "arbitrary"]) {
        for (const seed of [1, 2, 3]) {
          const workload = await generate({ family, machines: 64, jobs: 1000, costs, seed }, options);
          ratios.push(await meanRatio(workload, options));
        }
      }
      const mean = ratios.reduce((sum, ratio) => sum + ratio) / ratios.length;
      cells.push(Number.isNaN(mean) ? "refused" : mean.toFixed(3));
    }
    row(family, ...cells);
  }
}
