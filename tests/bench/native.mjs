// The C++ library alone: at two sizes, against a bare loop, and by its options.

import { execFileSync } from "node:child_process";

import { awkward } from "./awkward.mjs";
import { count, table } from "./table.mjs";

/** `jobs` are present at the end, 100 to a machine. */
export function shape(family, jobs, machines = jobs / 100) {
  const churn = family === "churn" ? { jobs: 2 * jobs, live: jobs } : {};
  return { family, machines, jobs, costs: "arbitrary", ...churn };
}

/** `workload` is a family with its parameters, or has its own events. */
export function measure(call, options, workload) {
  const { family = "-", ...parameters } = workload.events ? {} : workload;
  const words = [call, family, ...Object.entries({ ...options, ...parameters }).flat()].map(String);
  const input = workload.events && JSON.stringify(workload);
  return JSON.parse(execFileSync("build/native/measure", words, { input, encoding: "utf8" }));
}

export function scale() {
  const row = table(
    "Speed, memory and quality",
    ...["Shape", "Policy", "Jobs", "Machines", "Events/s", "× bare", "Tail ×", "Bytes/job"],
    ...["Time ×", "Memory ×", "Ratio", "Factor"],
  );
  const show = (policy, workload, smaller) => {
    const got = measure("all", { policy }, workload);
    row(
      ...[workload.family, policy, count(got.live_jobs), count(workload.machines)],
      count(Number((got.events / got.seconds).toPrecision(2))),
      (got.seconds / got.bare_seconds).toFixed(1),
      ...[got.tail_over_mean.toFixed(0), (got.bytes / got.live_jobs).toFixed(0)],
      smaller ? (got.seconds / smaller.seconds).toFixed(1) : "",
      smaller ? (got.bytes / smaller.bytes).toFixed(1) : "",
      ...[got.mean_ratio.toFixed(3), got.factor.toFixed(3)],
    );
    return got;
  };
  for (const policy of ["loglog", "budgeted"]) {
    const dynamic = policy === "budgeted" ? ["groups", "churn"] : [];
    for (const family of ["random", "replicas", "any", "halving", ...dynamic]) {
      show(policy, shape(family, 1e6), show(policy, shape(family, 1e5)));
    }
    show(policy, shape("random", 1e6, 100));
  }
}

export function guarded() {
  const families = ["random", "replicas", "any", "halving"];
  const row = table("Time of guarded over that of its two parts, at 100,000 jobs", ...families);
  const overParts = (family) => {
    const seconds = (policy) => measure("run", { policy }, shape(family, 1e5)).seconds;
    return (seconds("guarded") / (seconds("budgeted") + seconds("loglog"))).toFixed(2);
  };
  row(...families.map(overParts));
}

export function stack() {
  const policies = [{ policy: "budgeted" }, { policy: "stack" }, { policy: "guarded", shadow: "stack" }];
  const row = table("guarded over stack against its two parts", "Shape", "Jobs     ", "budgeted", "stack  ", "guarded", "Over budgeted", "Time ×");
  for (const family of ["churn", "cluster"]) {
    let smaller;
    for (const jobs of [1e5, 1e6]) {
      const times = policies.map((options) => measure("apply", options, shape(family, jobs)).seconds);
      row(family, count(jobs), ...times.map((seconds) => `${seconds.toFixed(2)} s`), (times[2] / times[0]).toFixed(2), smaller ? (times[2] / smaller).toFixed(1) : "");
      smaller = times[2];
    }
  }
}

export function bound() {
  const gaps = [0.03, 0.1];
  const row = table("Time over that of the default gap, and ratio, at 1,000,000 jobs", "Shape", "Policy", ...gaps.map((gap) => `Gap ${gap}   `));
  for (const family of ["random", "replicas"]) {
    for (const policy of ["greedy", "loglog", "budgeted"]) {
      const [usual, ...wider] = [0.01, ...gaps].map((gap) => measure("all", { policy, bound_gap: gap }, shape(family, 1e6)));
      row(family, policy, ...wider.map((got) => `${(got.seconds / usual.seconds).toFixed(1)}, ${got.mean_ratio.toFixed(3)}`));
    }
  }
}

export function growth() {
  const policies = ["greedy", "budgeted", "stack"];
  const row = table(
    "Seconds for 100,000 events, and times those for 10,000",
    ...["Shape                        ", ...policies.flatMap((policy) => [policy, "Time ×"])],
  );
  for (const [name, make] of Object.entries(awkward)) {
    const [small, large] = [make(1e4), make(1e5)];
    const hasLimits = small.machines.some(({ capacity }) => capacity);
    const cells = policies.flatMap((policy) => {
      if (policy === "stack" && hasLimits) return ["refused", ""];
      const [before, after] = [small, large].map((workload) => measure("apply", { policy }, workload).seconds);
      return [`${after.toFixed(2)} s`, (after / before).toFixed(1)];
    });
    row(name, ...cells);
  }
}

export function effort() {
  const row = table("Effort against the default of 1, at 100,000 jobs", "Shape", "Effort", "Time ×", "Ratio", "Factor");
  for (const family of ["random", "halving"]) {
    const usual = measure("all", {}, shape(family, 1e5));
    for (const level of [0.1, 10]) {
      const got = measure("all", { effort: level }, shape(family, 1e5));
      row(family, level, (got.seconds / usual.seconds).toFixed(1), got.mean_ratio.toFixed(3), got.factor.toFixed(3));
    }
  }
}
