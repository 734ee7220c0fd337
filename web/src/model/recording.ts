import type { Workload, WorkloadEvent } from "../core.js";
import type { Engine } from "../engine/client.js";
import { messageOf } from "./format.js";
import { Run } from "./run.js";
import { scenarioNamed } from "./scenarios.js";
import { optionsOf, priced, type Setup, toneOf } from "./setup.js";
import type { Sweep } from "./sweep.js";

const MOST_COLUMNS = 64;
const MOST_BLOCKS = 600;
const EVENTS_A_MESSAGE = 5000;
/** Milliseconds between two reports of progress. */
const REDRAW = 150;
/** The exact optimum takes exponential time. */
const MOST_EVENTS_TO_SOLVE = 80;

/** What the core makes of one setup: the workload, each policy's steps, and the optima. */
export class Recording {
  /** With its own costs, whatever the cost model. */
  workload: Workload = { machines: 0, events: [] };
  /** Under the cost model. */
  events: WorkloadEvent[] = [];
  runs: Run[] = [];
  /** After each event, where it was proven. */
  readonly optima: (number | undefined)[] = [];
  /** The core's, such as that a size was rounded. */
  warnings: string[] = [];
  sweep: Sweep | undefined;
  busy = true;
  cancelled = false;

  constructor(
    readonly setup: Setup,
    readonly leastScale = 0,
  ) {}

  /** The steps that some policy has taken. */
  get length(): number {
    return Math.max(0, ...this.runs.map((run) => run.steps.length));
  }

  get complete(): boolean {
    return !this.busy && !this.cancelled;
  }

  get progress(): number {
    const done = this.runs.map((run) => (run.finished ? 1 : run.steps.length / this.events.length));
    return done.reduce((sum, part) => sum + part / done.length, 0);
  }

  /** Whether there are few enough machines to draw each. */
  get inColumns(): boolean {
    return this.runs.every((run) => run.journal.stationCount <= MOST_COLUMNS);
  }

  /** Whether there are few enough jobs to draw each. */
  get inBlocks(): boolean {
    return this.inColumns && this.runs.every((run) => run.journal.crowd <= MOST_BLOCKS);
  }

  /** The highest load that any policy ever has, or the least scale. */
  get peak(): number {
    return Math.max(this.leastScale, ...this.runs.map((run) => run.peak.makespan)) || 1;
  }

  /** The scale that all boards share. It takes in the caps unless they would dwarf the loads. */
  get top(): number {
    const { peak } = this;
    return (
      1.1 *
      Math.max(peak, ...this.runs.map((run) => run.peak.cap).filter((cap) => cap <= 1.5 * peak))
    );
  }

  /** Makes the workload and hands it to the engine. Throws if there is none. */
  async prepare(engine: Engine): Promise<void> {
    const { setup } = this;
    const workload =
      typeof setup.source === "string" ? await this.#generate(engine, setup.source) : setup.source;
    if (this.cancelled) return;
    this.workload = workload;
    this.events = workload.events.map((event) => priced(event, setup.costs));
    this.runs = setup.contenders.map(
      (contender, pane) =>
        new Run(contender, optionsOf(setup, contender), toneOf(setup, pane), workload),
    );
    await engine.result("hold", { ...workload, events: [] });
    for (let first = 0; first < this.events.length && !this.cancelled; first += EVENTS_A_MESSAGE) {
      await engine.result("extend", this.events.slice(first, first + EVENTS_A_MESSAGE));
    }
  }

  /** A policy that refuses the workload ends its own run alone. */
  async record(engine: Engine, changed: () => void): Promise<void> {
    let drawnAt = 0;
    const progressed = () => {
      if (performance.now() - drawnAt < REDRAW) return;
      drawnAt = performance.now();
      changed();
    };
    await Promise.all(this.runs.map((run) => this.#recordRun(engine, run, progressed)));
    if (this.events.length <= MOST_EVENTS_TO_SOLVE && !this.cancelled) {
      for await (const optimum of engine.parts("optima")) {
        if (this.cancelled) break;
        this.optima.push(optimum);
      }
    }
    this.busy = false;
  }

  /** `notice` is what the unfinished panes then say. */
  cancel(notice?: string): void {
    this.cancelled = true;
    this.busy = false;
    this.sweep?.stop();
    for (const run of this.runs.filter(({ finished }) => !finished)) {
      run.finished = true;
      run.problem = notice;
    }
  }

  async #generate(engine: Engine, name: string): Promise<Workload> {
    const { source } = scenarioNamed(name);
    if ("events" in source) return source;
    const { setup } = this;
    const seed = (source.seed ?? 0) + Number(setup.options.seed ?? 0);
    const opponent = setup.contenders[0] ? optionsOf(setup, setup.contenders[0]) : {};
    return (
      await gather(engine.parts("generate", { ...source, seed }, opponent), () => this.cancelled)
    ).workload;
  }

  async #recordRun(engine: Engine, run: Run, changed: () => void): Promise<void> {
    try {
      run.limit = await engine.result("limit", run.options);
      for await (const { steps, warnings } of engine.parts("record", run.options)) {
        if (this.cancelled) return;
        run.append(steps, this.events);
        if (warnings.length > this.warnings.length) this.warnings = warnings;
        changed();
      }
    } catch (error) {
      run.problem ??= messageOf(error);
    }
    run.finished = true;
  }
}

/** Joins a workload that comes in parts. */
export async function gather<Part extends { workload: Workload }>(
  parts: AsyncIterable<Part>,
  abandoned = () => false,
): Promise<Part> {
  let whole: Part | undefined;
  for await (const part of parts) {
    if (whole) whole.workload.events.push(...part.workload.events);
    else whole = part;
    if (abandoned()) break;
  }
  return whole as Part;
}
