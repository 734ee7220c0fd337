import { html, nothing, type TemplateResult } from "lit";
import { Figure } from "../model/figure.js";
import type { NetworkFigure } from "../model/network.js";
import type { Control } from "../panels/controls.js";
import { figureSentence, figureView, plotsView, type Trimmings } from "./figure.js";
import { networkSentence, networkView } from "./network.js";
import { randomJobButton } from "./submit.js";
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
  trimmings: Trimmings & { plots?: TemplateResult } = { takeaway: true },
): TemplateResult {
  const isFigure = stage instanceof Figure;
  const exit = leave ? html`<button class="leave" @click=${leave}>Exit</button>` : nothing;
  const editable = isFigure && controls.has("edit");
  if (isFigure) stage.selection.pickable = editable && !leave;
  const quick = editable && leave ? randomJobButton(stage) : undefined;
  const form =
    editable && html`<evenkeel-submit-form class="panel" .figure=${stage}></evenkeel-submit-form>`;
  const bench =
    !leave && (form || trimmings.plots)
      ? html`<div class="bench">${form || nothing} ${trimmings.plots}</div>`
      : undefined;
  const picture = isFigure
    ? figureView(stage, { ...trimmings, bench, exportable: controls.has("share") })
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
  const plots = options.controls.has("plots")
    ? plotsView(figure, ["makespan", "factor"])
    : undefined;
  return html`${stageView(figure, options, { takeaway: true, plots })} ${tools}`;
}
