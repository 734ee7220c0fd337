// The native program and the WebAssembly module must agree to the last bit.

import assert from "node:assert/strict";
import { test } from "node:test";
import { compare, generate, policies, writeWorkload } from "evenkeel";
import { flagsOf, native, parseLines, stepsOf } from "./support.js";

const FAMILIES = [
  { family: "random", machines: 12, jobs: 400, costs: "arbitrary", seed: 1 },
  { family: "random", machines: 30, jobs: 300, max_size: 1, costs: "arbitrary", seed: 2 },
  { family: "random", machines: 5, jobs: 300, max_size: 1e9, costs: "size", seed: 3 },
  { family: "replicas", machines: 40, jobs: 1500, costs: "size", seed: 4 },
  { family: "any", machines: 25, jobs: 400, seed: 5 },
  { family: "groups", machines: 30, jobs: 400, costs: "arbitrary", seed: 6 },
  { family: "churn", machines: 20, jobs: 800, costs: "size", seed: 7 },
  { family: "cluster", machines: 16, jobs: 600, costs: "arbitrary", seed: 8 },
  { family: "halving", machines: 64 },
  { family: "tight", classes: 6 },
  { family: "path-joining", machines: 32 },
];

const VARIANTS = [
  { policy: "budgeted", budget: 1.1, tolerance: 0 },
  { policy: "augmenting", epsilon: 0.25, doubling: "printed" },
  { policy: "rounding", epsilon: 0.5, seed: 2 ** 40 + 1, draws: "independent" },
  { policy: "loglog", epsilon: 0.3, seed: 9, ties: "class" },
];

/** The same with decimal sizes and costs, some of them finer than the resolution. */
function inDecimals(workload) {
  const scale = (event) =>
    "size" in event ? { ...event, size: event.size / 7, cost: (event.cost ?? 1) / 3 } : event;
  return { ...workload, events: workload.events.map(scale) };
}

const workloads = await Promise.all(FAMILIES.map((options) => generate(options)));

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
    for (const workload of [...workloads, inDecimals(workloads[0]), inDecimals(workloads[7])]) {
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
