// The recipes of docs/embedding.md, as they are printed, in the real hosts.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { test } from "node:test";
import { blocksOf } from "./manual.mjs";
import { atStep, DIST, htmlPage, mark, press, SCRIPT, shows, useSite } from "./support.mjs";

const site = useSite();
const recipe = (heading) => blocksOf("embedding.md", heading).map(({ code }) => code);

/** Builds a site from `files` and the script, and serves what the command leaves in out/. */
function publish(t, base, scriptFolder, files, [program, ...args]) {
  const folder = mkdtempSync(join(tmpdir(), "evenkeel-"));
  t.after(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, scriptFolder));
  cpSync(join(DIST, "evenkeel-demo.js"), join(folder, scriptFolder, "evenkeel-demo.js"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  execFileSync(program, args, { cwd: folder });
  const out = join(folder, "out");
  for (const entry of readdirSync(out, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) site.serve(`${base}/${relative(out, path)}`, readFileSync(path));
  }
}

/** A student begins, reloads and finishes. A teacher, in another browser, marks the code and the link. */
async function doHomework(path, begin, finish) {
  // A theme may ask other hosts for fonts or a highlighter.
  const student = await site.open(path, { confined: true });
  await begin(student);
  await student.waitForFunction(() => Object.values(localStorage).join().includes("played"));
  await student.reload();
  await finish(student);
  await shows(student, "Checked: solved.");
  const handIn = async (name) => {
    await press(student, name);
    await student.locator("button:enabled", { hasText: "Copy" }).waitFor();
    return student.getByRole("textbox", { name }).inputValue();
  };
  const [code, link] = [await handIn("Code to hand in"), await handIn("Link to hand in")];
  assert.match(code, /^EK1_[0-9A-Za-z]{20,40}$/);

  const teacher = await site.open(path, { confined: true });
  const marks = await mark(teacher, `Ann\t${code}\nBob\t${link}`, 2);
  assert.deepEqual(
    marks.map((row) => [row[0], row[1], ...row.slice(-2)]),
    [
      ["Ann", "solved", "", "Bob"],
      ["Bob", "solved", "", "Ann"],
    ],
  );
}

test("a homework on a Sphinx site goes from start to marking", async (t) => {
  const [settings, page] = recipe("Sphinx");
  const files = { "conf.py": settings, "index.rst": `Homework\n========\n\n${page}` };
  publish(t, "/sphinx", "_static", files, ["sphinx-build", "-q", "-W", ".", "out"]);
  await doHomework(
    "/sphinx/index.html",
    (student) => press(student, "Send job"),
    async (student) => {
      await shows(student, "23 of 24 jobs left");
      await press(student, "A");
      await press(student, "Send job");
    },
  );
});

test("a homework on an MkDocs site goes from start to marking", async (t) => {
  const [settings, page] = recipe("MkDocs");
  const files = {
    "mkdocs.yml": `site_name: Course\n${settings}`,
    "docs/index.md": "# Course",
    "docs/week1.md": `# Homework\n\n${page}`,
  };
  publish(t, "/mkdocs", "docs", files, ["mkdocs", "build", "-q", "-d", "out"]);
  await doHomework(
    "/mkdocs/week1/index.html",
    async (student) => {
      await student.getByRole("button", { name: "Pick up x" }).click();
      await student.getByRole("button", { name: "Put x on B" }).click();
    },
    (student) => student.getByRole("button", { name: "Put y on A" }).click(),
  );
});

for (const [host, alter] of Object.entries({
  "on another origin": (frame) => frame,
  "without a full screen": (frame) => frame.replace("allowfullscreen", ""),
  "in a sandbox": (frame) => frame.replace("allowfullscreen", 'sandbox="allow-scripts"'),
})) {
  test(`the iframe presents ${host}, and comes back`, async () => {
    const elsewhere = site.url("/index.html").replace("127.0.0.1", "localhost");
    const spy = `<script>window.heights = []; addEventListener("message", ({ data }) => heights.push(data.height))</script>`;
    const [snippet] = recipe("Iframes");
    site.serve("/framed.html", htmlPage(spy + alter(snippet.replace("index.html", elsewhere))));
    const page = await site.open("/framed.html");
    const frame = page.frameLocator("iframe");
    const fits = () =>
      page
        .frames()[1]
        .waitForFunction(() => Math.abs(innerHeight - document.body.offsetHeight) <= 1);
    await frame.locator(".pane svg").first().waitFor();
    await fits();
    await press(frame, "Present");
    await frame.locator(".presenting .pane svg").first().waitFor();
    assert.ok((await frame.locator(".demo").boundingBox()).height <= page.viewportSize().height);
    await press(frame, "Exit");
    await frame.getByRole("button", { name: "Present" }).waitFor();
    await fits();
    const heights = await page.evaluate(() => window.heights);
    assert.ok(Math.min(...heights) >= 480, heights.join());
  });
}

test("in reveal.js a lesson fits its slide, and a clicker only goes forward", async () => {
  const dist = dirname(createRequire(import.meta.url).resolve("reveal.js"));
  for (const name of ["reveal.js", "reveal.css"])
    site.serve(`/${name}`, readFileSync(join(dist, name)));
  site.serve(
    "/deck.html",
    htmlPage(`<link rel="stylesheet" href="reveal.css">${SCRIPT}
      <div class="reveal"><div class="slides">${recipe("reveal.js")}<section>The end</section></div></div>
      <script src="reveal.js"></script><script>Reveal.initialize({ transition: "none" })</script>`),
  );
  const page = await site.open("/deck.html");
  const slide = () => page.evaluate(() => window.Reveal.getIndices().h);
  await page.locator(".pane svg").first().waitFor();
  const height = await page.locator("section.present").evaluate((each) => each.offsetHeight);
  assert.ok(height <= 700, `${height} px`);

  const slider = page.getByRole("slider", { name: "Step" });
  const last = Number(await slider.getAttribute("max"));
  await slider.press("End");
  await slider.press("PageUp");
  await atStep(page, `${last - 1} / ${last}`);
  await slider.press("PageDown");
  await atStep(page, `${last} / ${last}`);
  assert.equal(await slide(), 0);
  await slider.press("PageDown");
  assert.equal(await slide(), 1);
  assert.equal(await page.locator(".transport input").inputValue(), String(last));
});
