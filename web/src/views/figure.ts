import { html, nothing, type TemplateResult } from "lit";
import { factorChart, makespanChart } from "../charts/history.js";
import "../charts/plot.js";
import type { Figure } from "../model/figure.js";
import { describeEvent } from "../model/sentences.js";
import { progressView } from "./fields.js";
import { paneSentence, paneView } from "./pane.js";

const LEGEND = html`
  <p class="legend" aria-hidden="true">
    <span><i class="swatch new"></i>new job</span>
    <span><i class="swatch open"></i>its machines</span>
    <span><i class="swatch moved"></i>moved</span>
    <span><i class="swatch dashed"></i>bound: no placement beats it</span>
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
  const { notice } = figure;
  return html`
    ${figure.slow ? progressView("Computing the steps", figure.progress, () => figure.cancel()) : nothing}
    <div role="status">
      ${
        notice
          ? html`<div class="notice ${notice.failure ? "problem" : ""}">
              <p>${notice.text}</p>
              <button class="quiet" @click=${() => figure.tell(undefined)}>Dismiss</button>
            </div>`
          : nothing
      }
    </div>
  `;
}

export function figureView(figure: Figure): TemplateResult {
  const { recording } = figure;
  return html`
    <div class="figure">
      <p class="happening">${eventSentence(figure)}</p>
      <div class="panes of-${recording?.runs.length ?? 1}">
        ${recording?.runs.map((run, index) => paneView(figure, recording, run, index))}
      </div>
      ${recording?.inBlocks && !figure.shaded ? LEGEND : nothing}
    </div>
    ${statusView(figure)}
  `;
}

export function plotsView(
  { recording, player }: Figure,
  which: readonly ("makespan" | "factor")[],
): TemplateResult {
  const charts = recording
    ? which.map((name) => (name === "factor" ? factorChart : makespanChart)(recording, player))
    : [];
  return html`<div class="plots">
    ${charts.map((chart) => html`<evenkeel-plot .chart=${chart}></evenkeel-plot>`)}
  </div>`;
}
