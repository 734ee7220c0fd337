// A plan in the terms of a picture.

import type { PlanResult, Submit } from "../core.js";
import { amount } from "./format.js";
import {
  type Job,
  jobOf,
  PlacementHistory,
  type Machine,
  type Stacks,
} from "./placement-history.js";

const BYTES = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB"];

/** A unit in which amounts up to `top` read well, and how many of the file's make one of it. */
export function scaleFor(top: number, unit: string) {
  const power = unit === "bytes" ? Math.min(5, Math.floor(Math.log2(Math.max(1, top)) / 10)) : 0;
  const [factor, name] = [1024 ** power, power > 0 ? (BYTES[power] ?? "") : unit];
  // Where a capacity is the speed, loads are small fractions, which three decimals would blur.
  const digits = (value: number) =>
    value < 0.1 ? String(Number(value.toPrecision(3))) : amount(value);
  return { factor, name, words: (value: number) => `${digits(value / factor)} ${name}`.trim() };
}

/** The plan's machines, drained ones too, with their jobs if `inBlocks`. Loads are divided by `factor`. */
export function sidesOf(
  { placement, moves, loads }: PlanResult,
  factor: number,
  inBlocks: boolean,
) {
  const jobs = inBlocks ? (placement.events as Submit[]) : [];
  const origins = new Map(moves.map(({ job, from }) => [job, from]));
  const stacksBy = (placeOf: (job: Submit) => unknown): Stacks =>
    loads.map(({ machine }) =>
      jobs
        .filter((job) => placeOf(job) === machine)
        .map((job) => jobOf(job))
        .sort((a, b) => Number(origins.has(a.id)) - Number(origins.has(b.id))),
    );
  const before = stacksBy(({ job, on }) =>
    origins.has(String(job)) ? origins.get(String(job)) : on,
  );
  const staying = new Map(
    new PlacementHistory(placement).machinesAt(0).map((each) => [each.id, each]),
  );
  const volume = (stack: Job[] = []) => stack.reduce((sum, { size }) => sum + size, 0);
  const machines = loads.map(({ machine: id, before: load }, at): Machine => {
    const speed = volume(before[at]) / load || 1;
    return staying.get(id) ?? { id, speed, groups: [], since: 0, until: 1 };
  });
  const scaled = (stacks: Stacks) =>
    stacks.map((stack) => stack.map((job) => ({ ...job, size: job.size / factor })));
  return {
    machines: machines.map(({ capacity, ...machine }) => ({
      ...machine,
      capacity:
        capacity?.size === undefined ? capacity : { ...capacity, size: capacity.size / factor },
    })),
    before: scaled(before),
    after: scaled(stacksBy(({ on }) => on)),
  };
}
