// A lecturer's goal, and the judgement of a student's play against it from the core's steps.

import type { Machine, Submit, Workload, WorkloadEvent } from "../core.js";
import { fingerprintOf } from "./fingerprint.js";
import { amount, count, list, times } from "./format.js";
import { firstMiss, type Goal, missWords } from "./student-play.js";
import type { Recording } from "./recording.js";
import { factorOf } from "./run.js";
import { type Placing, type Setup } from "./setup.js";

/** Few enough that the optimum is proven at once. */
export const MOST_GAME_JOBS = 24;
export const GAME_SIZES = ["1", "2", "3", "4", "6", "8"];

/** For the adversary: a score to reach, within so many jobs. */
export interface Attack {
  readonly ratio: number;
  readonly jobs: number;
}

/** What a lecturer sets. Its setup may hold a play, which is no part of it. */
export interface Task {
  readonly goal: Goal | Attack;
  readonly setup: Setup;
}

export interface Verdict {
  readonly outcome: "solved" | "not solved" | "unfinished";
  /** Why it is not solved, or else empty. */
  readonly reason: string;
  /** In the pane "You": the highest after any job. */
  readonly makespan?: number;
  readonly factor?: number;
  /** As the adversary: the best makespan over optimum. */
  readonly ratio?: number;
  /** Why the core refused the play. */
  readonly problem?: string;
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

export function goalInBrief(goal: Goal | Attack, opponent: string): string {
  if ("ratio" in goal)
    return `a score of at least ${amount(goal.ratio)}× against ${opponent}, within ${count(goal.jobs, "job")}`;
  const limits = [
    goal.makespan < Infinity && `a highest load of at most ${amount(goal.makespan)}`,
    goal.factor < Infinity && `a cost of at most ${amount(goal.factor)}×`,
  ].filter((limit) => limit !== false);
  return list(limits, "and");
}

/** The adversary's play names sizes and machines alone, so a link can hold nothing that the game would not allow. */
function jobsOfPlay(played: readonly Placing[], { jobs }: Attack): Submit[] {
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

function playOfJobs(events: readonly WorkloadEvent[]): Placing[] {
  return (events as Submit[]).map(({ size = 1, eligible }) => ({
    job: String(size),
    machine: eligible?.map((id) => encodeURIComponent(id).replaceAll("*", "%2A")).join() ?? "*",
  }));
}

/** The task's setup with this play in it. An adversary's play is the workload itself. */
export function withPlay({ goal, setup }: Task, played: readonly Placing[]): Setup {
  if (!("ratio" in goal)) return { ...setup, played };
  const source = { ...(setup.source as Workload), events: jobsOfPlay(played, goal) };
  return { ...setup, source, played: [] };
}

export function playOf({ source, played }: Setup, goal: Goal | Attack): readonly Placing[] {
  return "ratio" in goal ? playOfJobs((source as Workload).events) : played;
}

/** Of all that decides a verdict, however the task was written down. */
export function fingerprintOfTask(task: Task): string {
  const { source, costs, options, contenders } = withPlay(task, []);
  const jobs =
    typeof source === "object" && "events" in source ? [source.machines, source.events] : source;
  return fingerprintOf([task.goal, jobs, costs, options, "ratio" in task.goal && contenders[0]]);
}

export const GAME_BOARD: Workload = { machines: [..."ABCDEFGH"], events: [] };

/** After each job, the first pane's makespan over the optimum; NaN where that is not proven. */
export function scoresOf({ runs, optima }: Recording): number[] {
  return (runs[0]?.steps ?? []).map(({ makespan }, index) => makespan / (optima[index] || NaN));
}

/** Why no adversary can reach the goal, if a known bound says so. Those need one speed and no capacities. */
export function attackObstacle(
  machines: readonly Pick<Machine, "speed" | "capacity">[],
  policy: string,
  { ratio, jobs }: Attack,
): string | undefined {
  if (machines.some(({ speed, capacity }) => capacity || speed !== machines[0]?.speed)) return;
  const fleet = count(machines.length, "machine");
  const ceilings = [
    [jobs, `With ${count(jobs, "job")} no load is`],
    [machines.length, `On ${fleet} no load is`],
    // Azar, Naor and Rom's bound, which the lesson "greedy" is about.
    [
      policy === "greedy" ? Math.ceil(Math.log2(machines.length)) + 1 : Infinity,
      `On ${fleet} greedy is never`,
    ],
  ] as const;
  const [most, words] = ceilings.reduce((lowest, each) => (each[0] < lowest[0] ? each : lowest));
  return ratio > most ? `${words} more than ${amount(most)} times the optimum.` : undefined;
}

function judgeAttack(recording: Recording, goal: Attack): Verdict {
  const ratio = Math.max(1, ...scoresOf(recording).filter(Number.isFinite));
  const { problem } = recording.runs[0] ?? {};
  if (problem) return { outcome: "not solved", reason: problem, ratio, problem };
  const sent = recording.events.length;
  if (ratio >= goal.ratio - 1e-9 && sent <= goal.jobs)
    return { outcome: "solved", reason: "", ratio };
  const reason = `After ${amount(sent)} of ${count(goal.jobs, "job")} the best score was ${times(ratio)}, below ${amount(goal.ratio)}×.`;
  return { outcome: sent < goal.jobs ? "unfinished" : "not solved", reason, ratio };
}

function judgePlacing({ played, workload }: Recording, goal: Goal): Verdict {
  const { steps = [], turn, problem } = played ?? {};
  const miss = firstMiss(steps, goal);
  const reasons = [
    miss && missWords(miss, goal),
    problem,
    turn &&
      `It stops before job ${turn.job.id}, at step ${amount(steps.length + 1)} of ${amount(workload.events.length)}.`,
  ].filter(Boolean);
  return {
    outcome: turn ? "unfinished" : reasons.length > 0 ? "not solved" : "solved",
    reason: reasons.join(" "),
    makespan: steps.reduce((most, step) => Math.max(most, step.makespan), 0),
    factor: steps.reduce((most, step) => Math.max(most, factorOf(step)), 1),
    ...(problem && { problem }),
  };
}

export function judge(recording: Recording, goal: Goal | Attack): Verdict {
  return "ratio" in goal ? judgeAttack(recording, goal) : judgePlacing(recording, goal);
}
