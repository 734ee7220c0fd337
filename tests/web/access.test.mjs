import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { source } from "./model.mjs";
import { atStep, drop, inline, press, seek, shows, TWO_JOBS, useSite } from "./support.mjs";

const site = useSite();
const LESSONS = Object.keys(source.LESSONS).filter((name) => !(name in source.CHALLENGES));

async function violations(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const found = await page.evaluate(
    async () => (await window.axe.run({ resultTypes: ["violations"] })).violations,
  );
  return found.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}

for (const [colorScheme, width] of [
  ["light", 1200],
  ["dark", 360],
]) {
  const options = { colorScheme, viewport: { width, height: 900 }, reducedMotion: "reduce" };

  test(`axe finds nothing in the playground: ${colorScheme}, ${width} px`, async () => {
    const page = await site.open(
      "/index.html#scenario=random&policies=augmenting+loglog+budgeted&step=9&v=1",
      options,
    );
    await page.getByRole("button", { name: "Table: Highest load" }).click();
    for (const panel of ["Add or remove", "Policies", "Workload", "Trade-off", "Inside", "Share"]) {
      await press(page, panel);
      await page
        .locator("details")
        .evaluateAll((all) => all.forEach((details) => (details.open = true)));
      assert.deepEqual(await violations(page), [], panel);
    }
    const check = async (name) => {
      assert.deepEqual(await violations(page), [], name);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width, name);
    };
    await drop(page.locator("h1"), { "jobs.csv": "job,size,on,note\na,2,A,\nb,2,A,\nc,1,B," });
    await page.getByLabel("Allowance").waitFor();
    await check("a plan");
    await press(page, "Play as a stream");
    await press(page, "Build");
    await press(page, "Limits");
    await check("the editor");
    await press(page, "Embed");
    await page.getByLabel("Use it as").selectOption("place");
    await check("setting homework");
    await page.goto(site.url("/index.html#question=Why&goal=ratio=2&played=1:A,B+1:A&v=1"));
    await shows(page, "Checked: solved.");
    await check("homework");
  });

  test(`axe finds nothing in the lessons: ${colorScheme}, ${width} px`, async () => {
    const page = await site.open("/index.html", options);
    const check = async (name) => {
      await page.locator("details").evaluateAll((all) => all.forEach((each) => (each.open = true)));
      assert.deepEqual(await violations(page), [], name);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width, name);
    };
    const visit = async (lesson, more = "") => {
      await page.goto(site.url(`/index.html#lesson=${lesson}${more}&v=1`));
      await page
        .locator(`[lesson="${lesson}"] .facts, [lesson="${lesson}"] evenkeel-graph`)
        .first()
        .waitFor();
    };
    await shows(page, "Moving helps");
    await check("the first screen");
    for (const lesson of LESSONS) {
      await visit(lesson);
      await page.locator(".choices button").first().click();
      await press(page, "Skip to the answer");
      await seek(page, 9999);
      await check(lesson);
    }
    for (const [lesson, played] of [
      ["you:2", "x:A+d:D+q:B+q:C"],
      ["you:1", "a:B+b:C+c:C+d:A+e:A"],
    ]) {
      await visit(lesson, `&played=${played}`);
      await check(lesson);
    }
    await visit("you:5");
    await page.getByRole("textbox").fill("function decide() {\n  oops();\n}");
    await press(page, "Run");
    await page.locator(".faulty").waitFor();
    await check("a typed policy");
    await visit("game");
    await press(page, "Send job");
    await check("game");
  });
}

test("the keyboard alone steps, inspects and submits, and steps are announced", async () => {
  const page = await site.embed(inline(TWO_JOBS, 'policies="budgeted"'));
  await atStep(page, "0 / 2");
  const tabTo = async (target) => {
    for (let tabs = 0; !(await target.evaluate((element) => element.matches(":focus"))); tabs++) {
      assert.ok(tabs < 20, `Tab does not reach ${target}`);
      await page.keyboard.press("Tab");
    }
  };
  const announced = page.locator("[aria-live]");
  assert.equal(await announced.textContent(), "");

  await tabTo(page.getByRole("button", { name: "Step forward" }));
  await page.keyboard.press("Enter");
  await tabTo(page.getByRole("slider"));
  await page.keyboard.press("ArrowRight");
  assert.match(
    await announced.textContent(),
    /^Step 2\. Job y arrives.*x moves from A to B.*Highest load 2/,
  );

  await tabTo(page.locator("evenkeel-board > svg"));
  await page.keyboard.press("ArrowRight");
  await page.getByRole("status").getByText("Job y has size 2 and cost 3").waitFor();
  await page.keyboard.press("ArrowRight");
  await shows(page, "Job x has size 2");
  await tabTo(page.locator(".rule.bound"));
  await shows(page, "No placement beats the bound");

  for (const name of ["B", "Submit a job"]) {
    await tabTo(page.getByRole("button", { name, exact: true }));
    await page.keyboard.press("Space");
  }
  await shows(page, "It may run only on machine B.");
});

test("a tap does what pointing does", async () => {
  const page = await site.embed(inline(TWO_JOBS, 'step="2"'), {
    hasTouch: true,
    viewport: { width: 360, height: 740 },
  });
  await page.locator('[data-job="y"]').first().tap();
  await shows(page, "Job y has size 2 and cost 3");
  await page.locator(".rule.bound rect").first().tap();
  await shows(page, "No placement beats the bound");
  await page.getByRole("button", { name: "Step back" }).tap();
  await atStep(page, "1 / 2");
});
