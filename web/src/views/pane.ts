import { html, nothing, type TemplateResult } from "lit";
import "../charts/board.js";
import type { Figure } from "../model/figure.js";
import { amount, brief, count, list, times } from "../model/format.js";
import { areFellows, type Job } from "../model/placement-history.js";
import type { Recording } from "../model/recording.js";
import { factorOf, ratioOf, type Run } from "../model/run.js";
import { eligibleWords, explainStep, sharesWords } from "../model/sentences.js";
import { YOU } from "../model/setup.js";
import { fold } from "./fold.js";
import { MOST_ROWS, tableView } from "./table.js";

const TITLES: Readonly<Record<string, string>> = {
  greedy: "Never move",
  reshuffle: "Move at any price",
  augmenting: "Cheapest chains",
  rounding: "Split and round",
  loglog: "The paper’s algorithm",
  budgeted: "Move on a budget",
  guarded: "Budget with a guard",
  stack: "Stack and jump",
  you: "You",
};

const COST_HINT = "All that was paid, over the cost of placing each job once";

const CAPS: Readonly<Record<string, string>> = {
  augmenting: "No machine is filled past the cap. It rises with the policy’s guess of the optimum.",
  rounding: "The jobs’ shares stay under this cap. The whole jobs, once drawn, may pass it.",
  loglog: "No machine gets more than this of jobs of about one size.",
};

export function titleOf(policy: string): string {
  return TITLES[policy] ?? policy;
}

/** What the pane says of the step: why it happened, or why there is none. */
export function paneSentence({ recording, player: { position } }: Figure, run: Run): string {
  const event = recording?.events[position - 1];
  const step = run.stepAt(position);
  if (step && event) return explainStep(step, event, run.options.shadow?.toString());
  if (run.problem !== undefined && (position > 0 || run.steps.length === 0))
    return stopSentence(run);
  return position > 0 ? `Still working: at step ${amount(run.steps.length)}.` : "";
}

function stopSentence({ steps, problem = "" }: Run): string {
  return `${steps.length > 0 ? `Stops after step ${amount(steps.length)}.` : "Cannot run this."} ${problem}`;
}

/** What a paper policy has made of a job by now. */
function roleWords(run: Run, position: number, job: string): string {
  const papers = run.steps.slice(0, position).flatMap((step) => step.reason?.paper ?? []);
  const isIt = (entry: { job: string }) => entry.job === job;
  const { role, phase = 1 } = papers.flatMap(({ roles }) => roles).findLast(isIt) ?? {};
  const shares = papers.flatMap(({ splits }) => splits).findLast(isIt)?.shares;
  if (role === "frozen") return "It is frozen: it stays where it is for good.";
  if (role === "small" && shares) return `Its shares: ${sharesWords(shares)}.`;
  return role === "big" ? `It belongs to phase ${phase}.` : "";
}

function limitWords(run: Run, position: number, job: Job): string {
  const needs = Object.entries(job.needs ?? {}).map(([name, need]) => `${amount(need)} ${name}`);
  const fellows = run.history
    .stacksAt(run.reach(position))
    .flat()
    .filter((other) => areFellows(job, other));
  const from = list(
    fellows.map(({ id }) => id),
    "and",
  );
  return [
    needs.length > 0 ? `It needs ${list(needs, "and")}.` : "",
    from && `It may not share a ${job.spread === undefined ? "machine" : "zone"} with ${from}.`,
  ].join(" ");
}

/** Moves that are too many for the pane's sentence. */
function movesView({ recording, player }: Figure, run: Run) {
  const { moves = [] } = run.stepAt(player.position) ?? {};
  const { op } = recording?.events[player.position - 1] ?? {};
  if (moves.length <= 3 || (op !== "rebalance" && op !== "drain-machine")) return nothing;
  const rows = moves.slice(0, MOST_ROWS).map(({ job, from, to }) => [job, from, to]);
  const label = moves.length > MOST_ROWS ? `The first ${MOST_ROWS} moves` : "The moves";
  return fold(label, () =>
    tableView(`Moves of ${run.label}`, { head: ["job", "from", "to"], rows }),
  );
}

function pointedWords({ selection, player }: Figure): TemplateResult | undefined {
  const { pointed, certificate } = selection;
  if (pointed?.job) {
    const { id, size, cost, eligible } = pointed.job;
    return html`<b>Job ${id}</b> has size ${amount(size)} and cost ${amount(cost)}. It may run
      ${eligibleWords(eligible, 16)}. ${limitWords(pointed.run, player.position, pointed.job)}
      ${roleWords(pointed.run, player.position, id)}`;
  }
  if (pointed?.machine) {
    const { id, speed } = pointed.machine;
    return html`<b>Machine ${id}</b> has load
      ${amount(pointed.load ?? 0)}${speed === 1 ? "" : ` at speed ${amount(speed)}`}.`;
  }
  switch (pointed?.rule) {
    case "bound":
      return html`<b>No placement beats the bound.</b> ${certificate?.text ?? "…"}`;
    case "optimum":
      return html`<b>The exact optimum:</b> the best of all placements of these jobs, proven by
        search.`;
    case "cap":
      return html`${CAPS[pointed.run.contender.policy]}`;
    case "goal":
    case undefined:
      return undefined;
  }
}

/** In full, unless that would crowd out the pane's name. */
function headline(load: number): string {
  return amount(load).length > 7 ? brief(load) : amount(load);
}

export interface PaneParts {
  readonly classes: string;
  readonly label: string;

  readonly title: string;
  readonly subtitle: string;
  readonly makespan: number | undefined;
  readonly board: TemplateResult;
  readonly facts: TemplateResult | undefined;
  readonly remarks: TemplateResult;
}

/** The four rows that all panes share, so that neighbours stay level. */
export function paneFrame(parts: PaneParts): TemplateResult {
  const { makespan, title } = parts;
  return html`
    <div class="pane ${parts.classes}" role="group" aria-label=${parts.label}>
      <div class="pane-head">
        <div class="pane-name"><b>${title}</b><code>${parts.subtitle}</code></div>
        <div class="makespan">
          <span>highest load</span
          ><b title=${amount(makespan ?? 0)}
            >${makespan === undefined ? "–" : headline(makespan)}</b
          >
        </div>
      </div>
      ${parts.board}
      <p class="facts">${parts.facts}</p>
      <div class="remarks" data-name=${parts.label}>${parts.remarks}</div>
    </div>
  `;
}

export function paneView(figure: Figure, recording: Recording, run: Run): TemplateResult {
  const { position } = figure.player;
  const { policy, own } = run.contender;
  const reach = run.reach(position);
  const step = run.stepAt(position);
  const tip = figure.selection.pointed?.run === run ? pointedWords(figure) : undefined;
  const stopped = run.problem !== undefined && (reach < position || run.steps.length === 0);
  return paneFrame({
    classes: `${run.tone} ${reach < position ? "behind" : ""}`,
    label: run.label,
    title: own?.title ?? run.title ?? titleOf(policy),
    subtitle: own ? "your function" : policy === YOU ? "by hand" : run.title ? policy : run.label,
    makespan: reach < position ? undefined : (step?.makespan ?? 0),
    board: html`<evenkeel-board
      .figure=${figure}
      .recording=${recording}
      .run=${run}
    ></evenkeel-board>`,
    facts:
      step &&
      html`
        <span><b>${times(ratioOf(step))}</b> the bound</span>
        <span>${count(run.movesAt(reach), "move")}</span>
        <span title=${COST_HINT}>cost <b>${times(factorOf(step))}</b></span>
      `,
    remarks: html`
      <p class=${stopped ? "problem" : "why"}>${paneSentence(figure, run)}</p>
      ${figure.studies
        .violations(run)
        .slice(0, 2)
        .map(({ text }) => html`<p class="problem">${text}</p>`)}
      ${movesView(figure, run)}
      ${run.problem !== undefined && !stopped ? html`<p class="problem">${stopSentence(run)}</p>` : nothing}
      <div role="status">${tip ? html`<p class="tip">${tip}</p>` : nothing}</div>
    `,
  });
}
