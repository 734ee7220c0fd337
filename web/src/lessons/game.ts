import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Figure } from "../model/figure.js";
import { amount, times } from "../model/format.js";
import { type Attack, GAME_SIZES, MOST_GAME_JOBS, scoresOf } from "../model/homework.js";
import { parseContenders, writeContender } from "../model/setup.js";
import { freshJobName, pickedMachines, pickerView } from "../panels/picker.js";
import { selectField } from "../views/fields.js";
import { fold } from "../views/fold.js";
import { define, live, View } from "../views/view.js";
import { OPPONENTS } from "./opponents.js";

const SIZES = GAME_SIZES.map((size) => [size, size] as const);

/** The student sends jobs, and scores the policy's makespan over the exact optimum. */
class Game extends View {
  static override properties = { figure: live, attack: live };
  declare figure: Figure;
  /** A lecturer's goal, in place of the ladder of opponents. */
  declare attack: Attack | undefined;
  #size = "1";

  override render() {
    const { figure, attack } = this;
    const most = attack?.jobs ?? MOST_GAME_JOBS;
    const { position } = figure.player;
    const { runs = [], optima = [] } = figure.recording ?? {};
    const steps = runs[0]?.steps ?? [];
    const scores = figure.recording ? scoresOf(figure.recording) : [];
    const [score = NaN, optimum] = [scores[position - 1], optima[position - 1]];
    const opponent = figure.setup.contenders.map(writeContender).join(" ");
    const best = Math.max(1, ...scores.filter(Number.isFinite));
    const choices = OPPONENTS.map(({ policy, name }): [string, string] => [policy, name]);
    const { hint } = OPPONENTS.find(({ policy }) => policy === opponent) ?? {};
    // A link may name any policy.
    if (!hint) choices.push([opponent, runs[0]?.label ?? opponent]);
    return html`
      ${attack ? nothing : this.#goalView(opponent, best, position >= most)}
      <p class="score" role="status">
        <span>Score <b>${Number.isNaN(score) ? "–" : times(score)}</b></span>
        <span
          >${optimum === undefined ? "" : `load ${amount(steps[position - 1]?.makespan ?? 0)}, optimum ${amount(optimum)}`}</span
        >
        <span>Best <b>${times(best)}</b></span>
      </p>
      <div class="row">
        ${pickerView(figure)}
        ${selectField("Size", SIZES, this.#size, (size) => (this.#size = size))}
        <button class="primary" ?disabled=${position >= most} @click=${this.#send}>Send job</button>
      </div>
      <div class="row">
        ${attack ? nothing : selectField("Opponent", choices, opponent, (name) => figure.notices.attempt(figure.recorder.change({ contenders: parseContenders(name) })))}
        <button
          ?disabled=${!figure.edits.canUndo}
          @click=${() => figure.notices.attempt(figure.edits.undo())}
        >
          Undo
        </button>
        <button ?disabled=${steps.length === 0} @click=${() => this.#restart()}>Start again</button>
        <p class="hint">${most - position} of ${most} jobs left</p>
      </div>
      ${
        hint && !attack
          ? keyed(
              opponent,
              fold("A hint", () => html`<p class="caption">${hint}</p>`),
            )
          : nothing
      }
    `;
  }

  #goalView(opponent: string, best: number, spent: boolean) {
    const rung = OPPONENTS.findIndex(({ policy }) => policy === opponent);
    const [goal, next] = [OPPONENTS[rung]?.goal, OPPONENTS[rung + 1]];
    if (goal === undefined) return nothing;
    const onward = next
      ? html`<button class="primary" @click=${() => this.#restart(next.policy)}>
          Next: ${next.name}
        </button>`
      : html`<p>That was the last opponent.</p>`;
    const words =
      best >= goal
        ? html`<p><b>You win,</b> with a score of ${times(best)}.</p>
            ${onward}`
        : spent
          ? html`<p><b>No jobs are left.</b> The goal was ${times(goal)}. Undo, or start again.</p>`
          : html`<p><b>Your goal:</b> a score of ${times(goal)}.</p>`;
    const mood = best >= goal ? "won" : spent ? "missed" : "";
    return html`<div class="prompt ${mood}" role="status">${words}</div>`;
  }

  #send(): void {
    const { figure } = this;
    const job = { size: Number(this.#size), ...pickedMachines(figure) };
    figure.notices.attempt(figure.edits.branch(() => ({ job: freshJobName(figure, "j"), ...job })));
  }

  #restart(opponent?: string): void {
    const { figure } = this;
    if (!figure.recording) return;
    const contenders = opponent ? parseContenders(opponent) : figure.setup.contenders;
    figure.notices.attempt(
      figure.edits.load({ source: { ...figure.recording.workload, events: [] }, contenders }),
    );
  }
}

define("evenkeel-game", Game);
