import type { Engine } from "../engine/client.js";
import { factorOf } from "./run.js";
import type { Settings } from "./setup.js";

const BUDGETS = [1, 1.05, 1.1, 1.25, 1.5, 2, 3];
/** `reshuffle` takes quadratic time. */
const MOST_EVENTS_TO_RESHUFFLE = 2000;

/** A whole run as one point. */
export interface Score {
  readonly policy: string;
  /** For `budgeted` alone. */
  readonly budget?: number | undefined;
  readonly factor: number;
  readonly meanRatio: number;
}

/** `budgeted` at a range of budgets and each other policy once, on the engine's workload. */
export class Sweep {
  readonly scores: Score[] = [];
  readonly skipped: string[] = [];
  readonly #entries: { policy: string; budget?: number }[];
  #stopped = false;
  busy = true;

  constructor(policies: readonly string[]) {
    this.#entries = policies.flatMap((policy) =>
      policy === "budgeted" ? BUDGETS.map((budget) => ({ policy, budget })) : [{ policy }],
    );
  }

  get progress(): number {
    return (this.scores.length + this.skipped.length) / this.#entries.length;
  }

  async run(engine: Engine, options: Settings, events: number, changed: () => void): Promise<void> {
    for (const entry of this.#entries) {
      try {
        if (entry.policy === "reshuffle" && events > MOST_EVENTS_TO_RESHUFFLE)
          throw new RangeError("too slow");
        for await (const score of engine.parts("score", { ...options, ...entry })) {
          if (this.#stopped) return;
          if (score)
            this.scores.push({
              ...entry,
              factor: factorOf(score.figures),
              meanRatio: score.meanRatio,
            });
        }
      } catch {
        if (!this.skipped.includes(entry.policy)) this.skipped.push(entry.policy);
      }
      if (this.#stopped) return;
      changed();
    }
    this.busy = false;
    changed();
  }

  stop(): void {
    this.#stopped = true;
    this.busy = false;
  }
}
