// The student as the algorithm, as the adversary, and as the author of a policy.

import assert from "node:assert/strict";
import { describe, test } from "node:test";
import {
  inline,
  makespans,
  meters,
  output,
  press,
  seek,
  shows,
  TWO_JOBS,
  useSite,
} from "./support.mjs";

const site = useSite();

const open = (lesson, options) =>
  site.embed(`<evenkeel-demo lesson="${lesson}"></evenkeel-demo>`, {
    reducedMotion: "reduce",
    ...options,
  });
const spot = (page, job, machine) =>
  page.getByRole("button", { name: `Put ${job} on ${machine},` });
const block = (page, job) => page.getByRole("button", { name: `Pick up ${job} from` });

/** "a:A" places the new job, and "a>B" moves an earlier one. */
async function act(page, actions) {
  for (const action of actions.split(" ")) {
    const [job, machine] = action.split(/[:>]/);
    if (action.includes(">")) await block(page, job).click();
    await spot(page, job, machine).click();
    // Until the core has answered, the page takes a further tap for half of a double one.
    if (action.includes(":")) await spot(page, job, machine).waitFor({ state: "detached" });
  }
}

async function centre(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

describe("be the algorithm", () => {
  test("each rung can be won, says so, and leads to the next", async () => {
    const page = await open("you");
    await act(page, "a:A b:B c:C a>B d:A e:A");
    await shows(page, "You win, with a highest load of 5 at cost 1.20×.");
    assert.deepEqual(await page.locator(".makespan b").allInnerTexts(), ["5", "5", "7"]);
    assert.equal(await page.locator(".best .job").count(), 5);

    await press(page, "Next: Mind the price");
    await act(page, "x:A d:D q:B p:A b:B c:C q>C p>B z:A");
    await shows(page, "You win, with a highest load of 2 at cost 1.17×.");
    assert.equal(makespans(await seek(page, 7))[1], 3);

    await press(page, "Next: Meet the adversary");
    await act(page, "j0:2 j1:3 j0>0 j2:2 j1>1 j2>3 j3:2");
    await shows(page, "You win, with a highest load of 1 at cost 1.75×.");

    await press(page, "Next: Hold the line");
    const opening = Array.from({ length: 12 }, (_, job) => `j${job}:${job % 8}`).join(" ");
    await act(page, `${opening} j0>8 j12:0 j1>9 j13:1 j8>4 j14:0 j12>2`);
    await act(page, "j2>10 j15:0");
    await press(page, "Next: Write it as a function");
    await page.getByRole("textbox", { name: "Your policy" }).waitFor();
    assert.equal(await page.locator(".chips .right").count(), 4);
  });

  test("on a phone, 16 machines stand in rows, and each is wide enough for a finger", async () => {
    const page = await open("you:4", { hasTouch: true, viewport: { width: 360, height: 740 } });
    for (const machine of [0, 15])
      assert.ok((await spot(page, "j0", machine).boundingBox()).width >= 24);
    await spot(page, "j0", 15).tap();
    await page.getByRole("button", { name: "Pick up j0 from 15" }).waitFor();
  });

  test("playing as greedy does misses the goal, and Undo takes back one action at a time", async () => {
    const page = await open("you:2");
    await act(page, "x:A d:D q:B p:A b:B c:C z:A");
    await shows(page, /Goal missed.*highest load was 3, above 2/);
    await press(page, "Undo");
    await act(page, "x>D z:A");
    await shows(page, /Goal missed.*cost was 1.50×, above 1.25×/);
    await press(page, "Undo");
    await shows(page, "Place job z");
    assert.deepEqual(await meters(page), [
      [2, 2],
      [1.5, 1.25],
    ]);
    await act(page, "x>A");
    await shows(page, "0 moves");
    await page.locator(".meter.broken").waitFor({ state: "detached" });
    await press(page, "Start again");
    await shows(page, "Place job x (1 of 7)");
  });

  test("a job goes by mouse drag, by finger and by keyboard, and only where it may", async () => {
    const page = await open("you", { hasTouch: true, viewport: { width: 360, height: 1000 } });
    const drag = async (from, to) => {
      await page.mouse.move(from.x, from.y);
      await page.mouse.down();
      await page.mouse.move(to.x, to.y, { steps: 3 });
      await page.mouse.up();
    };
    const [onA, onB] = [await centre(spot(page, "a", "A")), await centre(spot(page, "a", "B"))];
    await drag(await centre(page.locator(".tray")), { ...onB, x: 2 * onB.x - onA.x });
    await shows(page, "Job a may not run on C.");
    await drag(await centre(page.locator(".tray")), onB);
    await shows(page, "Place job b");

    const touch = await page.context().newCDPSession(page);
    const from = await centre(block(page, "a"));
    for (const x of [from.x, from.x - 30, onA.x]) {
      const type = x === from.x ? "touchStart" : "touchMove";
      await touch.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x, y: from.y }] });
    }
    await page.waitForTimeout(200); // A finger that leaves at speed flings, and the next tap only stops that.
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await page.getByRole("button", { name: "Pick up a from A" }).waitFor();
    await spot(page, "b", "C").tap();
    await shows(page, "Place job c");

    await page.getByRole("button", { name: "Start again" }).focus();
    await page.keyboard.press("Tab");
    const type = async (keys, outcome) => {
      for (const key of keys.split(" ")) await page.keyboard.press(key);
      await shows(page, outcome);
    };
    await type("ArrowRight Enter", "Place job d");
    await type("ArrowDown Space", "Moving a costs 1");
    await type("ArrowRight ArrowUp Enter", "2 moves");
    await type("ArrowLeft Enter", "Place job e");
    const { step } = (await seek(page, 4)).results[0];
    assert.deepEqual([step.machine, step.moves], ["A", [{ job: "a", from: "A", to: "B" }]]);
  });

  test("any small workload can be played, and a link keeps the play", async () => {
    const workload = {
      machines: ["A", "B b"],
      events: [{ job: "x:1" }, { job: "y", eligible: ["A"] }],
    };
    const page = await site.embed(inline(workload));
    await press(page, "Policies");
    await page.getByRole("combobox", { name: "Pane 2" }).selectOption("you");
    await spot(page, "x:1", "B b").click();
    await shows(page, "Place job y");
    const copy = await site.open(await output(page, "Share", "Link"));
    await spot(copy, "y", "A").click();
    await shows(copy, "Done, with a highest load of 1");
  });

  test("a play that cannot be is refused", async () => {
    const page = await site.embed(
      inline(TWO_JOBS, 'policies="you" played="x:A y:B"') +
        '<evenkeel-demo played="x"></evenkeel-demo><evenkeel-demo scenario="path-joining" policies="you"></evenkeel-demo>',
    );
    for (const message of [
      /Stops after step 1.*"y".*"B"/,
      /should read job:machine/,
      /up to 200 jobs on 32/,
    ]) {
      await page.mouse.wheel(0, 400);
      await shows(page, message);
    }
  });
});

test("be the adversary: a win says so, and leads to the next opponent", async () => {
  const page = await open("game");
  let picked = "";
  const send = async (jobs) => {
    for (const [size, ...machines] of jobs.split(" ")) {
      for (const machine of "ABCDEFGH")
        if (picked.includes(machine) !== machines.includes(machine)) await press(page, machine);
      picked = machines;
      await page.getByRole("combobox", { name: "Size" }).selectOption(size);
      await press(page, "Send job");
    }
  };
  await send("1 1 1 1 1ABCD 1ABCD 1AB 1A");
  await shows(page, "You win, with a score of 4.00×");
  await press(page, "Next: loglog");
  await shows(page, "24 of 24 jobs left");
  await shows(page, "Your goal: a score of 3.50×");
  picked = "";
  await page.getByRole("combobox", { name: "Opponent" }).selectOption("budgeted");
  await send("3BC 6ABCDE 6ABC 6AB 3CD 2E");
  await shows(page, "That was the last opponent.");
});

describe("write the algorithm", () => {
  const addPane = (page, policy) =>
    page.evaluate(`document.querySelector("evenkeel-demo").addPane("<b>Mine", ${policy})`);

  test("a host's function gets a pane, faces the adversary, and stays out of links", async () => {
    const page = await site.embed(
      '<evenkeel-demo scenario="halving" policies="greedy"></evenkeel-demo>',
    );
    await addPane(page, ({ job, loads }) => ({
      machine: job.eligible.reduce((best, each) => (loads[each] <= loads[best] ? each : best)),
    }));
    const last = await seek(page, 16);
    assert.deepEqual([last.results[0].policy, makespans(last)], ["<b>Mine", [5, 1]]);
    await shows(page, "<b>Mine ends at 5");
    assert.match(await output(page, "Share", "Link"), /policies=greedy&/);
    assert.equal((await output(page, "Share", "Steps of <b>Mine")).trim().split("\n").length, 17);

    await page.locator("evenkeel-demo").evaluate((demo) => demo.setAttribute("scenario", "churn"));
    const { step, results } = await seek(page, 9999);
    assert.deepEqual([results[0].policy, results[0].step.event + 1], ["<b>Mine", step]);
  });

  test("its moves are paid for, and a fault stops its pane alone", async () => {
    const page = await site.embed(inline(TWO_JOBS, 'policies="greedy"'));
    await addPane(page, ({ jobs }) => ({
      machine: "A",
      moves: jobs().map(({ id }) => ({ job: id, machine: "B" })),
    }));
    const { step } = (await seek(page, 2)).results[0];
    assert.deepEqual([step.makespan, step.move_cost], [2, 1]);
    for (const [policy, message] of [
      [() => ({ machine: "B" }), /Stops after step 1.*"y".*"B"/],
      [({ job }) => job.eligible[0], /Cannot run this.*A decision reads/],
      [({ job }) => job.missing.length, /The function failed: .*undefined/],
    ]) {
      await addPane(page, policy);
      assert.deepEqual(makespans(await seek(page, 2)), [undefined, 4]);
      await shows(page, message);
    }
    await assert.rejects(addPane(page, '"return 0"'), /needs a title, and a function/);
  });
});
