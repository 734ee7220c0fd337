// Building an instance, and presenting it.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  allSteps,
  atStep,
  downloaded,
  drop,
  htmlPage,
  inline,
  makespans,
  output,
  press,
  SCRIPT,
  seek,
  shows,
  TWO_JOBS,
  useSite,
} from "./support.mjs";

const site = useSite();

function paste(cell, text) {
  return cell.evaluate((input, data) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", data);
    input.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);
}

test("an instance is typed, pasted, reordered and given limits, and the panes follow", async () => {
  const page = await site.embed(
    '<evenkeel-demo policies="greedy" controls="build play share"></evenkeel-demo>',
  );
  const cell = (label) => page.getByLabel(label, { exact: true });
  const enter = async (label, text) => {
    await cell(label).fill(text);
    await page.keyboard.press("Enter");
  };
  const load = async () => makespans(await seek(page, 99))[0];
  await press(page, "Start blank");
  await page.keyboard.type("1\n1\n1\n3\n");
  await atStep(page, "4 / 4");
  assert.equal(await load(), 4);
  for (let up = 0; up < 3; up++) await press(page, "Move j4 up");
  assert.equal(await load(), 3);

  await enter("Size, row 1", "lots");
  await shows(page, "The size “lots” should be a number");
  assert.equal(await cell("Size, row 1").inputValue(), "3");
  await paste(cell("Job, row 4"), "db1\t2,5\t7\t0\t1\t0\r\ndb2\t1\t1\t\tx\t\t1\r\n");
  await enter("Name of machine 2", "big");
  await cell("Row 1 may run on C").uncheck();
  await press(page, "Remove job j1");
  await press(page, "Remove machine big");
  await shows(page, "Job db1 needs at least one machine.");

  await press(page, "Limits");
  await enter("Capacity of big", "3 memory=8");
  for (const row of [3, 4]) {
    await enter(`Apart, row ${row}`, "db");
    await cell(`Runs on, row ${row}`).selectOption("big");
  }
  await shows(page, 'holds 2 jobs with the apart tag "db"');
  const count = (selector) => page.locator(selector).count();
  assert.deepEqual(
    [await count(".limits.over path"), await count(".job.clash"), await count(".job.fellow")],
    [1, 2, 1],
  );
  const { machines, events } = JSON.parse(await output(page, "Share", "Workload as JSON"));
  assert.deepEqual(machines, ["A", { id: "big", capacity: { size: 3, memory: 8 } }, "C", "D"]);
  assert.deepEqual(
    events.map(({ job, size = 1, cost = 1, eligible }) => [job, size, cost, eligible?.join()]),
    [
      ["j4", 3, 1, "A,big,D"],
      ["j2", 1, 1, undefined],
      ["db1", 2.5, 7, "big"],
      ["db2", 1, 1, "big,D"],
    ],
  );

  await press(page, "Build");
  await paste(cell("Job, row 1"), "Job\tSize\tEligible\nu\t5\tP, Q\nv\t6\tP");
  await atStep(page, "2 / 2");
  assert.equal(await load(), 11);
  await press(page, "Undo");
  await atStep(page, "4 / 4");
});

test("presenting fills a projector, obeys a clicker, and the picture is saved and printed", async () => {
  const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
  site.serve("/slides.html", htmlPage(SCRIPT + inline(TWO_JOBS, 'theme="dark"')), {
    "content-security-policy": policy,
  });
  const page = await site.open("/slides.html", { viewport: { width: 1920, height: 1080 } });
  await page.evaluate(() => addEventListener("keydown", () => (window.turned = true)));
  await press(page, "Present");
  for (const [key, step] of [
    ["PageDown", 1],
    ["ArrowRight", 2],
    ["PageUp", 1],
    ["Home", 0],
    ["End", 2],
  ]) {
    await page.keyboard.press(key);
    await atStep(page, `${step} / 2`);
  }
  assert.ok((await page.locator("evenkeel-board").first().boundingBox()).height > 0.6 * 1080);
  assert.deepEqual(
    await page.evaluate(() => [document.fullscreenElement?.localName, window.turned]),
    ["evenkeel-demo", undefined],
  );

  const svg = await downloaded(page, () => press(page, "Save the machines as SVG"));
  const png = await downloaded(page, () => press(page, "Save the machines as PNG"), "base64");
  assert.match(svg, /Never move: highest load 4<[^]*Move on a budget: highest load 2</);
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Present" }).waitFor();
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.getByRole("button").count(), 0);
  assert.equal(
    await page
      .locator(".pane")
      .first()
      .evaluate((pane) => getComputedStyle(pane).backgroundColor),
    "rgb(255, 255, 255)",
  );

  // The PNG is painted by the page, so it is held against the browser's own drawing of the SVG.
  await page.goto("about:blank");
  const unlike = await page.evaluate(
    async (sources) => {
      const [a, b] = await Promise.all(
        sources.map(async (src) => {
          const image = Object.assign(new Image(), { src });
          await image.decode();
          const context = new OffscreenCanvas(600, 240).getContext("2d");
          context.drawImage(image, 0, 0, 600, 240);
          return context.getImageData(0, 0, 600, 240).data;
        }),
      );
      return a.filter((value, at) => Math.abs(value - b[at]) > 40).length / a.length;
    },
    [`data:image/svg+xml,${encodeURIComponent(svg)}`, `data:image/png;base64,${png}`],
  );
  assert.ok(unlike < 0.01, String(unlike));
});

test("in a sandboxed iframe, which has no full screen, it builds, presents and plans", async () => {
  const page = await site.embed(
    '<iframe sandbox="allow-scripts" src="index.html" width="900" height="600"></iframe>',
  );
  const frame = page.frameLocator("iframe");
  await press(frame, "Build");
  await press(frame, "Start blank");
  await page.keyboard.type("2\n3\n");
  await atStep(frame, "2 / 2");
  await press(frame, "Present");
  await page.keyboard.press("ArrowLeft");
  await atStep(frame, "1 / 2");
  assert.equal((await frame.locator(".demo").boundingBox()).height, 600);
  await page.keyboard.press("Escape");
  await drop(frame.locator("h1"), { "jobs.csv": "job,size,on\na,2,A\nb,1,A\nc,0,B" });
  await frame.getByText("As text").click();
  await frame.locator("button:enabled", { hasText: "Copy" }).waitFor();
  assert.match(await frame.getByRole("textbox", { name: "Moves" }).inputValue(), /^[ab],A,B,/m);
});

test("a job submitted at the end extends the runs, with the steps that a replay gives", async () => {
  const page = await site.embed(`<script>
      window.tasks = [];
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (message) { tasks.push(message.task); post.call(this, message); };
    </script>
    <evenkeel-demo scenario="unit" policies="augmenting loglog budgeted" step="end"></evenkeel-demo>`);
  const tasks = await page.locator("evenkeel-demo").evaluate(async (demo) => {
    await demo.seek(Infinity);
    window.tasks.length = 0;
    for (const [job, size] of [1, 1, 5, 2].entries())
      await demo.submit({ job: `my${job}`, size, eligible: ["0"] });
    return window.tasks.filter(Boolean);
  });
  assert.deepEqual(tasks, Array(4).fill(["readEvent", "append"]).flat());
  const extended = await allSteps(page);
  assert.deepEqual([extended.length, extended.at(-1).results[0].step], [40, undefined]);
  assert.deepEqual(extended, await allSteps(await site.open(await output(page, "Share", "Link"))));
});
