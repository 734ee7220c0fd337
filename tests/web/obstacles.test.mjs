// The Embed panel may call a goal impossible only if it is. No browser is needed.

import assert from "node:assert/strict";
import { test } from "node:test";
import { seeded } from "../bench/seeded.mjs";
import { source } from "./model.mjs";

const MACHINES = ["A", "B", "C"];

/** By exhaustive search over the placements after each job. It shares no code with the page. */
function isSolvable(jobs, { makespan, factor }) {
  let states = [{ places: [], paid: 0 }];
  for (const [at, job] of jobs.entries()) {
    const present = jobs.slice(0, at + 1);
    const allowed = (factor - 1) * present.reduce((sum, { cost }) => sum + cost, 0) + 1e-9;
    const placements = present.reduce(
      (partial, { eligible }) => partial.flatMap((some) => eligible.map((to) => [...some, to])),
      [[]],
    );
    const load = (places, id) =>
      present.reduce((sum, { size }, k) => sum + size * (places[k] === id), 0);
    const price = (from, to) => from.reduce((sum, id, k) => sum + jobs[k].cost * (id !== to[k]), 0);
    const next = job.on
      ? states.map(({ places, paid }) => ({ places: [...places, job.on], paid }))
      : placements.map((places) => ({
          places,
          paid: Math.min(...states.map((state) => state.paid + price(state.places, places))),
        }));
    states = next.filter(
      ({ places, paid }) => paid <= allowed && MACHINES.every((id) => load(places, id) <= makespan),
    );
  }
  return states.length > 0;
}

test("no solvable goal is called impossible, and most others are", async () => {
  const between = seeded(1);
  const below = (limit) => between(0, limit - 1);
  const tally = { solvable: 0, impossible: 0, warned: 0, byFactor: 0 };
  for (let round = 0; round < 150; round++) {
    const events = Array.from({ length: 5 }, (_, at) => {
      const first = below(3);
      const eligible = MACHINES.filter((_, k) => k === first || below(2));
      const on = at < 3 && below(4) ? { on: MACHINES[first] } : {};
      return { job: `j${at}`, size: 1 + below(3), cost: 1 + below(4), eligible, ...on };
    });
    const goal = { makespan: 3 + below(3), factor: 1 + below(3) / 10 };
    let obstacle;
    const parts = new source.Tasks().obstacle({ machines: MACHINES, events }, undefined, goal);
    for await (const part of parts) obstacle ??= part;
    const solvable = isSolvable(events, goal);
    assert.ok(!(solvable && obstacle), JSON.stringify({ events, goal, obstacle }));
    tally[solvable ? "solvable" : "impossible"]++;
    if (obstacle) tally.warned++;
    if (obstacle?.includes("factor")) tally.byFactor++;
  }
  assert.ok(tally.solvable > 20 && tally.byFactor > 0, JSON.stringify(tally));
  assert.ok(tally.warned > tally.impossible / 2, JSON.stringify(tally));
});
