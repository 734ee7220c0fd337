// Runs clang-format and clang-tidy on all C++, or clang-tidy's part on the paths that contain an
// argument. It needs build/native to be configured, whose folder-sized units it checks.

import { execFile, execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

// Other versions format differently, so the tested one is preferred.
const versioned = (tool) => (spawnSync(`${tool}-14`, ["--version"]).error ? tool : `${tool}-14`);

const files = ["core", "wasm", "tests"]
  .flatMap((top) => readdirSync(top, { recursive: true }).map((path) => resolve(top, path)))
  .filter((path) => /\.[ch]pp$/.test(path));

const format = spawnSync(versioned("clang-format"), ["--dry-run", "--Werror", ...files], {
  stdio: "inherit",
});
if (format.status !== 0) process.exitCode = 1;

function sourcesOf(unit) {
  if (files.includes(unit)) return [unit];
  return Array.from(readFileSync(unit, "utf8").matchAll(/^#include "(.*)"/gm), ([, path]) => path);
}

const database = JSON.parse(readFileSync("build/native/compile_commands.json", "utf8"));
const units = database.map(({ file }) => ({
  sources: sourcesOf(file),
  args: ["-p", "build/native", file],
}));

// What the native build leaves out: the binding, the fuzz targets and the like.
const includes = ["core/include", "core/src", "tests/core"].map((path) => `-I${resolve(path)}`);
const flags = ["-std=c++20", "-Wall", "-Wextra", "-Wshadow", ...includes];
const sysroot = `${execFileSync("em-config", ["CACHE"], { encoding: "utf8" }).trim()}/sysroot`;
const emscripten = ["--target=wasm32-unknown-emscripten", `--sysroot=${sysroot}`];
const covered = new Set(units.flatMap(({ sources }) => sources));
for (const file of files.filter((path) => path.endsWith(".cpp") && !covered.has(path))) {
  const target = file.startsWith(resolve("wasm")) ? emscripten : [];
  units.push({ sources: [file], args: [file, "--", ...flags, ...target] });
}

const parts = process.argv.slice(2);
const wanted = (path) => parts.length === 0 || parts.some((part) => path.includes(part));
const queue = units.filter(({ sources }) => sources.some(wanted));
const tidy = versioned("clang-tidy");

async function work() {
  for (let unit; (unit = queue.pop());) {
    try {
      await promisify(execFile)(tidy, [
        "--quiet",
        "--extra-arg=-Wno-unknown-warning-option",
        ...unit.args,
      ]);
    } catch (error) {
      console.error(error.stdout || error.message);
      process.exitCode = 1;
    }
  }
}

const jobs = Number(process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? availableParallelism());
await Promise.all(Array.from({ length: jobs }, work));
