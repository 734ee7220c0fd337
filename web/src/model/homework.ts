// A lecturer's goal, and the judgement of a student's play against it from the core's steps.

import type { Submit, Workload, WorkloadEvent } from "../core.js";
import type { Figure } from "./figure.js";
import { amount, list } from "./format.js";
import { firstMiss, type Goal } from "./student-play.js";
import type { Recording } from "./recording.js";
import { factorOf } from "./run.js";
import { type Placing, writePlayed } from "./setup.js";

/** Few enough that the optimum is proven at once. */
export const MOST_GAME_JOBS = 24;
export const GAME_SIZES = ["1", "2", "3", "4", "6", "8"];

/** For the adversary: a score to reach, within so many jobs. */
export interface Attack {
  readonly ratio: number;
  readonly jobs: number;
}

const NUMBER = String.raw`\s*(\d+(?:\.\d+)?)×?`;
const TERM = new RegExp(
  String.raw`(makespan|factor|jobs)\s*(?:<=|=|≤|at most)?${NUMBER}(?: or less)?|(ratio)\s*(?:>=|=|≥|at least)?${NUMBER}(?: or more)?`,
  "g",
);

/** Reads "makespan=8 factor=1.5" or "ratio=3 jobs=8", also in words: "makespan at most 8 at factor 1.5 or less". */
export function parseGoal(text: string): Goal | Attack {
  const terms = [...text.matchAll(TERM)].map(([, a, b, c, d]) => [a ?? c, Number(b ?? d)] as const);
  const { makespan, factor, ratio, jobs } = Object.fromEntries(terms) as Partial<Goal & Attack>;
  const understood = /^(\s|[,;.]|\b(at|and|with|a)\b)*$/.test(text.replace(TERM, " "));
  const placing = (makespan ?? factor) !== undefined;
  if (!understood || (placing ? (ratio ?? jobs) !== undefined : ratio === undefined))
    throw new Error(
      `The goal “${text}” should read like makespan=8 factor=1.5, or for the adversary like ratio=3 jobs=8.`,
    );
  if ((factor ?? ratio ?? 1) < 1) throw new Error("A goal’s factor or ratio must be 1 or more.");
  if (jobs !== undefined && !(Number.isInteger(jobs) && jobs >= 1 && jobs <= MOST_GAME_JOBS))
    throw new Error(`A goal’s jobs must be a whole number from 1 to ${MOST_GAME_JOBS}.`);
  return ratio === undefined
    ? { makespan: makespan ?? Infinity, factor: factor ?? Infinity }
    : { ratio, jobs: jobs ?? MOST_GAME_JOBS };
}

export function goalWords(goal: Goal | Attack, opponent: string): string {
  if ("ratio" in goal)
    return `Send up to ${goal.jobs} jobs, so that the highest load of ${opponent} is at least ${amount(goal.ratio)} times the optimum.`;
  const limits = [
    goal.makespan < Infinity && `the highest load (makespan) is at most ${amount(goal.makespan)}`,
    goal.factor < Infinity && `the cost (reassignment factor) is at most ${amount(goal.factor)}×`,
  ].filter((limit) => limit !== false);
  return `Place all jobs so that, after each, ${list(limits, "and")}.`;
}

/** The adversary's play names sizes and machines alone, so a link can hold nothing that the game would not allow. */
export function jobsOfPlay(played: readonly Placing[], { jobs }: Attack): Submit[] {
  if (played.length > jobs)
    throw new Error(`This solution sends ${played.length} jobs, but the goal allows ${jobs}.`);
  return played.map(({ job: size, machine }, at) => {
    if (!GAME_SIZES.includes(size))
      throw new Error(
        `This solution has a job of size ${size}, but the sizes are ${list(GAME_SIZES, "and", 6)}.`,
      );
    const eligible = machine === "*" ? undefined : machine.split(",").map(decodeURIComponent);
    return { job: `j${at + 1}`, size: Number(size), eligible };
  });
}

export function playOfJobs(events: readonly WorkloadEvent[]): Placing[] {
  return (events as Submit[]).map(({ size = 1, eligible }) => ({
    job: String(size),
    machine: eligible?.map((id) => encodeURIComponent(id).replaceAll("*", "%2A")).join() ?? "*",
  }));
}

export const GAME_BOARD: Workload = { machines: [..."ABCDEFGH"], events: [] };

/** After each job, the first pane's makespan over the optimum; NaN where that is not proven. */
export function scoresOf({ runs, optima }: Recording): number[] {
  return (runs[0]?.steps ?? []).map(({ makespan }, index) => makespan / (optima[index] || NaN));
}

/** None while the student is still at it. */
export function resultOf({ recording, setup }: Figure, goal: Goal | Attack) {
  if (recording?.setup !== setup || !recording.complete) return undefined;
  if ("ratio" in goal) {
    const ratio = Math.max(1, ...scoresOf(recording).filter(Number.isFinite));
    const { problem } = recording.runs[0] ?? {};
    const passed = !problem && ratio >= goal.ratio - 1e-9 && recording.events.length <= goal.jobs;
    const over = passed || problem || recording.events.length >= goal.jobs;
    return over
      ? {
          passed,
          played: writePlayed(playOfJobs(recording.events)),
          ratio,
          ...(problem && { problem }),
        }
      : undefined;
  }
  const { steps = [], turn, problem } = recording.played ?? {};
  if (turn) return undefined;
  return {
    passed:
      !problem && steps.length === recording.workload.events.length && !firstMiss(steps, goal),
    played: writePlayed(setup.played),
    makespan: steps.reduce((most, step) => Math.max(most, step.makespan), 0),
    factor: steps.reduce((most, step) => Math.max(most, factorOf(step)), 1),
    ...(problem && { problem }),
  };
}
