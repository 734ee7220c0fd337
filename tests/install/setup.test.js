// .ci/setup on a machine that lacks things: its PATH holds only what each test puts there.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { folder, root, run } from "./support.js";

function machineWith(name, programs) {
  const bin = folder(name);
  for (const program of ["bash", "cmp", "dirname", "env", "node", "npm", ...programs]) {
    symlinkSync(run(root, ["sh", "-c", `command -v ${program}`]).trim(), join(bin, program));
  }
  return bin;
}

function setup(bin, ...args) {
  const env = { PATH: bin, CMAKE_PREFIX_PATH: process.env.CMAKE_PREFIX_PATH };
  return spawnSync(join(root, ".ci/setup"), args, { env, encoding: "utf8" });
}

const script = (bin, name, text) =>
  writeFileSync(join(bin, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 });

function debianWith(name) {
  const bin = machineWith(name, ["cmake", "cp"]);
  script(bin, "make", "");
  script(bin, "sudo", '[ "$1" = -n ] || exec "$@"');
  return bin;
}

test("without apt-get it names what the goal lacks, and no more", () => {
  const bin = machineWith("bare", ["cmake"]);
  const wasm = setup(bin, "wasm");
  assert.equal(wasm.status, 1);
  assert.match(wasm.stderr, /--no-install-recommends ninja-build emscripten\n/);
  assert.match(setup(bin, "native").stderr, /--no-install-recommends ninja-build g\+\+\n/);
  assert.match(setup(bin).stderr, /--no-install-recommends .*clang-tidy libclang-rt-dev chromium .*mkdocs\n/);
});

test("it installs what is missing and says so, but not with --check", () => {
  const bin = debianWith("debian");
  script(bin, "apt-cache", "");
  script(
    bin,
    "apt-get",
    'case "$*" in *install*emscripten) cp "$PATH/make" "$PATH/emcmake" ;; esac',
  );

  assert.equal(setup(bin, "wasm", "--check").status, 1);
  assert.ok(!existsSync(join(bin, "emcmake")));

  const { status, stderr } = setup(bin, "wasm");
  assert.equal(status, 0, stderr);
  assert.match(stderr, /installing with apt-get: emscripten\n/);
  assert.equal(setup(bin, "wasm").stderr, "");
});

test("a header library that apt does not have is left for CMake to fetch", () => {
  // A copy of the script that looks for headers in an empty prefix.
  const checkout = folder("checkout");
  mkdirSync(join(checkout, ".ci"));
  for (const name of ["node_modules", "package-lock.json"]) {
    symlinkSync(join(root, name), join(checkout, name));
  }
  const text = readFileSync(join(root, ".ci/setup"), "utf8");
  const copy = join(checkout, ".ci/setup");
  writeFileSync(copy, text.replace("/usr /usr/local /opt/homebrew", checkout), { mode: 0o755 });

  const bin = debianWith("ubuntu");
  script(bin, "emcmake", "");
  script(bin, "apt-cache", '[ "$2" = nlohmann-json3-dev ]');
  script(bin, "apt-get", "echo lists");
  const again = () => spawnSync(copy, ["wasm"], { env: { PATH: bin }, encoding: "utf8" });
  const first = again();
  assert.equal(first.status, 0, first.stderr);
  assert.match(first.stderr, /installing with apt-get: nlohmann-json3-dev\n/);

  mkdirSync(join(checkout, "include/nlohmann"), { recursive: true });
  writeFileSync(join(checkout, "include/nlohmann/json.hpp"), "");
  const { status, stderr } = again();
  assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
});
