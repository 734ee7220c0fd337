// Each number that a lesson states, and its marked answer, against what the core does in its figures.

import assert from "node:assert/strict";
import { test } from "node:test";
import { compare, createBalancer, generate } from "evenkeel";
import loadHighs from "highs";
import { claims, factorOf, lastOf, movesOf, only, optimumOf, stepsOf } from "./claims.mjs";
import { openStage, source } from "./model.mjs";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const mean = (values) => sum(values) / values.length;
const jobsOf = ({ recording }) => Object.fromEntries(recording.events.map((job) => [job.job, job]));
const instanceOf = (step) => step.reason.paper.instances[0];
const happeningsOf = (steps) => steps.flatMap((step) => step.reason.paper.happenings);
const machinesOf = ({ recording }) => recording.runs[0].history.machineCount;

/** The outcome of a policy against an adversary. */
async function against(family, policy) {
  const workload = await generate(family, { policy });
  return (await compare(workload, { policies: [policy] })).outcomes[0];
}

claims("model", async ({ figure, says, answer }) => {
  const [unit, size, free] = [await figure(1), await figure(2), await figure(3)];
  const factor = (each) => factorOf(lastOf(each, 1)).toFixed(2);
  const { base_cost: base, move_cost: paid, makespan } = lastOf(unit, 1);
  const cost = only(unit.recording.events.map((job) => job.cost));
  for (const each of [unit, size, free])
    assert.deepEqual(movesOf(each, 1), [{ job: "a", from: "A", to: "B" }]);
  assert.ok(size.recording.events.every((job) => job.cost === job.size));
  answer(`${factor(unit)}×`);
  says(
    `It is ${factorOf(lastOf(unit))}× for greedy`,
    `budgeted may pay up to ${unit.recording.runs[1].limit}×`,
    `every job costs ${cost}`,
    `set each cost to ${cost}`,
    `Placing costs ${base} and the move ${paid} more, so ${base + paid} / ${base} = ${factor(unit)}`,
    `from ${lastOf(unit).makespan} to the optimum of ${only([makespan, optimumOf(unit)])}`,
    `gives ${factor(size)} where a job costs its size, and ${factor(free)} where`,
    `Never move, and β is ${factorOf(lastOf(free))}`,
    `and α is ${makespan / optimumOf(unit)}`,
  );
});

claims("greedy", async ({ figure, says, answer }) => {
  const [alone, both] = [await figure(1), await figure(2)];
  const { events } = alone.recording;
  const open = events.map(({ eligible }) => eligible.length);
  const rounds = [...new Set(open)].map((k) => [open.filter((each) => each === k).length, k]);
  const [[first, all], [second, half], [third, quarter]] = rounds;
  const { makespan } = lastOf(alone);
  assert.equal(makespan, only([rounds.length, Math.log2(all) + 1]));
  assert.ok(lastOf(both, 1).makespan < Math.log2(all) / 2 + 1);
  assert.equal(alone.player.position, first);
  answer(makespan);
  says(
    `of size ${only(events.map(({ size }) => size))}`,
    `sent ${first} that may run on any of ${all} machines`,
    `sends ${second} that may run only on the ${half} machines`,
    `then ${third} for the fullest ${quarter}`,
    `each of the ${events.length} jobs`,
    `It reaches ${makespan}, where ${optimumOf(alone)} would do`,
    `Each round adds ${makespan / rounds.length} to the load`,
  );
});

claims("chain", async ({ figure, says, answer }) => {
  const [own, unit, slack] = [await figure(1), await figure(2), await figure(3)];
  const jobs = jobsOf(own);
  const chain = movesOf(own).map(({ job }) => job);
  const cap = instanceOf(lastOf(own)).total_cap;
  const way = (job) => jobs[job].eligible.at(-1);
  assert.deepEqual(movesOf(unit), [{ job: "x", from: "A", to: "E" }]);
  answer(`Move ${source.list(chain, "and")}`);
  says(
    `cap, here ${cap}`,
    `x may go to ${way("x")}, p to ${way("p")}, q to ${way("q")}, and r to ${way("r")}`,
    `${chain.map((job) => jobs[job].cost).join(" + ")} = ${lastOf(own).move_cost}, less than the ${jobs.x.cost} for moving x`,
    `Every move costs ${only(unit.recording.events.map(({ cost }) => cost))}`,
    `the optimum ends at ${only([cap, optimumOf(own), optimumOf(unit)])} too`,
  );
  const roomy = instanceOf(lastOf(slack, 1)).total_cap;
  assert.ok(roomy >= 3 * optimumOf(slack), "Only here is the guarantee claimed.");
  says(
    `The optimum is ${optimumOf(slack)} and the cap is ${roomy}`,
    `${movesOf(slack, 1).length} moves are enough`,
  );
  const refused = (epsilon) => createBalancer({ machines: 1, policy: "augmenting", epsilon });
  for (const epsilon of [0, 1.01]) await assert.rejects(refused(epsilon), /epsilon/);
  says("between 0 and 1");
});

/** The cheapest flow that serves the sinks within the capacities, by linear programming. */
function cheapestFlow(highs, arcs, sinks) {
  const balance = (vertex) =>
    arcs.map(({ from, to }, at) =>
      to === vertex ? `+ f${at}` : from === vertex ? `- f${at}` : "",
    );
  const rows = [..."abxy"].map(
    (vertex) => `${balance(vertex).join(" ")} = ${sinks.filter((each) => each === vertex).length}`,
  );
  const cost = arcs.map((arc, at) => `${arc.cost} f${at}`).join(" + ");
  const bounds = arcs.map(({ capacity }, at) => `f${at} <= ${capacity}`);
  const lines = ["Minimize", cost, "Subject To", ...rows, "Bounds", ...bounds, "End"];
  return highs.solve(lines.join("\n")).ObjectiveValue;
}

claims("flow", async ({ figure, says, answer }) => {
  const [small, wide] = [await figure(1), await figure(2)];
  const { arcs } = small.drawn.network;
  const { path, cost } = small.rounds.at(-1).step;
  const { flows, caps } = small.rounds[small.player.position].state;
  assert.equal(flows[0], only([caps[0], 3]), "Three units have filled s → a.");
  assert.equal(path.map(({ to, backward }) => (backward ? `(${to})` : to)).join(""), "bx(a)y");
  answer(cost);
  says(
    `${path.map(({ arc }) => arcs[arc].cost).join(" + ")} = ${cost}`,
    `the direct arc’s ${arcs.find(({ from, to }) => from + to === "sy").cost}`,
    `${only(wide.drawn.network.arcs.map(({ capacity }, at) => capacity / arcs[at].capacity))} times as wide`,
  );

  // The slider says: lower caps, dearer paths.
  const ends = [];
  for (let tenths = 10; tenths > 0; tenths--) {
    await wide.tune(tenths / 10);
    const { step, state } = wide.rounds.at(-1);
    ends.push({ cap: state.caps[0], paid: step.total_cost });
  }
  ends.reduce((before, now) => {
    assert.ok(now.cap <= before.cap && now.paid >= before.paid);
    return now;
  });
  says(
    `the ${wide.drawn.sinks.length} units pay ${ends[0].paid} in all`,
    `At ε = ${wide.epsilon} the arc s → a is full after ${ends.at(-1).cap} units, and they pay ${ends.at(-1).paid}`,
  );

  const highs = await loadHighs();
  for (const { network, sinks, optima } of [small.drawn, wide.drawn]) {
    const solved = sinks.map((_, at) => cheapestFlow(highs, network.arcs, sinks.slice(0, at + 1)));
    assert.deepEqual(optima, solved);
  }
});

claims("doubling", async ({ lesson, figure, says, answer }) => {
  const [grows, long, large] = [await figure(1), await figure(2), await figure(3)];
  const { position } = grows.player;
  const [full, doubled] = stepsOf(grows).slice(position);
  const [old, next] = [full, doubled].map(instanceOf);
  const room = old.total_cap / old.guess;
  assert.equal(lesson.question.until, doubled.event + 1);
  assert.equal(only(grows.recording.runs[0].history.loadsAt(position + 1)), old.total_cap);
  answer(next.total_cap);
  says(
    `should be ${room} times the optimum`,
    `guesses ${old.guess}`,
    `${room} times the new guess`,
    `the ${machinesOf(grows)} machines to the cap of ${old.total_cap}`,
    `from ${old.guess} to the new bound of ${only([next.guess, doubled.lower_bound])}`,
    `keeps its ${old.total_cap}, and the new one adds ${room} × ${next.guess}, which makes ${next.total_cap}`,
  );
  const [ratio, promise] = lesson.meters(large).map(({ level }) => level);
  says(`${ratio / room} (2 + ε)-competitive`, `That is the ${ratio / room}`);

  assert.deepEqual([...new Set(stepsOf(long).map(({ moves }) => moves.length))], [0, 1, 3, 7]);
  const printed = lastOf(large);
  assert.deepEqual(happeningsOf(stepsOf(large, 1)), ["doubled-cost"]);
  says(
    `${machinesOf(large)} machines`,
    `its guess of ${instanceOf(printed).guess}, though the optimum is ${only([printed.lower_bound, printed.makespan])}`,
    `about ${Math.round(factorOf(printed))} where ${promise} was promised`,
    `within ${Math.ceil(Math.max(...stepsOf(large, 1).map(factorOf)))}`,
  );
});

claims("rounding", async ({ lesson, figure, says, answer }) => {
  const split = await figure(1);
  const shares = (pane) =>
    stepsOf(split, pane).map(({ reason }) => reason.paper.splits.map((each) => each.shares));
  assert.deepEqual(shares(0), shares(1));
  const onA = (job) =>
    Math.round(100 * (job.find(({ machine }) => machine === "A")?.fraction ?? 0));
  const start = only(shares(0).slice(0, 4).flat().map(onA));
  const later = shares(0)
    .slice(5)
    .map(([, pushed]) => onA(pushed));
  const before = later.map((_, at) => later[at - 1] || start);
  const push = only(later.map((share, at) => before[at] - share));
  // A fresh draw moves the job unless it falls as the last did.
  const odds = later.map((now, at) => (now * (100 - before[at]) + before[at] * (100 - now)) / 1e4);
  const fresh = Math.round(sum(odds));
  const coupled = (push * later.length) / 100;
  answer(fresh);
  says(
    `here ${start}% on A and ${100 - start}% on B`,
    `${later.length} tiny ones`,
    `pushes ${push}% of a large job`,
    `makes ${coupled} move on average`,
    `About ${fresh}. When ${start}:${100 - start} becomes ${later[0]}:${100 - later[0]}`,
    `a probability of ${push}%`,
  );

  const seeds = Array.from({ length: 200 }, (_, seed) => seed);
  for (const [pane, expected] of [sum(odds), coupled].entries()) {
    const { policy, ...options } = split.recording.runs[pane].options;
    const sweep = { policies: [policy], seeds, options };
    const { outcomes } = await compare(split.recording.workload, sweep);
    assert.ok(Math.abs(mean(outcomes.map(({ moves }) => moves)) / expected - 1) < 0.1);
  }
  // The mean may be 12 times the optimum, by Corollary 1.
  says(`${seeds.length} seeds`, `${lesson.meters(split)[0].level / 12} times as high`);
});

claims("classes", async ({ lesson, figure, says, answer }) => {
  const [tight, both, shifting, chains] = await Promise.all([1, 2, 3, 4].map((at) => figure(at)));
  const { makespan, reason } = lastOf(tight);
  const totals = reason.paper.instances.map(({ smallest, jobs }) => smallest * jobs);
  const total = only([...totals, lastOf(both, 1).makespan]);
  assert.deepEqual(movesOf(tight), []);
  answer(makespan);
  says(
    `jobs of total size ${total}`,
    `half of its ${total} on the shared machine: ${totals.length} × ${total / 2} = ${makespan}`,
    `alone would give ${total}`,
  );
  const later = happeningsOf(stepsOf(shifting).slice(shifting.player.position));
  for (const happening of ["freeze", "small-to-big", "big-to-small"])
    assert.ok(later.includes(happening), happening);

  const { smallest, largest, guess, total_cap: cap } = instanceOf(lastOf(chains, 1));
  const sizes = chains.recording.events.map(({ size }) => size);
  const most = Math.max(
    ...chains.recording.runs[1].history.stacksAt(16).map(({ length }) => length),
  );
  chains.player.seek(Infinity);
  const { level } = lesson.meters(chains)[0];
  assert.ok(movesOf(chains, 1).length > 0);
  says(
    `Sizes from ${smallest} to just under ${largest} all count as ${smallest}`,
    `A guess of ${guess} lets a machine take ${most} such jobs`,
    `${most} × ${largest} = ${cap}`,
    `Sizes from ${Math.min(...sizes)} to ${Math.max(...sizes)} are one class`,
    `keeps ${largest} free for each job, so its cap of ${cap} holds ${most}`,
    `${(level * smallest) / largest} times the optimum in rounded sizes, so to ${level} times`,
  );
});

claims("loglog", async ({ lesson, figure, says, answer }) => {
  const [mixed, halving] = [await figure(1), await figure(2)];
  const jobs = jobsOf(mixed);
  const { history, limit } = mixed.recording.runs[1];
  const onA = (step) => history.stacksAt(step)[0].map(({ id }) => id);
  const moved = movesOf(mixed, 1).map(({ job }) => job);
  const { makespan, move_cost: paid, reason } = lastOf(mixed, 1);
  const [{ job: small, shares }] = reason.paper.splits;
  assert.ok(onA(stepsOf(mixed).length).includes("x"));
  answer(`${source.list(moved, "and")}, the cheapest`);
  says(
    `Machine A holds ${source.list(onA(mixed.player.position), "and")}`,
    `${moved.map((job) => jobs[job].cost).join(" + ")} = ${paid}, and x, which costs ${jobs.x.cost}, stays`,
    `It ends at ${makespan}, where greedy has ${lastOf(mixed).makespan} and the optimum is ${optimumOf(mixed)}`,
    `The last job, ${small}, has size ${jobs[small].size}`,
    `split over ${shares.length} machines`,
    `a constant, here ${limit}`,
    `a trillion jobs need only ${source.divisionOf(1e6, 1e12).classes} classes`,
  );
  const reseeded = await Promise.all(
    [1, 2, 3, 4].map((seed) => figure(1, { options: `seed=${seed}` })),
  );
  assert.ok(new Set(reseeded.map((each) => lastOf(each, 1).machine)).size > 1);

  // The size axis starts at this instance, and has as many classes as the run.
  const classes = reason.paper.instances.filter((each) => each.size_class !== undefined).length;
  assert.deepEqual(source.divisionOf(4, 16), { gamma: reason.paper.gamma, classes });
  mixed.player.seek(Infinity);
  const [one, all] = [halving, mixed].map((each) => lesson.meters(each)[0].level);
  says(`a class may add ${one} times the optimum, and the small jobs ${all - classes * one} times`);

  const family = { family: "halving", machines: 512, form: "lists" };
  const [greedy, loglog] = [await against(family, "greedy"), await against(family, "loglog")];
  const factor = Math.max(loglog.factor, factorOf(lastOf(halving, 1)));
  says(
    `to ${lastOf(halving).makespan / optimumOf(halving)} times the optimum on the ${machinesOf(halving)} machines below`,
    `to ${greedy.ratio} times on ${family.machines}`,
    `stays at ${only([loglog.ratio, lastOf(halving, 1).makespan])} times, with a factor below ${Math.ceil(10 * factor) / 10}`,
  );
});

claims("budget", async ({ figure, says, answer }) => {
  const three = await figure(1);
  const [none, some, much] = three.recording.runs.map(({ limit, steps }) => {
    assert.ok(steps.every((step) => factorOf(step) <= limit + 1e-9));
    return { limit, load: mean(steps.map(({ makespan }) => makespan)) };
  });
  const part = (none.load - some.load) / (none.load - much.load);
  answer(part > 0.5 ? "More than half" : part);
  says(
    `With a budget of ${some.limit}, the total cost stays within ${some.limit} times`,
    `from budget ${none.limit} to budget ${much.limit}`,
    `a budget of ${some.limit} already get`,
  );
});

claims("guarantee", async ({ figure, says, answer }) => {
  const [lured, guarded] = [await figure(1), await figure(2)];
  const { makespan } = lastOf(lured);
  const [job, crumb] = [0, 4].map((at) => lured.recording.events[at]);
  const doubled = await against({ family: "lure", machines: 2 * machinesOf(lured) }, "budgeted");
  assert.ok(
    stepsOf(guarded).every((step, at) => step.makespan <= stepsOf(guarded, 2)[at].makespan),
  );
  assert.ok(factorOf(lastOf(guarded)) > lured.recording.runs[0].limit);
  answer(makespan);
  says(
    `a job of size ${job.size} to each pair`,
    `jobs of size ${crumb.size} and cost ${crumb.cost}`,
    `ends at the optimum of ${only([optimumOf(lured), lastOf(lured, 1).makespan])}`,
    `At ${makespan}`,
    `it is ${doubled.makespan - makespan} more`,
    `guarded, which ends at ${lastOf(guarded).makespan}`,
  );
});

claims("you", async ({ lesson, says }) => {
  const [easy, , , hard] = lesson.figures;
  const { outcomes } = await compare(easy.workload, { policies: ["greedy"] });
  const { makespan, factor } = hard.boards.goal;
  says(
    `Greedy will end at ${outcomes[0].makespan}. Stay at ${easy.boards.goal.makespan} or below`,
    `On ${hard.workload.machines} machines it can drive greedy to ${(await against(hard.workload, "greedy")).makespan}`,
    `the highest load at ${makespan}, and the cost at ${factor}× or less`,
  );
});

/** The best score of jobs such as "6AB", a size and its machines, in the game. */
async function scoreOf(jobs, policies) {
  const events = jobs.split(" ").map(([size, ...eligible], job) => ({
    job,
    size: Number(size),
    ...(eligible.length > 0 && { eligible }),
  }));
  const { recording } = await openStage({ policies }, { ...source.GAME_BOARD, events });
  return Math.max(...source.scoresOf(recording));
}

claims("game", async ({ says }) => {
  says(
    `up to ${source.MOST_GAME_JOBS} jobs`,
    `scores only ${await scoreOf("1A 2A 3A", "greedy")}`,
    `Make greedy score ${source.OPPONENTS[0].goal}`,
  );
});

test("each opponent can be beaten as its hint says, and by no earlier solution", async () => {
  const solutions = [
    "1 1 1 1 1ABCD 1ABCD 1AB 1A",
    "6 6 6 6 6ABCD 6ABCD 8AB 8A",
    "8BCDEFH 8BDEGH 1D 8BE 8BCE 1B 8C",
    "3BC 6ABCDE 6ABC 6AB 3CD 2E",
  ];
  for (const [rung, { policy, goal }] of source.OPPONENTS.entries()) {
    for (const [at, jobs] of solutions.slice(0, rung + 1).entries())
      assert.equal((await scoreOf(jobs, policy)) >= goal, at === rung, `${jobs} against ${policy}`);
  }
});

test("no meter shows a broken promise at any step, but that of the rule as printed", async () => {
  const broken = new Set();
  for (const [name, lesson] of Object.entries(source.LESSONS)) {
    for (const [at, { meters = lesson.meters }] of lesson.figures.entries()) {
      if (!meters) continue;
      const figure = await openStage({ lesson: `${name}:${at + 1}` });
      const [first, last] = figure.player.range;
      for (let step = first; step <= last; step++) {
        figure.player.seek(step);
        if (meters(figure).some(({ value, level, lenient }) => !lenient && value > level + 1e-9))
          broken.add(`${name}:${at + 1}`);
      }
    }
  }
  assert.deepEqual([...broken], ["doubling:3"]);
});
