import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { Figure } from "../model/figure.js";
import type { NetworkFigure } from "../model/network.js";
import { valueOf } from "../views/fields.js";
import { meterView } from "../views/meter.js";
import { type StageOptions, stageView } from "../views/stage.js";
import { withPolicies } from "../views/words.js";
import { belowView, companionView } from "./below.js";
import type { Course } from "./course.js";
import {
  type LessonFigure,
  type LessonPlace,
  PAPER_URL,
  type Question,
  type Result,
} from "./lesson.js";
import { epsilonOf, flowMeters } from "./meters.js";

interface LessonState extends LessonPlace {
  readonly course: Course;
}

function outcomeView({ choices, answer, reveal }: Question, course: Course) {
  if (course.guess === undefined) return nothing;
  if (!course.revealed) return html`<p>Now watch the figure.</p>`;
  const verdict =
    course.guess === answer ? "Right." : `Not quite. The answer: ${choices[answer] ?? ""}.`;
  return html`<p class="verdict">${verdict}</p>
    ${reveal}`;
}

function questionView(question: Question, { course }: LessonState): TemplateResult {
  // If the figure cannot start, the element says so in its place.
  const predict = (choice: number) => void course.predict(choice).catch(() => undefined);
  const { ask, choices, answer } = question;
  const { guess, revealed } = course;
  const answered = guess !== undefined;
  const mark = (choice: number) =>
    !revealed ? "" : choice === answer ? "right" : choice === guess ? "wrong" : "";
  return html`
    <div class="question" role="group" aria-labelledby="ask">
      <p class="eyebrow">Predict, then watch</p>
      <p id="ask">${withPolicies(ask)}</p>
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
      <div class="reveal" role="status">${outcomeView(question, course)}</div>
      <button
        class="quiet aside"
        ?hidden=${!answered}
        @click=${() => (revealed ? course.askAgain() : course.reveal())}
      >
        ${revealed ? "Ask me again" : "Skip to the answer"}
      </button>
    </div>
  `;
}

function resultView({ name, ours, statement, why }: Result): TemplateResult {
  return html`
    <div class="result">
      <p class="result-name">
        <b>${name}</b>
        <a href=${PAPER_URL} target="_blank" rel="noopener"
          >${ours ? "not in the paper" : "in the paper"}&nbsp;↗</a
        >
      </p>
      ${statement}
      <details>
        <summary>Why?</summary>
        ${why}
      </details>
    </div>
  `;
}

/** A link may have set ε where the figure has no slider. Then this one is the way back. */
function epsilonSlider(stage: Figure | NetworkFigure, shows: string | undefined) {
  const value = stage instanceof Figure ? epsilonOf(stage) : stage.epsilon;
  if (shows === undefined && value === 1) return nothing;
  const tune = (event: Event) => {
    const epsilon = Number(valueOf(event));
    if (stage instanceof Figure)
      stage.notices.attempt(
        stage.recorder.change({ options: { ...stage.setup.options, epsilon } }),
      );
    else stage.tune(epsilon).catch(() => undefined); // It fails only once the demo is gone.
  };
  return html`
    <div class="meter slider">
      <p><span>Slack, ε</span> <b>${value}</b></p>
      <input
        type="range"
        aria-label="ε"
        min="0.1"
        max="1"
        step="0.1"
        .value=${live(String(value))}
        @input=${tune}
      />
      <p class="hint">${shows ?? "the text assumes ε = 1"}</p>
    </div>
  `;
}

/** The values at this step, against what the lesson's result promises. */
function metersView({ content, figure }: LessonPlace, stage: Figure | NetworkFigure) {
  const meters =
    stage instanceof Figure ? (figure.meters ?? content.meters)?.(stage) : flowMeters(stage);
  if (!meters) return nothing;
  return html`<div class="meters panel" role="group" aria-label="Against the promise">
    ${meters.map(meterView)} ${epsilonSlider(stage, figure.epsilon)}
  </div>`;
}

/** For a student who has won a challenge. */
function onwardView({ content, number, course }: LessonState): TemplateResult {
  const next = content.figures[number];
  return next
    ? html`<button class="primary" @click=${() => course.turnTo(number + 1)}>
        Next: ${next.label}
      </button>`
    : html`<p>That was the last challenge.</p>`;
}

function tabsView({ course, content: { figures }, figure: shown }: LessonState) {
  const tab = (figure: LessonFigure, index: number) =>
    html`<button
      class=${course.hasWon(index + 1) ? "right" : ""}
      aria-pressed=${figure === shown}
      @click=${() => course.turnTo(index + 1)}
    >
      ${figure.label}
    </button>`;
  return figures.length > 1
    ? html`<div class="chips tabs" role="group" aria-label="Figure">${figures.map(tab)}</div>`
    : nothing;
}

function pageView(
  state: LessonState,
  picture: TemplateResult,
  extras: TemplateResult,
): TemplateResult {
  const { title, prose, question, result, closing } = state.content;
  const { caption } = state.figure;
  return html`
    <div class="lesson">
      <div class="column">
        <div class="prose">
          <h2>${title}</h2>
          ${prose}
        </div>
        ${question ? questionView(question, state) : nothing}
        ${result ? resultView(result) : nothing}
      </div>
      <div class="column">
        <div class="exhibit">
          ${tabsView(state)}
          ${caption ? html`<p class="caption">${withPolicies(caption)}</p>` : nothing} ${picture}
        </div>
        <div class="exhibit extras">${extras}</div>
      </div>
      ${closing ? html`<div class="prose closing">${closing}</div>` : nothing}
    </div>
  `;
}

export function lessonView(
  state: LessonState,
  stage: Figure | NetworkFigure,
  options: StageOptions,
  tools: unknown,
): TemplateResult {
  const figure = stage instanceof Figure ? stage : undefined;
  const [withText, withPlots] = [options.controls.has("text"), options.controls.has("plots")];
  const boards = stageView(stage, options, {
    companion: figure && companionView(state.figure, figure),
    onward: onwardView(state),
  });
  const open = withText && !state.course.revealed && !stage.player.atEnd;
  const { above } = state.figure;
  const picture = html`${above && figure && (withPlots || above === "code") ? belowView(above, figure, open) : nothing}
  ${boards}`;
  const below = (state.figure.below ?? [])
    .filter((each) => each === "game" || (withPlots && !options.leave))
    .map((each) => figure && belowView(each, figure, open));
  if (options.leave) return html`${tabsView(state)} ${picture} ${below}`;
  const exhibit = html`${picture} ${withText || withPlots ? metersView(state, stage) : nothing}`;
  const extras = html`${below} ${tools}`;
  return withText ? pageView(state, exhibit, extras) : html`${exhibit} ${extras}`;
}
