// The plan view: each task of docs/planning.md gives the program's moves, and the curve is true.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { parseArgs } from "node:util";
import { evenkeel } from "../cli/program.mjs";
import { blocksOf } from "./manual.mjs";
import { downloaded, drop, press, shows, useSite } from "./support.mjs";

const site = useSite();
const cwd = mkdtempSync(join(tmpdir(), "evenkeel-"));
after(() => rmSync(cwd, { recursive: true }));

const blocks = blocksOf("planning.md");
for (const { file, code } of blocks) if (file) writeFileSync(join(cwd, file), code);
const commands = blocks
  .filter(({ language }) => language === "console")
  .flatMap(
    ({ code }) => code.replaceAll("\\\n", " ").match(/(?<=^\$ evenkeel plan )[^|\n]+/gm) ?? [],
  );

async function open(files, options) {
  const page = await site.embed('<evenkeel-demo controls="workload"></evenkeel-demo>', options);
  await page.locator(".pane").first().waitFor();
  await drop(page.locator(".demo"), files);
  return page;
}

async function enter(page, label, value) {
  const field = page.getByRole("spinbutton", { name: label });
  await field.fill(value);
  await field.blur();
}

const settled = (page) => page.locator(".plan:not(.stale):not(:has([aria-busy=true]))").waitFor();

/** Each flag as a visitor would give it, in this order. A flag that is not here fails the test. */
const BY_HAND = {
  async machines(page, value) {
    if (/^\d+$/.test(value)) await enter(page, "Machines", value);
  },
  async column(page, value) {
    const [field, column] = value.split("=");
    const menu = page.getByLabel(new RegExp(`^\\s*${column}`)).first();
    const had = await menu.inputValue();
    await menu.selectOption([had, field].filter(Boolean).join());
  },
  drain: (page, id) =>
    page
      .getByRole("group", { name: /^Before:/ })
      .getByLabel(`Drain ${id}`)
      .click(),
  async add(page, value) {
    const [id, ...traits] = value.split(",");
    await press(page, "Add a machine");
    const form = page.getByRole("group", { name: "Machine to add" });
    for (const [label, text] of [["name", id], ...traits.map((trait) => trait.split("="))])
      await form.getByLabel(label).fill(text);
    await press(form, "Add");
  },
  target: (page, value) => enter(page, "Target load", value),
  even: (page) => page.getByLabel("Even out").check(),
  allowance: (page, value) => enter(page, "At most", value),
  async "max-moves"(page, value) {
    await page.getByLabel("Counted in").selectOption("max_moves");
    await settled(page);
    await enter(page, "At most", value);
  },
  moves() {},
  placement() {},
};

async function assertSameAsProgram(command) {
  const args = command.trim().split(/\s+/);
  const flag = (name) => [name, { type: name === "even" ? "boolean" : "string", multiple: true }];
  const options = Object.fromEntries(Object.keys(BY_HAND).map(flag));
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const program = evenkeel(["plan", ...args, ...(values.moves ? [] : ["--moves", "m.csv"])], {
    cwd,
  });
  const read = (name) => readFileSync(join(cwd, name), "utf8");

  const names = [...positionals, ...(values.machines ?? []).filter((each) => !/^\d+$/.test(each))];
  const page = await open(Object.fromEntries(names.map((name) => [name, read(name)])));
  for (const [name, act] of Object.entries(BY_HAND)) {
    for (const value of values[name] ?? []) {
      await act(page, value);
      await settled(page);
    }
  }
  await settled(page);
  if (program.status !== 0) {
    const [, cause] = /error: (.+)/.exec(program.stderr);
    assert.ok((await page.getByRole("alert").innerText()).includes(cause), cause);
    return assert.equal(await page.getByText("Download moves").count(), 0);
  }
  const saved = (what) => downloaded(page, () => press(page, `Download ${what}`));
  assert.equal(await saved("moves"), read(values.moves?.[0] ?? "m.csv"));
  if (values.placement) assert.equal(await saved("placement"), read(values.placement[0]));
}

test("the guide's tasks were found", () => assert.ok(commands.length >= 6));

for (const command of [...commands, "guests.txt --machines hosts.csv --target 20 --even"])
  test(`the page does as "evenkeel plan ${command.replace(/\s+/g, " ").trim()}"`, () =>
    assertSameAsProgram(command));

test("the curve has the best load for each allowance, and a click takes a plan", async () => {
  const sizes = [9, 7, 5, 4, 3, 2];
  const rows = sizes.map((size, at) => `j${at},${size},A`);
  const page = await open({
    "jobs.csv": ["job,size,on", ...rows].join("\n"),
    "machines.csv": "machine\nA\nB\nC\nD",
  });
  await settled(page);
  const best = [];
  for (let code = 0; code < 4 ** sizes.length; code++) {
    const places = sizes.map((_, at) => (code >> (2 * at)) & 3);
    const loads = [0, 0, 0, 0];
    places.forEach((place, at) => (loads[place] += sizes[at]));
    for (let moves = places.filter(Boolean).length; moves <= sizes.length; moves++)
      best[moves] = Math.min(best[moves] ?? Infinity, Math.max(...loads));
  }
  await page.getByRole("button", { name: "Allow 2:" }).click();
  await shows(page, `The plan moves 2 jobs. The highest load goes from 30 to ${best[2]}.`);
  await page.getByRole("button", { name: "Allow 1:" }).press("Enter");
  await shows(page, `The plan moves 1 job. The highest load goes from 30 to ${best[1]}.`);

  await page.getByRole("button", { name: "Table: What moves buy" }).click();
  const table = (await page.locator(".curve tbody tr").allInnerTexts()).map((row) =>
    row.split("\t"),
  );
  assert.deepEqual(
    table.map(([allowance, , load]) => [allowance, Number(load)]),
    [
      ["0", best[0]],
      ["1", best[1]],
      ["2", best[2]],
      ["no limit", best[6]],
    ],
  );
  for (const [, , load, floor] of table) assert.ok(floor > 0 && Number(floor) <= Number(load));
});

test("a new machine's capacity is typed in the unit that is shown", async () => {
  const page = await open({
    "jobs.csv": "job,size,memory,on\na,1,3Gi,A\nb,1,1Gi,A",
    "machines.csv": "machine,memory\nA,8Gi",
  });
  await settled(page);
  await BY_HAND.drain(page, "A");
  await press(page, "Add a machine");
  await page.getByRole("textbox", { name: "Name" }).fill("B");
  await page.getByRole("spinbutton", { name: "memory, GiB" }).fill("4");
  await press(page, "Add");
  await shows(page, "The plan moves 2 jobs (2 of them forced).");
  await press(page, "Undo: Add B");
  await BY_HAND.add(page, "C,memory=3.9");
  await settled(page);
  await shows(page, "There is no plan.");
});

test("Before marks the broken limits, and no menu is clipped on a laptop", async () => {
  const RESOURCE = "ephemeral_storage_request";
  const page = await open(
    {
      "jobs.csv": [
        `job,size,on,apart,${[..."abcdefghij"].map((letter) => `remark_${letter}`)},${RESOURCE}`,
        ...["a,2,A,db,~3", "b,1,A,db,~3", "c,1,B,,~1"].map((row) =>
          row.replace("~", "text,".repeat(10)),
        ),
      ].join("\n"),
      "machines.csv": `machine,${RESOURCE}\nA,4\nB,4`,
    },
    { viewport: { width: 1366, height: 768 } },
  );
  for (const [table, field] of ["needs", "capacity"].entries()) {
    await settled(page);
    await page
      .locator(".preview")
      .nth(table)
      .locator("select")
      .last()
      .selectOption(`${field}.${RESOURCE}`);
  }
  await settled(page);
  const marks = async (side) => {
    const pane = page.getByRole("group", { name: side, exact: true });
    await pane.locator("svg").waitFor();
    return Promise.all([".limits.over", ".job.clash"].map((each) => pane.locator(each).count()));
  };
  assert.deepEqual(
    [await marks("Before"), await marks("After")],
    [
      [1, 2],
      [0, 0],
    ],
  );
  await shows(page, "2 limits broken.");

  const clipped = await page.locator(".preview select").evaluateAll(
    (menus) =>
      menus.filter((menu) => {
        const style = getComputedStyle(menu);
        const pen = Object.assign(new OffscreenCanvas(1, 1).getContext("2d"), { font: style.font });
        const room =
          menu.clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight);
        const beyond =
          menu.getBoundingClientRect().right -
          menu.closest(".preview").getBoundingClientRect().right;
        return pen.measureText(menu.selectedOptions[0].text).width > room + 1 || beyond > 0;
      }).length,
  );
  assert.equal(clipped, 0);
});
