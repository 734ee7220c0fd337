// Everything around the balancer: the registry, files, generators, comparisons and flows.

import assert from "node:assert/strict";
import { test } from "node:test";
import * as evenkeel from "evenkeel";
import { refusal, stepsOf } from "./support.js";

const { compare, createFlow, generate, readWorkload, stepsToCsv, writeWorkload } = evenkeel;

test("every option of the registry is accepted, and comes back in an outcome", async () => {
  const numbers = { budget: 3, effort: 2, seed: 5, restart: 100, known_jobs: 9, known_optimum: 9 };
  const options = {};
  for (const { name, choices } of await evenkeel.optionCatalog()) {
    options[name] = choices.at(-1) ?? numbers[name] ?? 0.1;
  }
  const workload = { machines: 2, events: [{ job: 1 }] };
  const { outcomes } = await compare(workload, { policies: ["loglog"], options });
  assert.deepEqual(outcomes[0].options, { ...options, policy: "loglog" });
  for (const policy of await evenkeel.policies()) {
    assert.deepEqual(
      policy.options.filter((name) => !(name in options)),
      [],
    );
  }
});

test("the factor limit is the policy's promise", async () => {
  assert.equal(await evenkeel.factorLimit({ budget: 1.5 }), 1.5);
  assert.equal(await evenkeel.factorLimit({ policy: "reshuffle" }), undefined);
});

test("a table reads the same from text and from bytes in any encoding", async () => {
  const text = "job;size;eligible\r\né;1,5;a|b\r\ny;2;b\r\n";
  const result = await readWorkload(text);
  assert.deepEqual(result.workload.events, [
    { job: "é", size: 1.5, cost: 1, eligible: ["a", "b"] },
    { job: "y", size: 2, cost: 1, eligible: ["b"] },
  ]);
  assert.deepEqual([result.format, result.lines], ["csv", [2, 3]]);
  const inside = Buffer.from(`..${text}`).subarray(2);
  const whole = new TextEncoder().encode(text).buffer;
  const utf16 = Buffer.from(`\uFEFF${text}`, "utf16le");
  for (const bytes of [inside, whole, utf16, Buffer.from(text, "latin1")]) {
    assert.deepEqual((await readWorkload(bytes)).workload, result.workload);
  }
  // A string is decoded already; decoding it again would garble its names.
  await assert.rejects(readWorkload(text, { encoding: "windows-1252" }), refusal("bad-option"));
});

test("columns can be mapped, and machines counted or listed", async () => {
  const jobs = "job,cpu\nx,4\n";
  const counted = await readWorkload(jobs, { columns: { size: "cpu" }, machine_count: 3 });
  assert.deepEqual([counted.workload.machines, counted.workload.events[0].size], [3, 4]);
  const machine_table = "machine,cpu\nfast,2\n";
  const listed = await readWorkload(jobs, {
    columns: { size: "cpu", speed: "cpu" },
    machine_table,
  });
  assert.deepEqual(listed.workload.machines, [{ id: "fast", speed: 2 }]);
});

test("a question names its answers as options, and each leads to a reading", async () => {
  const table = "job,size\n'007,1.5\nweb,\ndb,2\nlog,4\nYhteensä,7.5\n";
  const read = (more) => readWorkload(table, { machine_count: 1, ...more });
  await assert.rejects(read(), refusal("bad-input", /Use totals: "skip" to/));
  await assert.rejects(read({ totals: "skip" }), refusal("bad-input", /missing_size: "mean"/));
  const { workload } = await read({ totals: "skip", missing_size: 9, verbatim: true });
  const sizes = workload.events.map(({ job, size }) => `${job} ${size}`);
  assert.deepEqual(sizes, ["'007 1.5", "web 9", "db 2", "log 4"]);
  const strict = readWorkload("job,size,host\na,1,h\n", { strict: true });
  await assert.rejects(strict, refusal("bad-input", /columns: \{on: "host"\}/));
});

test("a written table guards its names, unless it is verbatim", async () => {
  const placement = { machines: ["m"], events: [{ job: "007", on: "m" }] };
  const moves = [{ job: "007", to: "m", size: 1, cost: 1 }];
  assert.match(await writeWorkload(placement, "csv"), /^'007,/m);
  assert.match(await writeWorkload(placement, "csv", { verbatim: true }), /^007,/m);
  assert.match(await evenkeel.movesToCsv(moves, { verbatim: true }), /^007,/m);
  const [mapped] = await Promise.all([moves].map(evenkeel.movesToCsv));
  assert.match(mapped, /^'007,/m);
});

test("a file that cannot be read names its line", async () => {
  const lines = '{"machines": 2}\n{"job": 1}\n{"job": 2, "eligable": [0]}\n';
  await assert.rejects(readWorkload(lines), refusal("bad-input", /line 3.*eligable/i));
  await assert.rejects(readWorkload('{"machines": 1e12, "events": []}'), refusal("limit"));
});

test("a written workload reads back", async () => {
  const workload = await generate({ family: "cluster", costs: "arbitrary" });
  assert.deepEqual(JSON.parse(await writeWorkload(workload)), workload);
  const { workload: read, format } = await readWorkload(await writeWorkload(workload, "jsonl"));
  assert.deepEqual([read, format], [workload, "jsonl"]);
});

test("steps as CSV keep a formula as text", async () => {
  const steps = await stepsOf({ machines: ["=1+1"], events: [{ job: "x", size: 2.5 }] });
  const [header, row] = (await stepsToCsv(steps)).split(/\r?\n/).map((line) => line.split(","));
  assert.equal(row[header.indexOf("makespan")], "2.5");
  assert.match(row[header.indexOf("machine")], /^"?'=1\+1/);
});

test("the halving adversary plays against the policy that it is given", async () => {
  const makespan = async (policy) => {
    const workload = await generate({ family: "halving", machines: 256 }, { policy });
    return (await stepsOf(workload, { policy })).at(-1).makespan;
  };
  assert.equal(await makespan("greedy"), 9);
  assert.ok((await makespan("augmenting")) <= 3);
});

test("a sweep runs each budget, and says why it skips a policy", async () => {
  const workload = await generate({ family: "churn", jobs: 120 });
  const sweep = { policies: ["budgeted", "loglog"], budgets: [1, 2] };
  const { outcomes, skipped } = await compare(workload, sweep);
  assert.deepEqual(
    outcomes.map(({ options }) => options.budget),
    [1, 2],
  );
  assert.deepEqual(
    skipped.map(({ policy }) => policy),
    ["loglog"],
  );
  const last = (await stepsOf(workload, outcomes[1].options)).at(-1);
  assert.equal(outcomes[1].ratio, last.makespan / last.lower_bound);
  assert.ok(outcomes[0].factor === 1 && outcomes[1].factor > 1 && outcomes[1].seconds > 0);
});

test("a flow fills the cheap arc, then the dear one, then has no path", async () => {
  const arcs = [
    { from: "s", to: 1, cost: 1 },
    { from: "s", to: 1, cost: 2.5, capacity: 2 },
  ];
  const flow = await createFlow({ source: "s", arcs }, { epsilon: 0.5 });
  assert.deepEqual(flow.send(1), {
    round: 0,
    sink: "1",
    path: [{ arc: 0, from: "s", to: "1", backward: false, flow: 1 }],
    cost: 1,
    total_cost: 1,
    congestion: 1,
  });
  for (let unit = 1; unit < 8; unit++) flow.send(1);
  assert.throws(() => flow.send(1), refusal("no-path"));
  const state = { flows: [3, 5], caps: [3, 5], total_cost: 15.5, congestion: 3, warnings: [] };
  assert.deepEqual(flow.state(), state);
  flow.dispose();
  assert.throws(() => flow.state(), refusal("disposed"));
});
