// The native program and the WebAssembly module must agree to the last bit.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import {
  compare,
  createBalancer,
  generate,
  movesToCsv,
  plan,
  policies,
  restoreBalancer,
  writeWorkload,
} from "evenkeel";
import { flagsOf, native, parseLines, stepsOf } from "./support.js";

const FAMILIES = [
  { family: "random", machines: 12, jobs: 400, costs: "arbitrary", seed: 1 },
  { family: "random", machines: 30, jobs: 300, max_size: 1, costs: "arbitrary", seed: 2 },
  { family: "random", machines: 5, jobs: 300, max_size: 1e9, costs: "size", seed: 3 },
  { family: "replicas", machines: 40, jobs: 1500, costs: "size", seed: 4 },
  { family: "any", machines: 25, jobs: 400, seed: 5 },
  { family: "groups", machines: 30, jobs: 400, costs: "arbitrary", seed: 6 },
  { family: "churn", machines: 20, jobs: 800, costs: "size", seed: 7 },
  { family: "cluster", machines: 16, jobs: 150, costs: "arbitrary", seed: 8 },
  { family: "halving", machines: 64 },
  { family: "tight", classes: 6 },
  { family: "path-joining", machines: 32 },
  { family: "lure", machines: 16 },
  { family: "seesaw", machines: 16 },
  { family: "racks", machines: 9, jobs: 120, costs: "size", seed: 9 },
];

const VARIANTS = [
  { policy: "budgeted", budget: 1.1, tolerance: 0, effort: 0.1 },
  { policy: "budgeted", order: "any", effort: 0.05 },
  { policy: "augmenting", epsilon: 0.25, doubling: "printed" },
  { policy: "rounding", epsilon: 0.5, seed: 2 ** 40 + 1, draws: "independent" },
  { policy: "loglog", epsilon: 0.3, seed: 9, ties: "class" },
  { policy: "guarded", shadow: "stack", effort: 0.1 },
];

/** The same with decimal sizes and costs, some of them finer than the resolution. */
function inDecimals(workload) {
  const scale = (event) =>
    "size" in event ? { ...event, size: event.size / 7, cost: (event.cost ?? 1) / 3 } : event;
  return { ...workload, events: workload.events.map(scale) };
}

const workloads = await Promise.all(FAMILIES.map((options) => generate(options)));

/** Every key of limits under every op, changes, and a move by hand. */
function withChanges({ machines, events }) {
  const [one, two, three] = machines;
  const [x, y, z] = events.map(({ job }) => job);
  const joining = (machine) => ({
    op: "add-machine",
    machine,
    capacity: one.capacity,
    zone: machine,
  });
  const changes = [
    joining("late"),
    { op: "drain-machine", machine: two.id },
    {
      op: "update-machine",
      machine: three.id,
      speed: 1.5,
      capacity: { ...three.capacity, jobs: 9 },
    },
    { op: "remove", job: z },
    ...[7, 0.3, 12].map((size, at) => ({ job: `new${at}`, size, apart: "new" })),
  ];
  const later = [
    { op: "update", job: x, on: one.id },
    { op: "update", job: x, needs: one.capacity },
    { op: "update", job: y, needs: { memory: 0.5 }, apart: "new", spread: null },
    joining("spare"),
    { op: "rebalance", allowance: 150, changes },
    { job: "last", apart: "new" },
  ];
  return { machines, events: [...events, ...later] };
}

/** A short search tells two platforms apart as well as a long one. */
const effort = 0.03;
const limited = withChanges(workloads.at(-1));

test("generators give the same workloads", async () => {
  for (const [index, { family, ...parameters }] of FAMILIES.entries()) {
    const expected = native(["generate", family, ...flagsOf(parameters)]);
    assert.equal(await writeWorkload(workloads[index]), expected, family);
  }
});

test("the workloads use every op", () => {
  const ops = new Set(workloads.flatMap(({ events }) => events.map(({ op }) => op ?? "submit")));
  assert.equal(ops.size, 6);
});

for (const options of [...(await policies()).map(({ name }) => ({ policy: name })), ...VARIANTS]) {
  test(`identical steps with ${flagsOf(options).join(" ")}`, async () => {
    let compared = 0;
    for (const workload of [
      ...workloads,
      inDecimals(workloads[0]),
      inDecimals(workloads[7]),
      limited,
    ]) {
      const steps = await stepsOf(workload, options).catch((error) => {
        if (error.code !== "unsupported") throw error;
      });
      const run = () =>
        native(["run", "-", "--log", "-", ...flagsOf(options)], JSON.stringify(workload));
      if (steps === undefined) {
        assert.throws(run, { status: 2 });
        continue;
      }
      const expected = parseLines(run());
      assert.equal(steps.length, expected.length);
      steps.forEach((step, index) => assert.deepEqual(step, expected[index]));
      compared++;
    }
    assert.ok(compared >= 3);
  });
}

test("compare ends where run ends", async () => {
  const { outcomes } = await compare(workloads[0]);
  assert.ok(outcomes.length >= 5);
  for (const { options, makespan, move_cost } of outcomes) {
    const args = ["run", "-", "--json", "--policy", options.policy];
    const summary = JSON.parse(native(args, JSON.stringify(workloads[0])));
    assert.deepEqual([makespan, move_cost], [summary.makespan, summary.move_cost]);
  }
});

test("limits give the same reasons, violations, placement and optimum", async () => {
  const { events, machines } = limited;
  const input = JSON.stringify(limited);
  const balancer = await createBalancer({ machines, budget: 1, effort, explain: true });
  const steps = balancer.run(events.slice(0, -2));
  const before = JSON.stringify({ machines, events: events.slice(0, -2) });
  const { violations } = JSON.parse(
    native(["run", "-", "--budget", 1, "--effort", effort, "--json"], before),
  );
  assert.ok(violations.length > 0);
  assert.deepEqual(balancer.violations(), violations);
  steps.push(...balancer.run(events.slice(-2)));
  assert.equal(steps.at(-2).placed.length, 3);
  const flags = ["run", "-", "--budget", 1, "--effort", effort, "--explain"];
  assert.deepEqual(steps, parseLines(native([...flags, "--log", "-"], input)));
  assert.deepEqual(balancer.placement(), JSON.parse(native([...flags, "--placement", "-"], input)));

  const small = await generate({ family: "racks", machines: 4, racks: 4, jobs: 12, seed: 1 });
  const solver = await createBalancer({ machines: small.machines });
  solver.run(small.events);
  const { placement, ...range } = solver.optimum();
  assert.equal(placement.length, 12);
  assert.deepEqual(range, JSON.parse(native(["optimum", "-", "--json"], JSON.stringify(small))));
});

test("both save the same state, and go on from it alike", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "evenkeel-"));
  t.after(() => rmSync(folder, { recursive: true }));
  for (const { name: policy, takes_limits, one_size } of await policies()) {
    const { machines, events } = takes_limits ? limited : workloads[one_size ? 1 : 0];
    const [early, late] = [events.slice(0, 100), events.slice(100)];
    const balancer = await createBalancer({ machines, policy, effort });
    balancer.run(early);
    const input = JSON.stringify({ machines, events: early });
    const state = native(
      ["run", "-", "--policy", policy, "--effort", effort, "--save", "-"],
      input,
    );
    assert.equal(balancer.save(), state, policy);
    writeFileSync(join(folder, policy), state);
    const lines = late.map((event) => JSON.stringify(event)).join("\n");
    const log = native(["run", "-", "--resume", join(folder, policy), "--log", "-"], lines);
    assert.deepEqual((await restoreBalancer(state)).run(late), parseLines(log), policy);
  }
});

test("plans are the same", async () => {
  for (const [workload, options] of [
    [limited, { allowance: 400 }],
    [limited, { max_moves: 30, add: ["new"], drain: ["spare"] }],
    [workloads[7], {}],
  ]) {
    const result = await plan(workload, { ...options, outlook: false, options: { effort } });
    const run = (...flags) =>
      native(["plan", "-", ...flagsOf({ ...options, effort }), ...flags], JSON.stringify(workload));
    assert.deepEqual(result.step, JSON.parse(run("--json")).rebalance);
    assert.equal(await movesToCsv(result.moves), run("--moves", "-"));
  }
});
