import { Match, openSource } from "../../../wasm/api/classroom.js";
import type { Core as Api } from "../../../wasm/api/core.js";
import type * as Core from "../core.js";
import { messageOf } from "../model/format.js";
import { type Costs, type Placing, priced } from "../model/setup.js";

/** A turn that can be sent as a message. */
export type PlainTurn = Omit<Core.Turn, "jobs"> & { readonly jobs: Core.TurnJob[] };

/** A `draft` is the moves of a turn whose job is not placed yet. It ends the match there. */
export type Answer =
  | { readonly decision: Core.Decision }
  | { readonly draft: readonly Placing[] }
  | { readonly problem: string };

export interface Played {
  /** All of it, also where the match ended early. */
  readonly workload: Core.Workload;
  readonly steps: Core.Step[];
  problem?: string;
  /** The open turn, after its draft. */
  turn?: PlainTurn;
  draft?: Core.Move[];
  /** The limits that are broken where the play has come to. */
  violations?: Core.Violation[];
  /** For all the jobs, once each is placed. */
  best?: Core.Optimum;
}

const plain = (turn: Core.Turn): PlainTurn => ({ ...turn, jobs: turn.jobs() });

/** Hands out each turn, takes the page's answer to it, and ends with what the core recorded. */
export function* playOut(
  core: Api,
  source: Core.Workload | Core.GeneratorOptions,
  costs: Costs,
  optimumWork: number,
): Generator<PlainTurn | Played, void, Answer> {
  const { workload, next, dispose } = openSource(core, source);
  const match = new Match(core, workload);
  const played: Played = { workload, steps: match.steps };
  try {
    try {
      for (let event; !played.turn && (event = next(match.balancer));) {
        workload.events.push(event);
        const turn = match.offer(priced(event, costs));
        if (!turn) continue;
        const answer = yield plain(turn);
        if ("problem" in answer) throw new Error(answer.problem);
        if ("decision" in answer) match.decide(answer.decision);
        else
          [played.draft, played.turn] = [match.draft(answer.draft), plain(match.turnFor(turn.job))];
      }
      played.violations = match.balancer.violations();
      if (!played.turn) played.best = match.balancer.optimum(optimumWork);
    } catch (error) {
      played.problem = messageOf(error);
    }
    for (let event; (event = next());) workload.events.push(event);
    yield played;
  } finally {
    match.dispose();
    dispose();
  }
}
