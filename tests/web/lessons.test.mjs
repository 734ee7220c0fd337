// Each lesson's marked answer, and each number in its prose, against what the core does in its figure.

import assert from "node:assert/strict";
import { test } from "node:test";
import { allSteps, atStep, makespans, press, seek, shows, useSite } from "./support.mjs";

const site = useSite();

const factor = (step) => 1 + step.move_cost / step.base_cost;
const stepsOf = (details, pane = 0) => details.map(({ results }) => results[pane].step);
const movesIn = (steps) => steps.reduce((sum, step) => sum + step.moves.length, 0);
const happeningsIn = (steps) => steps.flatMap((step) => step.reason.paper.happenings);

const open = (lesson) =>
  site.embed(`<evenkeel-demo lesson="${lesson}"></evenkeel-demo>`, { reducedMotion: "reduce" });

/** Predicts the first choice, and returns the one that the lesson then marks as right. */
async function reveal(page) {
  await page.locator(".choices button").first().waitFor();
  assert.equal(await page.locator(".reveal").innerText(), "");
  await page.locator(".choices button").first().click();
  await shows(page, "Not quite");
  return page.locator(".choices .right").innerText();
}

test("greedy: halving drives it to log m + 1 where 1 would do, and moves help", async () => {
  const page = await open("greedy");
  const answer = await reveal(page);
  await page.getByRole("button", { name: "Replay" }).waitFor();
  const details = await allSteps(page);
  assert.deepEqual(
    details.map(({ event }) => event.eligible.length),
    [...Array(8).fill(16), 8, 8, 8, 8, 4, 4, 2, 1],
  );
  assert.deepEqual([answer, makespans(details.at(-1)), details.at(-1).optimum], ["5", [5], 1]);
  await press(page, "With moves");
  const [greedy, budgeted] = makespans(await seek(page, 16));
  assert.ok(budgeted <= 2 && greedy === 5);
});

test("chain: three cheap moves beat one dear move, until all cost the same", async () => {
  const page = await open("chain");
  assert.equal(await reveal(page), "Move p, q and r");
  const moves = ({ step }) => step.moves.map(({ job, to }) => job + to);
  const [own] = (await seek(page, 12)).results;
  assert.deepEqual(
    [moves(own), own.step.move_cost, own.step.reason.paper.instances[0].total_cap],
    [["pB", "qC", "rD"], 6, 3],
  );
  await press(page, "Every move costs 1");
  assert.deepEqual(moves((await seek(page, 12)).results[0]), ["xE"]);
});

test("flow: the last unit reroutes an earlier one", async () => {
  const page = await open("flow");
  const answer = await reveal(page);
  const rounds = (await allSteps(page)).map(({ flow }) => flow);
  assert.deepEqual(
    rounds.map(({ path }) => path.map(({ to, backward }) => (backward ? `(${to})` : to)).join("")),
    ["ax", "ax", "ax", "bx(a)y"],
  );
  assert.equal(answer, String(rounds[3].cost));
});

test("doubling: the cap jumps, chains grow, and the printed rule breaks its promise", async () => {
  const page = await open("doubling");
  const phases = stepsOf(await allSteps(page)).map((step) => step.reason.paper.instances[0]);
  const [first, second] = [phases[0], phases.find(({ phase }) => phase === 2)];
  assert.deepEqual([first.guess, first.total_cap, second.total_cap], [1, 3, 3 + 3 * second.guess]);
  assert.ok(second.guess >= 2);

  await press(page, "Ever longer chains");
  const lengths = stepsOf(await allSteps(page)).map(({ moves }) => moves.length);
  assert.deepEqual([...new Set(lengths)], [0, 1, 3, 7]);

  const answer = await reveal(page);
  const details = await allSteps(page);
  const [printed, mended] = [stepsOf(details).at(-1), stepsOf(details, 1)];
  assert.equal(answer, `${Math.round(factor(printed))}×`);
  assert.ok(factor(printed) > 3);
  assert.deepEqual(
    [printed.reason.paper.instances[0].guess, printed.lower_bound, printed.makespan],
    [1, 3, 3],
  );
  assert.ok(mended.every((step) => factor(step) <= 2));
  assert.deepEqual(happeningsIn(mended), ["doubled-cost"]);
});

test("rounding: on the same shares, fresh draws average 7 moves and coupled ones 1", async () => {
  const page = await open("rounding");
  const answer = await reveal(page);
  const details = await allSteps(page);
  const shares = (pane) =>
    stepsOf(details, pane).map(({ reason }) => reason.paper.splits.map((split) => split.shares));
  assert.deepEqual(shares(0), shares(1));
  const onA = shares(0)
    .slice(5)
    .map((splits) => splits[1].find(({ machine }) => machine === "A")?.fraction ?? 0);
  const twentieths = [9, 8, 7, 6, 5, 4, 3, 2, 1, 0];
  assert.deepEqual(
    onA.map((share) => Math.round(20 * share)),
    [...twentieths, ...twentieths],
  );
  assert.deepEqual([answer, movesIn(stepsOf(details)), movesIn(stepsOf(details, 1))], ["7", 7, 1]);

  const SEEDS = 30;
  const means = [0, 0];
  for (let seed = 0; seed < SEEDS; seed++) {
    await page.getByRole("button", { name: "another seed" }).dispatchEvent("click");
    (await seek(page, 25)).results.forEach(
      ({ step }, pane) => (means[pane] += step.move_cost / SEEDS),
    );
  }
  assert.ok(Math.abs(means[0] - 7) < 1.5 && Math.abs(means[1] - 1) < 0.5, String(means));
});

test("classes: four of them pile up on the shared machine, and the threshold shifts", async () => {
  const page = await open("classes");
  const answer = await reveal(page);
  const { step } = (await seek(page, 99)).results[0];
  assert.deepEqual(
    step.reason.paper.instances.map(({ smallest, jobs }) => smallest * jobs),
    [16, 16, 16, 16],
  );
  assert.deepEqual([answer, step.makespan], ["32", 32]);
  await press(page, "By total load");
  assert.deepEqual(makespans(await seek(page, 99)), [32, 16]);
  await press(page, "Small and frozen jobs");
  const later = happeningsIn(stepsOf(await allSteps(page)).slice(16));
  for (const happening of ["freeze", "small-to-big", "big-to-small"])
    assert.ok(later.includes(happening), happening);
});

test("budget: 1.1 holds at every step, and buys more than half of what 2 buys", async () => {
  const page = await open("budget");
  assert.equal(await reveal(page), "More than half");
  const details = await allSteps(page);
  const mean = (pane) =>
    stepsOf(details, pane).reduce(
      (sum, step) => sum + step.makespan / step.lower_bound / details.length,
      0,
    );
  assert.ok((mean(0) - mean(1)) / (mean(0) - mean(2)) > 0.5, String([0, 1, 2].map(mean)));
  assert.ok(stepsOf(details, 1).every((step) => factor(step) <= 1.1 + 1e-9));
  assert.equal(movesIn(stepsOf(details)), 0);
  await shows(page, "budgeted, with its budget");
});

test("game: the hint scores 4 against greedy, and less against a policy that moves", async () => {
  const page = await open("game");
  const send = async (times) => {
    for (let sent = 0; sent < times; sent++) await press(page, "Send job");
  };
  await send(4);
  for (const [toggled, jobs] of [
    ["ABCD", 2],
    ["CD", 1],
    ["B", 1],
  ]) {
    for (const machine of toggled) await press(page, machine);
    await send(jobs);
  }
  await shows(page, "Score 4.00× load 4, optimum 1");
  await page.getByRole("combobox", { name: "Opponent" }).selectOption("budgeted");
  await shows(page, /Score\s+[12]\.00×/);
  await press(page, "Start again");
  await shows(page, "24 of 24 jobs left");
});

test("the page leads from the playground through all the lessons", async () => {
  const page = await site.open("/index.html");
  const titles = new Set();
  for (let lesson = 1; lesson <= 8; lesson++) {
    await page.getByRole("navigation", { name: "Onward" }).getByRole("link").click();
    await page.locator("[aria-current=page]", { hasText: String(lesson) }).waitFor();
    titles.add(await page.locator("h2").innerText());
  }
  assert.equal(titles.size, 8);
  await page.getByRole("link", { name: "Back to the playground" }).click();
  await atStep(page, "8 / 16");
});
