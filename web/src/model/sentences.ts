import type { SplitJob, Step, WorkloadEvent } from "../core.js";
import { amount, capitalised, count, list } from "./format.js";
import { isSubmit } from "./setup.js";

/** A bare number would read as an amount. */
function named(noun: string, id: string): string {
  return /^\d+$/.test(id) ? `${noun} ${id}` : id;
}

export function eligibleWords(
  eligible: readonly (string | number)[] | null | undefined,
  most = 5,
): string {
  if (!eligible) return "on any machine";
  const names = eligible.map((id, index) =>
    index === 0 && /^(\d+|.)$/.test(String(id)) ? `machine ${id}` : String(id),
  );
  return `${names.length === 1 ? "only " : ""}on ${list(names, "or", most)}`;
}

export function sharesWords(shares: SplitJob["shares"]): string {
  return list(
    shares.map(({ machine, fraction }) => `${(100 * fraction).toFixed(0)}% on ${machine}`),
    "and",
    6,
  );
}

/** What happens at a step, the same for every policy. */
export function describeEvent(event: WorkloadEvent): string {
  if (isSubmit(event)) {
    const facts = `size ${amount(event.size ?? 1)}, cost ${amount(event.cost ?? 1)}`;
    return `Job ${String(event.job)} arrives (${facts}). It may run ${eligibleWords(event.eligible)}.`;
  }
  switch (event.op) {
    case "remove":
      return `Job ${String(event.job)} leaves.`;
    case "update": {
      if (event.on !== undefined)
        return `Job ${String(event.job)} is moved by hand to ${named("machine", String(event.on))}.`;
      const limits = [event.needs, event.apart, event.spread].some((each) => each !== undefined);
      const changes = [
        event.size === undefined ? "" : `has size ${amount(event.size)}`,
        event.cost === undefined ? "" : `costs ${amount(event.cost)}`,
        event.eligible === undefined ? "" : `may run ${eligibleWords(event.eligible)}`,
        limits ? "has other limits" : "",
      ].filter(Boolean);
      return `Job ${String(event.job)} ${changes.length > 0 ? `now ${list(changes, "and")}` : "stays as it is"}.`;
    }
    case "add-machine":
      return `Machine ${String(event.machine)} joins.`;
    case "drain-machine":
      return `Machine ${String(event.machine)} is drained: its jobs must move.`;
    case "rebalance": {
      const after = event.changes?.length ? ` after ${count(event.changes.length, "change")}` : "";
      return `A rebalance is asked for${after}, with ${amount(event.allowance ?? 0)} more to spend.`;
    }
  }
}

const HAPPENINGS: Readonly<Record<string, string>> = {
  "doubled-no-path": "No chain of moves finds room, so the guess was too low and goes up.",
  "doubled-cost": "The next chain would cost more than a right guess allows, so the guess goes up.",
  "doubled-bound": "Chains have grown long and the bound has passed the guess, so it goes up.",
  "big-to-small": "The threshold rose past a class, and its jobs now count as small.",
  "small-to-big": "The threshold fell, and some small jobs now count as big.",
  freeze: "The small jobs so far are frozen: left in place for good.",
  restart: "The draws overloaded a machine, so the small jobs are drawn again.",
};

function movesWords({ moves }: Step): string {
  if (moves.length > 3) return `${count(moves.length, "job")} move`;
  const hops = moves.map(({ job, from, to }, hop) =>
    hop === 0
      ? `job ${job} moves from ${named("machine", from)} to ${to}`
      : `${named("job", job)} from ${from} to ${to}`,
  );
  return list(hops, "and");
}

function drawWords(step: Step, machine: string): string {
  const shares = step.reason?.paper?.splits[0]?.shares ?? [];
  const placed =
    shares.length > 1
      ? `It is split over ${count(shares.length, "machine")}, and the draw picks ${machine}.`
      : `All of it goes to ${machine}.`;
  const shifted = (step.reason?.paper?.splits.length ?? 1) - 1;
  const outcome = step.moves.length > 0 ? movesWords(step) : "nothing moves";
  if (shifted > 0)
    return `${placed} The shares of ${count(shifted, "other job")} change, and ${outcome}.`;
  return step.moves.length > 0 ? `${placed} Also, ${outcome}.` : placed;
}

function pathWords(step: Step, machine: string): string {
  const [roomy, full] =
    step.reason?.paper?.threshold === undefined
      ? ["has room under the cap", "is at the cap"]
      : ["has room for a job of about this size", "has its fill of jobs of about this size"];
  if (step.moves.length === 0) return `It goes to ${machine}, which ${roomy}.`;
  const refed = (step.reason?.paper?.roles.length ?? 0) > 1;
  return refed
    ? `It goes to ${machine}, and ${movesWords(step)}.`
    : `It goes to ${machine}, which ${full}. The cheapest chain makes room: ${movesWords(step)}.`;
}

function paperWords(step: Step, job: string, machine: string): string {
  switch (step.reason?.paper?.roles.find((change) => change.job === job)?.role) {
    case "empty":
      return `It has no size, and goes to ${machine}.`;
    case "small":
      return drawWords(step, machine);
    default:
      return pathWords(step, machine);
  }
}

/** Why nothing was moved by choice. */
const RESTRAINT: Readonly<Record<string, string>> = {
  unchanged: "This policy never moves a job by choice.",
  "within-tolerance": "The highest load is at the bound or very near it, so no move is needed.",
  "no-credit": "The budget has too little left for a move that would help.",
  "too-dear": "A move would help a little, but the budget is saved for a larger gain.",
  "no-gain": "It finds no moves that would lower the highest load.",
  resting:
    "It does not search for moves this time: little has changed, or its search effort is used up.",
};

function guardWords(step: Step, shadowName: string): string {
  const { returned = [], shadow_makespan: shadow = step.makespan } = step.reason ?? {};
  const jobs = `${returned.length === 1 ? "job" : "jobs"} ${list(returned, "and")}`;
  return `The highest load would pass the ${amount(shadow)} that ${shadowName} has, so the guard puts ${jobs} where ${shadowName} does.`;
}

function jumpWords(step: Step): string {
  const { jumps = [], margin = 0 } = step.reason?.stack ?? {};
  const [first] = jumps;
  if (!first) return `No job would land lower by more than the margin of ${amount(margin)}.`;
  const drop = `from height ${amount(first.height)} to ${amount(first.landing)} on ${named("machine", first.to)}`;
  const more = jumps.length > 1 ? ` Then ${count(jumps.length - 1, "more jump follows", "more jumps follow")}.` : "";
  return `Job ${first.job} jumps ${drop}, which beats the margin of ${amount(first.margin)}.${more}`;
}

function placedWords({ machine, placed = [] }: Step): string {
  if (machine !== undefined) return `It goes to ${named("machine", machine)}. `;
  return placed.length > 0 ? `It places ${count(placed.length, "new job")}. ` : "";
}

function decision(step: Step, event: WorkloadEvent, shadow: string): string {
  const { kind = "", makespan_before: before, credit } = step.reason ?? {};
  const machine = named("machine", step.machine ?? "");
  const placed = placedWords(step);
  const moved = step.moves.length > 0;
  switch (kind) {
    case "recorded":
      return `It already runs on ${machine}.`;
    case "least-loaded":
      if (
        isSubmit(event) &&
        event.eligible?.length === 1 &&
        String(event.eligible[0]) === step.machine
      ) {
        return `It has to go to ${machine}.`;
      }
      return step.machine === undefined
        ? `${placed}${moved ? `Each goes where the load ends lowest: ${movesWords(step)}` : "Nothing has to move"}.`
        : `It goes to ${machine}, the choice that leaves the lowest load.`;
    case "reshuffled":
      return `${placed}All jobs are placed afresh, largest first: ${moved ? movesWords(step) : "none moves"}.`;
    case "improved": {
      const gain = `from ${amount(before ?? step.makespan)} to ${amount(step.makespan)}`;
      return `${placed}${moved ? `Then ${movesWords(step)}, which` : "That"} brings the highest load down ${gain}.`;
    }
    case "rebalanced":
      return moved
        ? `${placed}To even out the loads, ${movesWords(step)}.`
        : `${placed}It finds no moves that would even out the loads.`;
    case "mended":
      return `${placed}To mend a broken limit, ${movesWords(step)}.`;
    case "made-room":
      return `${placed}No machine had room within its limits, so ${movesWords(step)}.`;
    case "by-hand":
      return moved
        ? `The move is paid for, but takes nothing from a budget.`
        : "It was there already.";
    case "guarded":
      return `${placed}${guardWords(step, shadow)}`;
    case "jumped":
      return `${placed}${jumpWords(step)}`;
    case "within-margin":
      return `${placed}${moved ? `So ${movesWords(step)}. ` : ""}${jumpWords(step)}`;
    case "":
      // A guest gives no reasons.
      return `${placed}${moved ? `${capitalised(movesWords(step))}.` : ""}`.trim();
    case "path":
    case "draw":
      return paperWords(step, isSubmit(event) ? String(event.job) : "", machine);
    default: {
      // With nothing to spend, how hard it searched is beside the point.
      const broke = credit !== undefined && credit <= 0 && kind !== "within-tolerance";
      const restraint = broke ? "Its budget leaves nothing to spend on moves." : RESTRAINT[kind];
      return `${placed}${moved ? `So ${movesWords(step)}. ` : ""}${restraint ?? ""}`.trim();
    }
  }
}

/** What one policy did at a step and why, from the reason that the core gave. */
export function explainStep(step: Step, event: WorkloadEvent, shadow = "loglog"): string {
  const happenings = [...new Set(step.reason?.paper?.happenings)].map(
    (name) => HAPPENINGS[name] ?? "",
  );
  const broken = step.violations ? ` Still broken: ${count(step.violations, "limit")}.` : "";
  const decided = decision(step, event, shadow) + broken;
  if (happenings.length === 0) return decided;
  return [...happenings, capitalised(decided.replace(/\bit\b/i, "the new job"))].join(" ");
}
