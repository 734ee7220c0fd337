// A policy that is typed into the page.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { play } from "evenkeel";
import { htmlPage, makespans, output, press, SCRIPT, seek, shows, useSite } from "./support.mjs";

const site = useSite();

const editor = (page) => page.getByRole("textbox", { name: "Your policy" });

async function run(page, code) {
  await editor(page).fill(code);
  await press(page, "Run");
}

/** Each row's cells, once the last workload has been played. */
async function scores(page) {
  const rows = page.getByRole("group", { name: "Scores" }).locator("tbody tr");
  for (const column of [0, 1]) await rows.last().locator("td").nth(column).locator("b").waitFor();
  return rows.evaluateAll((all) =>
    all.map(({ cells }) => [...cells].slice(1).map((cell) => cell.textContent)),
  );
}

test("it starts as greedy, and the manual's example gets the score that the library gives", async () => {
  const page = await site.open("/index.html#lesson=you:5&v=1");
  await press(page, "Run");
  for (const [yours, greedy] of await scores(page)) assert.equal(yours, greedy);
  assert.deepEqual(makespans(await seek(page, 16)), [5, 5, 1]);

  const manual = readFileSync(new URL("../../docs/own-policy.md", import.meta.url), "utf8");
  const [code] = /^function decide[^]*?^}/m.exec(manual);
  const { decide } = await import(`data:text/javascript,export ${encodeURIComponent(code)}`);
  const score = await play(decide, { family: "halving", machines: 16, form: "lists" });
  await run(page, code);
  const [[halving]] = await scores(page);
  assert.equal(halving, `${score.worst_ratio.toFixed(2)}× ${score.worst_factor.toFixed(2)}×`);
  assert.ok(score.makespan < 5);
  assert.equal(makespans(await seek(page, 16))[0], score.makespan);

  // The text outlasts a reload, but does not run by itself, and no link has it.
  assert.match(
    await output(page, "Share", "Link"),
    /#(?!.*(own|decide)).*policies=greedy\+budgeted&/,
  );
  await page.reload();
  assert.equal(await editor(page).inputValue(), code);
  assert.deepEqual(makespans(await seek(page, 16)), [5, 1]);
});

test("a fault names its line, an endless loop is stopped, and the other panes go on", async () => {
  const page = await site.embed(
    '<evenkeel-demo scenario="halving" policies="greedy" controls="code"></evenkeel-demo>',
  );
  for (const [code, message, line] of [
    ["function decide() {\n  return { machine: 0;\n}", /^Line 2: SyntaxError/, "2"],
    ["\nfunction decide({ job }) {\n  return job.no.such;\n}", /^Line 3: TypeError/, "3"],
    ["function choose() {}", /define a function named decide/],
    ["function decide() {}", /A decision reads/],
    ["function decide() { return { machine: 'nowhere' }; }", /"nowhere"/],
    ["function decide() { for (;;); }", /over 2 seconds for job j0/],
  ]) {
    await run(page, code);
    await page.getByRole("alert").getByText(message).waitFor();
    assert.deepEqual(await page.locator(".faulty").allInnerTexts(), line ? [line] : []);
    assert.deepEqual(makespans(await seek(page, 1)), [undefined, 1]);
  }
  await press(page, "Back to greedy");
  await page.keyboard.press("Control+Enter");
  await shows(page, "Your policy ends at 5");
});

test("where the host's policy forbids running it, the page says so", async () => {
  site.serve("/strict.html", htmlPage(`${SCRIPT}<evenkeel-demo lesson="you:5"></evenkeel-demo>`), {
    "content-security-policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'",
  });
  const page = await site.open("/strict.html");
  await press(page, "Run");
  await page.getByRole("alert").getByText("security policy does not let").waitFor();
});
