import { html, nothing } from "lit";
import { live as liveValue } from "lit/directives/live.js";
import type { Submit } from "../core.js";
import type { Figure } from "../model/figure.js";
import { messageOf } from "../model/format.js";
import { priced } from "../model/setup.js";
import * as Grid from "../model/job-grid.js";
import { options, valueOf } from "../views/fields.js";
import { define, live, View } from "../views/view.js";

type Edit = (grid: Grid.JobGrid) => Grid.JobGrid;

/** A column of text: what it shows of a job or a machine, and what an entry changes. */
interface Field<Subject> {
  readonly label: string;
  readonly hint?: string;
  readonly numeric?: boolean;
  show(subject: Subject): unknown;
  read(text: string): Partial<Subject>;
}

const JOB_FIELDS: readonly Field<Submit>[] = [
  { label: "Job", show: ({ job }) => job, read: (job) => ({ job }) },
  {
    label: "Size",
    numeric: true,
    show: ({ size = 1 }) => size,
    read: (text) => ({ size: Grid.numberIn(text, "size") }),
  },
  {
    label: "Cost",
    numeric: true,
    show: ({ cost = 1 }) => cost,
    read: (text) => ({ cost: Grid.numberIn(text, "cost") }),
  },
];
const JOB_LIMITS: readonly Field<Submit>[] = [
  {
    label: "Apart",
    hint: "tag",
    show: ({ apart }) => apart,
    read: (tag) => ({ apart: tag || undefined }),
  },
  {
    label: "Spread",
    hint: "tag",
    show: ({ spread }) => spread,
    read: (tag) => ({ spread: tag || undefined }),
  },
  {
    label: "Needs",
    hint: "memory=4",
    show: ({ needs }) => Grid.amountsText(needs),
    read: (text) => ({ needs: Grid.amountsIn(text, "memory") }),
  },
];
const MACHINE_LIMITS: readonly Field<Grid.GridMachine>[] = [
  {
    label: "Speed",
    hint: "1",
    numeric: true,
    show: ({ speed = 1 }) => (speed === 1 ? "" : speed),
    read: (text) => ({ speed: Grid.numberIn(text, "speed") }),
  },
  {
    label: "Capacity",
    hint: "no limit",
    show: ({ capacity }) => Grid.amountsText(capacity, "size"),
    read: (text) => ({ capacity: Grid.amountsIn(text, "size") }),
  },
  {
    label: "Zone",
    hint: "its own",
    show: ({ zone }) => zone,
    read: (zone) => ({ zone: zone || undefined }),
  },
];

/** The editor: a grid of jobs by machines. Every edit goes straight to the panes. */
class BuildPanel extends View {
  static override properties = { figure: live, limits: { state: true }, problem: { state: true } };
  declare figure: Figure;
  declare limits: boolean;
  declare problem: string | undefined;

  get #grid(): Grid.JobGrid | undefined {
    const { setup, recording } = this.figure;
    const { source, costs } = setup;
    const workload =
      typeof source === "object" && "events" in source ? source : recording?.workload;
    const grid = workload && Grid.gridOf(workload);
    return grid && { ...grid, events: grid.events.map((job) => priced(job, costs) as Submit) };
  }

  override render() {
    const { figure, limits = false } = this;
    const grid = this.#grid;
    const hint = !grid
      ? `The grid shows up to ${Grid.MOST_GRID_JOBS} arrivals on ${Grid.MOST_GRID_MACHINES} machines, which this workload is not.`
      : limits
        ? "A capacity reads 10, or 10 memory=64 jobs=3. Jobs with one tag may not share a machine (Apart) or a zone (Spread)."
        : "Tick where each job may run. Enter goes down a row. You can paste from a spreadsheet.";
    return html`
      <div class="row">
        <div class="pair">
          <button class=${grid?.events.length === 0 ? "" : "primary"} @click=${this.#startBlank}>
            Start blank
          </button>
          <button aria-disabled=${!figure.edits.canUndo} @click=${this.#undo}>Undo</button>
          ${grid ? html`<button @click=${() => this.#edit((now) => Grid.withMachine(now, now.machines.length))}>Add machine</button>` : nothing}
          ${grid ? html`<button aria-pressed=${limits} @click=${() => (this.limits = !limits)}>Limits</button>` : nothing}
        </div>
        <p class="hint">${hint}</p>
      </div>
      ${grid ? this.#gridView(grid) : nothing}
      ${this.problem ? html`<p class="problem" role="alert">${this.problem}</p>` : nothing}
    `;
  }

  #gridView({ machines, events }: Grid.JobGrid) {
    const limits = this.limits ? JOB_LIMITS : [];
    const name = ({ id }: Grid.GridMachine, column: number) => html`
      <th scope="col">
        ${this.#cell(`Name of machine ${column + 1}`, id, {}, (text) => (grid) => Grid.withMachine(grid, column, { id: text }))}
        <button
          class="quiet"
          aria-label="Remove machine ${id}"
          @click=${() => this.#edit((grid) => Grid.withoutMachine(grid, column))}
        >
          ×
        </button>
      </th>
    `;
    const traits = (field: Field<Grid.GridMachine>) => html`
      <tr class="traits">
        <th scope="row" colspan="3">${field.label}</th>
        ${machines.map((machine, column) => html`<td>${this.#cell(`${field.label} of ${machine.id}`, field.show(machine), field, (text) => (grid) => Grid.withMachine(grid, column, field.read(text)))}</td>`)}
      </tr>
    `;
    return html`
      <div
        class="scroller job-grid ${this.limits ? "limited" : ""}"
        @keydown=${this.#onKey}
        @paste=${this.#onPaste}
      >
        <table aria-label="Jobs by machines">
          <thead>
            <tr>
              ${JOB_FIELDS.map(({ label }) => html`<th scope="col">${label}</th>`)}
              ${machines.map(name)}
              ${this.limits ? [...limits, { label: "Runs on" }].map(({ label }) => html`<th scope="col">${label}</th>`) : nothing}
              <td></td>
            </tr>
          </thead>
          <tbody>
            ${this.limits ? MACHINE_LIMITS.map(traits) : nothing}
          </tbody>
          <tbody class="jobs">
            ${[...events, undefined].map((job, row) => this.#rowView(job, row, machines, limits, events.length))}
          </tbody>
        </table>
      </div>
    `;
  }

  /** The last row has no job yet, and an entry there makes one. */
  #rowView(
    job: Submit | undefined,
    row: number,
    machines: Grid.JobGrid["machines"],
    limits: typeof JOB_LIMITS,
    rows: number,
  ) {
    const text = (field: Field<Submit>) => {
      const hint = job ? field.hint : { Job: "new job", Size: "size" }[field.label];
      const edit =
        (entry: string): Edit =>
        (grid) =>
          Grid.withJob(grid, row, field.read(entry));
      return html`<td>
        ${this.#cell(`${field.label}, row ${row + 1}`, job && field.show(job), { ...field, hint }, edit)}
      </td>`;
    };
    const tick = (machine: Grid.GridMachine, column: number) => {
      const ticked = !job || Grid.allows(job, machine);
      const toggle = () =>
        this.#edit((grid) =>
          Grid.withTicks(
            grid,
            row,
            machines.map((_, at) => (at === column ? !ticked : undefined)),
          ),
        );
      return html`<td>
        <label
          ><input
            type="checkbox"
            aria-label="Row ${row + 1} may run on ${machine.id}"
            .checked=${liveValue(ticked)}
            @change=${toggle}
        /></label>
      </td>`;
    };
    const places = [["", "–"], ...machines.map(({ id }) => [id, id] as const)] as const;
    const place = (event: Event) =>
      this.#edit((grid) => Grid.withJob(grid, row, { on: valueOf(event) || undefined }));
    const action = (sign: string, words: string, to?: number) => {
      const idle = to !== undefined && (to < 0 || to >= rows);
      return html`<button
        class="quiet"
        aria-label=${words}
        title=${words}
        aria-disabled=${idle}
        @click=${(event: Event) => idle || this.#move(event, row, to)}
      >
        ${sign}
      </button>`;
    };
    return html`
      <tr class=${job ? "" : "next"}>
        ${JOB_FIELDS.map(text)} ${machines.map(tick)} ${limits.map(text)}
        ${
          this.limits
            ? html`<td>
                <select aria-label="Runs on, row ${row + 1}" @change=${place}>
                  ${options(places, String(job?.on ?? ""))}
                </select>
              </td>`
            : nothing
        }
        <td>
          ${job && [action("↑", `Move ${job.job} up`, row - 1), action("↓", `Move ${job.job} down`, row + 1), action("×", `Remove job ${job.job}`)]}
        </td>
      </tr>
    `;
  }

  #cell(
    label: string,
    value: unknown,
    { hint = "", numeric = false }: { hint?: string | undefined; numeric?: boolean },
    edit: (text: string) => Edit,
  ) {
    const shown = String(value ?? "");
    const enter = (event: Event) => {
      const input = event.target as HTMLInputElement;
      const text = input.value.trim();
      input.value = shown; // until the edit is drawn, and for good if it is refused
      if (text !== shown) this.#edit(edit(text));
    };
    return html`<input
      type="text"
      size="1"
      inputmode=${numeric ? "decimal" : "text"}
      autocapitalize="off"
      spellcheck="false"
      aria-label=${label}
      placeholder=${hint}
      .value=${shown}
      @focus=${(event: Event) => (event.target as HTMLInputElement).select()}
      @change=${enter}
    />`;
  }

  #edit(edit: Edit): void {
    const { figure } = this;
    try {
      const edited = edit(this.#grid ?? Grid.BLANK);
      // The costs are now the visitor's own, whatever model gave them.
      const source = { ...edited, events: [...edited.events] };
      figure.notices.attempt(figure.edits.load({ source, costs: "free" }, Infinity));
      this.problem = undefined;
    } catch (error) {
      this.problem = messageOf(error);
    }
    this.requestUpdate();
  }

  #startBlank(): void {
    this.#edit(() => Grid.BLANK);
    void this.#focus(0, 1);
  }

  #undo(): void {
    this.problem = undefined;
    this.figure.notices.attempt(this.figure.edits.undo());
  }

  /** The focus goes with the row. */
  #move({ target }: Event, row: number, to?: number): void {
    const { column, index } = this.#placeOf(target);
    this.#edit((grid) => Grid.withRowMoved(grid, row, to));
    void this.#focus(to ?? row, column, index);
  }

  /** A control's row among the jobs, or -1; its column; and its number within its cell. */
  #placeOf(target: EventTarget | null) {
    const cell = (target as Element).closest("td");
    const row = cell?.closest<HTMLTableRowElement>(".jobs tr")?.sectionRowIndex ?? -1;
    return {
      row,
      column: cell?.cellIndex ?? 0,
      index: [...(cell?.querySelectorAll("input, button") ?? [])].indexOf(target as Element),
    };
  }

  async #focus(row: number, column: number, index = 0): Promise<void> {
    this.requestUpdate();
    await this.updateComplete;
    const { cells } = this.querySelector<HTMLTableSectionElement>(".jobs")?.rows[row] ?? {};
    const control = cells?.[column]?.querySelectorAll<HTMLElement>("input, button")[index];
    (control ?? cells?.[0]?.querySelector("input"))?.focus();
  }

  #onKey(event: KeyboardEvent): void {
    const target = event.target as HTMLInputElement;
    const { row, column } = this.#placeOf(target);
    const down = { Enter: event.shiftKey ? -1 : 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (row < 0 || !down || !target.matches("input") || event.isComposing) return;
    event.preventDefault();
    const to = row + down;
    target.blur(); // which enters what was typed
    const rows = this.#grid?.events.length ?? 0;
    const moves = event.altKey && row < rows && to >= 0 && to < rows;
    if (moves) this.#edit((grid) => Grid.withRowMoved(grid, row, to));
    void this.#focus(this.problem || to < 0 || to > rows ? row : to, column);
  }

  #onPaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text/plain").replace(/[\r\n]+$/, "") ?? "";
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    const range = text.split(/\r?\n/).map((line) => line.split("\t").map((cell) => cell.trim()));
    const { row, column } = this.#placeOf(event.target);
    if (/(^|[\t,;])\s*(size|cost|eligible)\s*([\t,;]|$)/i.test(range[0]?.join("\t") ?? ""))
      this.#pasteTable(text).catch((error: unknown) => (this.problem = messageOf(error)));
    else if (row < 0 || column >= JOB_FIELDS.length + (this.#grid?.machines.length ?? 0))
      this.problem = "Paste a range into a job’s name, size, cost or ticks.";
    else this.#edit((grid) => Grid.withRange(grid, row, column, range));
  }

  /** A range with a header is a whole instance, and the core reads it. One that names no machine gets the grid's. */
  async #pasteTable(text: string): Promise<void> {
    const { figure } = this;
    const machines = this.#grid?.machines ?? Grid.BLANK.machines;
    const source = await figure.files.read(text).catch(async (error: unknown) => {
      const read = await figure.files
        .read(text, { machine_count: 1 })
        .catch(() => Promise.reject(error as Error));
      return { ...read, machines };
    });
    this.problem = undefined;
    await figure.edits.load({ source, costs: "free" }, Infinity);
  }
}

define("evenkeel-build-panel", BuildPanel);
