import { html, nothing, type TemplateResult } from "lit";
import { live as liveValue } from "lit/directives/live.js";
import { lineOf } from "../engine/sandbox.js";
import type { Figure } from "../model/figure.js";
import { times } from "../model/format.js";
import { RIVALS, STARTER, TRIALS, type Worst } from "../model/typed-policy.js";
import { valueOf } from "../views/fields.js";
import { icon } from "../views/icons.js";
import { tableView } from "../views/table.js";
import { define, live, View } from "../views/view.js";
import { policy } from "../views/words.js";

const REFERENCE = html`
  <dl class="reference hint">
    <dt><code>job</code></dt>
    <dd>
      The new job: its <code>id</code>, <code>size</code>, <code>cost</code>, and the machines in
      <code>eligible</code>.
    </dd>
    <dt><code>loads</code></dt>
    <dd>Each machine’s load, by its name.</dd>
    <dt><code>jobs()</code></dt>
    <dd>The earlier jobs. Each also has <code>on</code>, its machine.</dd>
  </dl>
`;

export function scoresView({ typed: { scores, rivals } }: Figure): TemplateResult {
  const cell = (worst: Worst | undefined) =>
    worst ? html`<b>${times(worst.ratio)}</b> <span>${times(worst.factor)}</span>` : "–";
  const head = ["Workload", html`<b class="policy tone-own">Yours</b>`, ...RIVALS.map(policy)];
  const rows = Object.keys(TRIALS).map((name) => [
    name,
    cell(scores.get(name)),
    ...RIVALS.map((_, at) => cell(rivals.get(name)?.[at])),
  ]);
  return html`<div class="scores">
    ${tableView("Scores", { head, rows })}
    <p class="hint">
      Each cell has the <b>highest load over the bound</b>, and then the cost over never moving.
      Both are the worst after any job, and lower is better. An adversary watches each policy and
      sends it jobs of its own. A dash means that a policy has not run, or cannot take those jobs.
    </p>
  </div>`;
}

/** An editor for a policy in JavaScript. */
class Editor extends View {
  static override properties = { figure: live };
  declare figure: Figure;

  override render() {
    const { typed } = this.figure;
    const { code, failure, running } = typed;
    const lines = code.split("\n");
    // After an edit the number may be another line's.
    const faulty =
      failure?.code === code ? Math.min(lineOf(failure.problem) ?? 0, lines.length) : 0;
    return html`
      <div class="editor">
        <div aria-hidden="true">
          ${lines.map((_, at) => html`<span class=${at + 1 === faulty ? "faulty" : ""}>${at + 1}</span>`)}
        </div>
        <textarea
          aria-label="Your policy, in JavaScript"
          rows=${lines.length}
          wrap="off"
          spellcheck="false"
          autocapitalize="off"
          autocorrect="off"
          .value=${liveValue(code)}
          @input=${(event: Event) => (typed.code = valueOf(event))}
          @keydown=${this.#onKey}
        ></textarea>
      </div>
      <div class="row">
        <button class="primary" @click=${this.#run}>${icon("play")}Run</button>
        <button ?disabled=${code === STARTER} @click=${this.#reset}>Back to greedy</button>
        <p class="hint" role="status">${running ? "Running…" : "Ctrl+Enter runs it too."}</p>
      </div>
      ${failure ? html`<p class="problem" role="alert">${failure.problem}</p>` : nothing}
      ${REFERENCE}
    `;
  }

  #run(): void {
    this.figure.notices.attempt(this.figure.typed.run());
  }

  #reset(): void {
    this.querySelector("textarea")?.select();
    this.#type(STARTER);
  }

  /** Enter keeps the line's indentation. Tab is left alone, so the keyboard is never trapped. */
  #onKey(event: KeyboardEvent): void {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) return this.#run();
    const { value, selectionStart } = event.target as HTMLTextAreaElement;
    const line = value.slice(0, selectionStart).split("\n").at(-1) ?? "";
    this.#type(`\n${/^\s*/.exec(line)?.[0]}${line.endsWith("{") ? "  " : ""}`);
  }

  /** No newer API puts text in so that the browser's Undo can take it back. */
  #type(text: string): void {
    this.querySelector("textarea")?.focus();
    document.execCommand("insertText", false, text);
  }
}

define("evenkeel-editor", Editor);

export function codePanel(figure: Figure): TemplateResult {
  return html`<div class="writing">
    <evenkeel-editor .figure=${figure}></evenkeel-editor>${scoresView(figure)}
  </div>`;
}
