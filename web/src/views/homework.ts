import { html, nothing, type TemplateResult } from "lit";
import type { DemoConfig } from "../element/config.js";
import type { ResultDetail } from "../element/types.js";
import type { Figure } from "../model/figure.js";
import { amount, times } from "../model/format.js";
import { goalWords } from "../model/homework.js";
import type { Output } from "../panels/outputs.js";
import "../panels/share.js";
import { readLink, type Snapshot } from "../share/link.js";
import { shareLink } from "../share/snippets.js";
import { inputField } from "./fields.js";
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

function verdictWords({
  passed,
  problem,
  ratio,
  makespan = 0,
  factor = 1,
}: ResultDetail): TemplateResult {
  const figures =
    ratio === undefined
      ? `The highest load was ${amount(makespan)}, and the highest cost ${times(factor)}.`
      : `The best score was ${times(ratio)}.`;
  return html`<b>${passed ? "Checked: solved." : "Checked: not solved."}</b> ${problem ?? figures}`;
}

/** The result, and the link to hand in. */
export function handInView(
  figure: Figure,
  result: ResultDetail | undefined,
  snapshot: () => Promise<Snapshot>,
): TemplateResult {
  const outputs: Output[] = [
    {
      label: "Link to hand in",
      hint: "It holds your play and no score: whoever opens it sees the play checked again.",
      text: async () => shareLink(await snapshot()),
    },
    {
      label: "The play alone",
      hint: "For a site that makes no links.",
      text: () => Promise.resolve(result?.played ?? ""),
    },
  ];
  return html`
    <div class="hand-in ${result ? `prompt ${result.passed ? "won" : "missed"}` : ""}">
      <p role="status">${result && verdictWords(result)}</p>
      ${result && html`<evenkeel-share-panel .outputs=${outputs} .edition=${[figure.recording]}></evenkeel-share-panel>`}
    </div>
  `;
}

/** A box in which the teacher replays a student's link on their own copy of the task. */
export function markingView(replay: (played: Promise<string>) => void): TemplateResult {
  const playIn = async (text: string) => {
    const hash = text.indexOf("#");
    return hash < 0 ? text : ((await readLink(text.slice(hash))).attributes.played ?? "");
  };
  const enter = (text: string) => replay(playIn(text.trim()));
  return fold(
    "For the teacher: check a solution",
    () => html`
      <div class="row">
        ${inputField("A student’s link or play, then Enter", "", enter, { type: "text", wide: true })}
        <p class="hint">
          Only the play is taken from it, so an altered goal or instance does not count.
        </p>
      </div>
    `,
  );
}
