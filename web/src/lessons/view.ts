import { html, nothing, type TemplateResult } from "lit";
import type { Figure } from "../model/figure.js";
import { drawsPanel, insidePanel } from "../panels/inside.js";
import { tradeoffPanel } from "../panels/tradeoff.js";
import { plotsView } from "../views/figure.js";
import "./game.js";
import type { Lesson, LessonFigure, Question } from "./lesson.js";

export interface LessonState {
  readonly content: Lesson;
  readonly figure: LessonFigure;
  /** The choice that the student made. */
  readonly guess: number | undefined;
  readonly predict: (choice: number) => void;
  /** Shows a figure, counted from 1. */
  readonly turnTo: (figure: number) => void;
}

function questionView(
  { ask, choices, answer, reveal }: Question,
  { guess, predict }: LessonState,
): TemplateResult {
  const answered = guess !== undefined;
  const mark = (choice: number) =>
    !answered ? "" : choice === answer ? "right" : choice === guess ? "wrong" : "";
  return html`
    <div class="question" role="group" aria-labelledby="ask">
      <p class="eyebrow">Predict, then watch</p>
      <p id="ask">${ask}</p>
      <div class="choices ${choices.some((text) => text.length > 8) ? "long" : ""}">
        ${choices.map(
          (text, choice) => html`
            <button
              class=${mark(choice)}
              aria-pressed=${choice === guess}
              aria-disabled=${answered}
              @click=${() => answered || predict(choice)}
            >
              ${text}
            </button>
          `,
        )}
      </div>
      <div class="reveal" role="status">
        ${
          answered
            ? html`<p class="verdict">
                  ${guess === answer ? "Right." : `Not quite. The answer: ${choices[answer] ?? ""}.`}
                </p>
                ${reveal}`
            : nothing
        }
      </div>
    </div>
  `;
}

/** What stands under a lesson's boards. */
export function belowView(
  { content, figure: { below }, guess }: LessonState,
  figure: Figure,
  withText: boolean,
  withPlots: boolean,
) {
  if (below === "game")
    return html`<evenkeel-game class="panel" .figure=${figure}></evenkeel-game>`;
  if (!below || !withPlots) return nothing;
  if (below === "inside") return html`<div class="panel">${insidePanel(figure)}</div>`;
  if (below === "draws") return html`<div class="panel">${drawsPanel(figure)}</div>`;
  if (below !== "tradeoff") return plotsView(figure, [below]);
  const secret = withText && content.question && guess === undefined;
  return secret
    ? plotsView(figure, ["makespan"])
    : html`<div class="panel">${tradeoffPanel(figure)}</div>`;
}

export function lessonView(
  state: LessonState,
  picture: TemplateResult,
  extras: TemplateResult,
): TemplateResult {
  const { title, prose, question, figures } = state.content;
  const button = (figure: LessonFigure, index: number) =>
    html`<button aria-pressed=${figure === state.figure} @click=${() => state.turnTo(index + 1)}>
      ${figure.label}
    </button>`;
  return html`
    <div class="lesson">
      <div class="column">
        <div class="prose">
          <h2>${title}</h2>
          ${prose}
        </div>
        ${question ? questionView(question, state) : nothing}
      </div>
      <div class="column">
        <div class="exhibit">
          ${figures.length > 1 ? html`<div class="chips" role="group" aria-label="Figure">${figures.map(button)}</div>` : nothing}
          ${picture}
        </div>
        <div class="exhibit extras">${extras}</div>
      </div>
    </div>
  `;
}
