import assert from "node:assert/strict";
import { chmodSync, existsSync, lstatSync, readFileSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertFails, evenkeel, fixture, folder, output, shell, summary } from "./program.mjs";

const workload = fixture("workload-v1.json");
const text = (cwd, name) => readFileSync(join(cwd, name), "utf8");
const cluster = output(["generate", "cluster", "--jobs", "300"]);

test("a saved placement loads back with the same loads", (t) => {
  const cwd = folder(t, { "w.json": cluster });
  for (const name of ["saved.json", "saved.jsonl"]) {
    const before = summary(["run", "w.json", "--placement", name], { cwd });
    const after = summary(["run", name], { cwd });
    assert.deepEqual(after.loads, before.loads);
    assert.equal(after.moves, 0);
  }
  assert.deepEqual(readdirSync(cwd).sort(), ["saved.json", "saved.jsonl", "w.json"]);
});

test("a failed run leaves the old placement whole", (t) => {
  const cwd = folder(t, { "w.json": cluster, "cut.json": cluster.slice(0, -9), saved: "good" });
  assertFails(evenkeel(["run", "cut.json", "--placement", "saved"], { cwd }), 2, /cut\.json: line \d+/);
  assertFails(shell('ulimit -f 1; "$0" run w.json --placement saved', { cwd }), 1, /Cannot write saved/);
  const piped = { cwd, input: "job,eligible\nx,a\nx,a\n" };
  assertFails(evenkeel(["run", "-", "--placement", "saved"], piped), 2, /not saved/);
  assert.equal(text(cwd, "saved"), "good");
  assert.deepEqual(readdirSync(cwd).sort(), ["cut.json", "saved", "w.json"]);
});

test("a driver's state is saved although an event was refused", () => {
  const input = '{"machines": 1}\n{"job": "x"}\n{"job": "x"}\n';
  const { stdout } = evenkeel(["run", "-", "--placement", "-"], { input });
  assert.deepEqual(JSON.parse(stdout).events, [{ job: "x", size: 1, cost: 1, on: "0" }]);
});

test("a placement goes through a link, and keeps the file's mode", (t) => {
  const cwd = folder(t, { real: "old" });
  chmodSync(join(cwd, "real"), 0o640);
  symlinkSync("real", join(cwd, "link"));
  symlinkSync("later", join(cwd, "dangling"));
  for (const name of ["link", "dangling"]) {
    output(["run", workload, "--placement", name], { cwd });
    assert.ok(lstatSync(join(cwd, name)).isSymbolicLink());
    assert.equal(JSON.parse(text(cwd, name)).events.length, 3);
  }
  assert.equal(statSync(join(cwd, "real")).mode & 0o777, 0o640);
});

test("a placement on standard output stands alone", (t) => {
  const cwd = folder(t, { "w.json": cluster });
  const saved = output(["run", "w.json", "--placement", "-"], { cwd });
  assert.equal(JSON.parse(saved).version, 1);
  shell('{ echo first; "$0" run w.json --placement /dev/stdout; } > out', { cwd });
  assert.equal(text(cwd, "out"), `first\n${saved}`);
});

test("a state can be updated in place, but no other input is overwritten", (t) => {
  const files = { "w.json": cluster, "jobs.csv": "size\n3\n", "nodes.csv": "machine\na\n" };
  const cwd = folder(t, files);
  symlinkSync("w.json", join(cwd, "alias"));
  const table = ["run", "jobs.csv", "--machines", "nodes.csv"];
  for (const args of [
    ["run", "w.json", "--log", "alias"],
    [...table, "--placement", "./jobs.csv"],
    [...table, "--placement", "nodes.csv"],
    [...table, "--log", "nodes.csv"],
  ]) {
    assertFails(evenkeel(args, { cwd }), 2, /would overwrite the input/);
  }
  assertFails(shell('"$0" run - --log w.json < w.json', { cwd }), 2, /would overwrite the input/);
  assertFails(evenkeel([...table, "--log", "x", "--placement", "./x"], { cwd }), 2, /the same file/);
  for (const [name, content] of Object.entries(files)) assert.equal(text(cwd, name), content);

  const { loads } = summary(["run", "w.json", "--placement", "w.json"], { cwd });
  assert.notEqual(text(cwd, "w.json"), cluster);
  assert.deepEqual(summary(["run", "w.json"], { cwd }).loads, loads);
});

test("a place that cannot be written is reported before the run", (t) => {
  const result = evenkeel(["run", workload, "--log", "-", "--placement", "no/such"], { cwd: folder(t) });
  assertFails(result, 1, /Cannot write no\/such: No such file/);
  assert.equal(result.stdout, "");
});

test("a full disk is reported", { skip: !existsSync("/dev/full") }, () => {
  assertFails(evenkeel(["run", workload, "--log", "/dev/full"]), 1, /No space left/);
  assertFails(shell('"$0" generate any > /dev/full'), 1, /standard output: No space left/);
});

test("a closed pipe is reported", () => {
  const { stderr } = shell('{ "$0" generate any --jobs 1e6; echo "status $?" >&2; } | head -n 1');
  assert.match(stderr, /Broken pipe\nstatus 1/);
});

// A sanitized build reserves terabytes of address space, and cannot start under a cap.
const capped = (script, options) => shell(`ulimit -v 30000; ${script}`, options);
const skip = capped('"$0" --version').status !== 0;

test("limits are refused, and a lack of memory reported, under a cap", { skip }, () => {
  for (const input of [
    '{"machines": 1000000000000}',
    "1 1000000000000\n",
    "%%MatrixMarket matrix coordinate pattern general\n1 1000000000000 1\n",
  ]) {
    assertFails(capped('"$0" run -', { input }), 2, /past the limit of 2000000/);
  }
  assertFails(capped('"$0" run - --machines 1e12', { input: "size\n1\n" }), 2, /past the limit/);
  assertFails(capped('"$0" run -', { input: '{"machines": 2000000}' }), 1, /Out of memory/);
});

test("memory follows the jobs present, not the length of the input", { skip }, (t) => {
  const padding = " ".repeat(1000);
  const pairs = Array(16_000).fill([`{"job":"x"}${padding}`, `{"op":"remove","job":"x"}${padding}`]).flat();
  const cwd = folder(t, { "w.json": `{"events":[${pairs.join(",")}],"machines":1}` });
  const input = `{"machines":1}\n${pairs.join("\n")}`;
  assert.match(capped('"$0" run w.json --json', { cwd }).stdout, /"events":32000/);
  assert.match(capped('"$0" run - --json', { input }).stdout, /"events":32000/);
});

test("a report opens with what was read", (t) => {
  const cwd = folder(t, {
    "jobs.csv": "vm,load,host,pinned\na,3,h1,yes\nb,4,h1,no\n",
    "hosts.csv": "host,closed,reserved\nh1,no,2\nh2,yes,\n",
  });
  const report = output(["plan", "jobs.csv", "--machines", "hosts.csv", "--add", "h3"], { cwd });
  assert.match(report, /^Read 2 jobs and 2 machines\.\n +balanced +the column "load", 7 in all\n/);
  assert.match(report, /\n +limits +1 pinned job, 1 closed machine and 2 reserved\n/);
});

test("moves say when a name is guarded, and --verbatim leaves it as it is", () => {
  const moves = (...flags) => evenkeel(["plan", "-", "--machines", "1", "--moves", "-", ...flags], { input: "job\n0044\n" });
  assert.match(moves().stdout, /^'0044,/m);
  assert.match(moves().stderr, /"0044".*--verbatim/);
  assert.match(moves("--verbatim").stdout, /^0044,/m);
});

test("moves send no control character to a terminal", { skip: process.platform !== "linux" }, (t) => {
  const cwd = folder(t, { "w.json": JSON.stringify({ machines: 1, events: [{ job: "a\x1b]0;b\x07" }] }) });
  const { stdout } = shell('script -qec "\'$0\' plan w.json --moves -" /dev/null', { cwd });
  assert.match(stdout, /^"a\\x1b\]0;b\\x07",/m);
  assert.match(output(["plan", "w.json", "--moves", "-"], { cwd }), /\n"a.\]0;b.",/);
});
