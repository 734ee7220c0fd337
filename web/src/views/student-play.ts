import { html, nothing, type TemplateResult } from "lit";
import "../charts/student-board.js";
import "../charts/sketch.js";
import type { Arrangement } from "../charts/sketch.js";
import type { Optimum } from "../core.js";
import type { PlainTurn, Played } from "../engine/match.js";
import type { Figure } from "../model/figure.js";
import { amount, count, times } from "../model/format.js";
import { firstMiss, type Goal, missWords } from "../model/student-play.js";
import type { Recording } from "../model/recording.js";
import { factorOf, type Run } from "../model/run.js";
import { eligibleWords } from "../model/sentences.js";
import { meterView } from "./meter.js";
import { paneFrame } from "./pane.js";

/** A turn is judged once its job is placed, so that job's cost counts already. */
function factorNow({ turn, steps }: Played): number {
  const last = steps.at(-1);
  if (!turn) return last ? factorOf(last) : 1;
  return factorOf({ ...turn.figures, base_cost: turn.figures.base_cost + turn.job.cost });
}

function placeWords({ eligible }: PlainTurn["job"], { machines }: PlainTurn): string {
  return eligibleWords(eligible.length === machines.length ? undefined : eligible, 8);
}

function missAdvice({ steps }: Played, goal: Goal): string | undefined {
  const miss = firstMiss(steps, goal);
  if (!miss) return undefined;
  const remedy =
    miss.makespan > goal.makespan ? "make room before you place a job" : "look for cheaper moves";
  return `${missWords(miss, goal)} Undo, and ${remedy}.`;
}

/** What the student should do now, or how it went. `onward` is offered to a winner. */
export function promptView(figure: Figure, played: Played, onward: unknown): TemplateResult {
  const { turn, steps, workload, best } = played;
  const { goal } = figure.boards;
  const miss = goal && missAdvice(played, goal);
  const result = `a highest load of ${amount(steps.at(-1)?.makespan ?? 0)} at cost ${times(factorNow(played))}`;
  const words = () => {
    if (miss) return html`<p><b>Goal missed.</b> ${miss}</p>`;
    if (figure.student.won)
      return html`<p><b>You win,</b> with ${result}.</p>
        ${onward}`;
    if (best) return html`<p><b>Done,</b> with ${result}.</p>`;
    if (!turn) return nothing;
    const number = `${amount(steps.length + 1)} of ${amount(workload.events.length)}`;
    return html`<p>
      <b>Place job ${turn.job.id}</b> (${number}). It may run ${placeWords(turn.job, turn)}.
    </p>`;
  };
  const mood = miss ? "missed" : figure.student.won ? "won" : "";
  return html`<div class="prompt ${mood}" role="status">${words()}</div>`;
}

/** The goal's meters, and the ways back. */
export function playControls(figure: Figure, played: Played): TemplateResult {
  const { goal } = figure.boards;
  const makespan = (played.turn?.figures ?? played.steps.at(-1))?.makespan ?? 0;
  const idle = figure.setup.played.length === 0;
  const versus = "the goal is at most";
  return html`
    <div class="meters">
      ${goal && goal.makespan < Infinity ? meterView({ label: "Highest load", value: makespan, level: goal.makespan, format: amount, versus }) : nothing}
      ${goal && goal.factor < Infinity ? meterView({ label: "Cost", value: factorNow(played), level: goal.factor, floor: 1, format: times, versus }) : nothing}
      <div class="pair">
        <button aria-disabled=${idle} @click=${() => figure.student.undo()}>Undo</button>
        <button aria-disabled=${idle} @click=${() => figure.student.restart()}>Start again</button>
      </div>
    </div>
  `;
}

function adviceWords({ student }: Figure, turn: PlainTurn): string {
  const job = turn.jobs.find(({ id }) => id === student.lifted);
  if (!job) {
    const room = turn.jobs.length > 0 ? " To make room, first pick up an earlier job." : "";
    return `Drag the job to a dashed place, or tap one.${room}`;
  }
  return job.eligible.length === 1
    ? `Job ${job.id} cannot move: it may run ${placeWords(job, turn)}. Tap it to let go.`
    : `Moving ${job.id} costs ${amount(job.cost)}. It may run ${placeWords(job, turn)}. Choose a place, or tap it to let go.`;
}

/** The pane "You" while a job waits. */
export function turnPane(
  figure: Figure,
  run: Run,
  played: Played,
  turn: PlainTurn,
): TemplateResult {
  const moves = run.movesAt(run.steps.length) + (played.draft?.length ?? 0);
  return paneFrame({
    classes: `${run.tone} yours`,
    label: run.label,
    title: "You",
    subtitle: "by hand",
    makespan: turn.figures.makespan,
    board: html`<evenkeel-student-board
      .figure=${figure}
      .run=${run}
      .turn=${turn}
    ></evenkeel-student-board>`,
    facts: html`<span>${count(moves, "move")}</span
      ><span>cost <b>${times(factorNow(played))}</b></span>`,
    remarks: html`<p class="why" role="status">${adviceWords(figure, turn)}</p>
      ${played.violations?.slice(0, 2).map(({ text }) => html`<p class="problem">${text}</p>`)}`,
  });
}

/** The best placement of the same jobs. */
export function bestPane(recording: Recording, run: Run, best: Optimum): TemplateResult {
  const end = run.steps.length;
  const [machines, yours] = [run.history.machinesAt(end), run.history.stacksAt(end)];
  const places = new Map(best.placement.map(({ job, machine }) => [job, machine]));
  const stacks = machines.map(({ id, until }) =>
    yours.flat().filter((job) => until > end && places.get(job.id) === id),
  );
  const lists = stacks.map(
    (stack, at) => `${machines[at]?.id}: ${stack.map(({ id }) => id).join(", ") || "nothing"}`,
  );
  const arrangement: Arrangement = {
    stacks,
    machines,
    top: recording.top,
    rules: [],
    marked: new Map(),
    description: lists.join("; "),
  };
  const mine = run.steps.at(-1)?.makespan ?? 0;
  const title = best.proven ? "The optimum" : "The best found";
  return paneFrame({
    classes: "tone-plain best",
    label: title,
    title,
    subtitle: "with hindsight",
    makespan: best.upper,
    board: html`<evenkeel-sketch .arrangement=${arrangement}></evenkeel-sketch>`,
    facts: html`<span>0 moves</span><span>cost <b>${times(1)}</b></span>`,
    remarks: html`<p class="why">
      It knows all jobs in advance.
      ${mine > best.upper ? `Your highest load is ${times(mine / best.upper)} this one.` : "You matched its load without knowing them."}
    </p>`,
  });
}
