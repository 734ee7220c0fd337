// The shades of `loglog`'s jobs: darker for a class of larger ones.

import type { Run } from "./run.js";

const SHADES = 5;

/** The CSS class for one of `count` size classes. Neighbours always differ. */
export function shadeOfRank(rank: number, count: number): string {
  const spread = count === 1 ? 2 : Math.round((rank * (SHADES - 1)) / (count - 1));
  return `class-${count > SHADES ? rank % SHADES : spread}`;
}

/** The size classes of a whole run, by their number and from the smallest, so none changes its shade. */
export function classesOf({ steps }: Run) {
  const instances = steps.flatMap(({ reason }) => reason?.paper?.instances ?? []);
  const classes = new Map(instances.map((instance) => [instance.size_class, instance]));
  classes.delete(undefined);
  return new Map(
    [...classes.values()]
      .sort((a, b) => a.smallest - b.smallest)
      .map(({ size_class: number, smallest, largest }, rank) => [
        number,
        { smallest, largest, shade: shadeOfRank(rank, classes.size) },
      ]),
  );
}

/** The CSS class of each job under `loglog`: that of its size class, "small" or "frozen". */
export function shadesAt(run: Run, position: number): Map<string, string> {
  const shades = new Map<string, string>();
  if (run.contender.policy !== "loglog") return shades;
  const classes = classesOf(run);
  for (const step of run.steps.slice(0, position)) {
    for (const { job, role, size_class: number } of step.reason?.paper?.roles ?? []) {
      const shade = role === "big" ? classes.get(number)?.shade : undefined;
      shades.set(job, role === "frozen" ? role : (shade ?? "small"));
    }
  }
  return shades;
}
