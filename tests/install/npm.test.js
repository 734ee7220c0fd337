import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { publint } from "publint";
import { folder, repository, root, run } from "./support.js";

const INSTALL = ["npm", "install", "--no-audit", "--no-fund", "--prefer-offline"];
const tool = (name) => join(root, "node_modules/.bin", name);

async function useInstalled(t, project) {
  await t.test("runs in Node", () => {
    assert.equal(run(project, ["node", "main.js"]), "makespan 2\n");
  });

  await t.test("type-checks, for Node and for a bundler, without the DOM's types", () => {
    const tsc = [tool("tsc"), "typed.ts", "--noEmit", "--strict", "--target", "es2022"];
    for (const module of ["nodenext", "preserve"]) {
      run(project, [...tsc, "--lib", "es2022", "--module", module]);
    }
  });

  await t.test("bundles with Vite, without configuration or warnings", () => {
    const said = run(project, ["sh", "-c", '"$0" build --logLevel warn 2>&1', tool("vite")]);
    assert.equal(said, "");
    const assets = readdirSync(join(project, "dist/assets"));
    assert.equal(assets.length, 1);
    // All that the bundle asks of a page is Vite's test for module preloading.
    const page =
      "globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) }";
    const script = `${page}; await import("./dist/assets/${assets[0]}")`;
    assert.equal(run(project, ["node", "--input-type=module", "-e", script]), "makespan 2\n");
  });
}

test("the npm pack tarball", async (t) => {
  const project = folder("from-tarball", "npm");
  const [packed] = JSON.parse(run(root, ["npm", "pack", "--json", "--pack-destination", project]));

  await t.test("holds the package alone, and publint finds nothing", async () => {
    const paths = packed.files.map(({ path }) => path);
    const others = paths.filter((path) => !path.startsWith("build/npm/"));
    assert.deepEqual(others.sort(), ["LICENSE", "README.md", "package.json"]);
    const tarball = new Uint8Array(readFileSync(join(project, packed.filename))).buffer;
    const { messages } = await publint({ pack: { tarball }, strict: true });
    assert.deepEqual(messages, []);
  });

  // Without scripts or a network, no compiler and no dependency can have a part in it.
  run(project, [...INSTALL, "--ignore-scripts", "--offline", `./${packed.filename}`]);
  await useInstalled(t, project);
});

test("a Git URL", async (t) => {
  const project = folder("from-git", "npm");
  run(project, [...INSTALL, `git+${repository()}`]);
  await useInstalled(t, project);
});
