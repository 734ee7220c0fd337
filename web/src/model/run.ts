import type { Figures, Step, Workload, WorkloadEvent } from "../core.js";
import { amount } from "./format.js";
import { PlacementHistory } from "./placement-history.js";
import { type Contender, type Settings, writeSettings } from "./setup.js";

/** `reshuffle` moves most jobs at every event, and a tab's memory is finite. */
const MOST_MOVES = 1_000_000;

export function ratioOf(step: Figures): number {
  return step.lower_bound > 0 ? step.makespan / step.lower_bound : 1;
}

export function factorOf(step: Figures): number {
  return step.base_cost > 0 ? (step.base_cost + step.move_cost) / step.base_cost : 1;
}

/** The caps of a paper policy's flow instances, added up. */
export function capOf(step: Step | undefined): number | undefined {
  const instances = step?.reason?.paper?.instances ?? [];
  return instances.length > 0
    ? instances.reduce((sum, instance) => sum + instance.total_cap, 0)
    : undefined;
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
  ) {
    this.history = new PlacementHistory(workload);
  }

  get label(): string {
    const { policy, options, own } = this.contender;
    return own?.title ?? [policy, ...writeSettings(options)].join(" ");
  }

  append(steps: readonly Step[], events: readonly WorkloadEvent[]): void {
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
    events: readonly WorkloadEvent[],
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
