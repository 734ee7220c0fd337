import { html, nothing } from "lit";
import type { WorkloadEvent } from "../core.js";
import type { Figure } from "../model/figure.js";
import { amount } from "../model/format.js";
import { isSubmit } from "../model/setup.js";
import { inputField, selectField } from "../views/fields.js";
import { define, live, View } from "../views/view.js";
import { freshJobName, freshName, pickedMachines, pickerView } from "./picker.js";

const MOST_SUGGESTIONS = 200;

/** Events of the visitor's own, which branch off at the present step. */
class EditPanel extends View {
  static override properties = { figure: live };
  declare figure: Figure;
  readonly #entered = { name: "", size: "", cost: "1", job: "", machine: "" };
  #keepLater = false;

  override render() {
    const { figure } = this;
    const { position, atEnd } = figure.player;
    const entered = this.#entered;
    // A size like those of the workload shows on its scale, and suits a policy for one size.
    entered.size ||= String(figure.recording?.events.find(isSubmit)?.size ?? 1);
    const ownCost = figure.setup.costs === "free";
    const cost = ownCost ? entered.cost : figure.setup.costs === "unit" ? 1 : entered.size;
    const enter = (key: keyof typeof entered) => (value: string) => {
      entered[key] = value;
      this.requestUpdate();
    };
    return html`
      <div class="row">
        ${inputField("Name", entered.name, enter("name"), { type: "text", placeholder: "optional" })}
        ${inputField("Size", entered.size, enter("size"))}
        ${inputField("Cost", cost, enter("cost"), { disabled: !ownCost })} ${pickerView(figure)}
        <button class="primary" @click=${this.#submit}>Submit job</button>
      </div>
      <div class="row">
        <div class="pair">
          ${this.#nameField("Job", "job", this.#jobNames())}
          <button @click=${() => this.#apply(() => ({ op: "remove", job: entered.job }), "job")}>
            Remove job
          </button>
        </div>
        <div class="pair">
          ${this.#nameField(
            "Machine",
            "machine",
            figure.machines.map(({ id }) => id),
          )}
          <button
            @click=${() => this.#apply(() => ({ op: "drain-machine", machine: entered.machine }), "machine")}
          >
            Drain machine
          </button>
        </div>
        <button @click=${this.#addMachine}>Add machine</button>
        <button @click=${() => this.#apply(() => ({ op: "rebalance" }))}>Rebalance</button>
        <button
          ?disabled=${!figure.edits.canUndo}
          @click=${() => figure.notices.attempt(figure.edits.undo())}
        >
          Undo
        </button>
      </div>
      <p class="hint">
        You can also pick machines by clicking them in the picture.
        ${ownCost ? nothing : "To set a cost, choose free costs under Workload."}
        ${atEnd ? nothing : `Your change starts a new branch after step ${amount(position)}.`}
      </p>
      <label class="check" ?hidden=${atEnd}>
        <input
          type="checkbox"
          @change=${(event: Event) => (this.#keepLater = (event.target as HTMLInputElement).checked)}
        />
        Keep the later events on the new branch
      </label>
    `;
  }

  #jobNames(): string[] {
    const { recording, player } = this.figure;
    const history = recording?.historyAt(player.position);
    if (!history || history.jobCountAt(player.position) > MOST_SUGGESTIONS) return [];
    return history
      .stacksAt(player.position)
      .flatMap((stack) => stack.map(({ id }) => id))
      .sort(new Intl.Collator("en", { numeric: true }).compare);
  }

  /** A menu of the names, or a box to type one where they are too many. */
  #nameField(label: string, key: "job" | "machine", names: readonly string[]) {
    const entered = this.#entered;
    const enter = (value: string) => (entered[key] = value);
    if (names.length === 0 || names.length > MOST_SUGGESTIONS)
      return inputField(label, entered[key], enter, { type: "text" });
    if (!names.includes(entered[key])) entered[key] = names.at(-1) ?? "";
    return selectField(
      label,
      names.map((name) => [name, name]),
      entered[key],
      enter,
    );
  }

  #submit(): void {
    const { name, size, cost } = this.#entered;
    const job = { size: parseFloat(size), cost: parseFloat(cost), ...pickedMachines(this.figure) };
    this.#apply(() => ({ job: name || freshJobName(this.figure, "my"), ...job }), "name");
  }

  #addMachine(): void {
    const names = () =>
      this.figure.recording?.runs[0]?.history.machinesAt(Infinity).map(({ id }) => id) ?? [];
    this.#apply(() => ({ op: "add-machine", machine: freshName("new", names()) }));
  }

  #apply(makeEvent: () => WorkloadEvent, used?: "name" | "job" | "machine"): void {
    if (used && used !== "name" && this.#entered[used] === "") {
      this.figure.notices.tell(`Name the ${used} first.`, true);
      return;
    }
    const branching = this.figure.edits.branch(makeEvent, this.#keepLater);
    this.figure.notices.attempt(
      branching.then(() => {
        if (used) this.#entered[used] = "";
        this.requestUpdate();
      }),
    );
  }
}

define("evenkeel-edit-panel", EditPanel);
