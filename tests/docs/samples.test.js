// In README.md and docs/, a cpp block is a whole program, a js block a whole module, and a json
// block a workload. Each one is run.

import assert from "node:assert/strict";
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { folder, root, run } from "../install/support.js";
import { pages } from "./pages.js";

const NOT_RUN = [
  "text",
  "sh",
  "console", // sessions.test.js runs these
  "html",
  "cmake",
  "ts",
  "css",
  "csv",
  "jsonl",
  "rst",
  "yaml",
  "xml",
  "python",
];

const project = folder("samples");
writeFileSync(join(project, "package.json"), JSON.stringify({ type: "module" }));
mkdirSync(join(project, "node_modules"));
symlinkSync(root, join(project, "node_modules/evenkeel"));

const RUNNERS = {
  cpp(file) {
    const library = [`-I${root}/core/include`, `${root}/build/native/core/libevenkeel.a`];
    const compiler = [process.env.CXX ?? "c++", "-std=c++20", "-Wall", "-Werror"];
    run(project, [...compiler, file, ...library, "-o", "sample"]);
    run(project, ["./sample"]);
  },
  js: (file) => run(project, ["node", file]),
  json: (file) => run(project, [`${root}/build/native/evenkeel`, "run", file, "--json"]),
};

/** As GitHub makes it from a heading. */
const anchorOf = (heading) => heading.toLowerCase().replace(/[^\p{L}\p{N}_ -]/gu, "").replaceAll(" ", "-");

function exists(page, target) {
  const [file, anchor] = target.split("#");
  const path = file ? join(dirname(page), file) : page;
  const linked = pages.find(({ name }) => name === path);
  if (!anchor || !linked) return existsSync(join(root, path));
  return linked.prose.match(/(?<=^#+ ).*/gm).map(anchorOf).includes(anchor);
}

const languages = new Set();

for (const { name: page, prose, blocks } of pages) {
  for (const { language, code, line } of blocks) {
    if (NOT_RUN.includes(language)) continue;
    languages.add(language);
    test(`${page}:${line} (${language})`, () => {
      // Otherwise a block marked "c++" or "javascript" would quietly go untested.
      assert.ok(language in RUNNERS, `Mark it as ${[...Object.keys(RUNNERS), ...NOT_RUN]}.`);
      writeFileSync(join(project, `sample.${language}`), code);
      RUNNERS[language](`sample.${language}`);
    });
  }

  test(`${page} links to files and headings that exist`, () => {
    const targets = Array.from(prose.matchAll(/\]\((?![a-z]+:)([^)\s]+)/g), ([, target]) => target);
    assert.deepEqual(targets.filter((target) => !exists(page, target)), []);
  });
}

test("samples of every kind were found", () => {
  assert.deepEqual(
    Object.keys(RUNNERS).filter((language) => !languages.has(language)),
    [],
  );
});
