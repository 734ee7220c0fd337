import assert from "node:assert/strict";
import { describe, test } from "node:test";
import {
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
      if (!name.includes(".json")) {
        await shows(page, "The plan places 1 job");
        await press(page, "Play as a stream");
      }
      await shows(page, `Read 1 event from ${name}`);
      await atStep(page, "1 / 1");
      loaded.push(makespans(await seek(page, 1))[0]);
    }
    assert.deepEqual(loaded, [2.5, 2.5, 2.5, 2.5, 7, 1]);

    await drop(page.locator(".demo"), {
      "dropped.json": JSON.stringify(TWO_JOBS),
      "hosts.txt": "A",
    });
    await shows(page, /Read 2 events from dropped.json.*Ignored hosts.txt/);

    await page.getByText("Reading options").click();
    await page.getByLabel("Columns").fill("size=cpu");
    await page.getByLabel("Machines", { exact: true }).fill("2");
    await page.getByLabel("Or paste your own").fill("job,cpu\na,3\nb,4\nc,5");
    await press(page, "Load pasted text");
    await shows(page, "The plan places 3 jobs. The highest load is 7.");
  });

  test("two tables dropped on a lesson's heading are mended by menu, and give a plan", async () => {
    const page = await site.open("/index.html#lesson=chain&v=1", { reducedMotion: "reduce" });
    await page.locator(".pane").first().waitFor();
    const followed = await drop(page.locator("h1"), {
      "fleet.csv": "sn,colour\nA,red\nB,red\nC,red",
      "running.csv": "name,alpha,beta,host\nw,1,4,A\nx,1,3,A\ny,1,2,A\n=z,1,1,B",
    });
    assert.equal(followed, false);
    await press(page, "sn as machine");
    await page.getByLabel("alpha").selectOption("size");
    await shows(page, "4 jobs, 3 machines · size from “alpha”");
    await page.getByLabel("beta").selectOption("size");
    await shows(page, "The highest load goes from 9 to 4. No placement does better.");
    assert.deepEqual(await page.locator(".makespan b").allInnerTexts(), ["9", "4"]);

    await page.getByLabel("Allowance").press("Home");
    await shows(page, "The plan moves nothing. The highest load stays at 9.");
    await page.getByLabel("Allowance").press("ArrowRight");
    await shows(page, "The plan moves 1 job. The highest load goes from 9 to 5.");
    const [, move] = await page.getByRole("group", { name: "Moves" }).locator("tr").allInnerTexts();
    assert.match(move, /^w\tA\t[BC]\t4\t1$/);
    const moves = await downloaded(page, () => press(page, "Download moves"));
    assert.deepEqual(moves.trim().split(/\r?\n/), [
      "job,from,to,size,cost",
      move.replaceAll("\t", ","),
    ]);
    const placement = await downloaded(page, () => press(page, "Download placement"));
    assert.match(placement, /^'=z,1,1,B/m);

    // The old plan is gone in the same frame in which the next file is dropped.
    await drop(page.locator(".file-import"), { "next.csv": placement });
    assert.doesNotMatch(await page.locator(".file-import").innerText(), /from 9/);
    await shows(page, "The highest load goes from 5 to 4.");
  });

  test("each of the reader's questions is answered with a button", async () => {
    const page = await site.open("/index.html", { reducedMotion: "reduce" });
    await page.locator(".pane").first().waitFor();
    await drop(page.locator("h1"), {
      "work.csv": "name,cpu,<b>pool</b> size\nweb,1.5,1\ndb,2,1\nnew,,1\nlog,4,1\nYhteensä,7.5,",
    });
    await shows(page, "could each be");
    for (const answer of ["cpu as size", "Skip totals", "mean for empty sizes", "4 machines"])
      await press(page, answer);
    await shows(page, "4 jobs, 4 machines · size from “cpu”");
    await shows(page, "An empty size counts as 2.5");

    await page.getByLabel("Empty sizes").fill("7");
    await page.getByLabel("Empty sizes").press("Enter");
    await shows(page, "An empty size counts as 7");
    await page.getByLabel("Totals").selectOption("ask");
    await shows(page, "seems to sum up other rows");
  });

  test("a stream's rebalance lists its moves", async () => {
    const events = [..."abcdefgh"].map((job) => ({ job, on: 0 }));
    events.push({ op: "rebalance", allowance: 8 });
    const page = await site.embed(
      inline({ machines: 2, events }, 'policies="budgeted" step="end"'),
    );
    await page.getByText("The moves").click();
    await page.getByRole("cell", { name: "1" }).nth(3).waitFor();
    assert.equal(await page.locator("tbody tr").count(), 4);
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
    assert.match(svg, />bound</);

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
