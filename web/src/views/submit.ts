import { html, nothing, type TemplateResult } from "lit";
import type { CheckedSubmit, Submit } from "../core.js";
import type { Figure } from "../model/figure.js";
import { messageOf } from "../model/format.js";
import { randomJob } from "../model/random-job.js";
import { isSubmit } from "../model/setup.js";
import { freshJobName, pickedMachines, pickerView } from "../panels/picker.js";
import { inputField } from "./fields.js";
import { icon } from "./icons.js";
import { define, live, View } from "./view.js";

function jobsOf({ recording }: Figure): CheckedSubmit[] {
  return (recording?.events.filter(isSubmit) ?? []) as CheckedSubmit[];
}

function drawJob(figure: Figure) {
  const { setup, catalog, machines } = figure;
  const oneSize = catalog.policies.some(
    ({ name, one_size }) => one_size && setup.contenders.some(({ policy }) => policy === name),
  );
  const job = randomJob({ jobs: jobsOf(figure), machines: machines.map(({ id }) => id), oneSize });
  return setup.costs === "size" ? { ...job, cost: job.size } : job;
}

/** The job comes after the present step, and the later events stay. */
function submit(figure: Figure, job: Omit<Submit, "job">): Promise<void> {
  const named = () => ({ job: freshJobName(figure, "my"), ...job });
  return figure.edits.branch(named, { keepLater: true, ownCost: true });
}

/** For the full-screen mode, which has no room for the form. */
export function randomJobButton(figure: Figure): TemplateResult {
  const send = () => figure.notices.attempt(submit(figure, drawJob(figure)));
  return html`<button class="quick" @click=${send}>${icon("plus")}Random job</button>`;
}

/** A job of the visitor's own: its size, its cost and its machines. */
class SubmitForm extends View {
  static override properties = { figure: live, problem: { state: true } };
  declare figure: Figure;
  declare problem: string | undefined;
  /** Until the visitor types, a field follows the workload. */
  readonly #typed: { size?: string; cost?: string } = {};

  get #fields(): { size: string; cost: string } {
    const { figure } = this;
    const last = figure.recording?.events.findLast(isSubmit) as CheckedSubmit | undefined;
    const { size = String(last?.size ?? 1) } = this.#typed;
    const { cost = figure.setup.costs === "size" ? size : String(last?.cost ?? 1) } = this.#typed;
    return { size, cost };
  }

  override render() {
    const field = (label: string, key: "size" | "cost") => {
      const enter = (text: string) => {
        this.#typed[key] = text;
        this.requestUpdate();
      };
      return inputField(label, this.#fields[key], enter, { eager: true });
    };
    return html`
      <div class="plot-head">
        <p class="plot-title">A job of your own</p>
        <button @click=${this.#sendRandom}>Random job</button>
      </div>
      ${pickerView(this.figure)}
      <div class="row" @keydown=${this.#onKey}>
        ${field("Size", "size")} ${field("Cost", "cost")}
        <button class="primary" @click=${this.#sendTyped}>${icon("plus")}Submit a job</button>
      </div>
      ${this.problem ? html`<p class="problem" role="alert">${this.problem}</p>` : nothing}
    `;
  }

  #onKey({ key, target }: KeyboardEvent): void {
    if (key === "Enter" && (target as Element).matches("input")) this.#sendTyped();
  }

  #sendTyped(): void {
    const { size, cost } = this.#fields;
    if (size && cost) this.#send({ size: +size, cost: +cost, ...pickedMachines(this.figure) });
    else this.problem = `The ${size ? "cost" : "size"} should be a number, such as 2.5.`;
  }

  #sendRandom(): void {
    this.#send(drawJob(this.figure));
  }

  #send(job: Omit<Submit, "job">): void {
    this.problem = undefined;
    this.parentElement?.scrollIntoView({ block: "nearest" });
    const top = () => this.getBoundingClientRect().top;
    const [before, scrolled] = [top(), scrollY];
    // The sentences above may grow by a line, and the button must stay under the finger.
    const stay = () =>
      scrollY === scrolled && scrollBy({ top: top() - before, behavior: "instant" });
    submit(this.figure, job).then(
      () => requestAnimationFrame(stay),
      (error: unknown) => (this.problem = messageOf(error)),
    );
  }
}

define("evenkeel-submit-form", SubmitForm);
