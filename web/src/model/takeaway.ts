import { amount, count } from "./format.js";
import type { Recording } from "./recording.js";

/** What a whole run shows, from its own figures. There is none unless two panes reach the end. */
export function takeawayOf(recording: Recording) {
  const end = recording.events.length;
  const results = recording.runs.flatMap((run) => {
    const step = run.stepAt(end);
    return step ? { run, step, moves: run.movesAt(end) } : [];
  });
  if (!recording.complete || results.length < 2) return undefined;
  const facts = results.map(({ run, step, moves }) => {
    const best = step.makespan === (recording.optima[end - 1] ?? step.lower_bound);
    const effort = moves === 0 ? "no move" : count(moves, "move");
    const words = `ends at ${amount(step.makespan)} with ${effort}`;
    return { run, words: best ? `${words}, the best load possible` : words };
  });
  const lowest = (some: typeof results) => Math.min(...some.map(({ step }) => step.makespan));
  const still = results.filter(({ run }) => run.contender.policy === "greedy");
  const moving = results.filter((result) => result.moves > 0 && !still.includes(result));
  const verdict = lowest(moving) < lowest(still) ? "Moving helps:" : "Moving did not help here:";
  return {
    lead: still.length > 0 && moving.length > 0 ? verdict : "In the end:",
    facts,
  };
}
