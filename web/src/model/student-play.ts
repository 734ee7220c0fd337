import type { Decision, GeneratorOptions, OwnPolicy, Step, Workload } from "../core.js";
import type { Engine } from "../engine/client.js";
import type { Answer, PlainTurn, Played } from "../engine/match.js";
import type { Edits } from "./edits.js";
import { amount, messageOf } from "./format.js";
import type { Recorder } from "./recorder.js";
import { factorOf } from "./run.js";
import type { Costs, Placing } from "./setup.js";
import type { Context } from "./stage.js";

/** Each turn lists every job, and the student's play is replayed at each action. */
const MOST_OWN_TURNS = 1000;
const MOST_JOBS_BY_HAND = 200;
const MOST_MACHINES_BY_HAND = 32;

type Decider = (turn: PlainTurn) => Answer | Promise<Answer>;

/** Plays a pane whose decisions are made on the page. The core keeps its score. */
export async function playMatch(
  engine: Engine,
  source: Workload | GeneratorOptions,
  costs: Costs,
  decide: Decider,
): Promise<Played> {
  const parts = engine.parts("match", source, costs);
  let part = (await parts.next()).value as PlainTurn | Played;
  while (!("steps" in part)) part = (await parts.next(await decide(part))).value;
  await parts.return(undefined);
  return part;
}

/** A host page's function. */
export function byFunction(policy: OwnPolicy): Decider {
  let turns = 0;
  return async ({ jobs, ...turn }) => {
    if (++turns > MOST_OWN_TURNS)
      return { problem: `The page asks a function about ${amount(MOST_OWN_TURNS)} jobs at most.` };
    try {
      const decision: Decision = await policy({ ...turn, jobs: () => jobs });
      return { decision: structuredClone(decision) };
    } catch (error) {
      return { problem: `The function failed: ${messageOf(error)}` };
    }
  };
}

/** The student's actions so far. Placing the new job ends a turn, in which only net moves count. */
export function byHand(played: readonly Placing[]): Decider {
  const left = [...played];
  return ({ job, jobs, machines }) => {
    if (machines.length > MOST_MACHINES_BY_HAND || jobs.length >= MOST_JOBS_BY_HAND) {
      const most = `${MOST_JOBS_BY_HAND} jobs on ${MOST_MACHINES_BY_HAND} machines`;
      return { problem: `You can play up to ${most}.` };
    }
    const moves = new Map<string, Placing>();
    for (let action; (action = left.shift());) {
      if (action.job === job.id)
        return { decision: { machine: action.machine, moves: [...moves.values()] } };
      moves.set(action.job, action);
    }
    return { draft: [...moves.values()] };
  };
}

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
