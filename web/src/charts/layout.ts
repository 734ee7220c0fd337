import type { Job, Stacks, Station } from "../model/journal.js";

/** Where the machines stand in a board, and how high a load reaches. */
export interface Frame {
  readonly left: number;
  readonly right: number;
  /** The width that each machine has, its gap included. */
  readonly pitch: number;
  readonly y: (load: number) => number;
}

export interface Block {
  readonly job: Job;
  readonly machine: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export function centreOf(frame: Frame, machine: number): number {
  return frame.left + (machine + 0.5) * frame.pitch;
}

export function barWidth(frame: Frame): number {
  return Math.min(frame.pitch * 0.8, 88);
}

/** Each job's rectangle, by its id, machine by machine from the bottom up. */
export function layOut(
  stacks: Stacks,
  stations: readonly Station[],
  frame: Frame,
): Map<string, Block> {
  const blocks = new Map<string, Block>();
  const width = barWidth(frame);
  stacks.forEach((stack, machine) => {
    let load = 0;
    for (const job of stack) {
      const bottom = frame.y(load);
      load += job.size / (stations[machine]?.speed ?? 1);
      const y = frame.y(load);
      blocks.set(job.id, {
        job,
        machine,
        x: centreOf(frame, machine) - width / 2,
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
    return next?.machine === from.machine ? next : from;
  }
  const direction = key === "ArrowRight" ? 1 : -1;
  const across = (block: Block) => direction * (block.machine - from.machine);
  const along = (block: Block) => Math.abs(block.y - from.y);
  const beyond = blocks.filter((block) => across(block) > 0);
  return beyond.sort((a, b) => across(a) - across(b) || along(a) - along(b))[0] ?? from;
}
