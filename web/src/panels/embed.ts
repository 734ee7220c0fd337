import { html, nothing } from "lit";
import type { Figure } from "../model/figure.js";
import { MOST_GAME_JOBS, parseGoal } from "../model/homework.js";
import { isGuest, writeContender, YOU } from "../model/setup.js";
import type { Snapshot } from "../share/link.js";
import { inputField, selectField, valueOf } from "../views/fields.js";
import { define, live, View } from "../views/view.js";
import { embedOutputs, homeworkOutputs } from "./outputs.js";
import "./share.js";

const USES = [
  ["figure", "A figure"],
  ["place", "Homework: place these jobs"],
  ["attack", "Homework: be the adversary"],
] as const;

/** The present figure for a course's site, as it is or with a question and a goal. */
class EmbedPanel extends View {
  static override properties = { figure: live, snapshot: live, edition: live };
  /** None in a lesson, which cannot become homework. */
  declare figure: Figure | undefined;
  declare snapshot: () => Promise<Snapshot>;
  declare edition: readonly unknown[];
  #entered = {
    use: "figure",
    question: "",
    makespan: "",
    factor: "",
    ratio: "2",
    jobs: String(MOST_GAME_JOBS),
  };

  override render() {
    const { figure } = this;
    const entered = this.#entered;
    const enter = (key: keyof typeof entered) => (value: string) => {
      this.#entered = { ...this.#entered, [key]: value };
      if (key === "use" && !entered.makespan && !entered.factor) this.#suggest();
      this.requestUpdate();
    };
    const field = (label: string, key: keyof typeof entered) =>
      inputField(label, entered[key], enter(key), { eager: true });
    const opponent =
      figure?.recording?.runs.find(({ contender }) => !isGuest(contender))?.label ?? "greedy";
    const goal = {
      place: html`${field("Makespan at most", "makespan")} ${field("Factor at most", "factor")}
        <p class="hint">
          Both must hold after every job. They start as what the best pane keeps to.
        </p>`,
      attack: html`${field("Ratio at least", "ratio")} ${field("Jobs at most", "jobs")}
        <p class="hint">The student sends jobs to ${opponent}, on these machines.</p>`,
    }[entered.use];
    const outputs =
      figure && goal ? homeworkOutputs(() => this.#homework(figure)) : embedOutputs(this.snapshot);
    return html`
      ${figure ? html`<div class="row goal">${selectField("Use it as", USES, entered.use, enter("use"))} ${goal}</div>` : nothing}
      ${goal && html`<label class="field"><span>Question</span><textarea class="asked" rows="2" .value=${entered.question} @input=${(event: Event) => enter("question")(valueOf(event))}></textarea></label>`}
      <evenkeel-share-panel
        .outputs=${outputs}
        .edition=${[...this.edition, entered]}
      ></evenkeel-share-panel>
    `;
  }

  #suggest(): void {
    const { runs = [], events = [] } = this.figure?.recording ?? {};
    const peaks = runs
      .filter(({ steps }) => steps.length === events.length)
      .map(({ peak }) => peak);
    const [best] = peaks.sort((a, b) => a.makespan - b.makespan || a.factor - b.factor);
    const above = (value: number) => String(Math.ceil(value * 100 - 1e-6) / 100);
    if (best?.makespan)
      Object.assign(this.#entered, { makespan: above(best.makespan), factor: above(best.factor) });
  }

  async #homework(figure: Figure): Promise<Snapshot> {
    const entered = this.#entered;
    const keys =
      entered.use === "place" ? (["makespan", "factor"] as const) : (["ratio", "jobs"] as const);
    const goal = keys.flatMap((key) => (entered[key] ? `${key}=${entered[key]}` : [])).join(" ");
    parseGoal(goal);
    const { attributes, workload } = await this.snapshot();
    const { scenario, costs, options } = attributes;
    const policies = figure.setup.contenders.filter((each) => !isGuest(each));
    const task = {
      ...(entered.question.trim() && { question: entered.question.trim() }),
      goal,
      ...(options && { options }),
    };
    if (entered.use === "place") {
      // Any pane but greedy's would show a solution.
      return {
        attributes: { ...task, ...(scenario && { scenario }), costs, policies: `${YOU} greedy` },
        workload,
      };
    }
    const machines = figure.recording?.workload.machines ?? 0;
    return {
      attributes: {
        ...task,
        costs: "unit",
        policies: policies[0] ? writeContender(policies[0]) : "greedy",
      },
      workload: await figure.files.workloadText({ machines, events: [] }),
    };
  }
}

define("evenkeel-embed-panel", EmbedPanel);
