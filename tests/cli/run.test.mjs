import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import {
  assertFails, evenkeel, fixture, folder, jsonLines, output, parseLines, program, summary,
} from "./program.mjs";

const workload = fixture("workload-v1.json");
const lopsided = jsonLines({ machines: ["a", "b"] }, ...[1, 2, 3, 4].map((job) => ({ job, on: "a" })));

test("stored version 1 files open with the same loads", () => {
  for (const file of [workload, fixture("placement-v1.json")]) {
    assert.deepEqual(summary(["run", file]).loads, [
      { machine: "7", load: 2.5 },
      { machine: "fast", load: 4.5 },
      { machine: "new", load: 2 },
    ]);
  }
});

test("the log has a step for each event, and the summary its last figures", () => {
  const lines = parseLines(output(["run", workload, "--policy", "greedy", "--log", "-", "--json"]));
  const result = lines.pop();
  assert.deepEqual(lines.map((step) => step.event), [0, 1, 2, 3, 4, 5, 6, 7, 8]);
  assert.deepEqual(lines[7], {
    event: 7,
    moves: [{ job: "cache", from: "old", to: "7" }],
    makespan: 4.5, lower_bound: 4.5, base_cost: 4, move_cost: 0, forced_cost: 1,
  });
  for (const figure of ["makespan", "lower_bound", "base_cost", "move_cost", "forced_cost"]) {
    assert.equal(result[figure], lines[8][figure]);
  }
  assert.equal(result.certificate.bound, 4.5);
  assert.equal(result.moves, 1);
});

test("the readable summary has the gap, its reason and load bars", () => {
  const text = output(["run", "-"], { input: lopsided });
  assert.match(text, /makespan +4\n +lower bound +2\n +why +.*2 machines/i);
  assert.match(text, /gap +at most 100\.00% above/);
  assert.match(text, /\n {2}a {2}#{20}\+{20} {2}4\n {2}b +0\n/);
});

test("a rebalance can be previewed, and then makes the same moves", () => {
  const previewed = summary(["run", "-", "--preview", "10"], { input: lopsided });
  const made = summary(["run", "-", "--rebalance", "10"], { input: lopsided });
  assert.equal(previewed.makespan, 4);
  assert.equal(made.makespan, 2);
  assert.deepEqual(previewed.preview, made.rebalance);
  assert.match(output(["run", "-", "--preview", "10"], { input: lopsided }), /2 moves at cost 2, makespan 4 -> 2/);
});

test("--explain gives reasons, in the log or as text", () => {
  const [step] = parseLines(output(["run", "-", "--explain", "--log", "-"], { input: lopsided }));
  assert.equal(step.reason.kind, "recorded");
  assert.match(output(["run", "-", "--explain"], { input: lopsided }), /^0 {2}submit 1 on a: .*\(recorded\)/);
});

test("a finer value is rounded with one warning, unless --resolution allows it", () => {
  const input = jsonLines({ machines: 1 }, { job: "x", size: 0.0001 }, { job: "y", size: 0.0001 });
  assert.equal(evenkeel(["run", "-"], { input }).stderr.match(/warning: .*resolution/g).length, 1);
  assert.equal(summary(["run", "-", "--resolution", "1e-4"], { input }).makespan, 0.0002);
});

test("a run on a file stops at a refused event, and names its line", (t) => {
  const cwd = folder(t, { "w.jsonl": jsonLines({ machines: 1 }, { job: "x" }, { job: "x" }, { job: "y" }) });
  const result = evenkeel(["run", "w.jsonl", "--log", "log", "--json"], { cwd });
  assertFails(result, 2, /w\.jsonl: line 3: Job "x" already exists/);
  assert.equal(result.stdout, "");
  assert.equal(parseLines(readFileSync(join(cwd, "log"), "utf8")).length, 1);
});

test("a pipe gets each answer before it sends more, also after refusals", { timeout: 60_000 }, async (t) => {
  const child = spawn(program, ["run", "-", "--log", "-"]);
  t.after(() => child.kill());
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ask = async (text) => {
    child.stdin.write(text);
    return JSON.parse((await lines.next()).value);
  };
  child.stdin.write('{"machines": 2}\n');
  assert.equal((await ask('{"job": "x", "size": 3}\n{"job":')).makespan, 3);
  assert.equal((await ask('"x"}\n')).code, "duplicate-name");
  // Nobody reads standard error here, and that must not stall the run.
  for (let count = 0; count < 3000; count++) assert.equal((await ask("nonsense\n")).code, "bad-input");
  assert.equal((await ask('{"job": "y"}\r\n')).event, 1);
  child.stdin.end();
  assert.deepEqual(await once(child, "exit"), [2, null]);
});

test("a pipe gets an answer to a bad first line too", () => {
  const result = evenkeel(["run", "-", "--log", "-"], { input: '{"version": 2, "machines": 1}\n' });
  assert.match(JSON.parse(result.stdout).error, /version 2/);
  assert.equal(result.status, 2);
});

test("ids cannot send commands to a terminal", () => {
  const id = "\u001b]0;x\u0007\u009b2J\u202e";
  const events = [{ job: id, on: id }, { job: `${id}2`, on: id }, { job: id }];
  const input = jsonLines({ machines: [id, "b"] }, ...events);
  for (const flags of [["--explain", "--rebalance", "9"], ["--log", "-", "--json"]]) {
    const { stdout, stderr } = evenkeel(["run", "-", ...flags], { input });
    assert.match(stdout, /2J/);
    assert.match(stderr, /2J/);
    assert.match(stdout + stderr, /^[ -~\n]*$/);
  }
});

test("damaged lines are read as JSON.parse reads them, or refused", () => {
  let state = 1;
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  const pieces = [..."{}[]\":,\\ -+.eE019u\té😀", "null", "\\u00e9", "\\ud83d\\ude00", "\\n", ""];
  const lines = Array.from({ length: 5000 }, (_, index) => {
    const letters = [...`{"job":"j${index}\\/_","size":12.5,"cost":1e0,"eligible":["0",1]}`];
    for (let edits = 1 + below(2); edits > 0; edits--) {
      letters.splice(below(letters.length), below(2), pieces[below(pieces.length)]);
    }
    return letters.join("");
  });
  const input = `{"machines": 2}\n${lines.join("\n")}\n`;
  const answers = parseLines(evenkeel(["run", "-", "--policy", "greedy", "--log", "-"], { input }).stdout);
  assert.equal(answers.length, lines.length);

  const accepted = lines.filter((_, index) => !answers[index].error);
  assert.ok(accepted.length > 200);
  const { events } = JSON.parse(output(["convert", "-"], { input: `{"machines": 2}\n${accepted.join("\n")}` }));
  assert.deepEqual(events, accepted.map((line) => {
    const event = JSON.parse(line);
    return { ...event, cost: event.cost + 0, size: event.size + 0, eligible: event.eligible.map(String) };
  }));
  lines.forEach((line, index) => {
    if (answers[index].code !== "bad-input" || /Unknown key|for "\w+"|surrogate/.test(answers[index].error)) return;
    assert.throws(() => JSON.parse(line), SyntaxError, `${line}: ${answers[index].error}`);
  });
});
