import assert from "node:assert/strict";
import { describe, test } from "node:test";
import {
  atStep,
  downloaded,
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

describe("files", () => {
  const FILES = {
    "jobs.json": JSON.stringify({ machines: 2, events: [{ job: "a", size: 2.5 }] }),
    "jobs.jsonl": '{"machines": 2}\n{"job": "a", "size": 2.5}\n',
    "excel.csv": Buffer.from("\ufeffJob;Size;Eligible\r\nä;2,5;A\r\n", "utf16le"),
    "jobs.tsv": "job\tsize\teligible\na\t2.5\tA\n",
    "shop.fjs": "1 2 1\n1 2 1 7 2 7\n",
    "rows.mtx": "%%MatrixMarket matrix coordinate pattern general\n1 2 2\n1 1\n1 2\n",
  };

  test("every format is read, whether chosen, dropped or pasted", async () => {
    const page = await site.embed('<evenkeel-demo controls="workload play"></evenkeel-demo>');
    const loaded = [];
    for (const [name, content] of Object.entries(FILES)) {
      await page
        .locator(".chooser")
        .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
      await shows(page, `Read 1 event from ${name}`);
      loaded.push(makespans(await seek(page, 1))[0]);
    }
    assert.deepEqual(loaded, [2.5, 2.5, 2.5, 2.5, 7, 1]);

    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "dropped.json"));
      return transfer;
    }, JSON.stringify(TWO_JOBS));
    await page.locator(".demo").dispatchEvent("drop", { dataTransfer });
    await shows(page, "Read 2 events from dropped.json");

    await page.getByText("Reading options").click();
    await page.getByLabel("Columns").fill("size=cpu");
    await page.getByLabel("Machines", { exact: true }).fill("2");
    await page.getByLabel("Or paste your own").fill("job,cpu\na,3\nb,4\nc,5");
    await press(page, "Load pasted text");
    await atStep(page, "0 / 3");
    assert.equal(makespans(await seek(page, 3))[0], 8);
  });

  test("a bad file names its line, and the workload stays", async () => {
    const page = await site.embed(inline(TWO_JOBS, 'controls="workload play" step="2"'));
    await page
      .getByLabel("Or paste your own")
      .fill('{"machines": 2}\n{"job": "a", "eligable": ["0"]}');
    await press(page, "Load pasted text");
    await shows(page, /line 2.*eligable/i);
    assert.deepEqual(makespans(await seek(page, 2)), [4, 2]);
  });

  test("hostile names stay text in the page and in every export", async () => {
    const names = [
      '<img src=x onerror="window.hacked=1">',
      "=1+1",
      "</script><script>window.hacked=1</script>",
    ];
    const events = [
      { job: names[1] },
      { job: names[2], eligible: [names[0]] },
      { job: names[0], size: 3, eligible: [names[1]] },
    ];
    const page = await site.embed(inline({ machines: names.slice(0, 2), events }, 'step="end"'));
    await shows(page, `Job ${names[0]} arrives`);
    await press(page, "Add or remove");
    assert.deepEqual(
      JSON.parse(await output(page, "Share", "Workload as JSON")).events.map(({ job }) => job),
      events.map(({ job }) => job),
    );
    const csv = await output(page, "Share", "Steps of budgeted");
    assert.equal(await downloaded(page, () => press(page, "Download")), csv);
    assert.match(csv, /'=1\+1/);
    assert.doesNotMatch(csv, /(^|,)"?=/m);

    const svg = await downloaded(page, () =>
      page.getByRole("button", { name: "Save as SVG: Highest load" }).click(),
    );
    const drawn = await page.evaluate((text) => {
      const file = new DOMParser().parseFromString(text, "image/svg+xml");
      return {
        root: file.documentElement.localName,
        foreign: file.querySelectorAll("parsererror, img, script").length,
      };
    }, svg);
    assert.deepEqual(drawn, { root: "svg", foreign: 0 });
    assert.match(svg, /lower bound/);

    site.serve("/copy.html", htmlPage(await output(page, "Embed", "Element")));
    const copy = await site.open("/copy.html");
    assert.equal((await seek(copy, 2)).event.job, names[2]);
    for (const each of [page, copy]) {
      assert.equal(await each.locator("img").count(), 0);
      assert.equal(await each.evaluate(() => window.hacked), undefined);
    }
  });
});

describe("100,000 jobs on 1,000 machines", () => {
  test("a worker runs them into a summary view", async () => {
    const page = await site.embed('<evenkeel-demo scenario="large"></evenkeel-demo>');
    const { step, results } = await seek(page, 100_000);
    assert.deepEqual([step, results[1].step.event, page.workers().length], [100_000, 99_999, 1]);
    await shows(page, "1,000 machines, fullest first");
    await page.locator("evenkeel-board > svg").last().press("ArrowRight");
    await shows(page, `has load ${results[1].step.makespan.toLocaleString("en-US")}.`);
  });

  test("without a worker, even reshuffle shows progress and can be cancelled", async () => {
    const headers = { "content-security-policy": "worker-src 'none'" };
    site.serve(
      "/sliced.html",
      htmlPage(`${SCRIPT}<evenkeel-demo scenario="large" policies="reshuffle"></evenkeel-demo>`),
      headers,
    );
    const page = await site.open("/sliced.html");
    // From within the page, so that the run cannot end first.
    await page.waitForFunction(() => {
      const root = document.querySelector("evenkeel-demo").shadowRoot;
      const underWay = root.querySelector("progress")?.value > 0;
      if (underWay) root.querySelector(".progress button").click();
      return underWay;
    });
    await shows(page, "Cancelled.");
    assert.equal(await page.getByRole("progressbar").count(), 0);
  });
});
