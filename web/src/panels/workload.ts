import { html, nothing } from "lit";
import type { ReadOptions } from "../core.js";
import type { Figure } from "../model/figure.js";
import { messageOf } from "../model/format.js";
import { scenarioNamed, SCENARIOS } from "../model/scenarios.js";
import { type Costs, isGuest, parseContenders, withGuests } from "../model/setup.js";
import { fileButton, inputField, selectField } from "../views/fields.js";
import { DECIMAL_MARKS } from "../views/file-import.js";
import { define, live, View } from "../views/view.js";

const FORMATS = ["json", "jsonl", "csv", "tsv", "fjs", "mtx", "pcmax"];
const EXAMPLE = "job,size,cost,eligible\nbackup,4,1,A|B\nsearch,2,5,B|C";

/** Reads "size=cpu_milli, eligible=gpu spec". */
function parseColumns(text: string): Record<string, string> {
  const pairs = text.split(",").filter((pair) => pair.trim() !== "");
  return Object.fromEntries(
    pairs.map((pair) => {
      const [field = "", column] = pair.split("=").map((part) => part.trim());
      if (column === undefined)
        throw new Error(`“${field}” should read field=column, as in size=cpu_milli.`);
      return [field, column];
    }),
  );
}

/** Scenarios, cost models, and the visitor's own files. */
export class WorkloadPanel extends View {
  static override properties = { figure: live };
  declare figure: Figure;
  readonly #entered = { format: "", machines: "", columns: "", decimal: "" };

  override render() {
    const { figure } = this;
    const { source, costs } = figure.setup;
    const fileImport = figure.files.current;
    const entered = this.#entered;
    const scenarios = Object.entries(SCENARIOS).map(([name, { title }]) => [name, title] as const);
    const models = [
      ["unit", "Unit: every move costs 1"],
      ["size", "Proportional to size"],
      ["free", "Free: each job has its own"],
    ] as const;
    return html`
      <div class="row">
        ${
          typeof source === "string"
            ? selectField("Scenario", scenarios, source, (name) => this.#choose(name))
            : selectField("Scenario", [["", "Your own workload"], ...scenarios], "", (name) =>
                this.#choose(name),
              )
        }
        ${selectField("Costs", models, costs, (model) => figure.notices.attempt(figure.recorder.change({ costs: model as Costs })))}
        <button
          ?disabled=${!figure.edits.canUndo}
          @click=${() => figure.notices.attempt(figure.edits.undo())}
        >
          Undo
        </button>
      </div>
      <label class="field wide">
        <span
          >Or paste your own: JSON, JSON Lines, CSV, TSV, flexible job shop or Matrix Market</span
        >
        <textarea rows="3" spellcheck="false" placeholder=${EXAMPLE}></textarea>
      </label>
      <div class="row">
        <button @click=${this.#openText}>Load pasted text</button>
        ${fileButton("Open files…", (files) => this.open(files), true)}
        ${fileImport?.summary ? html`<button @click=${() => fileImport.showPlan()}>Plan for ${fileImport.jobs.name}</button>` : nothing}
        <p class="hint">
          Or drop a file of jobs, alone or with one of machines. They never leave your computer.
        </p>
      </div>
      <details>
        <summary>Reading options, to set before you load</summary>
        <div class="row">
          ${selectField("Format", [["", "detect"], ...FORMATS.map((name) => [name, name] as const)], entered.format, (value) => (entered.format = value))}
          ${selectField("Decimal mark", DECIMAL_MARKS, entered.decimal, (value) => (entered.decimal = value))}
          ${inputField("Machines", entered.machines, (value) => (entered.machines = value), { placeholder: "count", eager: true })}
          ${inputField("Columns", entered.columns, (value) => (entered.columns = value), { type: "text", placeholder: "size=cpu_milli, eligible=gpu_spec", wide: true, eager: true })}
        </div>
      </details>
    `;
  }

  /** Reads files under the options that are entered. */
  open(files: readonly File[]): void {
    try {
      this.figure.files.open(files, this.#options());
    } catch (error) {
      this.figure.notices.tell(messageOf(error), true);
    }
  }

  #choose(name: string): void {
    if (!name) return;
    const { costs, policies, start } = scenarioNamed(name);
    const { figure } = this;
    const contenders = withGuests(
      figure.setup.contenders.filter(isGuest),
      parseContenders(policies),
    );
    figure.notices.attempt(figure.edits.load({ source: name, costs, contenders }, start));
  }

  #options(): ReadOptions {
    const { format, machines, columns, decimal } = this.#entered;
    return {
      format: (format || undefined) as ReadOptions["format"],
      decimal: (decimal || undefined) as ReadOptions["decimal"],
      columns: parseColumns(columns),
      machine_count: machines ? Number(machines) : undefined,
    };
  }

  #openText(): void {
    this.open([new File([this.querySelector("textarea")?.value ?? ""], "the pasted text")]);
  }
}

define("evenkeel-workload-panel", WorkloadPanel);
