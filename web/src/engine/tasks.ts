import { type Core as Api, EvenkeelError, loadCore } from "../../../wasm/api/core.js";
import type * as Core from "../core.js";
import { messageOf } from "../model/format.js";
import { ratioOf, worstOf } from "../model/run.js";
import { type Costs, isSubmit, type Settings } from "../model/setup.js";
import type { Goal } from "../model/student-play.js";
import { isStream, machineCount, readWithinLimits } from "./file.js";
import { playOut } from "./match.js";
import { placingObstacle } from "./obstacle.js";
import { beforePlan, reachOf } from "./planning.js";
import { growth, prices } from "./studies.js";

/** Milliseconds of work between two turns of the event loop. */
const SLICE = 10;
const MOST_EVENTS_A_SLICE = 2000;
/** Some hundredths of a second of search. */
const OPTIMUM_WORK = 1_000_000;
/** The exact optimum takes exponential time. */
const MOST_EVENTS_TO_SOLVE = 80;
/** Past this, a paper policy's inner state at each step would fill the memory. */
const MOST_EVENTS_WITH_INSIDE = 5000;

function* inParts(workload: Core.Workload): Generator<Core.Workload> {
  const { events } = workload;
  yield { ...workload, events: events.slice(0, MOST_EVENTS_A_SLICE) };
  for (let first = MOST_EVENTS_A_SLICE; first < events.length; first += MOST_EVENTS_A_SLICE) {
    yield { machines: 0, events: events.slice(first, first + MOST_EVENTS_A_SLICE) };
  }
}

/** Runs the events in slices, whose length follows the time that the last one took. */
function* slices(
  balancer: Core.Balancer,
  events: readonly Core.WorkloadEvent[],
): Generator<Core.Step[]> {
  for (let first = 0, length = 8; first < events.length;) {
    const start = performance.now();
    let steps;
    try {
      steps = balancer.run(events.slice(first, first + length));
    } catch (error) {
      if (error instanceof EvenkeelError && error.steps) yield error.steps;
      throw error;
    }
    first += length;
    const fitting = Math.floor((length * SLICE) / (performance.now() - start + 0.1));
    length = Math.max(1, Math.min(fitting, 2 * length, MOST_EVENTS_A_SLICE));
    yield steps;
  }
}

/** Drops `loglog`'s table of classes, which every step repeats. */
function abridge({ reason }: Core.Step): void {
  const paper = reason?.paper;
  if (!paper) return;
  paper.instances = paper.instances.length === 1 ? paper.instances : [];
}

function isAdaptive(core: Api, family: string | undefined): boolean {
  return core.families().some(({ name, adaptive }) => name === family && adaptive);
}

function provenOptimum(balancer: Core.Balancer): number | undefined {
  try {
    const { proven, upper } = balancer.optimum(OPTIMUM_WORK);
    return proven ? upper : undefined;
  } catch {
    return undefined; // No placement was found that keeps every limit.
  }
}

/** After each event, the optimum if it is proven. */
function* optimaAfter(balancer: Core.Balancer, events: readonly Core.WorkloadEvent[]) {
  for (const event of events) {
    try {
      balancer.apply(event);
    } catch {
      return; // The panes tell of a refused event.
    }
    yield provenOptimum(balancer);
  }
}

/** All that the page asks of the core. Most of it is about the one workload that is held here. */
export class Tasks {
  #workload: Core.Workload = { machines: 1, events: [] };
  /** The balancers that have come to the end of that workload, by their pane, to go on from there. */
  readonly #kept = new Map<number | "optima", Core.Balancer>();
  /** A visitor's file, to make plans for. */
  #file: Pick<Core.PlanOptions, "lines" | "units"> & { workload: Core.Workload } = {
    workload: this.#workload,
  };

  async *catalog() {
    const core = await loadCore();
    yield { policies: core.policies(), options: core.optionCatalog() };
  }

  async *limit(options: Settings) {
    yield (await loadCore()).factorLimit(options);
  }

  async *generate(options: Core.GeneratorOptions, opponent: Settings) {
    const core = await loadCore();
    if (isAdaptive(core, options.family)) {
      yield { workload: core.generate(options, opponent) };
      return;
    }
    const generator = core.createGenerator(options);
    try {
      let workload: Core.Workload = { machines: generator.machines, events: [] };
      for (let event = generator.next(); event; event = generator.next()) {
        if (workload.events.push(event) < MOST_EVENTS_A_SLICE) continue;
        yield { workload };
        workload = { machines: 0, events: [] };
      }
      yield { workload };
    } finally {
      generator.dispose();
    }
  }

  async *read(content: string, options: Core.ReadOptions) {
    const { workload: whole } = readWithinLimits(await loadCore(), content, options);
    for (const workload of inParts(whole)) yield { workload };
  }

  async *preview(content: Uint8Array, options: Core.ReadOptions) {
    yield (await loadCore()).previewTables(content, options);
  }

  async *take(content: Uint8Array, options: Core.ReadOptions) {
    const file = (this.#file = readWithinLimits(await loadCore(), content, options));
    const { workload, lines, ...about } = file;
    const changes = workload.events.flatMap<unknown>(
      (event) => ("changes" in event && event.changes) || event,
    );
    const jobs = (changes as Core.WorkloadEvent[]).filter(isSubmit).length;
    yield { ...about, jobs, machines: machineCount(workload), isStream: isStream(file) };
  }

  async *taken() {
    for (const workload of inParts(this.#file.workload)) yield { workload };
  }

  async *makePlan(options: Core.PlanOptions, withBefore: boolean) {
    const [core, { workload }] = [await loadCore(), this.#file];
    const plan = this.#planFor(core, options);
    yield { plan, before: withBefore ? beforePlan(core, workload, plan) : undefined };
  }

  async *reach(options: Core.PlanOptions) {
    yield reachOf(this.#planFor(await loadCore(), options));
  }

  async *tableCsv(rows: (string | number)[][]) {
    yield (await loadCore()).rowsToCsv(rows);
  }

  async *movesCsv(moves: readonly Core.PlannedMove[]) {
    yield (await loadCore()).movesToCsv(moves);
  }

  async *write(workload: Core.Workload, format: Core.WriteFormat) {
    yield (await loadCore()).writeWorkload(workload, format);
  }

  async *hold(workload: Core.Workload) {
    this.#workload = workload;
    for (const balancer of this.#kept.values()) balancer.dispose();
    this.#kept.clear();
    yield;
  }

  /** Gives the events back as the core counts them. */
  async *extend(events: Core.WorkloadEvent[]) {
    const counted = (await loadCore()).countEvents(events, this.#workload.resolution);
    this.#workload.events.push(...events);
    yield counted;
  }

  async *readEvent(event: unknown) {
    yield (await loadCore()).readEvent(event);
  }

  /**
   * Applies one more event to the runs as they stand, and gives each pane's step or refusal. If a
   * run was not kept, or every pane refuses, it gives nothing and changes nothing.
   */
  async *append(event: Core.WorkloadEvent, panes: readonly number[]) {
    const counted = (await loadCore()).countEvents([event], this.#workload.resolution);
    const balancers = panes.flatMap((pane) => this.#kept.get(pane) ?? []);
    if (balancers.length < panes.length) return;
    const outcomes = balancers.map((balancer) => {
      try {
        return { steps: [balancer.apply(event)], warnings: balancer.warnings() };
      } catch (error) {
        return { steps: [], warnings: [], problem: messageOf(error) };
      }
    });
    if (outcomes.every(({ problem }) => problem)) return;
    if (this.#workload.events.push(event) > MOST_EVENTS_WITH_INSIDE)
      outcomes.flatMap(({ steps }) => steps).forEach(abridge);
    const solver =
      this.#workload.events.length <= MOST_EVENTS_TO_SOLVE ? this.#kept.get("optima") : undefined;
    const optima = solver ? [...optimaAfter(solver, [event])] : [];
    if (solver && optima.length === 0) this.#kept.delete("optima");
    yield { counted, outcomes, optima };
  }

  record(options: Settings, pane: number) {
    return this.#withBalancer(
      { ...options, explain: true },
      function* (balancer, events) {
        for (const steps of slices(balancer, events)) {
          if (events.length > MOST_EVENTS_WITH_INSIDE) steps.forEach(abridge);
          yield { steps, warnings: balancer.warnings() };
        }
      },
      pane,
    );
  }

  async *match(source: Core.Workload | Core.GeneratorOptions, costs: Costs) {
    yield* playOut(await loadCore(), source, costs, OPTIMUM_WORK);
  }

  /** `family` is that of the generator which made the workload, if one did. */
  async *obstacle(workload: Core.Workload, family: string | undefined, goal: Goal) {
    const core = await loadCore();
    // An adversary's later jobs depend on the play, so they prove nothing.
    const events = workload.events.slice(0, isAdaptive(core, family) ? 1 : undefined);
    yield* placingObstacle(core, { ...workload, events }, goal, provenOptimum);
  }

  async *optima() {
    if (this.#workload.events.length <= MOST_EVENTS_TO_SOLVE)
      yield* this.#withBalancer({ policy: "greedy" }, optimaAfter, "optima");
  }

  /** Comes as the last part. So do the answers of the next four. */
  violations(options: Settings, position: number) {
    return this.#replay(options, position, (balancer) => balancer.violations());
  }

  certificate(options: Settings, position: number) {
    return this.#replay(options, position, (balancer) => balancer.certificate());
  }

  /** Throws if no policy could take the event after step `position`. */
  async *check(position: number, event: Core.WorkloadEvent) {
    const under = (policy: string) =>
      this.#replay({ policy }, position, (balancer) => balancer.apply(event));
    try {
      yield* under("greedy");
    } catch (error) {
      // Under limits, moves may make room where greedy finds none.
      if (!(error instanceof EvenkeelError) || error.code !== "no-room") throw error;
      yield* under("budgeted");
    }
  }

  prices(options: Settings, position: number, size: number) {
    const explained = { ...options, explain: true };
    return this.#replay(explained, position, (balancer) => prices(balancer, size));
  }

  /** Not the core's `compare`, which can neither show progress nor be cancelled within a run. */
  score(options: Core.Options) {
    return this.#withBalancer(options, function* (balancer, events) {
      let [sum, counted] = [0, 0];
      for (const steps of slices(balancer, events)) {
        const bounded = steps.filter((step) => step.lower_bound > 0);
        sum = bounded.reduce((total, step) => total + ratioOf(step), sum);
        counted += bounded.length;
        yield undefined;
      }
      yield { figures: balancer.figures(), meanRatio: counted > 0 ? sum / counted : 1 };
    });
  }

  async *plan(sweep: Core.Sweep) {
    yield (await loadCore()).planComparison(this.#workload, sweep);
  }

  /** The outcome of one policy under each of the first so many seeds. */
  async *seeds(options: Settings, count: number) {
    const seeds = Array.from({ length: count }, (_, seed) => seed);
    const sweep = { policies: [String(options.policy)], seeds, options };
    yield (await loadCore()).compare(this.#workload, sweep).outcomes;
  }

  async *growth(policies: readonly string[], options: Settings) {
    yield* growth(await loadCore(), policies, options);
  }

  /** A policy's worst on a generated workload, or nothing if it refuses that. */
  async *worst(family: Core.GeneratorOptions, policy: string) {
    const core = await loadCore();
    let balancer;
    try {
      const { events, ...head } = core.generate(family, { policy });
      balancer = core.createBalancer({ ...head, policy });
      yield worstOf(balancer.run(events));
    } catch (error) {
      if (!(error instanceof EvenkeelError) || error.code !== "unsupported") throw error;
    } finally {
      balancer?.dispose();
    }
  }

  async *csv(steps: readonly Core.Step[]) {
    yield (await loadCore()).stepsToCsv(steps);
  }

  async *flow(network: Core.FlowNetwork, options: Core.FlowOptions, sinks: readonly string[]) {
    const core = await loadCore();
    const flow = core.createFlow(network, options);
    try {
      yield { state: flow.state() };
      for (const sink of sinks) yield { step: flow.send(sink), state: flow.state() };
    } finally {
      flow.dispose();
    }
  }

  #planFor(core: Api, options: Core.PlanOptions): Core.PlanResult {
    const { workload, lines, units } = this.#file;
    return core.plan(workload, { ...options, lines, units, outlook: false });
  }

  #replay<Answer>(
    options: Core.Options,
    position: number,
    ask: (balancer: Core.Balancer) => Answer,
  ) {
    return this.#withBalancer(options, function* (balancer, events) {
      const replay = slices(balancer, events.slice(0, position));
      while (!replay.next().done) yield undefined;
      yield ask(balancer);
    });
  }

  async *#withBalancer<Part>(
    options: Core.Options,
    work: (balancer: Core.Balancer, events: readonly Core.WorkloadEvent[]) => Generator<Part>,
    keepAs?: number | "optima",
  ): AsyncGenerator<Part> {
    const held = this.#workload;
    const { events, ...head } = held;
    const balancer = (await loadCore()).createBalancer({ ...head, ...options });
    try {
      yield* work(balancer, events);
    } finally {
      const whole = held === this.#workload && balancer.eventCount() === events.length;
      if (keepAs !== undefined && whole) this.#kept.set(keepAs, balancer);
      else balancer.dispose();
    }
  }
}
