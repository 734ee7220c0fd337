// Panes whose decisions are made on the page: by a student, or by a function.

import type { Decision, GeneratorOptions, OwnPolicy, Workload } from "../core.js";
import type { Engine } from "../engine/client.js";
import type { Answer, PlainTurn, Played } from "../engine/match.js";
import { Sandbox } from "../engine/sandbox.js";
import { amount, messageOf } from "./format.js";
import type { Costs, OwnPane, Placing } from "./setup.js";

/** Each turn lists every job, and the student's play is replayed at each action. */
const MOST_OWN_TURNS = 1000;
export const MOST_JOBS_BY_HAND = 200;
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

function byFunction(policy: OwnPolicy): Decider {
  return async ({ jobs, ...turn }) => {
    try {
      const decision: Decision = await policy({ ...turn, jobs: () => jobs });
      return { decision: structuredClone(decision) };
    } catch (error) {
      return { problem: `The function failed: ${messageOf(error)}` };
    }
  };
}

/** Plays a host page's function, or code that the visitor typed. The code starts afresh each time. */
export async function playOwn(
  engine: Engine,
  source: Workload | GeneratorOptions,
  costs: Costs,
  own: OwnPane,
  abandoned: () => boolean,
): Promise<Played> {
  const player = "code" in own ? new Sandbox(own.code) : { decide: byFunction(own.decide) };
  let turns = 0;
  try {
    return await playMatch(engine, source, costs, (turn) => {
      if (abandoned()) return { problem: "Cancelled." };
      if (++turns <= MOST_OWN_TURNS) return player.decide(turn);
      return { problem: `The page asks a function about ${amount(MOST_OWN_TURNS)} jobs at most.` };
    });
  } finally {
    if (player instanceof Sandbox) player.close();
  }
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
