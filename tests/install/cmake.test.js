import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { folder, repository, root, run } from "./support.js";

const NOT_FOR_USERS = ["Catch2", "CLI11", "lemon", "benchmark"];
const without = (packages) => packages.map((name) => `-DCMAKE_DISABLE_FIND_PACKAGE_${name}=ON`);

/** Programs that fail, ahead of the real ones. */
function pathWithoutNode() {
  const stubs = folder("stubs");
  for (const name of ["node", "npm", "npx", "emcmake", "em++"]) {
    writeFileSync(join(stubs, name), "#!/bin/sh\nexit 1\n", { mode: 0o755 });
  }
  return `${stubs}:${process.env.PATH}`;
}

const env = { PATH: pathWithoutNode() };

function buildAndRun(project, settings) {
  run(project, ["cmake", "-B", "build", ...settings], env);
  run(project, ["cmake", "--build", "build"], env);
  assert.equal(run(project, ["build/consumer"]), "makespan 2\n");
}

test("cmake --install, then find_package", () => {
  // It is moved after installing, so it cannot lean on a path that was written into it.
  const staged = folder("staged");
  const prefix = `${staged}-moved`;
  run(root, ["cmake", "--install", "build/native", "--prefix", staged]);
  renameSync(staged, prefix);

  const hidden = without([...NOT_FOR_USERS, "nlohmann_json", "FastFloat"]);
  buildAndRun(folder("found", "cmake"), [`-DCMAKE_PREFIX_PATH=${prefix}`, ...hidden]);

  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  assert.ok(run(prefix, ["bin/evenkeel", "--version"]).includes(version));
});

test("each public header stands alone, and includes only its kind and the standard library", () => {
  const include = join(root, "core/include");
  const headers = readdirSync(join(include, "evenkeel")).map((name) => `evenkeel/${name}`);
  assert.ok(headers.length > 0);
  for (const header of headers) {
    const text = readFileSync(join(include, header), "utf8");
    for (const [, name] of text.matchAll(/^#\s*include\s*["<](.*)[">]/gm)) {
      assert.ok(headers.includes(name) || /^[a-z_]+$/.test(name), `${header} includes ${name}`);
    }
  }
  const compiler = process.env.CXX ?? "c++";
  run(include, [compiler, "-std=c++20", "-fsyntax-only", "-I.", "-x", "c++", ...headers]);
});

test("FetchContent from a Git URL builds the library alone", () => {
  const project = folder("fetched", "cmake");
  const settings = ["-DCMAKE_UNITY_BUILD=ON", ...without(NOT_FOR_USERS)];
  buildAndRun(project, [`-DREPOSITORY=${repository()}`, ...settings]);
  assert.match(run(project, ["ctest", "--test-dir", "build", "-N"]), /Total Tests: 0/);
  assert.ok(existsSync(join(project, "build/_deps/evenkeel-build/core/libevenkeel.a")));
  assert.ok(!existsSync(join(project, "build/_deps/evenkeel-build/core/cli")));
});
