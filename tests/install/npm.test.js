import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { publint } from "publint";
import { useSite } from "../web/support.mjs";
import { folder, repository, root, run } from "./support.js";

const INSTALL = ["npm", "install", "--no-audit", "--no-fund", "--prefer-offline"];
const NPX = ["npx", "--offline", "evenkeel"];
const NATIVE = join(root, "build/native/evenkeel");
const DEMO = ["dist/evenkeel-demo.js", "dist/index.html"];
// The inlined module is about Vite's 500 kB. tests/web holds it to the project's own limit.
const SIZE_NOTICE = /^.*\n\(!\) Some chunks are larger than .*\n(- .*\n)+/m;
const site = useSite();
const tool = (name) => join(root, "node_modules/.bin", name);

async function useInstalled(t, project) {
  await t.test("runs in Node", () => {
    assert.equal(run(project, ["node", "main.js"]), "makespan 2\n");
  });

  await t.test("npx runs the program, which prints what the native one does", () => {
    writeFileSync(join(project, "table.csv"), "service,load,server\nköln,40,a\nmail,35,a\nwiki,5,b\n");
    const plan = ["plan", "table.csv"];
    assert.equal(run(project, [...NPX, ...plan]), run(project, [NATIVE, ...plan]));
  });

  await t.test("type-checks, for Node and for a bundler, without the DOM's types", () => {
    const tsc = [tool("tsc"), "typed.ts", "--noEmit", "--strict", "--target", "es2022"];
    for (const module of ["nodenext", "preserve"]) {
      run(project, [...tsc, "--lib", "es2022", "--module", module]);
    }
  });

  await t.test("bundles with Vite, without configuration, and warns of nothing but size", () => {
    const said = run(project, ["sh", "-c", '"$0" build --logLevel warn 2>&1', tool("vite")]);
    assert.equal(said.replace(SIZE_NOTICE, ""), "");
    const assets = readdirSync(join(project, "dist/assets"));
    assert.equal(assets.length, 1);
    // All that the bundle asks of a page is Vite's test for module preloading.
    const page =
      "globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) }";
    const script = `${page}; await import("./dist/assets/${assets[0]}")`;
    assert.equal(run(project, ["node", "--input-type=module", "-e", script]), "makespan 2\n");
  });

  await t.test("exports the element and the page, and a server may import the element", () => {
    const script = `await import("evenkeel/element");
      for (const name of ["element", "index.html"]) console.log(import.meta.resolve("evenkeel/" + name))`;
    const urls = run(project, ["node", "--input-type=module", "-e", script]).trim().split("\n");
    const [element, page] = urls.map((url) => readFileSync(new URL(url), "utf8"));
    assert.match(element, /"evenkeel-demo"/);
    assert.match(page, /^<!doctype html>/i);
  });
}

async function embedInstalled(project) {
  const embedded = join(project, "embedded");
  const strict = ["--noEmit", "--strict", "--target", "es2022", "--module", "preserve"];
  run(embedded, [tool("tsc"), "element.ts", ...strict]);
  run(embedded, [tool("vite"), "build"]);
  const [bundle] = readdirSync(join(embedded, "dist/assets"));
  site.serve("/course", readFileSync(join(embedded, "dist/index.html")));
  site.serve(`/assets/${bundle}`, readFileSync(join(embedded, "dist/assets", bundle)));
  const page = await site.open("/course");
  await page.waitForFunction(() => document.title === "step 2, makespan 3");
  assert.equal(page.workers().length, 1);
}

test("the npm pack tarball", async (t) => {
  const project = folder("from-tarball", "npm");
  const said = run(root, ["npm", "pack", "--json", "--pack-destination", project]);
  const [packed] = Object.values(JSON.parse(said)); // a list before npm 12, and then an object

  await t.test("holds the package alone, and publint finds nothing", async () => {
    const paths = packed.files.map(({ path }) => path);
    const others = paths.filter((path) => !path.startsWith("build/npm/"));
    assert.deepEqual(others.sort(), ["LICENSE", "README.md", ...DEMO, "package.json"]);
    const tarball = new Uint8Array(readFileSync(join(project, packed.filename))).buffer;
    const { messages } = await publint({ pack: { tarball }, strict: true });
    assert.deepEqual(messages, []);
  });

  // Without scripts or a network, no compiler and no dependency can have a part in it.
  const install = [...INSTALL, "--strict-allow-scripts", "--offline", `./${packed.filename}`];
  assert.doesNotMatch(run(project, ["sh", "-c", '"$@" 2>&1', "sh", ...install]), /warn.*(evenkeel|prepare)/);
  const { scripts } = JSON.parse(readFileSync(join(project, "node_modules/evenkeel/package.json")));
  assert.deepEqual(Object.keys(scripts).filter((name) => /^(prepare|(pre|post)?install)$/.test(name)), []);
  await useInstalled(t, project);
  await t.test("the element type-checks, bundles and runs", () => embedInstalled(project));

  await t.test("the program passes the native one's tests", () => {
    const EVENKEEL = join(project, "node_modules/.bin/evenkeel");
    run(root, ["sh", "-c", "node --test tests/cli/*.test.mjs"], { EVENKEEL });
  });

  await t.test("it copies the demo out, over an older copy but over no other page", () => {
    for (let round = 0; round < 2; round++) run(project, [...NPX, "demo", "site/evenkeel"]);
    for (const path of DEMO) {
      const copy = readFileSync(join(project, path.replace("dist", "site/evenkeel")));
      assert.ok(copy.equals(readFileSync(join(root, path))), path);
    }
    const own = readFileSync(join(project, "index.html"));
    assert.throws(() => run(project, [...NPX, "demo", "."]), /index\.html is not Evenkeel's/);
    assert.deepEqual(readFileSync(join(project, "index.html")), own);
  });
});

test("a Git URL", async (t) => {
  const project = folder("from-git", "npm");
  run(project, [...INSTALL, "--allow-git=root", `git+${repository()}`]);
  await useInstalled(t, project);
});
