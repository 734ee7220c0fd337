import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import {
  allSteps,
  atStep,
  htmlPage,
  makespans,
  output,
  press,
  seek,
  shows,
  useSite,
} from "./support.mjs";

const site = useSite();

// Links like these are in people's course notes. Never change them to make a test pass.
const WORKLOAD_LINK =
  "#policies=greedy+budgeted:budget=1+budgeted&costs=size&options=budget=1.5&step=2&theme=dark&workload=H4sIAAAAAAAAA0XMMQqDQBBA0bv8ehqTbjq9RtgiyqAjZheyIhrZu4sEsX3F21nsmz1FtBI-727waBl9USM0BMEWi_NJO2NqUVaE7D9DH0Uu3G4UupRn9CnY5L23k_3DUEI5ALI0lJdxAAAA&v=1";
const SCENARIO_DIGESTS = {
  rush: "bad72e04",
  random: "b0f4ea42",
  unit: "a23e43db",
  replicas: "6c9e4e5b",
  churn: "22bf0b65",
  halving: "3630a0aa",
  chain: "e5f12b00",
  "long-chains": "735cc8fb",
  "path-joining": "4676f6d2",
  split: "b281f767",
  tight: "ef5d1881",
  transitions: "a84af3dc",
  lure: "3eed05c6",
};

test("a fixed version 1 link opens as it always did", async () => {
  const page = await site.open(`/index.html${WORKLOAD_LINK}`);
  await atStep(page, "2 / 2");
  assert.deepEqual(await page.locator(".pane-name code").allInnerTexts(), [
    "greedy",
    "budgeted, budget 1",
    "budgeted",
  ]);
  const detail = await seek(page, 2);
  assert.deepEqual([makespans(detail), detail.event.cost], [[4, 4, 2], 2]);
  await shows(page, "budgeted promises ≤ 1.5");
  assert.equal(await page.locator(".demo.dark").count(), 1);
});

test("each scenario that a link can name keeps its events", async () => {
  const digests = {};
  const page = await site.embed(
    '<evenkeel-demo policies="greedy" costs="free" range="0-800"></evenkeel-demo>',
  );
  for (const name of Object.keys(SCENARIO_DIGESTS)) {
    await page
      .locator("evenkeel-demo")
      .evaluate((demo, value) => demo.setAttribute("scenario", value), name);
    await seek(page, 1);
    const { events } = JSON.parse(await output(page, "Share", "Workload as JSON"));
    const facts = events.map(({ op = "submit", job, size = 1, cost = 1, eligible }) => [
      op,
      job,
      size,
      cost,
      eligible,
    ]);
    digests[name] = createHash("sha256").update(JSON.stringify(facts)).digest("hex").slice(0, 8);
  }
  assert.deepEqual(digests, SCENARIO_DIGESTS);
});

test("the link, the element and the iframe each restore an edited state", async () => {
  const page = await site.open(
    "/index.html#scenario=random&policies=loglog:epsilon=0.5+budgeted&options=seed=3+budget=1.3&step=9&v=1",
  );
  await press(page, "Submit a job");
  await atStep(page, "10 / 41");
  const steps = await allSteps(page);
  await seek(page, 7);

  site.serve("/element.html", htmlPage(await output(page, "Embed", "Element")));
  site.serve("/iframe.html", htmlPage(await output(page, "Embed", "Iframe")));
  const copies = [
    await site.open(await output(page, "Share", "Link")),
    await site.open("/element.html"),
    (await site.open("/iframe.html")).frameLocator("iframe"),
  ];
  for (const copy of copies) {
    await atStep(copy, "7 / 41");
    assert.deepEqual(await allSteps(copy), steps);
  }
});

test("a lesson's link restores its figure", async () => {
  const page = await site.open("/index.html#lesson=chain&v=1");
  await press(page, "Every move costs 1");
  await seek(page, 12);
  const copy = await site.open(await output(page, "Share", "Link"));
  await shows(copy, /x moves from A to E/);
  await copy.getByRole("button", { name: "Every move costs 1", pressed: true }).waitFor();
});

test("a damaged link gives a message", async () => {
  const at = WORKLOAD_LINK.indexOf("workload=") + 40;
  const damaged = [
    [WORKLOAD_LINK.slice(0, -9), /its end is missing/],
    [
      `${WORKLOAD_LINK.slice(0, at)}${WORKLOAD_LINK[at] === "A" ? "B" : "A"}${WORKLOAD_LINK.slice(at + 1)}`,
      /cannot be unpacked/,
    ],
    ["#scenario=rush&v=2", /version 2/],
    ["#scenari0=rush&v=1", /“scenari0”/],
    ["#scenario=rsh&v=1", /no scenario “rsh”/],
    ["#step=%E0%A4&v=1", /should be a whole number/],
  ];
  const page = await site.open("/index.html");
  for (const [hash, message] of damaged) {
    await page.goto(site.url(`/index.html${hash}`));
    await page.getByRole("alert").filter({ hasText: message }).waitFor();
  }
  await page.getByRole("link", { name: "Playground" }).click();
  await page.getByRole("alert").waitFor({ state: "detached" });
  await atStep(page, "16 / 16");
});
