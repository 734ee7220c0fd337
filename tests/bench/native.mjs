// The C++ library against a bare loop, at two sizes.

import { execFileSync } from "node:child_process";

import { against, count, table } from "./table.mjs";

const TIMES_BARE = { loglog: 20, budgeted: 40 };

/** `jobs` are present at the end, 100 to a machine. */
export function shape(family, jobs, machines = jobs / 100) {
  const churn = family === "churn" ? { jobs: 2 * jobs, live: jobs } : {};
  return { family, machines, jobs, costs: "arbitrary", ...churn };
}

export function measure(policy, { family, ...parameters }, effort = 1, call = "apply") {
  const words = [call, policy, effort, family, ...Object.entries(parameters).flat()].map(String);
  return JSON.parse(execFileSync("build/native/measure", words, { encoding: "utf8" }));
}

export function scale() {
  const row = table(
    "Speed, memory and quality",
    ...["Shape", "Policy", "Jobs", "Machines", "Events/s", "× bare", "Tail ×", "Bytes/job"],
    ...["Time ×", "Memory ×", "Ratio", "Factor"],
  );
  const show = (policy, workload, smaller) => {
    const got = measure(policy, workload);
    row(
      ...[workload.family, policy, count(got.live_jobs), count(workload.machines)],
      count(Number((got.events / got.seconds).toPrecision(2))),
      against(got.seconds / got.bare_seconds, TIMES_BARE[policy]),
      against(got.tail_over_mean, 100, 0),
      against(got.bytes / got.live_jobs, 250, 0),
      smaller ? against(got.seconds / smaller.seconds, 15) : "",
      smaller ? against(got.bytes / smaller.bytes, 11) : "",
      ...[got.mean_ratio.toFixed(3), got.factor.toFixed(3)],
    );
    return got;
  };
  for (const policy of Object.keys(TIMES_BARE)) {
    const dynamic = policy === "budgeted" ? ["groups", "churn"] : [];
    for (const family of ["random", "replicas", "any", "halving", ...dynamic]) {
      show(policy, shape(family, 1e6), show(policy, shape(family, 1e5)));
    }
    show(policy, shape("random", 1e6, 100));
  }
}

export function effort() {
  const row = table("Effort, at 100,000 jobs", "Shape", "Effort", "Events/s", "Ratio", "Factor");
  for (const family of ["random", "halving"]) {
    for (const level of [0.1, 1, 10]) {
      const got = measure("budgeted", shape(family, 1e5), level);
      const rate = count(Number((got.events / got.seconds).toPrecision(2)));
      row(family, level, rate, got.mean_ratio.toFixed(3), got.factor.toFixed(3));
    }
  }
}
