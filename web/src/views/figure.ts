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
import { legendView } from "./legend.js";
import { paneSentence, paneView } from "./pane.js";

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
    <div class="status" role="status">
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
  /** The form for a job, and the plots that follow it. */
  readonly bench?: TemplateResult | undefined;
}

function panesOf(figure: Figure): TemplateResult[] {
  const { recording } = figure;
  if (!recording) return [];
  const { played } = recording;
  return recording.runs.flatMap((run) => {
    const yours = run.contender.policy === YOU ? played : undefined;
    if (yours?.turn) return turnPane(figure, run, yours, yours.turn);
    const pane = paneView(figure, recording, run);
    const best = figure.boards.discreet && !figure.student.won ? undefined : yours?.best;
    return best && recording.inBlocks ? [pane, bestPane(recording, run, best)] : pane;
  });
}

function takeawayView({ recording, player }: Figure) {
  const ended = recording && player.position === recording.events.length && !recording.played;
  const takeaway = ended ? takeawayOf(recording) : undefined;
  const facts = takeaway?.facts.map(
    ({ run, words }, at) =>
      html`${at > 0 ? "; " : ""}<b class="policy ${run.tone}">${run.label}</b> ${words}`,
  );
  return takeaway && html`<p class="takeaway"><b>${takeaway.lead}</b> ${facts}.</p>`;
}

export function figureView(figure: Figure, trimmings: Trimmings): TemplateResult {
  const { recording } = figure;
  const { companion, onward, takeaway, exportable, bench } = trimmings;
  const played = recording?.played;
  const panes = panesOf(figure);
  const legend = played ? undefined : legendView(figure);
  const layout = played ? `by-hand ${played.turn ? "in-turn" : ""}` : `of-${panes.length}`;
  const key = html`<div class="key-row">${legend} ${exportable ? exportButtons() : nothing}</div>`;
  const footer = html`${legend || exportable ? key : nothing} ${bench} ${statusView(figure)}`;
  // Among the panes, a phone can put the bench between the boards and their words.
  const [inner, outer] = bench && !played ? [footer, nothing] : [nothing, footer];
  return html`
    <div
      class="figure ${figure.selection.tool === "build" ? "building" : ""} ${bench ? "benched" : ""}"
    >
      ${played ? promptView(figure, played, onward) : html`<p class="happening">${eventSentence(figure)}</p>`}
      ${played ? playControls(figure, played) : nothing}
      <div
        class="panes ${layout} ${companion ? "accompanied" : ""} ${figure.boards.costs ? "priced" : ""}"
      >
        ${panes} ${companion} ${takeaway ? takeawayView(figure) : nothing} ${inner}
      </div>
      ${outer}
    </div>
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
