import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const near = (path) => fileURLToPath(new URL(path, import.meta.url));

export const program = resolve(process.env.EVENKEEL ?? near("../../build/native/evenkeel"));
/** For a test of what the program lacks under Node. tests/install runs this folder on that too. */
export const nativeOnly = { timeout: 30_000, skip: realpathSync(program).endsWith(".cjs") };
export const fixture = (name) => near(`fixtures/${name}`);

function finish(command, args, options) {
  const limits = { encoding: "utf8", maxBuffer: 2 ** 28, timeout: 120_000 };
  const result = spawnSync(command, args, { ...limits, ...options });
  // A program that refuses its input need not read all of it.
  if (result.error && result.error.code !== "EPIPE") throw result.error;
  return result;
}

export const evenkeel = (args, options) => finish(program, args, options);

/** Runs a script of the test's own, in which "$0" is the program. */
export const shell = (script, options) => finish("sh", ["-c", script, program], options);

/** The standard output of a run that must succeed. */
export function output(args, options) {
  const { status, stdout, stderr } = evenkeel(args, options);
  assert.equal(status, 0, stderr);
  return stdout;
}

export const summary = (args, options) => JSON.parse(output([...args, "--json"], options));
export const parseLines = (text) => text.split("\n").filter(Boolean).map((line) => JSON.parse(line));
export const jsonLines = (...objects) => objects.map((each) => `${JSON.stringify(each)}\n`).join("");

export function assertFails(result, status, message) {
  assert.match(result.stderr, message);
  assert.equal(result.status, status);
}

/** A folder with these files, which lasts as long as the test. */
export function folder(t, files = {}) {
  const path = mkdtempSync(join(tmpdir(), "evenkeel-"));
  t.after(() => rmSync(path, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(path, name), content);
  return path;
}
