// A real Chromium, and a server on loopback for the built files and the tests' own pages.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, delimiter, extname, join } from "node:path";
import { after, afterEach, before } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const DIST = fileURLToPath(new URL("../../dist/", import.meta.url));
export const SCRIPT = '<script src="evenkeel-demo.js"></script>';

/**
 * Each new window would start two more renderers, a spare one and the address bar's, which is a
 * third of a page's cost. This list replaces Playwright's own, and repeats what matters of that.
 */
const UNUSED =
  "SpareRendererForSitePerProcess,WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI," +
  "InitialWebUI,WebUIReloadButton,Translate,MediaRouter,OptimizationHints,PaintHolding,HttpsUpgrades";

const QUIET = [
  `--disable-features=${UNUSED}`,
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
];

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const paths = process.env.PATH.split(delimiter).flatMap((folder) =>
    names.map((name) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? paths.find(existsSync);
  assert.ok(
    found,
    "No chromium on PATH. Run `npm run setup`, or set CHROMIUM to the browser's path.",
  );
  return found;
}

export function htmlPage(body) {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Course</title><body>${body}</body></html>`;
}

/** Starts the browser and the server for one test file. A test fails on any uncaught error. */
export function useSite() {
  const routes = new Map();
  const server = createServer((request, response) => {
    const [path] = request.url.split("?");
    const name = basename(path);
    const built = ["index.html", "evenkeel-demo.js"].includes(name) && {
      body: readFileSync(DIST + name),
    };
    const { body, headers } = routes.get(path) ?? (built || {});
    const type = { ".js": "text/javascript", ".css": "text/css" }[extname(name)] ?? "text/html";
    response.writeHead(body ? 200 : 404, { "content-type": type, ...headers }).end(body);
  });
  let browser;
  let errors = [];

  before(async () => {
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    const seen = errors;
    errors = [];
    assert.deepEqual(seen, []);
  });
  after(async () => {
    await browser?.close();
    server.close();
  });

  const site = {
    url: (path) => `http://127.0.0.1:${server.address().port}${path}`,
    serve: (path, body, headers) => routes.set(path, { body, headers }),
    /** Opens a path or a whole address, without motion, which a click would wait for. `page.requested` lists what the page then asked for. A `confined` page gets nothing from other hosts, and their scripts' absence may make its own throw. */
    async open(address, { confined, ...options } = {}) {
      const page = await browser.newPage({
        viewport: { width: 1200, height: 900 },
        reducedMotion: "reduce",
        ...options,
      });
      page.setDefaultTimeout(Number(process.env.PATIENCE ?? 60_000));
      page.requested = [];
      if (confined) await page.route(/^https?:\/\/(?!127\.0\.0\.1:)/, (route) => route.abort());
      page.on("pageerror", (error) => {
        if (!confined || error.stack.includes("evenkeel-demo.js")) errors.push(error.message);
      });
      page.on(
        "request",
        (request) => /^(blob|data):/.test(request.url()) || page.requested.push(request.url()),
      );
      await page.goto(address.startsWith("/") ? site.url(address) : address);
      return page;
    },
    /** A page of the test's own that has the script. */
    embed(body, options) {
      site.serve("/course.html", htmlPage(SCRIPT + body));
      return site.open("/course.html", options);
    },
  };
  return site;
}

/** Goes to a step, and returns the `detail` of the event for it. */
export function seek(page, step, index = 0) {
  return page
    .locator("evenkeel-demo")
    .nth(index)
    .evaluate(async (demo, wanted) => {
      let detail;
      await demo.seek(wanted === 0 ? 1 : 0);
      demo.addEventListener("evenkeel-step", (event) => (detail = event.detail), { once: true });
      await demo.seek(wanted);
      return detail;
    }, step);
}

/** The `detail` of every step in the demo's range but the first. */
export function allSteps(page) {
  return page.locator("evenkeel-demo").evaluate(async (demo) => {
    await demo.seek(0);
    const first = Number(demo.shadowRoot.querySelector(".transport [type=range]")?.min ?? 0);
    const details = [];
    demo.addEventListener("evenkeel-step", (event) => details.push(event.detail));
    for (let asked = 0; asked === details.length; asked++) await demo.seek(first + asked + 1);
    return details;
  });
}

export function press(page, name) {
  return page.getByRole("button", { name, exact: true }).click();
}

export function shows(page, text) {
  return page.getByText(text).locator("visible=true").first().waitFor();
}

export function atStep(page, counter) {
  return page.locator(".counter").getByText(counter, { exact: true }).waitFor();
}

/** The text that the Share or Embed panel gives under a label. */
export async function output(page, panel, label) {
  const opener = page.getByRole("button", { name: panel, exact: true });
  if ((await opener.getAttribute("aria-expanded")) !== "true") await opener.click();
  await press(page, label);
  await page.locator("button:enabled", { hasText: "Copy" }).waitFor();
  return page.getByRole("textbox", { name: label }).inputValue();
}

/** Pastes a class's text under "For the teacher", and returns the cells of its `count` marks. */
export async function mark(page, text, count) {
  if ((await page.locator(".marking").getAttribute("open")) === null)
    await page.getByText("For the teacher").click();
  await page.getByLabel("Links or codes").fill(text);
  return marksOf(page, count);
}

export async function marksOf(page, count) {
  await shows(page, new RegExp(`of ${count} solved`));
  return page
    .locator(".marking tbody tr")
    .evaluateAll((rows) =>
      rows.map(({ cells }) => Array.from(cells, (cell) => cell.innerText.trim())),
    );
}

export async function downloaded(page, action, encoding = "utf8") {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return readFileSync(await download.path(), encoding);
}

/** Drops files, given as their texts by name, on a part of the page. */
export function drop(locator, files) {
  return locator.evaluate((target, texts) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(texts))
      dataTransfer.items.add(new File([text], name));
    const options = { dataTransfer, bubbles: true, composed: true, cancelable: true };
    return target.dispatchEvent(new DragEvent("drop", options));
  }, files);
}

export function inline(workload, attributes = "") {
  const json = JSON.stringify(workload).replaceAll("<", "\\u003c");
  return `<evenkeel-demo ${attributes}><script type="application/json">${json}</script></evenkeel-demo>`;
}

/** Greedy puts both jobs on A; one move gives 2 and 2. */
export const TWO_JOBS = {
  machines: ["A", "B"],
  events: [
    { job: "x", size: 2, cost: 1 },
    { job: "y", size: 2, cost: 3, eligible: ["A"] },
  ],
};

export function makespans(detail) {
  return detail.results.map(({ step }) => step?.makespan);
}

/** Each meter's value and level. */
export async function meters(page) {
  const texts = await page.locator(".meter:has(svg) :is(b, .hint)").allInnerTexts();
  const numbers = texts.map((text) => Number(/([\d.]+)×?$/.exec(text)[1]));
  return numbers.flatMap((value, at) => (at % 2 === 0 ? [[value, numbers[at + 1]]] : []));
}
