import { html } from "lit";
import type { Figure } from "../model/figure.js";
import { amount, times } from "../model/format.js";
import { parseContenders, writeContender } from "../model/setup.js";
import { freshJobName, pickedMachines, pickerView } from "../panels/picker.js";
import { selectField } from "../views/fields.js";
import { define, live, View } from "../views/view.js";

/** Few enough that the optimum is proven at once. */
const MOST_JOBS = 24;
const SIZES = ["1", "2", "3", "4", "6", "8"].map((size) => [size, size] as const);
const OPPONENTS = [
  ["greedy", "greedy (easy)"],
  ["loglog", "loglog"],
  ["budgeted:budget=1.2", "budgeted, budget 1.2"],
  ["budgeted", "budgeted, budget 2 (hard)"],
] as const;

/** The student sends jobs, and scores the policy's makespan over the exact optimum. */
class Game extends View {
  static override properties = { figure: live };
  declare figure: Figure;
  #size = "1";

  override render() {
    const { figure } = this;
    const { position } = figure.player;
    const { runs = [], optima = [] } = figure.recording ?? {};
    const steps = runs[0]?.steps ?? [];
    const scores = steps.map(({ makespan }, index) => makespan / (optima[index] || NaN));
    const [score = NaN, optimum] = [scores[position - 1], optima[position - 1]];
    const opponent = figure.setup.contenders.map(writeContender).join(" ");
    return html`
      <p class="score" role="status">
        <span>Score <b>${Number.isNaN(score) ? "–" : times(score)}</b></span>
        <span
          >${optimum === undefined ? "" : `load ${amount(steps[position - 1]?.makespan ?? 0)}, optimum ${amount(optimum)}`}</span
        >
        <span>Best <b>${times(Math.max(1, ...scores.filter(Number.isFinite)))}</b></span>
      </p>
      <div class="row">
        ${pickerView(figure)}
        ${selectField("Size", SIZES, this.#size, (size) => (this.#size = size))}
        <button class="primary" ?disabled=${position >= MOST_JOBS} @click=${this.#send}>
          Send job
        </button>
      </div>
      <div class="row">
        ${selectField("Opponent", OPPONENTS, opponent, (name) => figure.attempt(figure.change({ contenders: parseContenders(name) })))}
        <button ?disabled=${!figure.canUndo} @click=${() => figure.attempt(figure.undo())}>
          Undo
        </button>
        <button ?disabled=${steps.length === 0} @click=${this.#restart}>Start again</button>
        <p class="hint">${MOST_JOBS - position} of ${MOST_JOBS} jobs left</p>
      </div>
    `;
  }

  #send(): void {
    const { figure } = this;
    const job = { size: Number(this.#size), ...pickedMachines(figure) };
    figure.attempt(figure.branch(() => ({ job: freshJobName(figure, "j"), ...job })));
  }

  #restart(): void {
    const { figure } = this;
    if (figure.recording)
      figure.attempt(figure.load({ source: { ...figure.recording.workload, events: [] } }));
  }
}

define("evenkeel-game", Game);
