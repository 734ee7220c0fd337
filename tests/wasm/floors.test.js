import assert from "node:assert/strict";
import { test } from "node:test";
import { plan } from "evenkeel";
import loadHighs from "highs";
import { smallTask, solve } from "../bench/plan-tasks.mjs";

const highs = await loadHighs();
const SLACK = 1e-3; // for HiGHS's tolerances

/** Every third task loses a machine, if its jobs can go elsewhere. */
async function planned(seed, options) {
  const task = smallTask(seed, seed % 2 === 1, 14);
  const drain = seed % 3 === 0 ? [task.machines.at(-1).id] : [];
  try {
    const workload = { machines: task.machines, events: task.jobs };
    const result = await plan(workload, { allowance: task.allowance, drain, outlook: false, options });
    return [{ ...task, machines: task.machines.filter(({ id }) => !drain.includes(id)) }, result];
  } catch (error) {
    if (drain.length === 0) throw error;
    return [];
  }
}

test("HiGHS finds nothing under either floor, and the exact search meets it", async () => {
  let raised = 0;
  for (let seed = 0; seed < 40; seed++) {
    const [task, exact] = await planned(seed, { order: "any", tolerance: 0 });
    if (!task) continue;
    const least = solve(highs, task, 10);
    assert.ok(Math.abs(exact.makespan_floor - least) < SLACK, `seed ${seed}`);
    const cheapest = solve(highs, { ...task, ceiling: exact.step.makespan }, 10);
    assert.ok(Math.abs(exact.cost_floor - cheapest) < SLACK, `seed ${seed}`);

    const [, counted] = await planned(seed, { effort: 1e-9 });
    if (!counted) continue;
    assert.ok(counted.makespan_floor <= least + SLACK, `seed ${seed}`);
    assert.ok(counted.cost_floor <= solve(highs, { ...task, ceiling: counted.step.makespan }, 10) + SLACK);
    if (counted.makespan_floor > counted.step.lower_bound && counted.cost_floor > 0) raised++;
  }
  assert.ok(raised >= 8, `only ${raised} tasks had both floors above the obvious`);
});
