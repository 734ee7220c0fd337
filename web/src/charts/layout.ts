import { scaleLinear } from "d3-scale";
import type { Job, Stacks, Machine } from "../model/placement-history.js";
import { gutterFor } from "./axes.js";

/** Room at a board's right for the labels of its rules. */
export const RULE_GUTTER = 58;
export const NARROW_GUTTER = 38;
/** Room above the student's board for the job in hand, and above its neighbours to stay level. */
export const TRAY = 34;

/** Where the machines stand in a board, and how high a load reaches. */
export interface Frame {
  readonly left: number;
  readonly right: number;
  /** The width that each machine has, its gap included. */
  readonly pitch: number;
  readonly y: (load: number) => number;
  readonly ticks: readonly number[];
  /** A narrow board does without its axis, and a tiny one without its rules' labels too. */
  readonly size: "full" | "narrow" | "tiny";
}

export function frameOf(
  { width, height }: { width: number; height: number },
  top: number,
  columns: number,
  headroom = 0,
  leastPitch = 0,
): Frame {
  const size =
    width < 125 ? "tiny" : width < Math.max(220, 80 + leastPitch * columns) ? "narrow" : "full";
  const y = scaleLinear([0, top], [height - 22, 14 + headroom]);
  const ticks = y
    .ticks(height > 200 ? 5 : 3)
    .filter((tick) => size === "full" && (top < 1.1 || Number.isInteger(tick)));
  const left = size === "full" ? gutterFor(ticks) : 0;
  const right = width - { full: RULE_GUTTER, narrow: NARROW_GUTTER, tiny: 3 }[size];
  return { left, right, pitch: (right - left) / Math.max(1, columns), y, ticks, size };
}

export interface Block {
  readonly job: Job;
  readonly column: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export function centreOf(frame: Frame, column: number): number {
  return frame.left + (column + 0.5) * frame.pitch;
}

export function barWidth(frame: Frame): number {
  return Math.min(frame.pitch * 0.8, 88);
}

/** Each job's rectangle, by its id, machine by machine from the bottom up. */
export function layOut(
  stacks: Stacks,
  machines: readonly Machine[],
  frame: Frame,
): Map<string, Block> {
  const blocks = new Map<string, Block>();
  const width = barWidth(frame);
  stacks.forEach((stack, column) => {
    let load = 0;
    for (const job of stack) {
      const bottom = frame.y(load);
      load += job.size / (machines[column]?.speed ?? 1);
      const y = frame.y(load);
      blocks.set(job.id, {
        job,
        column,
        x: centreOf(frame, column) - width / 2,
        y,
        width,
        height: bottom - y,
      });
    }
  });
  return blocks;
}

/** The block that an arrow key leads to. */
export function neighbour(
  blocks: readonly Block[],
  from: Block | undefined,
  key: string,
): Block | undefined {
  if (!from) return blocks[0];
  if (key === "ArrowUp" || key === "ArrowDown") {
    const next = blocks[blocks.indexOf(from) + (key === "ArrowUp" ? 1 : -1)];
    return next?.column === from.column ? next : from;
  }
  const direction = key === "ArrowRight" ? 1 : -1;
  const across = (block: Block) => direction * (block.column - from.column);
  const along = (block: Block) => Math.abs(block.y - from.y);
  const beyond = blocks.filter((block) => across(block) > 0);
  return beyond.sort((a, b) => across(a) - across(b) || along(a) - along(b))[0] ?? from;
}
