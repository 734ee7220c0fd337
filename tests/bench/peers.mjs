// The program against Node, WebAssembly against native code, and `budgeted` against HiGHS.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { createBalancer, generate, writeWorkload } from "evenkeel";
import loadHighs from "highs";

import { measure, shape } from "./native.mjs";
import { bestSeconds, count, table } from "./table.mjs";

const PARSE_ONLY = `for (const line of require("fs").readFileSync(process.argv[1], "utf8").split("\\n"))
  if (line) JSON.parse(line);`;

export async function cli() {
  const row = table("evenkeel run over Node parsing, on 1,000,000 JSON Lines", "Shape", "Time ×");
  const folder = mkdtempSync(join(tmpdir(), "evenkeel-bench-"));
  const file = join(folder, "workload.jsonl");
  try {
    for (const family of ["random", "any"]) {
      writeFileSync(file, await writeWorkload(await generate(shape(family, 1e6)), "jsonl"));
      const ours = await bestSeconds(() => execFileSync("build/native/evenkeel", ["run", file]));
      const node = await bestSeconds(() => execFileSync(process.execPath, ["-e", PARSE_ONLY, file]));
      row(family, (ours / node).toFixed(1));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function wasm() {
  const row = table("One call of run(), WebAssembly over native", "Shape", "Policy", "Jobs", "Time ×");
  const cases = [
    ["random", "budgeted", 1e5],
    ["random", "budgeted", 1e6],
    ["any", "budgeted", 1e5],
    ["random", "loglog", 1e5],
  ];
  for (const [family, policy, jobs] of cases) {
    const { machines, events } = await generate(shape(family, jobs));
    const inNode = async () => {
      const balancer = await createBalancer({ machines, policy });
      balancer.run(events);
      balancer.dispose();
    };
    let [ours, native] = [Infinity, Infinity];
    // By turns, so that a slow spell of the machine does not fall on one side alone.
    for (let turn = 0; turn < 3; turn++) {
      ours = Math.min(ours, await bestSeconds(inNode, jobs > 1e5 ? 1 : 5));
      native = Math.min(native, measure("run", { policy }, shape(family, jobs)).seconds);
    }
    row(family, policy, count(jobs), (ours / native).toFixed(1));
  }
}

/** Solves from scratch. Returns the makespan, each job's machine and the time taken. */
function solve(solver, jobs) {
  const loads = new Map();
  const lines = jobs.map(({ size, eligible }, job) => {
    for (const machine of eligible) {
      loads.set(machine, [...(loads.get(machine) ?? []), `${size} x${job}_${machine}`]);
    }
    return `${eligible.map((machine) => `x${job}_${machine}`).join(" + ")} = 1`;
  });
  for (const terms of loads.values()) lines.push(`${terms.join(" + ")} - makespan <= 0`);
  const binaries = jobs.flatMap(({ eligible }, job) => eligible.map((to) => `x${job}_${to}`));
  const model = ["Minimize", "makespan", "Subject To", ...lines, "Binary", ...binaries, "End"];
  const start = performance.now();
  const { Columns } = solver.solve(model.join("\n"), { time_limit: 3 });
  const seconds = (performance.now() - start) / 1000;
  const work = new Map();
  const placed = jobs.map(({ size, eligible }, job) => {
    const machine = eligible.find((to) => Columns[`x${job}_${to}`].Primal > 0.5);
    if (machine === undefined) throw new Error("HiGHS found no placement in its time.");
    work.set(machine, (work.get(machine) ?? 0) + size);
    return machine;
  });
  return { makespan: Math.max(...work.values()), placed, seconds };
}

export async function highs() {
  const workload = shape("random", 2000, 100);
  const { machines, events } = await generate(workload);
  const solver = await loadHighs();
  const checkpoints = Array.from({ length: 10 }, (_, at) => (at + 1) * 200);
  const solves = checkpoints.map((jobs) => solve(solver, events.slice(0, jobs)));
  let moveCost = 0;
  for (let at = 1; at < solves.length; at++) {
    solves[at - 1].placed.forEach((machine, job) => {
      if (solves[at].placed[job] !== machine) moveCost += events[job].cost;
    });
  }
  const last = solves.at(-1);
  const row = table(
    "2,000 jobs on 100 machines, against HiGHS at ten checkpoints",
    ...["Method              ", "Time", "% of a solve", "Makespan", "% above", "Mean % above"],
    "Move cost",
  );
  row("HiGHS, last solve", `${last.seconds.toFixed(2)} s`, "", last.makespan, "", "", count(moveCost));
  for (const effort of [0.1, 0.3, 1, 10]) {
    const steps = (await createBalancer({ machines, effort })).run(events);
    const above = checkpoints.map((jobs, at) => 100 * (steps[jobs - 1].makespan / solves[at].makespan - 1));
    const { seconds } = measure("apply", { effort }, workload);
    row(
      ...[`budgeted, effort ${effort}`, `${(seconds * 1000).toFixed(0)} ms`],
      ((100 * seconds) / last.seconds).toFixed(2),
      steps.at(-1).makespan,
      above.at(-1).toFixed(1),
      (above.reduce((sum, each) => sum + each) / above.length).toFixed(1),
      count(steps.at(-1).move_cost),
    );
  }
}
