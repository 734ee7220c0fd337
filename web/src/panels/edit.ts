import { html } from "lit";
import type { WorkloadEvent } from "../core.js";
import type { Figure } from "../model/figure.js";
import { amount } from "../model/format.js";
import { inputField, selectField } from "../views/fields.js";
import { define, live, View } from "../views/view.js";
import { freshName } from "./picker.js";

const MOST_SUGGESTIONS = 200;

/** Events other than a new job, which branch off at the present step. */
class EditPanel extends View {
  static override properties = { figure: live };
  declare figure: Figure;
  readonly #entered = { job: "", machine: "" };
  #keepLater = false;

  override render() {
    const { figure } = this;
    const { position, atEnd } = figure.player;
    const entered = this.#entered;
    return html`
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
      <p class="hint" ?hidden=${atEnd}>
        Your change starts a new branch after step ${amount(position)}.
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

  #addMachine(): void {
    const names = () =>
      this.figure.recording?.runs[0]?.history.machinesAt(Infinity).map(({ id }) => id) ?? [];
    this.#apply(() => ({ op: "add-machine", machine: freshName("new", names()) }));
  }

  #apply(makeEvent: () => WorkloadEvent, used?: "job" | "machine"): void {
    if (used && this.#entered[used] === "") {
      this.figure.notices.tell(`Name the ${used} first.`, true);
      return;
    }
    const branching = this.figure.edits.branch(makeEvent, { keepLater: this.#keepLater });
    this.figure.notices.attempt(
      branching.then(() => {
        if (used) this.#entered[used] = "";
        this.requestUpdate();
      }),
    );
  }
}

define("evenkeel-edit-panel", EditPanel);
