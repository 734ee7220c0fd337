import { html, nothing, type TemplateResult } from "lit";
import { Figure } from "../model/figure.js";
import type { NetworkFigure } from "../model/network.js";
import type { Control } from "../panels/controls.js";
import { figureSentence, figureView, plotsView, type Trimmings } from "./figure.js";
import { networkSentence, networkView } from "./network.js";
import { quickSubmitView } from "./quick.js";
import { transportView } from "./transport.js";

/** What the element decides about a stage. */
export interface StageOptions {
  readonly controls: ReadonlySet<Control>;
  /** Whether it has the playback controls. */
  readonly playable: boolean;
  /** Ends the full-screen mode; there is none outside it. */
  readonly leave: (() => void) | undefined;
  /** Gives the text for a screen reader, from the step's sentence if that is due. */
  readonly announce: (sentence: () => string) => string;
}

/** The picture with its playback controls. */
export function stageView(
  stage: Figure | NetworkFigure,
  { controls, playable, leave, announce }: StageOptions,
  trimmings: Trimmings = { takeaway: true },
): TemplateResult {
  const isFigure = stage instanceof Figure;
  const exit = leave ? html`<button class="leave" @click=${leave}>Exit</button>` : nothing;
  const quick = isFigure && controls.has("edit") ? quickSubmitView(stage) : undefined;
  const picture = isFigure
    ? figureView(stage, { ...trimmings, exportable: controls.has("share") })
    : networkView(stage);
  const sentence = () => (isFigure ? figureSentence(stage) : networkSentence(stage));
  return html`
    <div class="stage" tabindex="-1">
      ${playable ? transportView(stage.player, html`${quick}${exit}`) : exit} ${picture}
    </div>
    <p class="unseen" aria-live="polite">${announce(sentence)}</p>
  `;
}

/** A figure that is neither a lesson nor homework. */
export function playgroundView(figure: Figure, options: StageOptions, tools: unknown) {
  const plotted = options.controls.has("plots") && !options.leave;
  const plots = plotted ? plotsView(figure, ["makespan", "factor"]) : nothing;
  return html`${stageView(figure, options)} ${tools} ${plots}`;
}
