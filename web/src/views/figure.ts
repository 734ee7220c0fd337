import { html, nothing, type TemplateResult } from "lit";
import { factorChart, makespanChart } from "../charts/history.js";
import "../charts/plot.js";
import type { Figure } from "../model/figure.js";
import { describeEvent } from "../model/sentences.js";
import { YOU } from "../model/setup.js";
import { takeawayOf } from "../model/takeaway.js";
import { exportButtons } from "./export.js";
import { progressView } from "./fields.js";
import { bestPane, playControls, promptView, turnPane } from "./student-play.js";
import { paneSentence, paneView } from "./pane.js";

const LEGEND = html`
  <p class="legend" aria-hidden="true">
    <span><i class="swatch new"></i>new job</span>
    <span><i class="swatch open"></i>its machines</span>
    <span><i class="swatch moved"></i>moved</span>
    <span><i class="swatch dashed"></i>bound: no placement beats it</span>
    <span class="cost-key">cost 1.00×: each job paid for once, when first placed</span>
  </p>
`;

function eventSentence({ recording, player }: Figure): string {
  const event = recording?.events[player.position - 1];
  return event ? describeEvent(event) : "The machines are empty.";
}

/** The whole step in words, for a screen reader. */
export function figureSentence(figure: Figure): string {
  const { position } = figure.player;
  const panes = (figure.recording?.runs ?? []).map((run) => {
    const load = run.stepAt(position)?.makespan;
    return `${run.label}: ${paneSentence(figure, run)}${load === undefined ? "" : ` Highest load ${String(load)}.`}`;
  });
  return [eventSentence(figure), ...panes].join(" ");
}

function statusView(figure: Figure): TemplateResult {
  const notice = figure.notices.current;
  return html`
    ${figure.recorder.slow ? progressView("Computing the steps", figure.recorder.progress, () => figure.recorder.cancel()) : nothing}
    <div role="status">
      ${
        notice
          ? html`<div class="notice ${notice.failure ? "problem" : ""}">
              <p>${notice.text}</p>
              <button class="quiet" @click=${() => figure.notices.tell(undefined)}>Dismiss</button>
            </div>`
          : nothing
      }
    </div>
  `;
}

/** What a lesson, or the playground, adds to the panes. */
export interface Trimmings {
  /** One more pane, of its own kind. */
  readonly companion?: TemplateResult | undefined;
  /** For a student who has reached the goal. */
  readonly onward?: TemplateResult | undefined;
  readonly takeaway?: boolean;
  readonly exportable?: boolean;
}

function panesOf(figure: Figure): TemplateResult[] {
  const { recording } = figure;
  if (!recording) return [];
  const { played } = recording;
  return recording.runs.flatMap((run, index) => {
    const yours = run.contender.policy === YOU ? played : undefined;
    if (yours?.turn) return turnPane(figure, run, yours, yours.turn);
    const pane = paneView(figure, recording, run, index);
    const best = figure.boards.discreet && !figure.student.won ? undefined : yours?.best;
    return best && recording.inBlocks ? [pane, bestPane(recording, run, best)] : pane;
  });
}

function takeawayView({ recording, player }: Figure) {
  const ended = recording && player.position === recording.events.length && !recording.played;
  const takeaway = ended ? takeawayOf(recording) : undefined;
  return takeaway && html`<p class="takeaway"><b>${takeaway.lead}</b> ${takeaway.facts}</p>`;
}

export function figureView(figure: Figure, trimmings: Trimmings): TemplateResult {
  const { recording } = figure;
  const { companion, onward, takeaway, exportable } = trimmings;
  const played = recording?.played;
  const panes = panesOf(figure);
  const legend = recording?.inBlocks && !figure.shaded && !played;
  const layout = played ? `by-hand ${played.turn ? "in-turn" : ""}` : `of-${panes.length}`;
  return html`
    <div class="figure ${figure.selection.tool === "build" ? "building" : ""}">
      ${played ? promptView(figure, played, onward) : html`<p class="happening">${eventSentence(figure)}</p>`}
      ${played ? playControls(figure, played) : nothing}
      <div class="panes ${layout} ${companion ? "accompanied" : ""}">
        ${panes} ${companion} ${takeaway ? takeawayView(figure) : nothing}
      </div>
      ${legend || exportable ? html`<div class="key-row">${legend ? LEGEND : nothing} ${exportable ? exportButtons() : nothing}</div>` : nothing}
    </div>
    ${statusView(figure)}
  `;
}

export function plotsView(
  { recording, player }: Figure,
  which: readonly ("makespan" | "factor")[],
  promise?: number,
): TemplateResult {
  const charts = recording
    ? which.map((name) =>
        name === "factor"
          ? factorChart(recording, player, promise)
          : makespanChart(recording, player),
      )
    : [];
  return html`<div class="plots">
    ${charts.map((chart) => html`<evenkeel-plot .chart=${chart}></evenkeel-plot>`)}
  </div>`;
}
