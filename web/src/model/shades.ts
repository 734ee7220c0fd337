import type { Run } from "./run.js";

const CLASS_SHADES = 4;

/** Neighbouring classes differ, and a class keeps its shade for good. */
export function shadeOfClass(sizeClass: number | undefined): string {
  return sizeClass === undefined
    ? "small"
    : `class-${String(((sizeClass % CLASS_SHADES) + CLASS_SHADES) % CLASS_SHADES)}`;
}

/** The CSS class of each job under `loglog`: that of its size class, "small" or "frozen". */
export function shadesAt(run: Run, position: number): Map<string, string> {
  const shades = new Map<string, string>();
  if (run.contender.policy !== "loglog") return shades;
  for (const step of run.steps.slice(0, position)) {
    for (const { job, role, size_class: sizeClass } of step.reason?.paper?.roles ?? []) {
      shades.set(
        job,
        role === "frozen" ? role : shadeOfClass(role === "big" ? sizeClass : undefined),
      );
    }
  }
  return shades;
}
