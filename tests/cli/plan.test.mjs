import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertFails, evenkeel, folder, jsonLines, output, summary } from "./program.mjs";

const sheet = "Service,Load,Server\na,40,w1\nb,35,w1\nc,20,w1\nd,25,w2\ne,10,w2\nf,5,w3\ng,30,w1\n";
const rows = (text, mark = ",") => text.trim().split(/\r?\n/).map((row) => row.split(mark));
const loadsOf = ({ loads }) => Object.fromEntries(loads.map(({ machine, load }) => [machine, load]));

test("a plan shows its moves, the loads, its floors, the cost and other allowances", () => {
  const text = output(["plan", "-", "--max-moves", "2"], { input: sheet });
  assert.match(text, /\n2 moves take the largest load from 125 to 65\.\n/);
  assert.match(text, /order to follow\n +job +from +to +size\n +1 +\w +w1 +w\d +\d+\n +2 /);
  assert.match(text, /\n {2}w1 +125 +\d+ +#+-+\n/);
  assert.match(text, /load +No 2 moves can do better than 65, [^]*cost +Reaching this load takes at least 2 moves/);
  assert.match(text, /lower bound +55\n +cost +2 moves, of 2 allowed/);
  assert.match(text, /\n +1 +1 +85 +85\n +2 +2 +65 +65 +<- this plan\n +4 +\d +55 +55\n/);
  assert.match(text, /No allowance can buy a load under 55\./);
  const { makespan_floor, cost_floor } = summary(["plan", "-", "--max-moves", "2"], { input: sheet });
  assert.deepEqual([makespan_floor, cost_floor], [65, 2]);
});

test("a floor from an exhaustive search says what was ruled out", () => {
  const input = "job,size,on\na,7,m1\nb,5,m1\nc,6,m2\nd,5,m2\ne,4,m3\nf,3,m3\n";
  const { makespan_reason, cost_reason } = summary(["plan", "-", "--max-moves", "2"], { input });
  assert.match(makespan_reason, /ruled out every load under 11\./);
  assert.match(cost_reason, /ruled out anything less than 2 moves\./);
});

test("draining the machine of a pinned job is refused with the cause", () => {
  const input = "job,size,on,pinned\na,1,x,yes\nb,1,y,no\n";
  assertFails(evenkeel(["plan", "-", "--drain", "x"], { input }), 2, /"a" is left with no machine, .* drained\. If it is pinned/);
});

test("--target stops early, --even goes on, and --max-moves unlimited still counts moves", () => {
  const moves = (input, ...flags) => summary(["plan", "-", ...flags], { input }).moves;
  assert.equal(moves(sheet, "--target", "90"), 1);
  const whale = "job,size,on\nwhale,20,a\nb,4,b\nc,3,b\nd,1,c\n";
  assert.match(output(["plan", "-"], { input: whale }), /No moves.*\nWith --even/);
  assert.match(output(["plan", "-", "--even"], { input: whale }), /Of the moves, 1 only evens out/);
  const costly = "job,size,cost,on\nbig,3,9,a\nfixed,3,20,a\nx,1,1,a\ny,1,1,a\nz,1,1,a\nw,3,20,b\n";
  assert.equal(moves(costly, "--allowance", "unlimited"), 3);
  assert.equal(moves(costly, "--max-moves", "unlimited"), 1);
});

test("a plan that a safe order blocks says what any order reaches", (t) => {
  const cwd = folder(t, { "j.csv": "job,size,on\na,9,x\nb,8,x\nc,2,y\nd,1,y\n", "m.csv": "machine,slots\nx,2\ny,2\n" });
  const text = output(["plan", "j.csv", "--machines", "m.csv"], { cwd });
  assert.match(text, /No moves[^]*--order any, a plan of 2 moves reaches a largest load of 10\./);
});

test("the moves, followed one by one, give the placement, which reads back", (t) => {
  const cwd = folder(t, { "s.csv": sheet.replace("\na,", "\n=a,") });
  for (const [ending, mark] of [["csv", ","], ["TSV", "\t"]]) {
    const files = ["--moves", `m.${ending}`, "--placement", `p.${ending}`];
    const planned = summary(["plan", "s.csv", ...files], { cwd });
    const [header, ...moves] = rows(readFileSync(join(cwd, `m.${ending}`), "utf8").replace("\ufeff", ""), mark);
    assert.deepEqual(header, ["job", "from", "to", "size", "cost"]);
    assert.equal(moves.length, planned.rebalance.moves.length);
    const loads = { w1: 125, w2: 35, w3: 5 };
    for (const [job, from, to, size] of moves) {
      assert.doesNotMatch(job, /^"?=/);
      loads[from] -= Number(size);
      loads[to] += Number(size);
    }
    assert.deepEqual(loads, { w1: 55, w2: 55, w3: 55 });
    assert.deepEqual(loadsOf(summary(["run", `p.${ending}`], { cwd })), loads);
  }
  output(["run", "s.csv", "--placement", "same.csv"], { cwd });
  assert.match(readFileSync(join(cwd, "same.csv"), "utf8"), /^\ufeff?job,/);
  assertFails(evenkeel(["plan", "s.csv", "--moves", "s.csv"], { cwd }), 2, /would overwrite the input/);
  assertFails(evenkeel(["plan", "s.csv", "--moves", "x", "--placement", "x"], { cwd }), 2, /the same file/);
});

test("jobs that run nowhere are given a machine, in the unit of the file", (t) => {
  const cwd = folder(t, { d: '{"t1": "3s", "t2": "3s", "t3": "2s", "t4": "2s", "t5": "2000ms"}' });
  const text = output(["plan", "d", "--machines", "2"], { cwd });
  assert.match(text, /\nPlacing 5 jobs on 2 machines gives a largest load of 6 seconds\./);
  assert.match(text, /\n {2}\d +t1, t2\n/);
  assert.equal(summary(["plan", "d", "--machines", "2"], { cwd }).units.size, "seconds");
  assertFails(evenkeel(["plan", "d", "--machines", "2", "--placement", "d"], { cwd }), 2, /would overwrite/);
  assert.match(output(["run", "-", "--machines", "1"], { input: "size\n1GiB\n512MiB\n" }), /makespan +1\.5 GiB\n/);
  assert.match(output(["run", "-", "--machines", "1"], { input: "size\n1TB\n500GB\n" }), /makespan +1\.5 TB\n/);
});

test("a plan says why it moves without lowering the makespan, and what is in use", (t) => {
  const cwd = folder(t, {
    "jobs.csv": "job,size,on,needs memory\nx,9,a,1GiB\ny,2,b,3GiB\nz,2,b,3GiB\n",
    "hosts.csv": "machine,memory\na,4GiB\nb,4GiB\nc,4GiB\n",
  });
  const text = output(["plan", "jobs.csv", "--machines", "hosts.csv"], { cwd });
  assert.match(text, /\n1 move keeps the largest load at 9\.\n[^]*within\s+its\s+capacities/);
  assert.match(text, /\n {2}c +0 +2 +3 GiB\/4 GiB /);
});

test("--add and --drain answer what if, and forced moves are outside the allowance", () => {
  const flags = ["--drain", "w1", "--add", "n1", "--add", "n2,speed=2,jobs=1", "--max-moves", "0"];
  const planned = summary(["plan", "-", ...flags], { input: sheet });
  assert.deepEqual(Object.keys(loadsOf(planned)), ["w2", "w3", "n1", "n2"]);
  assert.deepEqual(planned.rebalance.moves.map(({ from }) => from), Array(4).fill("w1"));
  assert.equal(planned.rebalance.moves.filter(({ to }) => to === "n2").length, 1);
  const text = output(["plan", "-", ...flags], { input: sheet });
  assert.match(text, /forced\n[^]*w1 +125 +drained[^]*n2 .* 1\/1 [^]*forced +4 moves, outside/);
});

test("a limit that stays broken is listed, by plan and by run", () => {
  const jobs = ["x", "y"].map((job) => ({ job, on: "a", needs: { memory: 3 } }));
  const input = jsonLines({ machines: ["a", "b"].map((id) => ({ id, capacity: { memory: 4 } })) }, ...jobs);
  for (const args of [["run", "-"], ["plan", "-", "--allowance", "0"]]) {
    assert.match(output(args, { input }), /1 broken limit\n.*memory/);
    const [{ text, ...broken }] = summary(args, { input }).violations;
    assert.deepEqual(broken, { kind: "capacity", place: "a", name: "memory", amount: 6, limit: 4 }, text);
  }
  assert.equal(summary(["plan", "-"], { input }).violations, undefined);
});

test("a refusal names the right file and line, and advises in flags", (t) => {
  const cwd = folder(t, {
    "jobs.csv": "job,size,on\nx,1,a\ny,2,c\n",
    "zero.csv": "machine,speed\na,1\nb,0\n",
    "good.csv": "machine\na\nb\n",
    "odd.csv": "job,size,eligable\nx,1,0\n",
  });
  for (const [args, message] of [
    [["jobs.csv", "--machines", "zero.csv"], /error: zero\.csv: line 3: /],
    [["jobs.csv", "--machines", "good.csv"], /error: jobs\.csv: line 3: .*"c"/],
    [["odd.csv", "--machines", "2"], /odd\.csv: line 1: .*--column eligible=eligable/],
    [["jobs.csv", "--drain", "z"], /error: (?!jobs).*"z"/],
    [["jobs.csv", "--add", "d,sped=2"], /Did you mean "speed"/],
    [["jobs.csv", "--add", "d,e"], /Repeat --add/],
    [["jobs.csv", "--target", "-1"], /--target takes 0 or more/],
    [["jobs.csv", "--allowance", "1", "--max-moves", "1"], /not both/],
  ]) {
    assertFails(evenkeel(["plan", ...args], { cwd }), 2, message);
  }
});

test("run points to plan, and tells of credit spent beyond an allowance", () => {
  const notes = (...flags) => evenkeel(["run", "-", ...flags], { input: sheet }).stderr;
  assert.match(notes(), /2\.27 times its lower bound.*evenkeel plan/);
  assert.match(notes("--rebalance", "1"), /spent \d on an allowance of 1\./);
  assert.doesNotMatch(notes("--rebalance", "1", "--budget", "1"), /evenkeel plan/);
  assert.doesNotMatch(notes("--rebalance", "7"), /evenkeel plan/);
});

test("convert and compare take a workload in which greedy finds no room", () => {
  const machines = ["a", "b"].map((id) => ({ id, capacity: { size: 4 } }));
  const input = jsonLines({ machines }, ...[1, 1, 4, 0].map((size, job) => ({ job, size })));
  assert.equal(JSON.parse(output(["convert", "-"], { input })).events.length, 4);
  const { outcomes, skipped } = summary(["compare", "-"], { input });
  assert.deepEqual(outcomes.map(({ policy }) => policy), ["budgeted"]);
  assert.match(skipped.find(({ policy }) => policy === "greedy").reason, /room/);
});
