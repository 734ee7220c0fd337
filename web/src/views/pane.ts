import { html, nothing, type TemplateResult } from "lit";
import "../charts/board.js";
import type { Figure } from "../model/figure.js";
import { amount, brief, count, times } from "../model/format.js";
import type { Recording } from "../model/recording.js";
import { factorOf, ratioOf, type Run } from "../model/run.js";
import { eligibleWords, explainStep, sharesWords } from "../model/sentences.js";

const TITLES: Readonly<Record<string, string>> = {
  greedy: "Never move",
  reshuffle: "Move at any price",
  augmenting: "Cheapest chains",
  rounding: "Split and round",
  loglog: "Size classes",
  budgeted: "Move on a budget",
};

const CAPS: Readonly<Record<string, string>> = {
  augmenting:
    "No machine is filled past the cap. Each phase adds (2 + ε) times its guess of the optimum to it.",
  rounding: "The jobs’ shares stay under this cap. The whole jobs, once drawn, may pass it.",
  loglog:
    "The caps of all size classes and of the small jobs’ shares, added up. Frozen jobs come on top.",
};

export function titleOf(policy: string): string {
  return TITLES[policy] ?? policy;
}

/** What the pane says of the step: why it happened, or why there is none. */
export function paneSentence({ recording, player: { position } }: Figure, run: Run): string {
  const event = recording?.events[position - 1];
  const step = run.stepAt(position);
  if (step && event) return explainStep(step, event);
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
  if (role === "frozen") return "It is frozen.";
  if (role === "small" && shares) return `Its shares: ${sharesWords(shares)}.`;
  return role === "big" ? `It belongs to phase ${phase}.` : "";
}

function pointedWords({ pointed, certificate, player }: Figure): TemplateResult | undefined {
  if (pointed?.job) {
    const { id, size, cost, eligible } = pointed.job;
    return html`<b>Job ${id}</b> has size ${amount(size)} and cost ${amount(cost)}. It may run
      ${eligibleWords(eligible, 16)}. ${roleWords(pointed.run, player.position, id)}`;
  }
  if (pointed?.station) {
    const { id, speed } = pointed.station;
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
    case undefined:
      return undefined;
  }
}

/** In full, unless that would crowd out the pane's name. */
function headline(load: number): string {
  return amount(load).length > 7 ? brief(load) : amount(load);
}

export function paneView(
  figure: Figure,
  recording: Recording,
  run: Run,
  index: number,
): TemplateResult {
  const { position } = figure.player;
  const reach = run.reach(position);
  const step = run.stepAt(reach);
  const makespan = step?.makespan ?? 0;
  const tip = figure.pointed?.run === run ? pointedWords(figure) : undefined;
  const stopped = run.problem !== undefined && (reach < position || run.steps.length === 0);
  return html`
    <div
      class="pane ${run.tone} ${reach < position ? "behind" : ""}"
      role="group"
      aria-label=${run.label}
    >
      <div class="pane-head">
        <div class="pane-name">
          <b>${figure.look.titles?.[index] ?? titleOf(run.contender.policy)}</b>
          <code>${run.label}</code>
        </div>
        <div class="makespan">
          <span>highest load</span
          ><b title=${amount(makespan)}>${reach < position ? "–" : headline(makespan)}</b>
        </div>
      </div>
      <evenkeel-board .figure=${figure} .recording=${recording} .run=${run}></evenkeel-board>
      <p class="facts ${step && reach === position ? "" : "void"}">
        <span><b>${times(step ? ratioOf(step) : 1)}</b> the bound</span>
        <span>${count(run.movesAt(reach), "move")}</span>
        <span title="All that was paid, over what never moving would pay"
          >cost <b>${times(step ? factorOf(step) : 1)}</b></span
        >
      </p>
      <div class="remarks">
        <p class=${stopped ? "problem" : "why"}>${paneSentence(figure, run)}</p>
        ${run.problem !== undefined && !stopped ? html`<p class="problem">${stopSentence(run)}</p>` : nothing}
        <div role="status">${tip ? html`<p class="tip">${tip}</p>` : nothing}</div>
      </div>
    </div>
  `;
}
