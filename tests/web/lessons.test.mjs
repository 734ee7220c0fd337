// What the lessons draw, and how they play. claims.test.mjs checks the numbers in their texts.

import assert from "node:assert/strict";
import { test } from "node:test";
import { source } from "./model.mjs";
import { allSteps, atStep, meters, press, seek, shows, useSite } from "./support.mjs";

const site = useSite();

const open = (lesson, options) =>
  site.embed(`<evenkeel-demo lesson="${lesson}"></evenkeel-demo>`, options);

const turnTo = (page, lesson) =>
  page
    .locator("evenkeel-demo")
    .evaluate((demo, value) => demo.setAttribute("lesson", value), lesson);

/** Predicts the first choice, which is wrong in each lesson. */
async function reveal(page) {
  await page.locator(".choices button").first().click();
  await press(page, "Skip to the answer");
  await shows(page, "Not quite");
}

async function tableOf(page, title) {
  await page.getByRole("button", { name: `Table: ${title}` }).click();
  const rows = await page.getByRole("group", { name: title }).locator("tbody tr").allInnerTexts();
  return rows.map((row) => row.split("\t").map(Number));
}

/** The different values that a CSS property has on these elements. */
const paints = (locator, property) =>
  locator.evaluateAll(
    (all, name) => [...new Set(all.map((each) => getComputedStyle(each)[name]))],
    property,
  );

test("a prediction brings the figure into view, and is judged only once that has played", async () => {
  const page = await open("greedy", { viewport: { width: 360, height: 640 } });
  const choice = page.getByRole("button", { name: "5", exact: true });
  await choice.evaluate((button) => button.scrollIntoView());
  await choice.click();
  await atStep(page, "9 / 16");
  const { y, height } = await page.locator(".pane").boundingBox();
  assert.ok(y >= 0 && y + height <= 640, `${y} to ${y + height}`);
  assert.equal(await page.locator(".verdict, .right, .wrong").count(), 0);
  await page.getByLabel("Speed").selectOption("8");
  await shows(page, "Right.");
  assert.equal(await page.locator(".counter").innerText(), "16 / 16");
  await press(page, "Ask me again");
  await atStep(page, "8 / 16");
  assert.equal(await page.locator(".reveal").innerText(), "");
});

test("a figure stops at the step that answers its question", async () => {
  const page = await open("doubling");
  await press(page, "15");
  await shows(page, "Right.");
  assert.equal(await page.locator(".counter").innerText(), "16 / 36");
  await page.getByRole("img", { name: "cap 15" }).waitFor();
  await press(page, "256 machines");
  await shows(page, "the paper promises ≤ 3");
  await shows(page, "Broken: Corollary 1 allows 3.00×");
});

test("a policy has one colour of its own in prose, panes and plots, whatever its place", async () => {
  const page = await open("greedy");
  const seen = new Map();
  for (const lesson of ["greedy:2", "loglog:2", "guarantee:1", "guarantee:2"]) {
    await turnTo(page, lesson);
    for (const { policy } of (await seek(page, 999)).results) {
      const words = page.locator(
        `.policy:text-is("${policy}"), .pane[aria-label="${policy}"] .pane-name b`,
      );
      const lines = page.locator(`.series:has(+ text:text-is("${policy}")) path`);
      await lines.first().waitFor({ state: "attached" });
      const found = [...(await paints(words, "color")), ...(await paints(lines, "stroke"))];
      seen.set(policy, new Set([...(seen.get(policy) ?? []), ...found]));
    }
  }
  const colours = [...seen.values()].flatMap((each) => [...each]);
  assert.deepEqual([seen.size, colours.length, new Set(colours).size], [4, 4, 4]);
});

test("chain: the search is shown a machine at a time, and no guarantee is claimed without slack", async () => {
  const page = await open("chain");
  await page.locator(".job.new").waitFor();
  assert.equal((await paints(page.locator('[data-job^="pin"]'), "fill")).length, 1);
  assert.equal(await page.locator(".distance").count(), 0);
  await seek(page, 12);
  assert.deepEqual(await meters(page), [[3, 3]]);
  await press(page, "Redo the search");
  for (const finding of [/D has room/, /E has room/, /C costs 3: 3 to move r/, /B costs 4/]) {
    await shows(page, finding);
    await press(page, "Next machine");
  }
  await shows(page, "A place on A costs 6: 2 to move p to B, and 4 for the place there.");
});

test("flow: only the last path has costs on it, and the slider makes paths dearer", async () => {
  const page = await open("flow");
  const dots = () =>
    page.locator(".vertex:has(+ .distance) text, .distance text").allTextContents();
  await shows(page, "next sink");
  assert.equal((await dots()).join(""), "a1x2");
  assert.equal(await page.getByRole("slider", { name: "ε" }).count(), 0);
  await seek(page, 4);
  assert.equal((await dots()).join(""), "y6a5b2x4");
  await press(page, "Turn ε down");
  await shows(page, "Paid so far: 24");
  await page.getByRole("slider", { name: "ε" }).fill("0.1");
  await shows(page, "Paid so far: 36");
  assert.equal(await page.locator(".meter.broken").count(), 0);
});

test("rounding: the pieces stay under the cap, and the histogram waits for the answer", async () => {
  const page = await open("rounding");
  await shows(page, "p 50%");
  assert.equal(await page.locator("evenkeel-plot").count(), 0);
  await reveal(page);
  const details = await allSteps(page);
  await page.getByRole("group", { name: "A: 60; B: 60" }).waitFor();
  await shows(page, /Coupled draws: [\d.]+ on average/);
  const rows = await tableOf(page, "Runs by their number of moves");
  const mean = (pane) => rows.reduce((sum, row) => sum + (row[0] * row[pane]) / 200, 0);
  assert.ok(Math.abs(mean(1) - 7) < 0.5 && Math.abs(mean(2) - 1) < 0.2, String([1, 2].map(mean)));
  await press(page, "Draw again with another seed");
  assert.notDeepEqual(await allSteps(page), details);
});

test("loglog: the size axis, the legend, the split job, and the plot against m, in Present too", async () => {
  const page = await open("loglog");
  await shows(page, "need 3 classes");
  await page.getByRole("slider", { name: "Machines, m" }).fill("20");
  await page.getByRole("slider", { name: "Jobs, n" }).fill("40");
  await shows(page, "log₂ mn = 60, so the big jobs need 6 classes");
  assert.equal(await page.locator('evenkeel-size-drawing .job[class*="class-"]').count(), 6);

  await seek(page, 11);
  assert.deepEqual(await page.locator(".odds text").allTextContents(), ["33%", "33%", "33%"]);
  for (const [job, entry] of Object.entries({
    s: "small",
    c: "4 to under 8",
    x: "8 to under 16",
    a: "16 to under 32",
  })) {
    assert.deepEqual(
      await paints(page.locator(`.tone-loglog [data-job="${job}"]`), "fill"),
      await paints(
        page.locator(".legend span", { hasText: entry }).locator("i"),
        "backgroundColor",
      ),
    );
  }

  await page.locator(".series circle").nth(35).waitFor();
  await press(page, "Present");
  await press(page, "More machines");
  await page.locator(".series circle").nth(35).waitFor();
  const doublings = Array.from({ length: 9 }, (_, at) => at + 1);
  assert.deepEqual(
    await tableOf(page, "Makespan over the optimum"),
    doublings.map((log) => [2 ** log, log + 1, Math.min(3, log + 1)]),
  );
});

test("budget and guarantee: the trade-off follows the answer, and the guard says when it acts", async () => {
  const page = await open("budget");
  await reveal(page);
  await shows(page, "(logarithmic)");
  await shows(page, "Here loglog does no better than greedy");
  await turnTo(page, "guarantee:2");
  const guard = (await allSteps(page)).find(
    ({ results }) => results[0].step.reason.kind === "guarded",
  );
  await seek(page, guard.step);
  await shows(page, /so the guard/);
});

test("the page leads through all lessons, each with its result, and on to the challenges", async () => {
  const page = await site.open("/index.html");
  const onward = page.getByRole("navigation", { name: "Onward" }).getByRole("link");
  const results = [];
  for (let place = 0; place < Object.keys(source.LESSONS).length; place++) {
    const [, title] = /: (.*)\s→/.exec(await onward.innerText());
    await onward.click();
    await page.getByRole("heading", { name: title }).waitFor();
    const linked = page.locator(
      '.result:has(a[href="http://eprints.lse.ac.uk/114914"]):has(details)',
    );
    results.push(...(await linked.locator(".result-name b").allInnerTexts()));
  }
  assert.equal(results.length, Object.keys(source.LESSONS).length - 2);
  for (const name of [
    "Theorem 1",
    "Corollary 1",
    "Lemma 1 and Theorem 2",
    "Corollary 2",
    "Theorem 3",
  ])
    assert.ok(results.includes(name), name);
  await page.getByRole("link", { name: "Back to the playground" }).click();
  await atStep(page, "16 / 16");
});
