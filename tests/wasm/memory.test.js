// The module's memory is watched and capped from outside, so that it runs out after megabytes.

import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { createBalancer, generate } from "evenkeel";
import { refusal } from "./support.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

const CAP = 24 << 20;
const grow = WebAssembly.Memory.prototype.grow;
WebAssembly.Memory.prototype.grow = function (pages) {
  if (this.buffer.byteLength + pages * 65536 > CAP) throw new RangeError("capped");
  return grow.call(this, pages);
};

const jobs = (count, from = 0) =>
  Array.from({ length: count }, (_, i) => ({
    job: `${from + i}`.padEnd(500, "."),
    size: 1 + (i % 7),
  }));

async function filled(policy = "greedy") {
  const balancer = await createBalancer({ machines: 10, policy });
  balancer.run(jobs(2000)); // more than a megabyte of names
  return balancer;
}

test("a disposed balancer gives its memory back", async () => {
  for (let round = 0; round < 50; round++) (await filled()).dispose();
});

test("a forgotten balancer is freed when it is collected", async () => {
  for (let round = 0; round < 50; round++) {
    assert.equal((await filled()).jobCount(), 2000);
    if (round % 3 > 0) continue;
    collectGarbage();
    await pause(1);
  }
  collectGarbage();
  await pause(10);
});

test("refused events leak nothing", async () => {
  const balancer = await createBalancer({ machines: 1 });
  const event = { job: "x", eligible: Array(200).fill("y".repeat(1000)) };
  for (let round = 0; round < 200; round++) {
    assert.throws(() => balancer.submit(event), refusal("unknown-name"));
  }
  balancer.dispose();
});

for (const policy of ["greedy", "budgeted", "loglog"]) {
  test(`out of memory ends the ${policy} balancer that ran out, and no other`, async () => {
    const bystander = await filled();
    const loads = bystander.loads();
    const balancer = await createBalancer({ machines: 10, policy });
    assert.throws(
      () => balancer.run(jobs(60_000)),
      (error) =>
        refusal("out-of-memory")(error) && error.index > 1000 && error.steps.length === error.index,
    );
    assert.throws(() => balancer.loads(), refusal("out-of-memory", /was lost/));
    assert.deepEqual(bystander.loads(), loads);
    assert.equal(bystander.run(jobs(2000, 2000)).length, 2000);
    bystander.dispose();
  });
}

test("out of memory in a call that changes nothing leaves the balancer whole", async () => {
  const balancer = await filled("budgeted");
  const clones = [];
  assert.throws(() => {
    for (;;) clones.push(balancer.clone());
  }, refusal("out-of-memory"));
  assert.throws(() => balancer.placement(), refusal("out-of-memory"));
  assert.throws(() => balancer.submit({ job: "x".repeat(CAP) }), refusal("out-of-memory"));
  const twin = clones.pop();
  for (const clone of clones) clone.dispose();
  assert.deepEqual(balancer.run(jobs(100, 2000)), twin.run(jobs(100, 2000)));
  balancer.dispose();
  twin.dispose();
});

test("a result or a cluster too large for memory is an error", async () => {
  await assert.rejects(createBalancer({ machines: 2_000_000 }), refusal("out-of-memory"));
  await assert.rejects(generate({ jobs: 10_000_000 }), refusal("out-of-memory"));
  (await filled()).dispose();
});
