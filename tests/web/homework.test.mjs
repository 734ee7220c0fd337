// Setting, solving and marking homework, and the exercises of docs/teaching.md.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  downloaded,
  drop,
  inline,
  mark,
  marksOf,
  output,
  press,
  shows,
  TWO_JOBS,
  useSite,
} from "./support.mjs";

const site = useSite();

const spot = (page, job, machine) =>
  page.getByRole("button", { name: `Put ${job} on ${machine},` });

async function handedIn(page, name) {
  await press(page, name);
  await page.locator("button:enabled", { hasText: "Copy" }).waitFor();
  return page.getByRole("textbox", { name }).inputValue();
}

/** Gives the page's one element the attributes and workload of `markup`, and returns its result or its complaint. */
function judge(page, markup, played) {
  return page.locator("evenkeel-demo").evaluate(
    async (demo, given) => {
      const wanted = new DOMParser().parseFromString(given.markup, "text/html").body.firstChild;
      wanted.setAttribute("played", given.played);
      for (const name of demo.getAttributeNames()) demo.removeAttribute(name);
      for (const { name, value } of wanted.attributes) demo.setAttribute(name, value);
      demo.replaceChildren(...wanted.children);
      let result;
      demo.addEventListener("evenkeel-result", ({ detail }) => (result = detail), { once: true });
      await demo.seek(Infinity).catch(({ message }) => (result = { message }));
      await demo.updateComplete;
      return result;
    },
    { markup, played },
  );
}

test("homework is set in the Embed panel, solved, handed in and checked again", async () => {
  const question = '<img src=x onerror="window.hacked=1"> Keep it "low".';
  const teacher = await site.embed(inline(TWO_JOBS, 'controls="embed"'));
  await teacher.getByLabel("Use it as").selectOption("place");
  assert.equal(await teacher.getByLabel("Makespan at most").inputValue(), "2");
  await teacher.getByLabel("Factor at most").fill("1.1");
  await teacher.getByLabel("Question").fill(question);
  const task = await output(teacher, "Embed", "Link");
  await teacher.getByLabel("Remember").check();
  assert.match(await output(teacher, "Embed", "Iframe"), /&amp;remember=&amp;/);

  const student = await site.embed(await output(teacher, "Embed", "Element"));
  await student.evaluate(() => {
    window.results = [];
    addEventListener("evenkeel-result", ({ detail }) => window.results.push(detail));
  });
  const handIn = async (verdict) => {
    await shows(student, verdict);
    return handedIn(student, "Link to hand in");
  };
  await shows(student, question);
  await spot(student, "x", "A").click();
  await shows(student, "Place job y");
  await student.getByRole("button", { name: "Pick up x" }).click();
  await spot(student, "x", "B").click();
  await spot(student, "y", "A").click();
  const dear = await handIn("Checked: not solved.");
  assert.equal(await student.getByText("The optimum").count(), 0);
  await press(student, "Start again");
  await spot(student, "x", "B").click();
  await spot(student, "y", "A").click();
  const good = await handIn("Checked: solved.");
  assert.deepEqual(await student.evaluate(() => window.results), [
    { passed: false, played: "x:A x:B y:A", makespan: 2, factor: 1.25 },
    { passed: true, played: "x:B y:A", makespan: 2, factor: 1 },
  ]);

  await teacher.goto(good);
  await shows(teacher, "Checked: solved.");
  await shows(teacher, question);
  for (const page of [teacher, student]) assert.equal(await page.locator("img").count(), 0);

  // A link whose goal was loosened passes on its own terms, but not on the teacher's.
  const forged = dear.replace("factor=1.1", "factor=2");
  assert.notEqual(forged, dear);
  await teacher.goto(forged);
  await shows(teacher, /Checked: solved.*goal checked was.*2 and a cost of at most 2×/s);
  await teacher.goto(task);
  await shows(teacher, "Place job x");
  const [[, result, , , reason]] = await mark(teacher, forged, 1);
  assert.equal(result, "not solved");
  assert.match(reason, /altered copy.*step 2 the cost was 1.25×, above 1.10×/);
  await shows(teacher, "Checked: not solved. The highest load was 2, and the highest cost 1.25×.");
  await mark(teacher, good.slice(0, -9), 1);
  await shows(teacher, "This link is damaged");
  await shows(teacher, "Place job x");
  assert.equal(await teacher.getByText("Checked:").count(), 0);
});

test("a class is marked from one paste or one file, replayed, and saved as CSV", async () => {
  const markup = (played, goal = "makespan=2 factor=1.1") =>
    inline(TWO_JOBS, `goal="${goal}" played="${played}"`);
  const page = await site.embed(markup(""));
  const codeOf = async (played, goal) => {
    const ended = await judge(page, markup(played, goal), played);
    if (!ended) await page.getByText("Hand in an unfinished play").click();
    return handedIn(page, "Code to hand in");
  };
  const other = await codeOf("x:A y:A", "makespan=4");
  const [good, high, half] = [
    await codeOf("x:B y:A"),
    await codeOf("x:A y:A"),
    await codeOf("x:A"),
  ];
  await judge(page, markup(""), "");
  const hostile = '=1+1 <img src=x onerror="window.hacked=1">';
  const sheet = [
    ["Time", "Name", "Exercise 1", "Exercise 2"],
    ["9:15", "Ann", good, other],
    ["9:16", "Müller, Jo", `My code is ${good}.`, ""],
    ["9:17", hostile, high, ""],
    ["9:18", "June-5", half, ""],
    ["9:19", "Eve", good.slice(0, -1), ""],
    ["9:20", "Fay", "", ""],
    ["9:21", "Gus", "x:B y:B", ""],
  ];
  const marks = await mark(page, sheet.map((row) => row.join("\t")).join("\n"), 7);
  assert.deepEqual(marks.slice(0, 6), [
    ["Ann", "solved", "2", "1.00×", "", "Müller, Jo"],
    ["Müller, Jo", "solved", "2", "1.00×", "", "Ann"],
    [hostile, "not solved", "4", "1.00×", "At step 2 the highest load was 4, above 2.", ""],
    ["June-5", "unfinished", "2", "1.00×", "It stops before job y, at step 2 of 2.", ""],
    [
      "Eve",
      "unreadable",
      "–",
      "–",
      "This code is damaged: a part of it is missing or mistyped.",
      "",
    ],
    ["Fay", "missing", "–", "–", "No link or code.", ""],
  ]);
  assert.match(marks[6].join(), /^Gus,not solved,.*"y".*"B"/);
  await shows(page, "Left out: 1 play for other tasks");
  assert.equal(await page.locator("img").count(), 0);

  const csv = await downloaded(page, () => press(page, "Download marks"));
  assert.match(
    csv,
    /^\ufeffname,result,makespan,factor,reason,same_play,played\nAnn,solved,2,1,,1,x:B y:A\n/,
  );
  assert.match(csv, /^"'=1\+1 <img.*\n'June-5,unfinished,/m);

  await press(page, "Replay Ann");
  await shows(page, "Checked: solved.");
  await press(page, "Step back");
  await shows(page, "Place job y");
  await press(page, "Close");
  await shows(page, "Place job x");

  await page.getByLabel("Links or codes").clear();
  const quoted = sheet.map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join());
  await drop(page.locator(".homework"), { "class.csv": quoted.join("\r\n") });
  assert.deepEqual(await marksOf(page, 7), marks);
});

test("the Embed panel warns of a goal that is provably impossible, and of no other", async () => {
  const events = [
    { job: "x", size: 2, cost: 4, on: "A" },
    { job: "y", size: 2, cost: 4, eligible: ["A"] },
  ];
  const page = await site.embed(inline({ machines: ["A", "B"], events }, 'controls="embed"'));
  const warning = page.getByRole("alert");
  const ask = async (goal, expected) => {
    for (const [label, value] of Object.entries(goal)) await page.getByLabel(label).fill(value);
    await warning.getByText(expected).waitFor();
  };
  await page.getByLabel("Use it as").selectOption("place");
  await ask({ "Makespan at most": "1.5" }, "the jobs that already run have a highest load of 2");
  // Only moving x helps, which takes a factor of 1.5.
  await ask({ "Makespan at most": "2", "Factor at most": "1.49" }, "highest load below 4");
  await page.getByLabel("Factor at most").fill("1.5");
  // The core answers in turn, so by the time that it has written this, it has judged the goal.
  await output(page, "Embed", "Element");
  await press(page, "Iframe");
  await output(page, "Embed", "Link");
  assert.equal(await warning.count(), 0);
  await page.getByLabel("Use it as").selectOption("attack");
  await ask({ "Ratio at least": "2.5" }, "On 2 machines no load is more than 2 times");
  await page.getByLabel("Ratio at least").fill("2");
  await warning.waitFor({ state: "detached" });
});

test("the pane You marks the limits that are broken", async () => {
  const copies = ["a", "b"].map((job) => ({ job, on: "A", apart: "db" }));
  const machines = [{ id: "A", capacity: { size: 1 } }, "B"];
  const page = await site.embed(
    inline({ machines, events: [...copies, { job: "c" }] }, 'goal="makespan=2"'),
  );
  const pane = page.locator(".tone-you");
  const marks = () =>
    Promise.all(
      [".limits.over", ".job.clash", ".problem"].map((each) => pane.locator(each).count()),
    );
  await spot(page, "c", "B").waitFor();
  assert.deepEqual(await marks(), [1, 2, 2]);
  await spot(page, "c", "B").click();
  await shows(page, "Checked:");
  await pane.locator("evenkeel-board svg").waitFor();
  assert.deepEqual(await marks(), [1, 2, 2]);
  await press(page, "Undo");
  await page.getByRole("button", { name: "Pick up b" }).click();
  await spot(page, "b", "B").click();
  await page.getByRole("button", { name: "Pick up b from B" }).waitFor();
  assert.deepEqual(await marks(), [0, 0, 0]);
});

test("an adversary's link holds its jobs, and no play outside the rules passes", async () => {
  const game = inline(
    { machines: ["a,b", "*"], events: [] },
    'goal="ratio at least 2 with jobs at most 2"',
  );
  const page = await site.embed(game);
  await press(page, "Send job");
  await press(page, "a,b");
  await press(page, "Send job");
  const copy = await site.open(await handedIn(page, "Link to hand in"));
  await shows(copy, "Checked: solved. The best score was 2.00×.");

  const placing = inline(TWO_JOBS, 'goal="makespan at most 8 at factor 1.5 or less"');
  for (const [markup, played, complaint] of [
    [game, "1:* 1:* 1:*", /sends 3 jobs/],
    [game, "100:*", /size 100/],
    [game, "1:nowhere", /nowhere/],
    [placing, "x:A y:B", /"y".*"B"/],
    [inline(TWO_JOBS, 'goal="makespan at least 8"'), "", /should read like/],
    [inline(TWO_JOBS, 'goal="ratio=2"'), "", /machines without events/],
  ]) {
    const { passed, problem, message } = await judge(page, markup, played);
    assert.ok(!passed, played);
    assert.match(problem ?? message, complaint);
  }
  assert.equal(await judge(page, placing, "x:A"), undefined);
});

/** Every placement that meets the goal of an exercise in which one job arrives. It shares no code with the page. */
function solutionsOf(markup) {
  const [head, ...rows] = markup.match(/^\w+,.*/gm).map((line) => line.split(","));
  const jobs = rows.map((row) => Object.fromEntries(head.map((name, at) => [name, row[at]])));
  const [, makespan, factor] = /makespan=(\S+) factor=([\d.]+)/.exec(markup).map(Number);
  const costOf = (job) => Number((markup.includes('costs="size"') ? job.size : job.cost) ?? 1);
  const sum = (some, amount) => some.reduce((total, job) => total + Number(amount(job)), 0);
  const placements = jobs.reduce(
    (partial, job) =>
      partial.flatMap((placed) => job.eligible.split("|").map((to) => [...placed, { ...job, to }])),
    [[]],
  );
  const changed = (placed) => placed.filter(({ on, to }) => on !== to);
  const isGood = (placed) =>
    sum(
      changed(placed).filter(({ on }) => on),
      costOf,
    ) <=
      (factor - 1) * sum(jobs, costOf) &&
    placed.every((job) => {
      const here = placed.filter(({ to }) => to === job.to);
      const copies = here.filter(({ apart }) => apart && apart === job.apart);
      return sum(here, ({ size }) => size) <= makespan && copies.length <= 1;
    });
  return placements.filter(isGood).map((placed) =>
    changed(placed)
      .map(({ job, to }) => `${job}:${to}`)
      .sort(),
  );
}

test("each answer in docs/teaching.md passes its exercise, and fails without its first action", async () => {
  const text = readFileSync(new URL("../../docs/teaching.md", import.meta.url), "utf8");
  const exercises = [...text.matchAll(/```html\n([^`]+)```\s+Answer: `([^`]+)`/g)];
  assert.equal(exercises.length, 8);
  const page = await site.embed("<evenkeel-demo></evenkeel-demo>");
  for (const [, markup, answer] of exercises) {
    assert.equal((await judge(page, markup, answer))?.passed, true, answer);
    assert.notEqual((await judge(page, markup, answer.replace(/\S+ /, "")))?.passed, true, answer);
    if (markup.includes("text/plain"))
      assert.deepEqual(solutionsOf(markup), [answer.split(" ").sort()]);
  }
});
