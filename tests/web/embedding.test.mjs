import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import {
  atStep,
  DIST,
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
const DEMO = inline(TWO_JOBS);

async function assertWorks(page) {
  assert.deepEqual(makespans(await seek(page, 2)), [4, 2]);
  await page.locator(".job.moved").waitFor();
  assert.equal(
    await page
      .locator(".pane")
      .first()
      .evaluate((pane) => getComputedStyle(pane).borderTopWidth),
    "1px",
  );
}

describe("where course pages break", () => {
  test("both files work from file://, and ask for nothing", async (t) => {
    const folder = mkdtempSync(join(tmpdir(), "evenkeel-"));
    t.after(() => rmSync(folder, { recursive: true }));
    cpSync(DIST, folder, { recursive: true });
    writeFileSync(join(folder, "course.html"), htmlPage(SCRIPT + DEMO));
    const url = (name) => pathToFileURL(join(folder, name)).href;

    const course = await site.open(url("course.html"));
    await assertWorks(course);
    assert.deepEqual(course.requested, [url("course.html"), url("evenkeel-demo.js")]);
    const whole = await site.open(url("index.html"));
    assert.equal((await seek(whole, 5)).step, 5);
    assert.deepEqual(whole.requested, [url("index.html")]);
  });

  test("a sandboxed iframe plays, takes a job, exports, and reports its height", async () => {
    const page = await site.embed(`
      <script>addEventListener("message", ({ data }) => {
        if (data.subject === "lti.frameResize") document.querySelector("iframe").height = data.height;
      })</script>
      <iframe sandbox="allow-scripts" src="index.html#scenario=chain&step=end&v=1" width="900" height="100"></iframe>`);
    const frame = page.frameLocator("iframe");
    await press(frame, "Submit a job");
    await atStep(frame, "13 / 13");
    assert.equal(JSON.parse(await output(frame, "Share", "Workload as JSON")).events.length, 13);
    await page.frames()[1].waitForFunction(() => {
      const { height } = document.body.getBoundingClientRect();
      return height > 400 && Math.abs(innerHeight - height) <= 1;
    });
  });

  test("an iframe of fixed height scrolls to all of its controls", async () => {
    const page = await site.embed(
      '<iframe src="index.html#scenario=rush&v=1" width="700" height="300"></iframe>',
    );
    const frame = page.frameLocator("iframe");
    assert.match(await output(frame, "Embed", "Element"), /scenario="rush"/);
    assert.equal(await frame.getByRole("banner").count(), 0);
  });

  test("a strict CSP leaves it styled and working, in time slices", async () => {
    const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
    site.serve(
      "/watch.js",
      'window.blocked = []; addEventListener("securitypolicyviolation", (e) => blocked.push(e.effectiveDirective))',
    );
    site.serve("/strict.html", htmlPage(`<script src="watch.js"></script>${SCRIPT}${DEMO}`), {
      "content-security-policy": policy,
    });
    const page = await site.open("/strict.html");
    await assertWorks(page);
    for (const panel of ["Add or remove", "Policies", "Workload", "Trade-off", "Inside", "Share"])
      await press(page, panel);
    assert.deepEqual(page.workers(), []);
    assert.deepEqual(await page.evaluate(() => window.blocked), ["worker-src"]);
  });

  test("it says so where WebAssembly is blocked", async () => {
    site.serve("/blocked.html", htmlPage(SCRIPT + DEMO), {
      "content-security-policy": "default-src 'self'",
    });
    const page = await site.open("/blocked.html");
    assert.match(
      await page.getByRole("alert").innerText(),
      /WebAssembly is blocked.*wasm-unsafe-eval/,
    );
  });

  test("RequireJS neither captures it nor is upset by it", async () => {
    site.serve(
      "/require.js",
      readFileSync(createRequire(import.meta.url).resolve("requirejs/require.js")),
    );
    site.serve("/moodle.html", htmlPage(`<script src="require.js"></script>${SCRIPT}${DEMO}`));
    const page = await site.open("/moodle.html");
    await assertWorks(page);
    const answer = await page.evaluate(() => {
      window.define("answer", () => 42);
      return new Promise((resolve, reject) => window.require(["answer"], resolve, reject));
    });
    assert.equal(answer, 42);
  });

  test("a page in another encoding does not garble it", async () => {
    const headers = { "content-type": "text/html; charset=windows-1252" };
    site.serve(
      "/latin.html",
      htmlPage(`${SCRIPT}<evenkeel-demo lesson="flow"></evenkeel-demo>`),
      headers,
    );
    await shows(await site.open("/latin.html"), "for the slack ε = 1.");
  });

  test("on a sub-path it works, and its links stay there", async () => {
    site.serve(
      "/a/b/course.html",
      htmlPage(`<script src="../js/evenkeel-demo.js"></script>${DEMO}`),
    );
    const page = await site.open("/a/b/course.html");
    await assertWorks(page);
    const link = await output(page, "Share", "Link");
    assert.ok(link.startsWith(site.url("/a/js/index.html#")), link);
    await assertWorks(await site.open(link));
  });
});

test("inside a host's own script, it offers no link that would open nothing", async () => {
  site.serve("/bundle.js", `setTimeout(() => {${readFileSync(join(DIST, "evenkeel-demo.js"))}})`);
  site.serve("/bundled.html", htmlPage(`<script src="bundle.js"></script>${DEMO}`));
  const page = await site.open("/bundled.html");
  await press(page, "Share");
  await shows(page, "no Evenkeel page that a link could open");
  assert.match(await output(page, "Embed", "Element"), /<script src="evenkeel-demo.js">/);
});

describe("as a guest", () => {
  test("several do not interfere, even with the script twice", async () => {
    const page = await site.embed(
      `${DEMO}${SCRIPT}<evenkeel-demo scenario="halving" policies="greedy"></evenkeel-demo>`,
    );
    assert.deepEqual(makespans(await seek(page, 16, 1)), [5]);
    assert.deepEqual(makespans(await seek(page, 2, 0)), [4, 2]);
    assert.deepEqual(await page.locator(".counter").allInnerTexts(), ["2 / 2", "16 / 16"]);
  });

  test("it starts paused, and takes no focus, keys, URL or global", async () => {
    site.serve(
      "/host.html",
      htmlPage(`<input autofocus><script>
      window.keys = [];
      addEventListener("keydown", (event) => keys.push([event.key, event.defaultPrevented]));
      window.known = Object.keys(window);
    </script>${SCRIPT}${DEMO}`),
    );
    const page = await site.open("/host.html#week-3");
    await atStep(page, "0 / 2");
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press(" ");
    await page.waitForTimeout(700);
    await atStep(page, "0 / 2");
    await seek(page, 2);
    const host = await page.evaluate(() => ({
      focus: document.activeElement.localName,
      keys: window.keys,
      hash: location.hash,
      globals: Object.keys(window).filter(
        (name) => !window.known.includes(name) && !/^(known|lit|reactive|__)/.test(name),
      ),
    }));
    assert.deepEqual(host, {
      focus: "input",
      keys: [
        ["ArrowRight", false],
        [" ", false],
      ],
      hash: "#week-3",
      globals: [],
    });
  });

  test("the host's CSS does not reach it", async () => {
    const hostile = `<style>
      html { font-size: 62.5% } body { margin: 8px }
      * { color: red; font: italic 40px/3 serif; letter-spacing: 3px; text-align: right; text-transform: uppercase; --tone: red }
      p, button, svg, .pane { display: none }
    </style>`;
    const pictures = [];
    for (const style of ["", hostile]) {
      const page = await site.embed(style + inline(TWO_JOBS, 'step="2"'));
      await page.locator("evenkeel-plot svg").last().waitFor();
      await page.locator(".job.moved").waitFor();
      pictures.push(await page.locator(".demo").screenshot());
    }
    assert.ok(pictures[0].equals(pictures[1]));
  });

  test("it computes nothing until it is seen, and rests off screen", async () => {
    const page = await site.embed(
      '<p style="height: 3000px"></p><evenkeel-demo scenario="replicas"></evenkeel-demo>',
    );
    await shows(page, "Starting");
    assert.equal(page.workers().length, 0);
    await page.locator("evenkeel-demo").scrollIntoViewIfNeeded();
    await atStep(page, "0 / 160");
    await press(page, "Play");
    await page.evaluate(async () => {
      scrollTo(0, 0);
      const demo = document.querySelector("evenkeel-demo");
      await new Promise((gone) =>
        new IntersectionObserver((seen) => seen.at(-1).isIntersecting || gone()).observe(demo),
      );
    });
    const counter = await page.locator(".counter").innerText();
    await page.waitForTimeout(900);
    assert.equal(await page.locator(".counter").innerText(), counter);
    await page.locator("evenkeel-demo").scrollIntoViewIfNeeded();
    await page.locator(".counter", { hasNotText: counter }).waitFor();
  });

  test("it keeps its state when moved, and frees its core when removed", async () => {
    const page = await site.embed(DEMO);
    await seek(page, 2);
    await page.locator("evenkeel-demo").evaluate((demo) => document.body.prepend(demo));
    await atStep(page, "2 / 2");
    assert.equal(page.workers().length, 1);
    const closed = new Promise((resolve) => page.workers()[0].once("close", resolve));
    await page.evaluate(() => {
      document.querySelector("evenkeel-demo").remove();
    });
    await closed;
  });

  test("without a worker, its memory is collected once it is removed", async () => {
    const spy = `<script>
      const { instantiate } = WebAssembly;
      WebAssembly.instantiate = async (...input) => {
        const instance = await instantiate(...input);
        window.memory = new WeakRef(Object.values(instance.exports).find((each) => each instanceof WebAssembly.Memory));
        return instance;
      };
    </script>`;
    site.serve("/spied.html", htmlPage(spy + SCRIPT + DEMO), {
      "content-security-policy": "worker-src 'none'",
    });
    const page = await site.open("/spied.html");
    const isAlive = async () => {
      await page.requestGC();
      return page.evaluate(() => window.memory.deref() !== undefined);
    };
    await seek(page, 2);
    assert.ok(await isAlive());
    await page.evaluate(() => (window.kept = document.querySelector("evenkeel-demo")).remove());
    for (let tries = 0; await isAlive(); tries++)
      assert.ok(tries < 10, "The memory is still held.");
  });
});

describe("attributes and methods", () => {
  test("policies, options, costs, range, theme and controls", async () => {
    const attributes =
      'policies="budgeted budgeted:budget=2" options="budget=1" costs="unit" range="1-2" theme="dark" controls="play"';
    const page = await site.embed(inline(TWO_JOBS, attributes));
    await atStep(page, "1 / 2");
    const detail = await seek(page, 99);
    assert.deepEqual([detail.step, detail.event.cost, makespans(detail)], [2, 1, [4, 2]]);
    assert.equal(await page.locator(".tools, .plots").count(), 0);
    assert.equal(
      await page.locator(".demo").evaluate((demo) => getComputedStyle(demo).colorScheme),
      "dark",
    );
    await page.locator("evenkeel-demo").evaluate((demo) => demo.setAttribute("policies", "greedy"));
    assert.deepEqual(makespans(await seek(page, 2)), [4]);
  });

  test("play() fires one event for each step", async () => {
    const page = await site.embed(
      '<evenkeel-demo scenario="halving" policies="greedy" step="13"></evenkeel-demo>',
    );
    const steps = await page.evaluate(
      () =>
        new Promise((resolve) => {
          const seen = [];
          addEventListener(
            "evenkeel-step",
            ({ detail }) => seen.push(detail.step) && detail.step === 16 && resolve(seen),
          );
          document.querySelector("evenkeel-demo").play();
        }),
    );
    assert.deepEqual(steps, [14, 15, 16]);
  });

  test("submit() takes jobs in turn, and a refused one changes nothing", async () => {
    const page = await site.embed(inline(TWO_JOBS, 'step="end"'));
    const outcomes = await page.locator("evenkeel-demo").evaluate((demo) => {
      const jobs = [
        { job: "z", size: 5, eligible: ["B"] },
        { job: "x" },
        { job: "w", eligable: [] },
        { op: "remove", job: "y" },
      ];
      return Promise.all(
        jobs.map((job) =>
          demo.submit(job).then(
            () => "ok",
            (error) => error.code,
          ),
        ),
      );
    });
    assert.deepEqual(outcomes, ["ok", "duplicate-name", "bad-input", "ok"]);
    await atStep(page, "4 / 4");
    assert.deepEqual(makespans(await seek(page, 4)), [5, 5]);
  });

  test("autoplay and loop go round and can be paused, but not against reduced motion", async () => {
    const markup = `<script>window.steps = []; addEventListener("evenkeel-step", ({ detail }) => steps.push(detail.step))</script>
      ${inline(TWO_JOBS, 'autoplay loop controls="none" policies="greedy"')}`;
    const calm = await site.embed(markup);
    const lively = await site.embed(markup, { reducedMotion: "no-preference" });
    await calm.locator(".pane").waitFor();
    await lively.waitForFunction(() => window.steps.length >= 4);
    await press(lively, "Pause");
    assert.deepEqual(await lively.evaluate(() => window.steps.slice(0, 4)), [1, 2, 0, 1]);
    assert.deepEqual(await calm.evaluate(() => window.steps), []);
    await press(calm, "Play");
    await calm.waitForFunction(() => window.steps.length >= 2);
    await calm.getByRole("button", { name: "Play" }).waitFor();
  });

  test("remember keeps each figure's work over a reload, and without it nothing is stored", async () => {
    const figures = ["remember", 'remember="second"', ""].map((each) =>
      inline(TWO_JOBS, `controls="play" ${each}`),
    );
    const frame =
      '<iframe src="index.html#lesson=model&remember=&v=1" width="1000" height="500"></iframe>';
    const page = await site.embed(frame + figures.join(""), {
      viewport: { width: 1200, height: 2400 },
    });
    const lesson = page.frameLocator("iframe");
    await lesson.locator(".choices button").first().click();
    await lesson.locator(".choices [aria-pressed=true]").waitFor();
    await page.locator("evenkeel-demo").evaluateAll(async (demos) => {
      await demos[2].submit({ job: "secret" });
      await demos[0].submit({ job: "mine" });
    });
    await page.waitForFunction(() => Object.values(localStorage).join().includes("mine"));
    assert.doesNotMatch(await page.evaluate(() => JSON.stringify(localStorage)), /secret/);
    await page.reload();
    await lesson.locator(".choices [aria-pressed=true]").waitFor();
    await page.locator(".counter").nth(2).waitFor();
    assert.deepEqual(await page.locator(".counter").allInnerTexts(), ["1 / 1", "0 / 2", "0 / 2"]);
    await page.getByRole("button", { name: "Forget it" }).first().click();
    await page.locator(".counter").first().getByText("0 / 2").waitFor();
    await page.waitForFunction(() => !Object.values(localStorage).join().includes("mine"));
  });

  test("page names where links lead", async () => {
    site.serve("/site/evenkeel.html", readFileSync(join(DIST, "index.html")));
    const page = await site.embed(inline(TWO_JOBS, 'page="site/evenkeel.html"'));
    const link = await output(page, "Share", "Link");
    assert.ok(link.startsWith(site.url("/site/evenkeel.html#")), link);
    await assertWorks(await site.open(link));
    await page
      .locator("evenkeel-demo")
      .evaluate((demo) => demo.setAttribute("page", "javascript:1"));
    await shows(page, "should be the address");
  });

  test("a wrong attribute or workload is named", async () => {
    const page = await site.embed(`
      <evenkeel-demo scenario="constructor"></evenkeel-demo><evenkeel-demo lesson="chain:9"></evenkeel-demo>
      <evenkeel-demo range="9-2"></evenkeel-demo><evenkeel-demo controls="knobs"></evenkeel-demo>
      <evenkeel-demo><script type="application/json">{"machines": 2,\n"events": [}</script></evenkeel-demo>
      <evenkeel-demo policies="gredy"></evenkeel-demo>`);
    for (const message of [
      /no scenario “constructor”/,
      /no figure 9/,
      /range “9-2”/,
      /“knobs”/,
      /line 2/i,
      /gredy.*greedy/,
    ]) {
      await shows(page, message);
    }
  });
});

test("the script is at most 500 kB gzipped, with the notices of all that it bundles", () => {
  const script = readFileSync(join(DIST, "evenkeel-demo.js"), "utf8");
  assert.ok(gzipSync(script).length <= 500_000, `${gzipSync(script).length} bytes`);
  const notice = script.slice(0, script.indexOf("*/"));
  for (const name of [
    "lit-html",
    "d3-scale",
    "d3-shape",
    "Lohmann",
    "Emscripten",
    "libc++",
    "musl",
  ]) {
    assert.ok(notice.includes(name), name);
  }
});
