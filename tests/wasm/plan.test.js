// Limits, changes, plans and saved state, as JavaScript sees them.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  createBalancer,
  movesToCsv,
  plan,
  readWorkload,
  restoreBalancer,
  writeWorkload,
} from "evenkeel";
import { refusal } from "./support.js";

const machines = [
  { id: "a", speed: 1, groups: [], capacity: { memory: 4 }, zone: "r1" },
  { id: "b", speed: 1, groups: [], capacity: { memory: 4 }, zone: "r2" },
];
const copies = ["x", "y"].map((job) => ({ job, on: "a", needs: { memory: 3 }, spread: "db" }));

test("broken limits are counted and listed, and a move by hand mends them", async () => {
  const balancer = await createBalancer({ machines });
  assert.deepEqual(balancer.machines(), machines);
  assert.deepEqual(
    balancer.run(copies).map((step) => step.violations),
    [undefined, 2],
  );
  assert.deepEqual(
    balancer.violations().map(({ text, ...rest }) => rest),
    [
      { kind: "capacity", place: "a", name: "memory", amount: 6, limit: 4 },
      { kind: "spread", place: "r1", name: "db", amount: 2, limit: 1 },
    ],
  );
  const { moves } = balancer.apply({ op: "update", job: "y", on: "b" });
  assert.deepEqual(moves, [{ job: "y", from: "a", to: "b" }]);
  assert.deepEqual(balancer.violations(), []);
  assert.throws(
    () => balancer.submit({ job: "z", needs: { memory: 2 } }),
    refusal("no-room", /"z"/),
  );
  const lost = { job: "z", needs: new Map([["memory", 2]]) };
  assert.throws(() => balancer.submit(lost), refusal("bad-input", /"needs".*a Map/));
});

test("changes can be previewed, and a refusal names the one at fault", async () => {
  const balancer = await createBalancer({ machines: ["a"] });
  const changes = [
    { op: "add-machine", machine: "b" },
    { op: "update-machine", machine: "b", speed: 4 },
    { job: "z", size: 8 },
  ];
  const step = balancer.preview({ changes });
  assert.deepEqual([step.placed, step.makespan], [[{ job: "z", machine: "b" }], 2]);
  assert.deepEqual(balancer.loads(), [0]);
  const mistyped = { changes: [...changes, { job: "w", sise: 1 }] };
  assert.throws(() => balancer.preview(mistyped), refusal("bad-input", /^Change 3: .*"sise"/));
  assert.deepEqual(balancer.apply({ op: "rebalance", changes }), step);
});

test("a state comes back from text or bytes, and a cut one is refused", async () => {
  const balancer = await createBalancer({ machines, budget: 1 });
  balancer.run(copies);
  const state = balancer.save();
  for (const content of [state, Buffer.from(state)]) {
    const restored = await restoreBalancer(content);
    assert.deepEqual(restored.violations(), balancer.violations());
    assert.deepEqual(restored.preview(), balancer.preview());
  }
  await assert.rejects(restoreBalancer(state.slice(0, -20)), refusal("bad-input"));
});

test("a message about room is in the unit of the table", async () => {
  const machine_table = "machine,memory\na,4GiB\n";
  const table = "job,size,memory\nx,1,6GiB\n";
  const { workload, units } = await readWorkload(table, { machine_table });
  assert.deepEqual(units.needs, { memory: "bytes" });
  await assert.rejects(plan(workload, { units }), /6 GiB/);
});

test("a plan goes from a table to moves, and back to a table", async () => {
  const { workload, lines, units } = await readWorkload("job,size,on\nx,4s,a\ny,3s,a\nz,1s,a\n");
  assert.equal(units.size, "seconds");
  const result = await plan(workload, { max_moves: 1, add: ["b"] });
  assert.deepEqual(result.moves, [
    { job: "x", from: "a", to: "b", size: 4, cost: 1, forced: false },
  ]);
  assert.deepEqual(result.loads, [
    { machine: "a", before: 8, after: 4, drained: false },
    { machine: "b", before: 0, after: 4, drained: false },
  ]);
  assert.deepEqual(
    result.outlook.map(({ allowance, makespan }) => [allowance, makespan]),
    [
      [0, 8],
      [1, 4],
    ],
  );
  assert.match(await movesToCsv(result.moves), /job,from,to,size,cost\r?\nx,a,b,4,1\r?\n$/);
  const again = await readWorkload(await writeWorkload(result.placement, "csv"));
  assert.deepEqual(again.workload.events, result.placement.events);

  const options = { allowance: Infinity, add: [{ id: "b", speed: 2 }], drain: ["a"] };
  const drained = await plan(workload, options);
  assert.deepEqual([drained.step.makespan, drained.allowance], [4, undefined]);
  assert.ok(drained.moves.every(({ forced }) => forced));
  await assert.rejects(plan(workload, { maxMoves: 1 }), refusal("bad-option", /max_moves/));
  await assert.rejects(
    plan({ ...workload, machines: 1 }, { lines }),
    refusal("unknown-name", /^line 2: /),
  );
});
