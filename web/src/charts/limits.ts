// Capacities, zones and broken limits on a board.

import { nothing, svg, type SVGTemplateResult } from "lit";
import type { Violation } from "../core.js";
import { brief } from "../model/format.js";
import type { Job, Machine, Stacks } from "../model/placement-history.js";
import { fits } from "./axes.js";
import { barWidth, centreOf, type Frame } from "./layout.js";

const LINE = 12;

function isAt({ kind, place }: Violation, { id, zone }: Machine): boolean {
  return place === (kind === "spread" ? (zone ?? id) : id);
}

/** Whether the job is one of the copies that stand too close together. */
export function clashes(
  job: Job,
  machine: Machine | undefined,
  violations: readonly Violation[],
): boolean {
  return violations.some(
    (each) =>
      machine &&
      each.kind !== "capacity" &&
      (each.kind === "apart" ? job.apart : job.spread) === each.name &&
      isAt(each, machine),
  );
}

/** What stands over a machine: its zone, and up to two resources other than size. */
function captions({ zone, capacity = {} }: Machine, stack: readonly Job[] | undefined): string[] {
  const resources = Object.entries(capacity).filter(([name]) => name !== "size" && stack);
  const used = (name: string) =>
    stack?.reduce((sum, { needs }) => sum + (name === "jobs" ? 1 : (needs?.[name] ?? 0)), 0) ?? 0;
  return [
    ...(zone === undefined ? [] : [zone]),
    ...resources.slice(0, 2).map(([name, most]) => `${name} ${brief(used(name))}/${brief(most)}`),
  ];
}

/** The room that those captions need. */
export function headroomFor(machines: readonly Machine[], inBlocks: boolean): number {
  return (
    LINE *
    machines.reduce(
      (most, each) => Math.max(most, captions(each, inBlocks ? [] : undefined).length),
      0,
    )
  );
}

/** Each machine's capacity for size is an open box, and one that is over any capacity is tinted. */
export function limitMarks(
  machines: readonly Machine[],
  stacks: Stacks,
  violations: readonly Violation[],
  frame: Frame,
  top: number,
): SVGTemplateResult[] {
  const half = barWidth(frame) / 2 + Math.min(3, frame.pitch / 16);
  return machines.flatMap((machine, column) => {
    const lines = captions(machine, stacks[column]);
    const level = (machine.capacity?.size ?? Infinity) / machine.speed;
    const over = violations.some((each) => each.kind === "capacity" && isAt(each, machine));
    if (lines.length === 0 && level > top && !over) return [];
    const [x, floor] = [centreOf(frame, column), frame.y(0)];
    // Where a name does not fit, its first letter stands for it.
    const cut = (line: string) =>
      fits(line, frame.pitch + 2) ? line : line.replace(/^(.).* /u, "$1 ");
    return svg`
      <g class="limits ${over ? "over" : ""}">
        ${over ? svg`<rect x=${x - frame.pitch * 0.48} width=${frame.pitch * 0.96} height=${floor + 21} rx="4" />` : nothing}
        ${level <= top ? svg`<path d="M${x - half},${floor} V${frame.y(level)} H${x + half} V${floor}" />` : nothing}
        ${lines.map(cut).map((line, at) => (fits(line, frame.pitch + 2) ? svg`<text x=${x} y=${LINE * (at + 1)}>${line}</text>` : nothing))}
      </g>`;
  });
}
