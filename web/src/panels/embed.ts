import { html, nothing } from "lit";
import type { Figure } from "../model/figure.js";
import { MOST_JOBS_BY_HAND } from "../model/guests.js";
import { type Attack, attackObstacle, MOST_GAME_JOBS, parseGoal } from "../model/homework.js";
import { isGuest, priced, writeContender, YOU } from "../model/setup.js";
import type { Goal } from "../model/student-play.js";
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

const SWITCHES = {
  remember: "Remember a student’s work in their browser",
  autoplay: "Start playing by itself",
  loop: "Play in a loop",
};
type Switch = keyof typeof SWITCHES;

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
  #switchedOn: readonly Switch[] = [];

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
    const switches: Switch[] = goal ? ["remember"] : ["remember", "autoplay", "loop"];
    const on = switches.filter((name) => this.#switchedOn.includes(name));
    const snapshot = async (): Promise<Snapshot> => {
      const whole = await (figure && goal ? this.#homework(figure) : this.snapshot());
      const added = Object.fromEntries(on.map((name) => [name, ""]));
      return { ...whole, attributes: { ...whole.attributes, ...added } };
    };
    const outputs = goal ? homeworkOutputs(snapshot) : embedOutputs(snapshot);
    const obstacle = figure && goal && this.#obstacle(figure);
    return html`
      ${figure ? html`<div class="row goal">${selectField("Use it as", USES, entered.use, enter("use"))} ${goal}</div>` : nothing}
      ${obstacle ? html`<p class="problem" role="alert"><b>Nobody can reach this goal.</b> ${obstacle}</p>` : nothing}
      ${goal && html`<label class="field"><span>Question</span><textarea class="asked" rows="2" .value=${entered.question} @input=${(event: Event) => enter("question")(valueOf(event))}></textarea></label>`}
      <div class="row switches">${switches.map((name) => this.#switchView(name))}</div>
      <evenkeel-share-panel
        .outputs=${outputs}
        .edition=${[...this.edition, entered, this.#switchedOn]}
      ></evenkeel-share-panel>
    `;
  }

  #switchView(name: Switch) {
    const isOn = this.#switchedOn.includes(name);
    const flip = () => {
      const others = this.#switchedOn.filter((each) => each !== name);
      this.#switchedOn = isOn ? others : [...others, name];
      this.requestUpdate();
    };
    return html`<label class="check"
      ><input type="checkbox" .checked=${isOn} @change=${flip} />${SWITCHES[name]}</label
    >`;
  }

  get #goal(): string {
    const entered = this.#entered;
    const keys =
      entered.use === "place" ? (["makespan", "factor"] as const) : (["ratio", "jobs"] as const);
    return keys.flatMap((key) => (entered[key] ? `${key}=${entered[key]}` : [])).join(" ");
  }

  /** A proof that the goal is out of reach, once the core has one. */
  #obstacle({ recording, studies }: Figure): string | undefined {
    let goal: Goal | Attack;
    try {
      goal = parseGoal(this.#goal);
    } catch {
      return undefined; // That is said in the snippet's place.
    }
    if (!recording) return undefined;
    const { source, workload, setup, runs } = recording;
    if (!("ratio" in goal)) {
      if (goal.makespan === Infinity) return undefined;
      const events = workload.events
        .slice(0, MOST_JOBS_BY_HAND)
        .map((event) => priced(event, setup.costs));
      const family = "events" in source ? undefined : source.family;
      return studies.ask("obstacle", { ...workload, events }, family, goal)[0];
    }
    const opponent = setup.contenders.find((each) => !isGuest(each))?.policy ?? "greedy";
    return attackObstacle(runs[0]?.history.machinesAt(0) ?? [], opponent, goal);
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
    const [entered, goal] = [this.#entered, this.#goal];
    parseGoal(goal);
    const { attributes, workload, page } = await this.snapshot();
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
        page,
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
      page,
    };
  }
}

define("evenkeel-embed-panel", EmbedPanel);
