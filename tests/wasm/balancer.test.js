import assert from "node:assert/strict";
import { test } from "node:test";
import { createBalancer, generate } from "evenkeel";
import { stepsOf } from "./support.js";

const pile = (count, on) => Array.from({ length: count }, (_, i) => ({ job: `${on}${i}`, on }));

test("a step has the log's keys, with strings for ids", async () => {
  const balancer = await createBalancer({ machines: 4, policy: "loglog", seed: 1 });
  assert.deepEqual(balancer.submit({ job: 7, size: 3, cost: 1.5, eligible: [2] }), {
    event: 0,
    machine: "2",
    moves: [],
    makespan: 3,
    lower_bound: 3,
    base_cost: 1.5,
    move_cost: 0,
    forced_cost: 0,
  });
  assert.equal(balancer.machineOf("7"), "2");
  assert.equal(balancer.machineOf("8"), undefined);
  assert.deepEqual(balancer.loads(), [0, 0, 3, 0]);
});

test("every op reaches the core", async () => {
  const machines = ["a", { id: "b", speed: 2, groups: ["gpu"] }];
  const balancer = await createBalancer({ machines, policy: "greedy" });
  const steps = balancer.run([
    { job: "x", size: 3, cost: 1, eligible: ["a", "gpu"] },
    { job: "y", size: 2, cost: 4, on: "a" },
    { op: "update", job: "x", size: 5 },
    { op: "add-machine", machine: "c", speed: 1, groups: ["gpu"] },
    { op: "drain-machine", machine: "a" },
    { op: "remove", job: "y" },
    { op: "rebalance", allowance: 10 },
  ]);
  assert.deepEqual(
    steps.map((step) => step.makespan),
    [1.5, 2, 2.5, 2.5, 2.5, 2.5, 2.5],
  );
  assert.deepEqual(
    steps.map((step) => "machine" in step),
    [true, true, ...Array(5).fill(false)],
  );
  assert.deepEqual(steps[4].moves, [{ job: "y", from: "a", to: "c" }]);
  assert.deepEqual(balancer.figures(), {
    makespan: 2.5,
    lower_bound: 2.5,
    base_cost: 5,
    move_cost: 0,
    forced_cost: 4,
  });
  assert.deepEqual(balancer.machines(), [machines[1], { id: "c", speed: 1, groups: ["gpu"] }]);
  assert.deepEqual([balancer.eventCount(), balancer.jobCount()], [7, 1]);
});

test("an update keeps what it leaves out, and null frees a job", async () => {
  const balancer = await createBalancer({ machines: 2 });
  balancer.submit({ job: "x", size: 3, eligible: [0] });
  balancer.apply({ op: "update", job: "x", cost: 2 });
  assert.throws(() => balancer.apply({ op: "drain-machine", machine: 0 }), { code: "no-machine" });
  balancer.apply({ op: "update", job: "x", eligible: null });
  assert.equal(balancer.apply({ op: "drain-machine", machine: 0 }).forced_cost, 2);
  assert.deepEqual(balancer.loads(), [3]);
});

test("run gives what apply gives, from an array or an iterator", async () => {
  const workload = await generate({ family: "cluster", jobs: 2500, seed: 3 });
  const { events, ...head } = { ...workload, policy: "greedy" };
  const balancer = await createBalancer(head);
  const single = events.map((event) => balancer.apply(event));
  assert.deepEqual(await stepsOf({ ...head, events }), single);
  assert.deepEqual(await stepsOf({ ...head, events: events.values() }), single);
  assert.deepEqual(balancer.run([]), []);
});

test("ids of any script come back as they went in", async () => {
  const ids = ["\uFEFFbom", "é", "日本語", "😀😀", 'q"\\', "__proto__", "x".repeat(1000)];
  for (const explain of [false, true]) {
    const balancer = await createBalancer({ machines: [...ids, "last"], explain });
    const steps = balancer.run(ids.map((id) => ({ job: id, on: id })));
    assert.deepEqual(
      steps.map((step) => step.machine),
      ids,
    );
    const drained = balancer.run(ids.map((machine) => ({ op: "drain-machine", machine })));
    for (const [i, id] of ids.entries()) {
      assert.ok(
        drained[i].moves.some((move) => move.job === id && move.from === id),
        id,
      );
    }
    assert.deepEqual(
      balancer
        .placement()
        .events.map((event) => event.job)
        .sort(),
      ids.toSorted(),
    );
  }
});

test("a preview is the step that the rebalance then gives", async () => {
  const balancer = await createBalancer({ machines: ["a", "b"], budget: 1 });
  balancer.run(pile(6, "a"));
  assert.deepEqual(balancer.preview().moves, []);
  const preview = balancer.preview({ allowance: 10 });
  assert.deepEqual([preview.makespan, preview.moves.length], [3, 3]);
  assert.deepEqual(balancer.loads(), [6, 0]);
  assert.deepEqual(balancer.apply({ op: "rebalance", allowance: 10 }), preview);
});

test("a saved placement loads back with the same loads", async () => {
  const { events, ...head } = await generate({ family: "cluster", jobs: 300, seed: 5 });
  const balancer = await createBalancer(head);
  balancer.run(events);
  const { events: placed, ...saved } = JSON.parse(JSON.stringify(balancer.placement()));
  const restored = await createBalancer(saved);
  restored.run(placed);
  assert.deepEqual(restored.loads(), balancer.loads());
});

test("a clone goes on as the original would, and apart from it", async () => {
  const { events, ...head } = await generate({ jobs: 200, seed: 2 });
  const original = await createBalancer({ ...head, policy: "loglog", seed: 4 });
  original.run(events.slice(0, 100));
  const clone = original.clone();
  const rest = original.run(events.slice(100));
  original.dispose();
  assert.deepEqual(clone.run(events.slice(100)), rest);
});

test("the certificate and the optimum explain the bound", async () => {
  const balancer = await createBalancer({ machines: 3 });
  balancer.run([80, 10, 10].map((size, job) => ({ job, size })));
  const { kind, jobs, bound, text } = balancer.certificate();
  assert.deepEqual({ kind, jobs, bound }, { kind: "job", jobs: ["0"], bound: 80 });
  assert.match(text, /80/);
  const { placement, ...range } = balancer.optimum();
  assert.deepEqual(range, { lower: 80, upper: 80, proven: true });
  assert.deepEqual(placement.map(({ job }) => job).sort(), ["0", "1", "2"]);
  const big = placement.find(({ job }) => job === "0").machine;
  assert.equal(placement.filter(({ machine }) => machine === big).length, 1);
});

test("explain adds a reason and changes nothing else", async () => {
  const workload = await generate({ jobs: 150, seed: 1 });
  for (const policy of ["budgeted", "loglog"]) {
    const explained = await stepsOf(workload, { policy, explain: true });
    assert.ok(explained.every(({ reason }) => reason.kind.length > 0));
    assert.equal("paper" in explained.at(-1).reason, policy === "loglog");
    const plain = explained.map(({ reason, ...step }) => step);
    assert.deepEqual(plain, await stepsOf(workload, { policy }));
  }
});

test("a value finer than the resolution gives one warning", async () => {
  const balancer = await createBalancer({ machines: 1, resolution: 0.1 });
  assert.deepEqual(balancer.warnings(), []);
  balancer.run([
    { job: 1, size: 0.26 },
    { job: 2, size: 0.001 },
  ]);
  assert.deepEqual(balancer.loads(), [0.4]);
  assert.equal(balancer.warnings().length, 1);
  assert.match(balancer.warnings()[0], /resolution/);
});

test("a getter that calls the balancer does not disturb the event being packed", async () => {
  const balancer = await createBalancer({ machines: ["a", "b"] });
  const eligible = [];
  Object.defineProperty(eligible, 0, { get: () => balancer.machineOf("nobody") ?? "b" });
  assert.equal(balancer.submit({ job: "x", size: 2, eligible }).machine, "b");
  assert.equal(balancer.machineOf("x"), "b");
});

test("an event means the same as a literal, an instance with getters, or an heir", async () => {
  class Job {
    job = "x";
    get size() {
      return 3;
    }
    get label() {
      return "none of the balancer's business";
    }
  }
  const steps = (event) => stepsOf({ machines: 1, events: [event] });
  const expected = await steps({ job: "x", size: 3 });
  assert.equal(expected[0].makespan, 3);
  assert.deepEqual(await steps(new Job()), expected);
  assert.deepEqual(await steps(Object.create({ job: "x", size: 3 })), expected);
});

test("a getter or method is ignored unless it is a field of that kind of object", async () => {
  const instance = (fields, getters) => {
    const hidden = Object.entries(getters).map(([key, value]) => [key, { get: () => value }]);
    return Object.assign(Object.create(Object.create({}, Object.fromEntries(hidden))), fields);
  };
  const other = { id: 7, to() {}, machine: "m", needs: ["rest"] };
  const balancer = await createBalancer({
    machines: [
      instance({}, { id: "a", capacity: 1, size: 1, zone() {} }),
      instance({}, { id: "b", capacity: { memory: 1 } }),
    ],
  });
  balancer.submit(instance({ job: "x", size: 3, eligible: ["a"], [Symbol.toStringTag]: "Job" }, other));
  const update = instance({ op: "update", job: "x" }, { size: 4, on: "a" });
  assert.equal(balancer.apply(update).makespan, 4);
  assert.equal(balancer.submit(instance({ job: "y" }, { needs: { memory: 1 } })).machine, "b");
  assert.equal(balancer.apply(instance({}, { op: "update", job: "y", on: "a" })).violations, 1);
  balancer.apply(instance({ op: "remove", job: "x" }, { size: 4, ...other }));
  assert.equal(balancer.jobCount(), 1);
  assert.throws(() => balancer.submit({ job: "z", id: 7 }), /Unknown key "id"/);
});

test("plain submits give the same steps as those that cross as JSON", async () => {
  const workload = await generate({ family: "cluster", jobs: 400, costs: "arbitrary", seed: 2 });
  const events = workload.events.map((event) => Object.assign(Object.create(null), event));
  assert.deepEqual(await stepsOf({ ...workload, events }), await stepsOf(workload));
});
