// A plan in the terms of a picture.

import type { PlanResult, Submit } from "../core.js";
import type { Before } from "../engine/planning.js";
import { amount } from "./format.js";
import { jobOf, type Machine, type Stacks } from "./placement-history.js";

const BYTES = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB"];

export interface Unit {
  readonly name: string;
  /** How many of the file's units make one of it. */
  readonly factor: number;
  words(value: number): string;
}

/** A unit in which amounts up to `top` read well. */
export function unitFor(top: number, unit: string): Unit {
  const power = unit === "bytes" ? Math.min(5, Math.floor(Math.log2(Math.max(1, top)) / 10)) : 0;
  const [factor, name] = [1024 ** power, power > 0 ? (BYTES[power] ?? "") : unit];
  // Where a capacity is the speed, loads are small fractions, which three decimals would blur.
  const digits = (value: number) =>
    value < 0.1 ? String(Number(value.toPrecision(3))) : amount(value);
  return { factor, name, words: (value: number) => `${digits(value / factor)} ${name}`.trim() };
}

export function highestLoad({ loads }: PlanResult, side: "before" | "after"): number {
  return loads.reduce((most, load) => Math.max(most, load[side]), 0);
}

/** The plan's machines, drained ones too, with their jobs if `inBlocks`. Loads are divided by `factor`. */
export function sidesOf(
  { placement, moves, loads }: PlanResult,
  { machines }: Before,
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
  const scaled = (stacks: Stacks) =>
    stacks.map((stack) => stack.map((job) => ({ ...job, size: job.size / factor })));
  return {
    machines: machines.map(({ capacity, ...machine }, at): Machine => ({
      ...machine,
      since: 0,
      until: loads[at]?.drained ? 1 : Infinity,
      capacity:
        capacity?.size === undefined ? capacity : { ...capacity, size: capacity.size / factor },
    })),
    before: scaled(before),
    after: scaled(stacksBy(({ on }) => on)),
  };
}
