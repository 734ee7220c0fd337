import type { CheckedEvent, GeneratorOptions, Workload } from "../core.js";
import type { Engine } from "../engine/client.js";
import type { Played } from "../engine/match.js";
import type { Part } from "../engine/protocol.js";
import type { BoardOptions } from "./board-options.js";
import { messageOf } from "./format.js";
import { byHand, playMatch, playOwn } from "./guests.js";
import { highestCapacity, type PlacementHistory } from "./placement-history.js";
import { Run } from "./run.js";
import { scenarioNamed } from "./scenarios.js";
import { optionsOf, priced, type Setup, toneOf, YOU } from "./setup.js";
import type { Sweep } from "./sweep.js";

export const MOST_COLUMNS = 64;
export const MOST_BLOCKS = 600;
const EVENTS_A_MESSAGE = 5000;
/** Milliseconds between two reports of progress. */
const REDRAW = 150;

/** What the core makes of one setup: the workload, each policy's steps, and the optima. */
export class Recording {
  /** With its own costs, whatever the cost model. */
  workload: Workload = { machines: 0, events: [] };
  /** Under the cost model, as the core counts them. While the student plays, only those that are done. */
  events: CheckedEvent[] = [];
  runs: Run[] = [];
  /** After each event, where it was proven. */
  readonly optima: (number | undefined)[] = [];
  /** The core's, such as that a size was rounded. */
  warnings: string[] = [];
  /** How far the student has come, if a pane is theirs. */
  played: Played | undefined;
  sweep: Sweep | undefined;
  /** What a lesson has asked the core about these steps. */
  readonly studies = new Map<string, unknown[]>();
  busy = true;
  cancelled = false;

  constructor(
    readonly setup: Setup,
    readonly boards: BoardOptions,
  ) {}

  /** The workload, or the options that generate it. */
  get source(): Workload | GeneratorOptions {
    const { source: given, options } = this.setup;
    const source = typeof given === "string" ? scenarioNamed(given).source : given;
    if ("events" in source) return source;
    return { ...source, seed: (source.seed ?? 0) + Number(options.seed ?? 0) };
  }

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
    return this.runs.every((run) => run.history.machineCount <= MOST_COLUMNS);
  }

  /** Whether there are few enough jobs to draw each. */
  get inBlocks(): boolean {
    return this.inColumns && this.runs.every((run) => run.history.crowd <= MOST_BLOCKS);
  }

  /** The highest load that any policy ever has, or the least scale. */
  get peak(): number {
    const { loads = {}, job, jobs = [] } = this.played?.turn ?? {};
    // The student's board also shows where the job in hand would land.
    const largest = Math.max(0, job?.size ?? 0, ...jobs.map(({ size }) => size));
    const reach = Object.values(loads).map((load) => load + largest);
    return (
      Math.max(this.boards.scale ?? 0, ...reach, ...this.runs.map((run) => run.peak.makespan)) || 1
    );
  }

  /** The scale that all boards share. It takes in the caps unless they would dwarf the loads. */
  get top(): number {
    const { peak } = this;
    const machines = this.inColumns ? (this.runs[0]?.history.machinesAt(Infinity) ?? []) : [];
    const caps = this.runs
      .filter(({ contender }) => contender.policy !== "loglog") // whose cap is seldom drawn
      .map((run) => run.peak.cap)
      .filter((cap) => cap <= 1.5 * peak);
    return 1.1 * Math.max(peak, ...caps, highestCapacity(machines, peak));
  }

  /** The history of the first pane that has come as far as `position`. */
  historyAt(position: number): PlacementHistory | undefined {
    return this.runs.find(({ steps }) => steps.length >= position)?.history;
  }

  longestChainAt(position: number): number {
    return Math.max(0, ...this.runs.map((run) => run.stepAt(position)?.moves.length ?? 0));
  }

  /** Makes the workload and hands it to the engine. Throws if there is none. */
  async prepare(engine: Engine): Promise<void> {
    const { setup } = this;
    // An adversary plays against the student, or else against the first pane.
    const yours = setup.contenders.findIndex(({ policy }) => policy === YOU);
    const own = setup.contenders[0]?.own;
    const played = await (yours >= 0
      ? playMatch(engine, this.source, setup.costs, byHand(setup.played))
      : own && playOwn(engine, this.source, setup.costs, own, () => this.cancelled));
    const workload = played?.workload ?? (await this.#generate(engine));
    const events = workload.events
      .slice(0, played?.turn && played.steps.length)
      .map((event) => priced(event, setup.costs));
    if (this.cancelled) return;
    const resolution = (setup.options.resolution as number | undefined) ?? workload.resolution;
    await engine.result("hold", { ...workload, resolution, events: [] });
    for (let first = 0; first < events.length && !this.cancelled; first += EVENTS_A_MESSAGE) {
      const some = events.slice(first, first + EVENTS_A_MESSAGE);
      this.events.push(...(await engine.result("extend", some)));
    }
    if (this.cancelled) return;
    this.workload = workload;
    this.played = yours >= 0 ? played : undefined;
    this.runs = setup.contenders.map((contender, pane) => {
      const [options, tone] = [optionsOf(setup, contender), toneOf(setup, pane)];
      return new Run(contender, options, tone, workload, this.boards.titles?.[pane]);
    });
    if (played) this.runs[Math.max(0, yours)]?.adopt(played, this.events);
  }

  /** A policy that refuses the workload ends its own run alone. */
  async record(engine: Engine, changed: () => void): Promise<void> {
    let drawnAt = 0;
    const progressed = () => {
      if (performance.now() - drawnAt < REDRAW) return;
      drawnAt = performance.now();
      changed();
    };
    const open = this.runs.filter(({ finished }) => !finished);
    await Promise.all(open.map((run) => this.#recordRun(engine, run, progressed)));
    if (!this.cancelled) {
      for await (const optimum of engine.parts("optima")) {
        if (this.cancelled) break;
        this.optima.push(optimum);
      }
    }
    this.busy = false;
  }

  /**
   * The recording of `setup`, whose workload is this one's and one more event. It takes over the
   * runs, which go on where they stand. There is none unless the engine has kept them.
   */
  async extended(engine: Engine, setup: Setup, workload: Workload): Promise<Recording | undefined> {
    const { runs } = this;
    const last = workload.events.at(-1);
    if (!last || !this.complete || this.played) return undefined;
    const going = runs.filter(({ problem }) => !problem);
    const answer = (await engine.result(
      "append",
      priced(last, setup.costs),
      going.map((run) => runs.indexOf(run)),
    )) as Part<"append"> | undefined;
    if (!answer || this.cancelled) return undefined;
    this.cancel();
    const next = new Recording(setup, this.boards);
    Object.assign(next, {
      workload,
      runs,
      events: [...this.events, ...answer.counted],
      busy: false,
    });
    next.optima.push(...this.optima, ...answer.optima);
    answer.outcomes.forEach(({ steps, warnings, problem }, pane) => {
      going[pane]?.adopt({ steps, problem }, next.events);
      if (warnings.length > next.warnings.length) next.warnings = warnings;
    });
    return next;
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

  async #generate(engine: Engine): Promise<Workload> {
    const { source, setup } = this;
    if ("events" in source) return source;
    const opponent = setup.contenders[0] ? optionsOf(setup, setup.contenders[0]) : {};
    const parts = engine.parts("generate", source, opponent);
    return (await gather(parts, () => this.cancelled)).workload;
  }

  async #recordRun(engine: Engine, run: Run, changed: () => void): Promise<void> {
    try {
      const { own } = run.contender;
      if (own) {
        const played = await playOwn(
          engine,
          this.workload,
          this.setup.costs,
          own,
          () => this.cancelled,
        );
        return run.adopt(played, this.events);
      }
      run.limit = await engine.result("limit", run.options);
      for await (const { steps, warnings } of engine.parts(
        "record",
        run.options,
        this.runs.indexOf(run),
      )) {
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
