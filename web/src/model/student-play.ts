import type { Step } from "../core.js";
import type { Edits } from "./edits.js";
import { amount, times } from "./format.js";
import { byHand, playMatch } from "./guests.js";
import type { Recorder } from "./recorder.js";
import { factorOf } from "./run.js";
import type { Placing } from "./setup.js";
import type { Context } from "./stage.js";

/** Limits to keep after every job. */
export interface Goal {
  readonly makespan: number;
  readonly factor: number;
}

/** The first step that misses the goal. */
export function firstMiss(steps: readonly Step[], goal: Goal): Step | undefined {
  // A factor is a quotient, so one that is exactly at the limit may be a hair above it.
  return steps.find((step) => step.makespan > goal.makespan || factorOf(step) > goal.factor + 1e-9);
}

export function missWords(miss: Step, goal: Goal): string {
  const when = `At step ${amount(miss.event + 1)}`;
  if (miss.makespan > goal.makespan)
    return `${when} the highest load was ${amount(miss.makespan)}, above ${amount(goal.makespan)}.`;
  const [paid, allowed] = [times(factorOf(miss)), times(goal.factor)];
  return `${when} the cost was ${paid === allowed ? "just" : `${paid},`} above ${allowed}.`;
}

/** What the student does in the pane "You". */
export class StudentPlay {
  readonly #context: Context;
  readonly #recorder: Recorder;
  readonly #edits: Edits;
  readonly #goal: Goal | undefined;
  /** The earlier job that is picked up. Otherwise the new job is in hand. */
  lifted: string | undefined;

  constructor(context: Context, recorder: Recorder, edits: Edits, goal: Goal | undefined) {
    [this.#context, this.#recorder, this.#edits, this.#goal] = [context, recorder, edits, goal];
  }

  get won(): boolean {
    const { shown, setup } = this.#recorder;
    const played = shown?.setup === setup ? shown.played : undefined;
    return !!played?.best && !!this.#goal && !firstMiss(played.steps, this.#goal);
  }

  lift(job: string | undefined): void {
    this.lifted = job;
    this.#context.notices.tell(undefined);
  }

  /** Puts a job, new or earlier, on a machine. What the core refuses changes nothing. */
  put(job: string, machine: string): void {
    const waiting = () => this.#recorder.shown?.played?.turn?.job.id;
    const meant = waiting();
    this.#replay(async (played) => {
      const recording = this.#recorder.shown;
      // The second half of a double tap must not become a move in the next turn.
      if (!recording || meant === undefined || waiting() !== meant) return played;
      const next = [...played, { job, machine }];
      const { source, setup } = recording;
      const { problem } = await playMatch(this.#context.engine, source, setup.costs, byHand(next));
      if (problem) throw new Error(problem);
      return next;
    });
  }

  undo(): void {
    this.#replay((played) => played.slice(0, -1));
  }

  restart(): void {
    this.#replay(() => []);
  }

  #replay(edit: (played: readonly Placing[]) => Promise<readonly Placing[]> | Placing[]): void {
    const { player, notices } = this.#context;
    const action = async () => {
      const { position } = player;
      await this.#recorder.change({ played: await edit(this.#recorder.setup.played) });
      player.place(position);
      player.seek(Infinity);
    };
    this.lift(undefined);
    notices.attempt(this.#edits.inTurn(action));
  }
}
