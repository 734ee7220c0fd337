import type { CheckedSubmit } from "../core.js";

const MOST_MACHINES = 3;
const MOST_TIMES_THE_SIZE = 3;
const MOST_TIMES_THE_COST = 9;

export interface JobKind {
  /** The jobs so far, and the names of the machines. */
  readonly jobs: readonly Pick<CheckedSubmit, "size" | "cost">[];
  readonly machines: readonly string[];
  /** Some policy takes jobs of one size alone. */
  readonly oneSize: boolean;
}

/** A job on the scale of those so far, with a choice of a few machines. */
export function randomJob({ jobs, machines, oneSize }: JobKind, random = Math.random) {
  const below = (count: number) => Math.floor(random() * count);
  // Where the jobs differ, any of theirs will do. Multiples of the least keep it from drifting up.
  const draw = (values: readonly number[], most: number) => {
    const positive = [...new Set(values)].filter((value) => value > 0);
    if (positive.length > most) return positive[below(positive.length)] ?? 1;
    const least = positive.length > 0 ? Math.min(...positive) : 1;
    return Number((least * (1 + below(most))).toPrecision(12));
  };
  const left = [...machines];
  const count = Math.min(left.length, 2 + below(MOST_MACHINES - 1));
  const chosen = Array.from({ length: count }, () => left.splice(below(left.length), 1)[0]);
  return {
    size: draw(
      jobs.map(({ size }) => size),
      oneSize ? 1 : MOST_TIMES_THE_SIZE,
    ),
    cost: draw(
      jobs.map(({ cost }) => cost),
      MOST_TIMES_THE_COST,
    ),
    eligible: machines.filter((machine) => chosen.includes(machine)),
  };
}
