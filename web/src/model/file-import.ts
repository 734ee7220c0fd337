import type { ReadOptions, Workload } from "../core.js";
import { Engine } from "../engine/client.js";
import type { TablePreview } from "../engine/file.js";
import type { Part } from "../engine/protocol.js";
import { inWords } from "./answers.js";
import type { Figure } from "./figure.js";
import { count, list, messageOf } from "./format.js";
import { Planning } from "./planning.js";
import { gather } from "./recording.js";
import { type Contender, isSubmit, optionsOf } from "./setup.js";

/** The text, the core's copy and the page's events must all fit in a tab. */
const MOST_BYTES = 256 << 20;

/** Of two files, the machines are the one that is named so, or else the smaller. The visitor can swap them. */
function jobsFirst(files: readonly File[]): File[] {
  const machineLike = ({ name }: File) =>
    Number(/machine|node|host|server|broker|worker/i.test(name)) -
    Number(/job|pod|task|shard/i.test(name));
  return files.toSorted((a, b) => machineLike(a) - machineLike(b) || b.size - a.size);
}

/** The figure's panes, without those that would only say that they take arrivals alone. */
function suitedTo({ events }: Workload, { setup, catalog }: Figure): readonly Contender[] {
  if (events.every((event) => isSubmit(event) && event.on === undefined)) return setup.contenders;
  const fussy = catalog.policies.filter((each) => each.arrivals_only).map(({ name }) => name);
  const suited = setup.contenders.filter(
    (each) =>
      !fussy.includes(each.policy) ||
      (each.policy === "guarded" && optionsOf(setup, each).shadow === "stack"),
  );
  return suited.length > 0 ? suited : setup.contenders;
}

async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > MOST_BYTES)
    throw new Error("It is over 256 MB. The command line takes larger files.");
  return new Uint8Array(await file.arrayBuffer());
}

/**
 * A visitor's files on their way to a plan, or into the figure. It has a core of its own, since the
 * only way to cancel a plan's search is to close that.
 */
export class FileImport {
  readonly #engine = new Engine();
  readonly #figure: Figure;
  readonly #changed: () => void;
  #turn = 0;
  #queue = Promise.resolve();
  #doing: string | undefined;

  readonly planning: Planning;
  jobs: File;
  machines: File | undefined;
  options: ReadOptions;
  /** The files that are not used. */
  ignored: string[];
  /** Whether it stands in the figure's place. */
  shown = true;
  problem: string | undefined;
  /** Reading has failed once, so the menus come first from then on. */
  mending = false;
  tables: TablePreview[] = [];
  summary: Part<"take"> | undefined;

  constructor(figure: Figure, files: readonly File[], options: ReadOptions, changed: () => void) {
    const sorted = jobsFirst(files);
    this.jobs = sorted.shift() as File;
    this.machines = sorted.pop();
    this.ignored = sorted.map(({ name }) => name);
    [this.#figure, this.options, this.#changed] = [figure, options, changed];
    this.planning = new Planning(this.#engine, changed);
    figure.player.pause();
    figure.notices.tell(undefined);
    this.read();
  }

  /** What the core is busy with. */
  get doing(): string | undefined {
    return this.#doing ?? (this.planning.searching ? "Searching for a plan" : undefined);
  }

  get notes(): string[] {
    const { ignored, summary } = this;
    const left = `Ignored ${list(ignored, "and")}: the page takes one file of jobs and, if that is a table, one of machines.`;
    return [
      ...(ignored.length > 0 ? [left] : []),
      ...(summary?.notes ?? []).map((note) => this.#named(note)),
    ];
  }

  /** Reads the files, under what are now the options. */
  read(): void {
    this.summary = undefined;
    this.planning.stop();
    this.#work(`Reading ${this.jobs.name}`, async (current) => {
      const { jobs, machines } = this;
      const content = await bytesOf(jobs);
      const machine_table = machines && (await bytesOf(machines));
      const options: ReadOptions = { ...this.options, machine_table, advice: "marked" };
      if (machines) delete options.machine_count;
      const tables = await this.#engine.result("preview", content, options);
      if (tables.length === 0 && machines && (await this.#readsAlone(content))) {
        this.ignored.push(machines.name);
        this.machines = undefined;
        return this.read();
      }
      if (!current()) return;
      this.tables = tables;
      const summary = await this.#engine.result("take", content, options);
      if (!current()) return;
      this.summary = summary;
      if (summary.isStream) this.watch();
      else this.planning.start();
    });
  }

  /** Gives a column these fields, and takes its others away. */
  assign({ name, fields: old }: TablePreview[number], fields: readonly string[]): void {
    const columns: Record<string, string> = {};
    for (const field of old) columns[field] = "";
    for (const field of fields) columns[field] = name;
    this.answer({ columns });
  }

  /** Reads again, with these options on top of the others. */
  answer(more: ReadOptions): void {
    const columns = { ...this.options.columns, ...more.columns };
    this.options = { ...this.options, ...more, columns };
    this.read();
  }

  /** Changes which file is what. The columns that were chosen were those of other files. */
  use(jobs: File, machines: File | undefined): void {
    const ofJobs = ([field]: [string, string]) =>
      jobs === this.jobs &&
      !/^(machine|speed|groups|zone|capacity|closed|reserved|used|free)/.test(field);
    const columns = Object.entries(this.options.columns ?? {}).filter(ofJobs);
    this.options = { ...this.options, columns: Object.fromEntries(columns) };
    [this.jobs, this.machines, this.tables] = [jobs, machines, []];
    this.planning.clear();
    this.read();
  }

  /** Comes back from the stream. A file that opened there has no plan yet. */
  showPlan(): void {
    this.shown = true;
    if (!this.planning.plan) this.planning.start();
    this.#changed();
  }

  /** Hands the events to the figure, which opens at their end. */
  watch(): void {
    this.#work("Computing the steps", async (current) => {
      const { workload } = await gather(this.#engine.parts("taken"));
      if (!current()) return;
      const figure = this.#figure;
      const contenders = suitedTo(workload, figure);
      const loading = figure.edits.load({ source: workload, costs: "free", contenders }, Infinity);
      // The figure shows its own progress, but only once it has let go of its old steps.
      await Promise.race([loading, figure.recorder.replaced()]);
      this.hide();
      const read = `Read ${count(workload.events.length, "event")} from ${this.jobs.name}, as ${this.summary?.format}.`;
      const tell = () =>
        figure.notices.tell(
          [read, ...this.notes.map(inWords), ...(figure.recording?.warnings ?? [])].join(" "),
        );
      figure.notices.attempt(loading.then(tell));
    });
  }

  complain(problem: string): void {
    this.problem = problem;
    this.#changed();
  }

  hide(): void {
    this.shown = false;
    this.#changed();
  }

  close(): void {
    this.#turn++;
    this.planning.stop();
    this.#engine.close();
    this.summary = undefined;
    this.hide();
  }

  /** Work takes turns, and what is overtaken while it waits is dropped. */
  #work(doing: string, action: (current: () => boolean) => Promise<void>): void {
    const turn = ++this.#turn;
    const current = () => turn === this.#turn;
    [this.#doing, this.problem, this.shown] = [doing, undefined, true];
    this.#changed();
    this.#queue = this.#queue.then(async () => {
      try {
        if (current()) await action(current);
      } catch (error) {
        if (current()) this.#fail(this.#named(messageOf(error)));
      }
      if (current()) this.#doing = undefined;
      this.#changed();
    });
  }

  #fail(cause: string): void {
    this.planning.clear();
    this.mending = true;
    this.problem = this.summary
      ? cause
      : `Cannot read ${this.machines && cause.startsWith(this.machines.name) ? "" : `${this.jobs.name}: `}${cause}`;
    if (this.summary || this.tables.length > 0 || this.machines) return;
    this.close(); // No menu could mend it.
    this.#figure.notices.tell(
      `${inWords(this.problem)} The earlier workload is still shown.`,
      true,
    );
  }

  #readsAlone(content: Uint8Array): Promise<boolean> {
    return this.#engine.result("take", content, {}).then(
      () => true,
      () => false,
    );
  }

  #named(text: string): string {
    return text.replace(/^machine table/, () => this.machines?.name ?? "");
  }
}
