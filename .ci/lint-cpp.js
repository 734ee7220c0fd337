// Runs clang-format and clang-tidy on all C++, or clang-tidy's part on the paths that contain an
// argument. It needs build/native, whose folder-sized units it checks, and build/wasm configured.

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
const units = database.map(({ file, command }) => ({
  file,
  sources: sourcesOf(file),
  args: ["-p", "build/native", file],
  kind: command.replace(/ -O\S| -o .*/g, ""),
}));

// What the native build leaves out: the binding, the fuzz targets and the like.
const includes = ["core/include", "core/src", "core/cli", "tests/core"].map((path) => `-I${resolve(path)}`);
const flags = ["-std=c++20", "-Wall", "-Wextra", "-Wshadow", ...includes];
const sysroot = `${execFileSync("em-config", ["CACHE"], { encoding: "utf8" }).trim()}/sysroot`;
const emscripten = [
  "--target=wasm32-unknown-emscripten",
  `--sysroot=${sysroot}`,
  `-isystem${sysroot}/include/compat`,
  `-isystem${resolve("build/wasm/third_party")}`,
];
const covered = new Set(units.flatMap(({ sources }) => sources));
for (const file of files.filter((path) => path.endsWith(".cpp") && !covered.has(path))) {
  const isBinding = file.startsWith(resolve("wasm"));
  const args = [file, "--", ...flags, ...(isBinding ? emscripten : [])];
  units.push({ file, sources: [file], args, kind: isBinding ? "wasm" : file });
}

const parts = process.argv.slice(2);
const wanted = (path) => parts.length === 0 || parts.some((part) => path.includes(part));
// catch_main.cpp is all Catch2's code, which is slow to check.
const isOurs = (path) => !path.endsWith("catch_main.cpp");
const chosen = units.filter(({ sources }) => sources.some((path) => wanted(path) && isOurs(path)));
const tidy = versioned("clang-tidy");

// Most of clang-tidy's time goes to the system headers, so units with the same flags are checked
// as one. The largest batch starts first.
const queue = [...new Set(chosen.map(({ kind }) => kind))]
  .map((kind) => chosen.filter((unit) => unit.kind === kind))
  .sort((a, b) => a.length - b.length);

async function findings([first, ...others]) {
  const extra = ["-Wno-unknown-warning-option", "-ferror-limit=0"];
  extra.push(...others.flatMap(({ file }) => ["-include", file]));
  const args = ["--quiet", ...extra.map((flag) => `--extra-arg=${flag}`), ...first.args];
  try {
    await promisify(execFile)(tidy, args, { maxBuffer: Infinity });
    return "";
  } catch (error) {
    return error.stdout || error.message;
  }
}

/** Private names of two folders may clash in a batch, so only a unit on its own can fail. */
function split(batch, report) {
  const errors = report.split("\n").filter((line) => line.includes(": error: "));
  const isNamed = ({ sources }) => errors.some((line) => sources.includes(line.split(":")[0]));
  const alone = batch.some(isNamed) ? batch.filter(isNamed) : batch;
  const rest = batch.filter((unit) => !alone.includes(unit));
  return [...alone.map((unit) => [unit]), rest].filter((part) => part.length > 0);
}

async function work() {
  for (let batch; (batch = queue.pop());) {
    const report = await findings(batch);
    if (!report) continue;
    if (batch.length > 1) {
      console.log(`Checking a batch in parts, which is slower: ${/.*: error: .*/.exec(report)}`);
      queue.push(...split(batch, report));
    } else {
      console.error(report);
      process.exitCode = 1;
    }
  }
}

const jobs = Number(process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? availableParallelism());
await Promise.all(Array.from({ length: jobs }, work));
