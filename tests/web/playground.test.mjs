import assert from "node:assert/strict";
import { describe, test } from "node:test";
import {
  allSteps,
  atStep,
  inline,
  makespans,
  press,
  seek,
  shows,
  TWO_JOBS,
  useSite,
} from "./support.mjs";

const site = useSite();

/** The load of each machine, read off the blocks of a pane in the units of the picture. */
function drawnLoads(page, pane) {
  return page
    .locator(".pane")
    .nth(pane)
    .locator(".job rect")
    .evaluateAll((blocks) => {
      const columns = Map.groupBy(blocks, (block) => block.getAttribute("x"));
      const floor = Math.max(
        ...blocks.map((block) => block.y.baseVal.value + block.height.baseVal.value),
      );
      return [...columns.values()].map(
        (column) => floor - Math.min(...column.map((block) => block.y.baseVal.value)) + 1.5,
      );
    });
}

describe("the first screen", () => {
  for (const viewport of [
    { width: 1366, height: 768 },
    { width: 390, height: 740 },
  ]) {
    test(`without a click it shows that moving helps, and one takes a job: ${viewport.width} px`, async () => {
      const page = await site.open("/index.html", { viewport, reducedMotion: "reduce" });
      const inView = async (locator) => {
        const { y, height } = await locator.boundingBox();
        return y >= 0 && y + Math.min(height, 300) <= viewport.height + 1;
      };
      await shows(page, /Moving helps: greedy ends at 5 .*loglog ends at 3 .*budgeted ends at 1/);
      assert.deepEqual(await page.locator(".makespan b").allInnerTexts(), ["5", "3", "1"]);
      const bench = "evenkeel-plot-drawing, evenkeel-submit-form";
      const allInView = async (selector, count) => {
        const parts = await page.locator(selector).all();
        assert.equal(parts.length, count);
        for (const part of parts) assert.ok(await inView(part), String(part));
      };
      await allInView("evenkeel-board, .takeaway", 4);
      if (viewport.width > 1000) await allInView(bench, 3);
      await shows(page, "Drop a table of your own jobs");
      await page.locator(".pane").nth(2).locator(".job").first().waitFor();
      const heights = [];
      for (const pane of [0, 1, 2]) heights.push(Math.max(...(await drawnLoads(page, pane))));
      assert.deepEqual(
        heights.map((height) => (height / heights[2]).toFixed(1)),
        ["5.0", "3.0", "1.0"],
      );

      const lines = () =>
        page
          .locator(".series.tone-greedy path")
          .evaluateAll((all) => all.map((path) => path.getAttribute("d")));
      const before = await lines();
      await page.getByLabel("Size").fill("2.5");
      await page.getByLabel("Cost", { exact: true }).fill("4");
      for (const machine of ["0", "3"]) await press(page, machine);
      await press(page, "Submit a job");
      await shows(page, "Job my1 arrives (size 2.5, cost 4). It may run on machine 0 or 3.");
      await atStep(page, "17 / 17");
      await page.evaluate(() => new Promise(requestAnimationFrame));
      await allInView(bench, 3);
      assert.notDeepEqual(await lines(), before);
      await press(page, "Random job");
      await atStep(page, "18 / 18");
      await press(page, "Workload");
      await page.waitForFunction(() => scrollY > 0);
      assert.ok(await inView(page.getByRole("group", { name: "Workload" })));
    });
  }

  test("an element with no attributes plays a scenario in which a few moves win", async () => {
    const page = await site.embed("<evenkeel-demo></evenkeel-demo>");
    await atStep(page, "8 / 16");
    await page.getByLabel("Speed").selectOption("8");
    await press(page, "Play");
    await shows(page, "Moving helps");
    const [greedy, budgeted] = makespans(await seek(page, 999));
    assert.ok(greedy >= 1.5 * budgeted, `${greedy} against ${budgeted}`);
  });

  test("nothing overflows a phone, with any panel open", async () => {
    const page = await site.open("/index.html#scenario=random&step=end&v=1", {
      viewport: { width: 360, height: 740 },
    });
    for (const panel of [
      "Add or remove",
      "Build",
      "Policies",
      "Your policy",
      "Workload",
      "Trade-off",
      "Inside",
      "Share",
      "Embed",
    ]) {
      await press(page, panel);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, panel);
    }
  });
});

describe("watching", () => {
  test("a step says why, and pointing tells of a job and of the bound", async () => {
    const page = await site.embed(inline(TWO_JOBS, 'step="2"'));
    await shows(page, "Job y arrives (size 2, cost 3). It may run only on machine A.");
    await shows(page, /job x moves from A to B.*from 4 to 2/);
    await page
      .locator('[data-job="x"]')
      .first()
      .hover({ position: { x: 5, y: 20 } });
    await shows(page, "Job x has size 2 and cost 1. It may run on any machine.");
    assert.equal(await page.locator(".pane").first().locator(".band").count(), 2);
    await page.locator(".rule.bound rect").first().hover();
    await shows(page, /No placement beats the bound\. .*2/);
  });

  test("a chain moves hop by hop, and not at all under reduced motion", async () => {
    const departures = async (reducedMotion) => {
      const page = await site.embed('<evenkeel-demo scenario="chain"></evenkeel-demo>', {
        reducedMotion,
      });
      await atStep(page, "11 / 12");
      await page.locator(".job").first().waitFor();
      return page.locator("evenkeel-demo").evaluate(async (demo) => {
        await demo.seek(12);
        await new Promise((resolve) => setTimeout(resolve));
        const across = (frame) => parseFloat(frame.transform.slice("translate(".length));
        return [...demo.shadowRoot.querySelectorAll(".job.moved")].flatMap((job) =>
          job
            .getAnimations()
            .map(({ effect }) => effect.getKeyframes().find((frame) => across(frame) === 0).offset),
        );
      });
    };
    assert.equal(new Set(await departures("no-preference")).size, 3);
    assert.deepEqual(await departures("reduce"), []);
  });

  test("the boards agree with the core through departures, resizes, speeds and drains", async () => {
    const events = [
      { job: "a", size: 4, on: "slow" },
      { job: "b", size: 6 },
      { job: "c", size: 3, eligible: ["gpu"] },
      { op: "add-machine", machine: "late", speed: 0.5 },
      { op: "update", job: "a", size: 9, eligible: ["gpu", "late"] },
      { op: "drain-machine", machine: "slow" },
      { op: "add-machine", machine: "slow" },
      { job: "d", size: 7, eligible: ["slow"] },
      { op: "remove", job: "a" },
      { op: "rebalance", allowance: 9 },
    ];
    const page = await site.embed(
      inline({ machines: ["slow", { id: "fast", speed: 2, groups: ["gpu"] }], events }),
    );
    const scales = [];
    for (const step of [10, 3, 9, 1, 6, 2, 8, 5, 7, 4]) {
      for (const [pane, makespan] of makespans(await seek(page, step)).entries()) {
        scales.push(Math.max(...(await drawnLoads(page, pane))) / makespan);
      }
    }
    assert.ok(Math.max(...scales) / Math.min(...scales) < 1.001, String(scales));
  });

  test("one long name is cut, and the other jobs keep theirs", async () => {
    const events = ["web-frontend", "db", "cache"].map((job) => ({ job }));
    const page = await site.embed(inline({ machines: 8, events }, 'step="end"'));
    await shows(page, "cache");
    const labels = await page.locator(".pane").first().locator(".label text").allTextContents();
    assert.match(labels.join(" "), /^web-\w*… db cache$/);
  });

  test("limits, changes and moves by hand are drawn as the core has them, and put into words", async () => {
    const machines = [
      { id: "A", capacity: { size: 4 } },
      { id: "B", capacity: { size: 6 } },
    ];
    const changes = [
      { job: "late", size: 1, eligible: ["A"] },
      { op: "add-machine", machine: "C" },
      { op: "update", job: "late", size: 30, eligible: ["C"] },
      { job: "brief" },
      { op: "remove", job: "brief" },
      { op: "update-machine", machine: "B", speed: 0.5 },
    ];
    const story = [
      [{ job: "x", size: 3, on: "B" }, /already runs on B/],
      [{ op: "update", job: "x", on: "A" }, /moved by hand to A[^]*takes nothing from a budget/],
      [{ job: "y", size: 3, eligible: ["A"] }, /No machine had room.*x moves from A to B/],
      [{ job: "z", size: 2, on: "A" }, /Still broken: 1 limit/],
      [{ op: "rebalance", allowance: 5 }, /To mend a broken limit, job z moves/],
      [{ op: "rebalance", changes }, /after 6 changes[^]*places 1 new job/],
    ];
    const events = story.map(([event]) => event);
    const page = await site.embed(inline({ machines, events }, 'policies="budgeted" costs="size"'));
    const scales = [];
    for (const [at, [, words]] of story.entries()) {
      const [makespan] = makespans(await seek(page, at + 1));
      assert.match(await page.locator(".figure").innerText(), words);
      scales.push(Math.max(...(await drawnLoads(page, 0))) / makespan);
    }
    assert.ok(Math.max(...scales) / Math.min(...scales) < 1.001, String(scales));
  });

  test("a policy that refuses says so in its pane, and the others go on", async () => {
    const page = await site.embed(
      '<evenkeel-demo scenario="churn" policies="loglog budgeted"></evenkeel-demo>',
    );
    const { results, step } = await seek(page, 9999);
    assert.deepEqual([results[0].step, results[1].step.event + 1], [undefined, step]);
    assert.match(
      await page.locator(".pane .problem").innerText(),
      /^Stops after step \d+\. .*budgeted/,
    );
  });

  test("the plots' tables hold the core's numbers and the exact optimum", async () => {
    const page = await site.embed(
      inline(
        { machines: 2, events: [3, 3, 2, 2, 2].map((size, job) => ({ job, size })) },
        'policies="greedy" step="end"',
      ),
    );
    await page.getByRole("button", { name: "Table: Highest load" }).click();
    assert.deepEqual(await page.locator("tr").last().locator("th, td").allInnerTexts(), [
      "5",
      "7",
      "6",
      "6",
    ]);
  });

  test("the trade-off sweeps the budget beside the other policies", async () => {
    const page = await site.embed(
      '<evenkeel-demo scenario="replicas" controls="tradeoff"></evenkeel-demo>',
    );
    await page.getByRole("button", { name: "Table" }).click();
    await shows(page, /Left out.*augmenting/);
    await page.getByRole("progressbar").waitFor({ state: "detached" });
    const rows = (await page.locator("tbody tr").allInnerTexts()).map((row) => row.split("\t"));
    assert.deepEqual(
      new Set(rows.map(([policy]) => policy)),
      new Set(["budgeted", "greedy", "reshuffle", "rounding", "loglog", "stack", "guarded"]),
    );
    for (const [, budget, factor] of rows.filter(([policy]) => policy === "budgeted"))
      assert.ok(Number(factor) <= Number(budget));
  });

  test("Inside shows loglog's threshold, classes, frozen jobs and draws", async () => {
    const page = await site.embed(
      '<evenkeel-demo scenario="transitions" options="pieces=even" controls="inside"></evenkeel-demo>',
    );
    const steps = (await allSteps(page)).map(({ results }) => results[0].step);
    const { event, reason } = steps.findLast(
      ({ reason }) =>
        reason.paper.splits[0]?.draw !== undefined && reason.paper.splits[0].shares.length > 1,
    );
    await seek(page, event + 1);
    await shows(page, `A fresh draw of ${reason.paper.splits[0].draw.toFixed(2)}`);
    await shows(page, /Sizes below the threshold of [\d.]+ are small/);
    assert.equal(await page.locator("tbody tr").count(), reason.paper.instances.length);
    const roles = new Map(
      steps
        .slice(0, event + 1)
        .flatMap((step) => step.reason.paper.roles.map(({ job, role }) => [job, role])),
    );
    for (const role of ["small", "frozen"]) {
      assert.equal(
        await page.locator(`.job.${role}`).count(),
        [...roles.values()].filter((each) => each === role).length,
      );
    }
  });
});

describe("taking part", () => {
  test("a job is submitted by clicking machines, keeps the later ones, and is undone", async () => {
    const page = await site.embed(inline(TWO_JOBS, 'step="1" controls="edit play"'));
    await page.getByLabel("Size").fill("");
    await press(page, "Submit a job");
    await shows(page, "The size should be a number");
    await page.getByLabel("Size").fill("-5");
    await press(page, "Submit a job");
    await page.getByRole("alert").getByText("-5").waitFor();
    await page.getByLabel("Size").fill("5");
    const { x, y, width } = await page.locator('[data-job="x"]').first().boundingBox();
    await page.mouse.click(x + width / 2, y - 20);
    await page.getByLabel("Cost", { exact: true }).fill("7");
    await page.keyboard.press("Enter");
    await shows(page, "Job my1 arrives (size 5, cost 7). It may run only on machine A.");
    await atStep(page, "2 / 3");
    assert.deepEqual(makespans(await seek(page, 2)), [7, 5]);
    await press(page, "Undo");
    await atStep(page, "1 / 2");
    await press(page, "Add machine");
    await shows(page, "This is a new branch");
    await press(page, "Undo");
    assert.equal((await seek(page, 2)).event.job, "y");
  });

  test("jobs are removed, machines added and drained, and a refusal is explained", async () => {
    const page = await site.embed(inline(TWO_JOBS, 'step="2" controls="edit play"'));
    await page.getByRole("combobox", { name: "Machine" }).selectOption("A");
    await press(page, "Drain machine");
    assert.match(await page.locator(".notice.problem").innerText(), /\by\b/);
    await page.getByRole("combobox", { name: "Job" }).selectOption("y");
    await press(page, "Remove job");
    await press(page, "Drain machine");
    await press(page, "Add machine");
    await atStep(page, "5 / 5");
    assert.deepEqual((await seek(page, 4)).results[0].step.moves, [
      { job: "x", from: "A", to: "B" },
    ]);
  });

  test("budget, ε, seed, costs and policies all reach the core", async () => {
    const page = await site.embed(
      '<evenkeel-demo scenario="unit" policies="augmenting budgeted" step="end"></evenkeel-demo>',
    );
    const last = () => seek(page, 36);
    const enter = async (label, value) => {
      await page.getByLabel(label, { exact: true }).first().fill(value);
      await page.keyboard.press("Enter");
    };
    const before = await last();
    await press(page, "Policies");
    await enter("Budget", "0.5");
    await shows(page, /Cannot run this.*budget/);
    await enter("Budget", "1.5");
    await atStep(page, "36 / 36");
    await page.getByRole("combobox", { name: "Pane 3" }).selectOption("greedy");
    await enter("ε", "0.25");
    await enter("Seed", "4");
    await press(page, "Workload");
    await page.getByRole("combobox", { name: "Costs" }).selectOption("free");
    const after = await last();
    assert.equal(after.results[2].policy, "greedy");
    assert.notDeepEqual(after.event.eligible, before.event.eligible);
    assert.ok(after.results[0].step.base_cost > before.results[0].step.base_cost);
    await page.getByRole("button", { name: "Table: Cost over never moving" }).click();
    const cells = await page.locator("tr").last().locator("td").allInnerTexts();
    assert.deepEqual(cells.slice(-2), ["5", "1.5"], "What augmenting and budgeted promise.");
  });
});
