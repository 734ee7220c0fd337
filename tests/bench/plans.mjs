// The plan search against its own floors and against an integer program.

import { execFileSync } from "node:child_process";

import { generate } from "evenkeel";
import loadHighs from "highs";

import { runningCluster, smallTask, solve, sum } from "./plan-tasks.mjs";
import { count, table } from "./table.mjs";

const found = (value) => (Number.isFinite(value) ? count(value) : "none found");

/** By the native program; the time includes reading the task. */
function program(words, { machines, jobs }) {
  const input = JSON.stringify({ machines, events: jobs });
  const start = performance.now();
  const text = execFileSync("build/native/evenkeel", words, { input, maxBuffer: Infinity, stdio: "pipe" });
  return { ...(words.includes("--json") && JSON.parse(text)), seconds: (performance.now() - start) / 1000 };
}

function plan(task, ...flags) {
  return program(["plan", "-", "--json", "--allowance", String(task.allowance ?? "unlimited"), ...flags], task);
}

function smallPlans(solver) {
  const row = table(
    "100 tasks of 10 to 25 jobs, at tolerance 0, against HiGHS",
    ...["Limits", "Order", "As low as HiGHS", "Load proven", "Load and cost proven", "Slowest"],
  );
  for (const hasLimits of [false, true]) {
    const tasks = Array.from({ length: 100 }, (_, seed) => smallTask(seed, hasLimits));
    const theirs = tasks.map((task) => solve(solver, task, 10));
    for (const order of hasLimits ? ["any", "safe"] : ["safe"]) {
      const plans = tasks.map((task) => plan(task, "--order", order, "--tolerance", "0"));
      const proven = plans.filter((each) => each.makespan === each.makespan_floor);
      row(
        ...[hasLimits ? "yes" : "no", order, plans.filter((each, at) => each.makespan <= theirs[at] + 1e-3).length],
        ...[proven.length, proven.filter((each) => each.move_cost === each.cost_floor).length],
        `${Math.max(...plans.map((each) => each.seconds)).toFixed(2)} s`,
      );
    }
  }
}

async function limitedPlans(solver) {
  const row = table(
    "Running clusters of the family racks, of whose cost 3% may move",
    ...["Jobs", "Machines", "Before", "Floor", "Any order", "Safe order", "Time", "HiGHS, 30 s"],
  );
  for (const [jobs, size] of [[120, 9], [600, 24], [3000, 90], [99_999, 999]]) {
    const shape = { family: "racks", machines: size, jobs, running: jobs, fill: 95, costs: "size" };
    const { machines, events } = await generate(shape);
    const task = { machines, jobs: events, allowance: Math.ceil(0.03 * sum(events.map((job) => job.cost))) };
    const [before, any, safe] = [plan({ ...task, allowance: 0 }), plan(task, "--order", "any"), plan(task)];
    row(
      ...[count(jobs), size, ...[before.makespan, safe.makespan_floor, any.makespan, safe.makespan].map(count)],
      ...[`${safe.seconds.toFixed(2)} s`, jobs > 3000 ? "not run" : found(solve(solver, task, 30))],
    );
  }
}

function cheapestPlans(solver) {
  const row = table(
    "The cost of coming within 0.5% of the bound, with no allowance",
    ...["Kind", "Jobs", "Cost", "Floor", "Time", "With the table", "HiGHS, 30 s"],
  );
  for (const kind of ["moves", "bytes", "memory", "copies"]) {
    for (const jobs of [300, 12_000]) {
      const task = runningCluster(kind, jobs);
      const ours = plan(task);
      const theirs = jobs > 300 ? "not run" : found(solve(solver, { ...task, ceiling: ours.makespan }, 30));
      const times = [ours, program(["plan", "-"], task)].map(({ seconds }) => `${seconds.toFixed(2)} s`);
      row(kind, count(jobs), count(ours.move_cost), count(ours.cost_floor), ...times, theirs);
    }
  }
}

function mending() {
  const row = table("Copies in the wrong racks, with exactly the moves that mending takes", "Jobs", "Moves", "Still broken", "Time");
  for (const jobs of [300, 21_000]) {
    const task = runningCluster("mending", jobs);
    const seats = new Set(task.jobs.map(({ spread, on }) => `${spread} ${on.slice(1) % 3}`));
    const { moves, violations = [], seconds } = plan({ ...task, allowance: jobs - seats.size });
    row(count(jobs), count(moves), violations.length, `${seconds.toFixed(2)} s`);
  }
}

async function fromScratch(solver) {
  const row = table("New jobs of the family random, at tolerance 0", "Jobs", "Machines", "Floor", "plan", "optimum", "HiGHS, 30 s");
  for (const [jobs, size] of [[24, 8], [40, 12], [300, 60], [3000, 300]]) {
    const { events } = await generate({ family: "random", machines: size, jobs, max_size: 1000 });
    const task = { machines: Array.from({ length: size }, (_, at) => ({ id: String(at) })), jobs: events, allowance: 0 };
    const [ours, { lower, upper }] = [plan(task, "--tolerance", "0"), program(["optimum", "-", "--json"], task)];
    row(...[jobs, size, Math.max(lower, ours.makespan_floor), ours.makespan, upper].map(count), found(solve(solver, task, 30)));
  }
}

export async function plans() {
  const solver = await loadHighs();
  for (const part of [smallPlans, limitedPlans, cheapestPlans, mending, fromScratch]) await part(solver);
}
