// The page's state, without a browser.

import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { openStage, source } from "./model.mjs";

const ONE_JOB = { machines: ["A", "B"], events: [{ job: "x", size: 3, eligible: ["A"] }] };

/** Each pane's highest load as the boards would draw it, at every step, against the core's own. */
function assertDrawnAsCounted({ recording }) {
  for (const { steps, history, label } of recording.runs) {
    const drawn = steps.map((_, at) => Math.max(...history.loadsAt(at + 1)));
    steps.forEach(({ makespan }, at) =>
      assert.ok(Math.abs(drawn[at] - makespan) < 1e-6, `${label}, step ${at + 1}: ${drawn[at]}`),
    );
  }
}

describe("the core tells the page what an event means", () => {
  for (const [name, event, load] of [
    ["a size as text", { job: "y", size: "2", eligible: ["A"] }, 5],
    ["one machine without a list", { job: "y", size: 2, eligible: "A" }, 5],
    ["a number as a name, and no size", { job: 7, eligible: ["A"] }, 4],
    ["a size finer than the resolution", { job: "y", size: 1.00049, eligible: ["A"] }, 4],
    ["an update as text", { op: "update", job: "x", size: "4" }, 4],
    ["a change as text", { op: "rebalance", changes: [{ job: 7, size: "2", eligible: "A" }] }, 5],
  ]) {
    test(name, async () => {
      // At the last step the runs go on, and at an earlier one they are made afresh.
      for (const events of [ONE_JOB.events, [...ONE_JOB.events, { job: "dropped" }]]) {
        const figure = await openStage({ step: "1", costs: "size" }, { ...ONE_JOB, events });
        await figure.edits.branch(() => event);
        assert.deepEqual(figure.recording.runs[0].history.loadsAt(2), [load, 0]);
        assertDrawnAsCounted(figure);
      }
    });
  }

  test("what it refuses changes nothing", async () => {
    const figure = await openStage({ step: "end" }, ONE_JOB);
    for (const [event, message] of [
      [{ job: "y", size: "two" }, /size/],
      [{ job: "y", size: -1 }, /size/],
      [{ job: "y", eligible: "C" }, /"C"/],
      [{ job: "x" }, /"x"/],
      [null, /event/],
    ]) {
      await assert.rejects(
        figure.edits.branch(() => event),
        message,
      );
    }
    assert.deepEqual([figure.recording.events.length, figure.edits.canUndo], [1, false]);
  });

  test("the boards agree with its figures in the scenarios", async () => {
    for (const scenario of ["rush", "random", "churn", "split", "transitions", "lure"])
      assertDrawnAsCounted(await openStage({ scenario }));
  });
});

test("a job with its own cost ends the cost model, the others keep theirs, and Undo restores it", async () => {
  const figure = await openStage({ scenario: "rush", step: "2" });
  const job = { job: "mine", size: 2, cost: 7 };
  await figure.edits.branch(() => job, { keepLater: true, ownCost: true });
  const costs = () => figure.recording.events.map(({ cost }) => cost);
  assert.deepEqual(costs(), [1, 1, 7, ...Array(14).fill(1)]);
  assert.equal(figure.player.position, 3);
  await figure.edits.undo();
  assert.deepEqual([figure.setup.costs, costs()], ["unit", Array(16).fill(1)]);
});

test("random jobs vary, spread over the machines, and keep to the workload's scale", () => {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const machines = [..."ABCDEFGH"];
  for (const oneSize of [false, true]) {
    const jobs = [{ size: 0.1, cost: 100 }];
    while (jobs.length < 200) jobs.push(source.randomJob({ jobs, machines, oneSize }, random));
    const seen = (read) => [...new Set(jobs.slice(1).flatMap(read))].sort();
    assert.deepEqual(
      seen(({ size }) => size),
      oneSize ? [0.1] : [0.1, 0.2, 0.3],
    );
    assert.ok(seen(({ cost }) => cost).length > 5 && jobs.every(({ cost }) => cost <= 900));
    assert.deepEqual(
      seen(({ eligible }) => eligible),
      machines,
    );
    assert.deepEqual(
      seen(({ eligible }) => eligible.length),
      [2, 3],
    );
  }
});

test("a size class keeps its shade through a run, and neighbours differ", async () => {
  const [run] = (await openStage({ scenario: "transitions" })).recording.runs;
  const shades = new Map();
  for (let step = 1; step <= run.steps.length; step++) {
    const now = source.shadesAt(run, step);
    for (const { id, size } of run.history.stacksAt(step).flat()) {
      if (!now.get(id).startsWith("class")) continue;
      const power = Math.floor(Math.log2(size));
      assert.equal(shades.get(power) ?? now.get(id), now.get(id));
      shades.set(power, now.get(id));
    }
  }
  assert.ok(shades.size > 3 && new Set(shades.values()).size === shades.size);
});

test("a link to the earlier figure of Theorem 3 opens its 21 jobs, and a new link the new ones", async () => {
  const jobsUnder = async (policies, costs) => {
    const { recording, player } = await openStage({
      lesson: "loglog:1",
      policies,
      costs,
      step: "21",
    });
    return [recording.events[0].size, player.position];
  };
  assert.deepEqual(await jobsUnder("greedy loglog", "unit"), [20, 21]);
  assert.deepEqual(await jobsUnder("greedy loglog:pieces=even", "free"), [9, 11]);
});
