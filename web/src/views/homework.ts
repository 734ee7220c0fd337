import { html, nothing, type TemplateResult } from "lit";
import type { DemoConfig } from "../element/config.js";
import type { Figure } from "../model/figure.js";
import { amount, times } from "../model/format.js";
import {
  fingerprintOfTask,
  goalInBrief,
  goalWords,
  playOf,
  type Task,
  type Verdict,
} from "../model/homework.js";
import { writePlayed } from "../model/setup.js";
import type { Output } from "../panels/outputs.js";
import "../panels/share.js";
import { writeCode } from "../share/code.js";
import type { Snapshot } from "../share/link.js";
import { linking, shareLink } from "../share/snippets.js";
import { fold } from "./fold.js";

/** The lecturer's words, as text, and the goal in ours. */
export function questionView({ question, goal }: DemoConfig, figure: Figure | undefined) {
  if (!question && !goal) return nothing;
  return html`
    <div class="homework">
      ${question ? html`<p class="asked">${question}</p>` : nothing}
      ${goal ? html`<p><b>Goal.</b> ${goalWords(goal, figure?.recording?.runs[0]?.label ?? "")}</p>` : nothing}
    </div>
  `;
}

/** A student's figure, and how a link to it is made. */
export interface Work {
  readonly figure: Figure;
  readonly task: Task;
  readonly page: string | undefined;
  readonly snapshot: () => Promise<Snapshot>;
}

const LINK_HINTS = {
  known: "It opens your play, which is then checked again.",
  guessed:
    "Hand in the code unless your teacher asks for a link. A link can always be marked, but it opens only if this site has put Evenkeel’s own page beside the script.",
};

function handInPanel({ figure, task, page, snapshot }: Work): TemplateResult {
  const played = writePlayed(playOf(figure.recording?.setup ?? figure.setup, task.goal));
  const outputs: Output[] = [
    {
      label: "Code to hand in",
      hint: "Send it to your teacher. It holds your play, and no name or score.",
      text: () => writeCode({ task: fingerprintOfTask(task), played }),
    },
  ];
  const links = linking(page);
  if (links !== "none") {
    const text = async () => shareLink(await snapshot());
    outputs.push({ label: "Link to hand in", hint: LINK_HINTS[links], text });
  }
  return html`<evenkeel-share-panel
    .outputs=${outputs}
    .edition=${[played]}
  ></evenkeel-share-panel>`;
}

/** A link brings its own goal, so a verdict means nothing without that goal beside it. */
function verdictWords(verdict: Verdict, { task, figure }: Work): TemplateResult {
  const { outcome, problem, ratio, makespan = 0, factor = 1 } = verdict;
  const figures =
    ratio === undefined
      ? `The highest load was ${amount(makespan)}, and the highest cost ${times(factor)}.`
      : `The best score was ${times(ratio)}.`;
  const goal = goalInBrief(task.goal, figure.recording?.runs[0]?.label ?? "");
  return html`<b>Checked: ${outcome}.</b> ${problem ?? figures}
    <span class="against">The goal checked was <b>${goal}</b>.</span>`;
}

/** The verdict on a play that has ended. Unless the teacher is replaying it, it can be handed in. */
export function verdictView(work: Work, verdict: Verdict | undefined, own: boolean) {
  const mood = verdict?.outcome === "solved" ? "won" : "missed";
  return html`
    <div class="hand-in ${verdict ? `prompt ${mood}` : ""}">
      <p role="status">${verdict && verdictWords(verdict, work)}</p>
      ${verdict && own ? handInPanel(work) : nothing}
    </div>
  `;
}

export function unfinishedView(work: Work): TemplateResult {
  return fold(
    "Hand in an unfinished play",
    () => html`<div class="panel">${handInPanel(work)}</div>`,
  );
}
