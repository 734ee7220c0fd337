import type { CheckedEvent, Figures, Step, Workload } from "../core.js";
import { amount } from "./format.js";
import { PlacementHistory } from "./placement-history.js";
import { type Contender, describeContender, type Settings } from "./setup.js";

/** `reshuffle` moves most jobs at every event, and a tab's memory is finite. */
const MOST_MOVES = 1_000_000;

export function ratioOf(step: Figures): number {
  return step.lower_bound > 0 ? step.makespan / step.lower_bound : 1;
}

export function factorOf(step: Figures): number {
  return step.base_cost > 0 ? (step.base_cost + step.move_cost) / step.base_cost : 1;
}

/** The highest of both after any step. */
export function worstOf(steps: readonly Figures[]): { ratio: number; factor: number } {
  const highest = (read: typeof ratioOf) => Math.max(1, ...steps.map(read));
  return { ratio: highest(ratioOf), factor: highest(factorOf) };
}

/** How high a paper policy may fill a machine. With several size classes there is no one level. */
export function capOf(step: Step | undefined): number | undefined {
  const instances = step?.reason?.paper?.instances ?? [];
  return instances.length === 1 ? instances[0]?.total_cap : undefined;
}

/** One policy's steps on a workload, as far as the core has come. */
export class Run {
  readonly steps: Step[] = [];
  readonly history: PlacementHistory;
  readonly #movesAfter = [0];
  /** The reassignment factor that the policy promises. */
  limit: number | undefined;
  finished = false;
  /** Why it ended before the last event. */
  problem: string | undefined;
  peak = { makespan: 0, factor: 1, cap: 0 };

  constructor(
    readonly contender: Contender,
    readonly options: Settings,
    /** The CSS class that gives its colour. */
    readonly tone: string,
    workload: Workload,
    /** A lesson's name for it. */
    readonly title?: string,
  ) {
    this.history = new PlacementHistory(workload);
  }

  get label(): string {
    return this.contender.own?.title ?? this.title ?? describeContender(this.contender);
  }

  append(steps: readonly Step[], events: readonly CheckedEvent[]): void {
    for (const step of steps) {
      const event = events[this.steps.length];
      if (!event) return;
      const moves = this.movesAt(this.steps.length) + step.moves.length;
      if (moves > MOST_MOVES)
        throw new Error(`The page keeps ${amount(MOST_MOVES)} moves at most.`);
      this.steps.push(step);
      this.#movesAfter.push(moves);
      this.history.append(event, step);
      this.peak.makespan = Math.max(this.peak.makespan, step.makespan);
      this.peak.factor = Math.max(this.peak.factor, factorOf(step));
      this.peak.cap = Math.max(this.peak.cap, capOf(step) ?? 0);
    }
  }

  /** Takes the whole of a guest's play. */
  adopt(
    { steps, problem }: { steps: Step[]; problem?: string },
    events: readonly CheckedEvent[],
  ): void {
    this.append(steps, events);
    this.problem = problem;
    this.finished = true;
  }

  /** The step that this run shows when the cursor is at `position`. */
  reach(position: number): number {
    return Math.min(position, this.steps.length);
  }

  /** Steps count from 1 here; at 0 nothing has happened. */
  stepAt(position: number): Step | undefined {
    return this.steps[position - 1];
  }

  movesAt(position: number): number {
    return this.#movesAfter[position] ?? 0;
  }
}
