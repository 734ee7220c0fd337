import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertFails, evenkeel, folder, jsonLines, nativeOnly, output, parseLines, program, shell, summary } from "./program.mjs";

const first = jsonLines(
  { machines: ["b", { id: "g1", groups: ["gpu"] }] },
  ...["x", "y"].map((job) => ({ job, size: 5, eligible: ["gpu", "b"] })),
  { op: "drain-machine", machine: "g1" },
);
const second = jsonLines({ op: "add-machine", machine: "g2", groups: ["gpu"] }, { op: "rebalance", allowance: 10 });
const resumed = (cwd, name = "state") => summary(["run", "-", "--resume", name], { cwd, input: "" });

function start(t, cwd, ...flags) {
  const child = spawn(program, ["run", "-", "--log", "-", "--save", "state", ...flags], { cwd });
  child.stdin.on("error", () => {}); // it may end before it has read all
  t.after(() => child.kill("SIGKILL"));
  return child;
}

test("a resumed run goes on as one run would, where a placement forgets and warns", (t) => {
  const cwd = folder(t, { first, second });
  const flags = ["--budget", "1", "--log", "-"];
  const { stdout, stderr } = evenkeel(["run", "first", ...flags, "--save", "state", "--placement", "p"], { cwd });
  assert.match(stderr, /warning: .*gpu/);
  const rest = output(["run", "second", ...flags, "--resume", "state", "--save", "state"], { cwd });
  assert.equal(stdout + rest, output(["run", "-", ...flags], { input: first + second }));
  assert.deepEqual([resumed(cwd).makespan, resumed(cwd).events], [5, 5]);
});

test("what cannot be resumed or saved is refused, and the state stays whole", (t) => {
  const state = output(["run", "-", "--save", "-"], { input: first });
  const files = { first, second, state, cut: state.slice(0, -30), twice: second + second };
  const cwd = folder(t, files);
  for (const [args, status, message] of [
    [["second", "--resume", "cut"], 2, /error: cut: /],
    [["second", "--resume", "first"], 2, /error: first: /],
    [["first", "--resume", "state"], 2, /first: line 1: Expected an event/],
    [["second", "--resume", "state", "--budget", "3"], 2, /--budget differs/],
    [["second", "--resume", "state", "--log", "state"], 2, /would overwrite/],
    [["second", "--resume", "state", "--placement", "second"], 2, /would overwrite/],
    [["first", "--save", "first"], 2, /would overwrite/],
    [["twice", "--resume", "state", "--save", "state"], 2, /twice: line 3: /],
    [["first", "--log", "-", "--save", "no/such"], 1, /Cannot write no\/such/],
  ]) {
    const result = evenkeel(["run", ...args], { cwd });
    assertFails(result, status, message);
    assert.equal(result.stdout, "");
  }
  for (const name of readdirSync(cwd)) assert.equal(readFileSync(join(cwd, name), "utf8"), files[name]);
});

test("a run on a file that fails has not saved, and can be run again", { skip: !existsSync("/dev/full") }, (t) => {
  const state = output(["run", "-", "--save", "-"], { input: first });
  const cwd = folder(t, { second, state });
  const run = '"$0" run second --resume state --save state';
  for (const failure of ["> /dev/full", "--json > /dev/full", "--placement /dev/full"]) {
    assertFails(shell(`${run} ${failure}`, { cwd }), 1, /No space left/);
    assert.equal(readFileSync(join(cwd, "state"), "utf8"), state);
  }
  assert.equal(shell(run, { cwd }).status, 0);
  assert.equal(resumed(cwd).events, 5);

  const piped = shell('"$0" run - --resume state --save state > /dev/full', { cwd, input: jsonLines({ job: "z" }) });
  assertFails(piped, 1, /Stopped after 6 events in all\. The state is in state\./);
});

test("a second run on a state that is in use is refused at its start", nativeOnly, async (t) => {
  const cwd = folder(t, { second, state: output(["run", "-", "--save", "-"], { input: first }) });
  const child = start(t, cwd, "--resume", "state");
  child.stdin.write(jsonLines({ job: "z" }));
  await once(child.stdout, "data");
  const again = ["run", "second", "--resume", "state", "--save", "state"];
  assertFails(evenkeel(again, { cwd }), 1, /Another run is using the state/);
  assert.equal(resumed(cwd).events, 3, "it can still be read");
  child.stdin.end();
  assert.deepEqual(await once(child, "exit"), [0, null]);
  assert.equal(summary(again, { cwd }).events, 6);
});

test("a state that another run saved meanwhile is kept, and so is this run's", { timeout: 30_000 }, async (t) => {
  const cwd = folder(t, { both: first + second });
  const child = start(t, cwd);
  child.stdin.write(first);
  await once(child.stdout, "data");
  output(["run", "both", "--save", "state"], { cwd });
  const [said, ended] = [once(child.stderr, "data"), once(child, "exit")];
  child.stdin.end();
  assert.match(String(await said), /Another run saved state .* is in state\.unsaved\./);
  assert.deepEqual(await ended, [1, null]);
  assert.deepEqual([resumed(cwd).events, resumed(cwd, "state.unsaved").events], [5, 3]);
});

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  test(`a run on a pipe saves on ${signal}, and then ends by it`, nativeOnly, async (t) => {
    const cwd = folder(t);
    const child = start(t, cwd);
    child.stdin.write(`${first}{"job": "half a li`);
    assert.equal(parseLines(String(await once(child.stdout, "data"))).length, 3);
    child.kill(signal);
    assert.deepEqual(await once(child, "exit"), [null, signal]);
    assert.deepEqual([resumed(cwd).events, resumed(cwd).makespan], [3, 10]);
  });
}

test("it saves when its output is closed", { timeout: 30_000 }, async (t) => {
  const cwd = folder(t);
  const child = start(t, cwd);
  child.stdout.destroy();
  await once(child.stdout, "close");
  child.stdin.write(first);
  assert.deepEqual(await once(child, "exit"), [1, null]);
  assert.equal(resumed(cwd).events, 3);
});

test("it saves on a signal although nobody reads its output", nativeOnly, async (t) => {
  const cwd = folder(t);
  const child = start(t, cwd, "--policy", "greedy");
  child.stdin.write(output(["generate", "any", "--jobs", "20000", "--jsonl"]));
  await once(child.stdout, "readable");
  child.kill("SIGTERM");
  assert.deepEqual(await once(child, "exit"), [null, "SIGTERM"]);
  assert.ok(existsSync(join(cwd, "state")) && resumed(cwd).events > 0);
});
