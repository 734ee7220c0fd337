// The lesson "When jobs leave": its numbers against the core, and its two pictures in a browser.

import assert from "node:assert/strict";
import { test } from "node:test";
import { claims, factorOf, lastOf, movesOf, only, optimumOf, stepsOf } from "./claims.mjs";
import { openStage } from "./model.mjs";
import { allSteps, meters, press, seek, shows, useSite } from "./support.mjs";

const site = useSite();

const jumpsIn = (steps) => steps.flatMap(({ reason }) => reason.stack.jumps);

async function limitFor(machines) {
  const figure = await openStage({ policies: "stack" }, { machines, events: [{ job: "x" }] });
  return lastOf(figure).reason.stack.ratio_limit;
}

claims("departures", async ({ lesson, figure, says, answer }) => {
  const [trap, jump, tower, guard, ordinary] = await Promise.all(
    [1, 2, 3, 4, 5].map((number) => figure(number)),
  );
  const { events } = trap.recording;
  const trapped = only([lastOf(trap).makespan, lastOf(trap, 1).makespan]);
  const blockers = events.filter(({ job, op }) => op === "remove" && job.startsWith("x"));
  const onA = stepsOf(trap, 1).filter(({ machine }) => machine === "A");
  assert.equal(only(movesOf(trap, 1).map(({ job }) => job)), "r");
  assert.equal(factorOf(lastOf(trap, 1)), trap.recording.runs[1].limit, "The budget is spent.");
  assert.equal(lesson.figures[0].meters(trap)[0].level, lastOf(jump).reason.stack.ratio_limit);
  answer(trapped);
  says(
    `block ${blockers.length} machines, so ${onA.length} small jobs pile up on A`,
    `so the optimum is ${optimumOf(trap)}`,
    `At ${trapped}, like greedy`,
  );

  const unblocked = events.indexOf(blockers.at(-1));
  assert.deepEqual(jumpsIn(stepsOf(jump).slice(0, unblocked)), []);
  says(
    `makes ${jumpsIn(stepsOf(jump)).length} jumps`,
    `ends at ${only([lastOf(jump).makespan, lastOf(guard).makespan])}`,
    `At the end, the optimum is ${optimumOf(tower)}`,
  );
  for (const calm of [tower, ordinary]) assert.deepEqual(jumpsIn(stepsOf(calm)), []);

  // R rises just past each Fibonacci number.
  const limits = await Promise.all([1, 2, 3, 4, 5, 6, 7, 8, 9].map(limitFor));
  const rises = limits.flatMap((limit, at) => (limits[at + 1] > limit ? [at + 1] : []));
  says(
    `Fibonacci numbers ${rises.join(", ")}`,
    `${await limitFor(8)} for 8 machines, and ${await limitFor(1024)} for 1,024`,
    // The limit on a job's jumps is (R + 1)(1 + ln of the fall of the optimum).
    "R + 1",
    `${Math.log(2).toFixed(1)} times as often`,
    `the optimum can be ${(await openStage({}, { machines: 1, events: [{ job: "x", size: 0 }] })).recording.optima[0]}`,
  );
});

test("a jump is drawn with its margin, the slabs hold Fibonacci numbers, and the guard names stack", async () => {
  const page = await site.embed('<evenkeel-demo lesson="departures:2"></evenkeel-demo>');
  const steps = (await allSteps(page)).map(({ results }) => results[0].step);
  assert.deepEqual(await meters(page), [[2, 5]]);
  const first = steps.find(({ moves }) => moves.length > 0);
  const [{ job, height, landing, margin }] = jumpsIn([first]);
  await seek(page, first.event + 1);
  await shows(page, `Job ${job} jumps from height ${height} to ${landing}`);
  const picture = page.locator("evenkeel-slabs");
  assert.equal(await picture.locator(".value").textContent(), String(margin));
  const boxOf = (selector) => picture.locator(selector).first().boundingBox();
  const [band, jumper, outline] = await Promise.all(
    ["svg > rect", ".job.moved", ".odds"].map(boxOf),
  );
  assert.ok(Math.abs(jumper.y - band.y) < 3 && outline.y > band.y + band.height);

  await press(page, "The slabs");
  await shows(page, "From the top they hold 1, 1, 2, 3 and 5.");
  assert.deepEqual(await meters(page), [[5, 6]]);

  await press(page, "With a guard");
  await seek(page, steps.length);
  await shows(page, /that stack has, so the guard/);
});
