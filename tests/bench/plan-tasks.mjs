// Planning tasks, and the integer program that HiGHS solves for them.

import { seeded } from "./seeded.mjs";

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** 10 or more running jobs on 3 to 6 machines. The limits, if any, are kept but tight. */
export function smallTask(seed, hasLimits, mostJobs = 25) {
  const between = seeded(seed);
  const hasSpeeds = between(0, 3) === 0;
  const machines = Array.from({ length: between(3, 6) }, (_, at) => ({
    id: `m${at}`,
    speed: hasSpeeds ? between(1, 3) : 1,
    ...(hasLimits && { zone: `z${at % 3}`, capacity: { memory: between(0, 6) } }),
  }));
  const [costs, hasLists] = [between(0, 2), between(0, 2) === 0];
  const any = () => between(0, machines.length - 1);
  const taken = new Set();
  const jobs = Array.from({ length: between(10, mostJobs) }, (_, at) => {
    const size = between(1, 100);
    const home = machines[Math.min(any(), any())];
    const job = { job: `j${at}`, size, cost: [1, size, Math.max(0, between(-9, 50))][costs], on: home.id };
    if (hasLists) job.eligible = [...new Set([home.id, `m${any()}`, `m${any()}`])];
    if (!hasLimits) return job;
    job.needs = { memory: between(1, 8) };
    home.capacity.memory += job.needs.memory;
    const [kind, tag] = [between(0, 1) ? "apart" : "spread", `t${between(0, 5)}`];
    const seat = [kind, tag, kind === "apart" ? home.id : home.zone].join();
    if (!taken.has(seat)) job[kind] = tag;
    taken.add(seat);
    return job;
  });
  const roomy = hasLimits && between(0, 1);
  for (const machine of roomy ? machines : []) machine.capacity.memory += 12;
  return { machines, jobs, allowance: Math.ceil((sum(jobs.map((job) => job.cost)) * between(5, 50)) / 100) };
}

/**
 * A running cluster with 25 jobs a machine, some machines more popular than others. The kinds are
 * "moves", where each costs 1; "bytes", where it costs the size; "memory", which is 88% full;
 * "copies", with one of three in each rack; and "mending", where copies were placed anywhere.
 */
export function runningCluster(kind, count) {
  const between = seeded(count);
  const hasRacks = kind === "copies" || kind === "mending";
  const machines = Array.from({ length: 3 * Math.ceil(count / 75) }, (_, at) => ({
    id: `m${at}`,
    ...(hasRacks && { zone: `rack${at % 3}` }),
    ...(kind === "memory" && { capacity: { memory: 0 } }),
  }));
  const anyRow = () => between(0, machines.length / 3 - 1);
  let size = 0;
  const jobs = Array.from({ length: count }, (_, at) => {
    if (!hasRacks || at % 3 === 0) size = between(1, 10) * between(1, 10);
    const row = between(0, 2) ? anyRow() : Math.min(anyRow(), anyRow());
    const home = machines[3 * row + (kind === "copies" ? at % 3 : between(0, 2))];
    const job = { job: `j${at}`, size, cost: kind === "bytes" ? size : 1, on: home.id };
    if (hasRacks) job.spread = `s${Math.floor(at / 3)}`;
    if (home.capacity) home.capacity.memory += (job.needs = { memory: between(1, 9) }).memory;
    return job;
  });
  for (const { capacity } of machines) if (capacity) capacity.memory = Math.ceil(capacity.memory / 0.88);
  return { machines, jobs };
}

/**
 * The least makespan within the allowance that HiGHS finds, in any order of moves, or the least
 * cost of staying under `ceiling`. Leaving a machine that is not listed is free.
 */
export function solve(solver, { machines, jobs, allowance, ceiling }, seconds) {
  const rows = new Map();
  const add = (key, term, end) => {
    if (!rows.has(key)) rows.set(key, { terms: [], end });
    rows.get(key).terms.push(term);
  };
  const binaries = [];
  const costs = ["0 makespan"];
  jobs.forEach((job, at) => {
    const mayStay = machines.some(({ id }) => id === job.on);
    machines.forEach(({ id, speed = 1, zone, capacity }, to) => {
      if (job.eligible && !job.eligible.includes(id)) return;
      const x = `x${at}_${to}`;
      binaries.push(x);
      add(`job ${at}`, x, "= 1");
      add(`load ${id}`, `${job.size} ${x}`, `- ${speed} makespan <= 0`);
      if (mayStay && id !== job.on) costs.push(`${job.cost} ${x}`);
      if (job.needs) add(`memory ${id}`, `${job.needs.memory} ${x}`, `<= ${capacity.memory}`);
      if (job.apart) add(`apart ${job.apart} ${id}`, x, "<= 1");
      if (job.spread) add(`spread ${job.spread} ${zone}`, x, "<= 1");
    });
  });
  const lines = [...rows.values()].map(({ terms, end }) => `${terms.join(" + ")} ${end}`);
  const cost = costs.join(" + ");
  const [aim, bound] =
    ceiling === undefined ? ["makespan", `${cost} <= ${allowance}`] : [cost, `makespan <= ${ceiling + 1e-4}`];
  const model = ["Minimize", aim, "Subject To", bound, ...lines, "Binary", ...binaries, "End"];
  const { ObjectiveValue, Columns } = solver.solve(model.join("\n"), { time_limit: seconds, mip_rel_gap: 0 });
  if (ceiling !== undefined || !Number.isFinite(ObjectiveValue)) return ObjectiveValue;
  // Stopped by the clock, HiGHS may leave its variable far above the loads of its own placement.
  const volumeOn = (to) => sum(jobs.map(({ size }, at) => (Columns[`x${at}_${to}`]?.Primal > 0.5 ? size : 0)));
  return Math.max(...machines.map(({ speed = 1 }, to) => volumeOn(to) / speed));
}
