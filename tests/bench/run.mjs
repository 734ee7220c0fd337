// The benchmark: `npm run bench`, or some of its parts, as in `npm run bench -- scale cli`.

import { execFileSync } from "node:child_process";
import { cpus, totalmem } from "node:os";

import { bound, effort, growth, guarded, scale, stack } from "./native.mjs";
import { cli, highs, wasm } from "./peers.mjs";
import { plans } from "./plans.mjs";
import { quality } from "./quality.mjs";

const parts = { quality, plans, scale, growth, bound, effort, guarded, stack, cli, wasm, highs };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
const unknown = wanted.find((name) => !Object.hasOwn(parts, name));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are: ${Object.keys(parts).join(" ")}`);
  process.exit(2);
}

execFileSync("cmake", ["--build", "--preset", "native", "--target", "measure"], { stdio: "ignore" });
const memory = Math.round(totalmem() / 2 ** 30);
console.log(`${cpus()[0].model}, ${cpus().length} cores, ${memory} GiB, Node ${process.version}`);
for (const name of wanted) await parts[name]();
