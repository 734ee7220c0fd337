/** A policy of your own, as a function. It decides, and the core's referee keeps the score. */

import { Balancer } from "./balancer.js";
import { type Core, loadCore } from "./core.js";
import { EvenkeelError } from "./error.js";
import type { GeneratorOptions } from "./generators.js";
import { json } from "./json.js";
import { Resource } from "./resource.js";
import { addEvent, takeStep } from "./steps.js";
import type { Figures, Id, Machine, Move, Step, Workload, WorkloadEvent } from "./types.js";

export interface TurnJob {
  id: string;
  size: number;
  cost: number;
  /** Machines, never groups, in the order of the turn's `machines`. */
  eligible: string[];
  /** Left out for the job that is arriving. */
  on?: string;
}

/** All that a policy may know when a job arrives. */
export interface Turn {
  job: TurnJob;
  machines: Machine[];
  /** By machine. */
  loads: Record<string, number>;
  /** Before the job. */
  figures: Figures;
  /** The jobs that are already placed. It takes time for each of them, and works during the turn. */
  jobs(): TurnJob[];
}

export interface Decision {
  /** For the new job. */
  machine: Id;
  /** Earlier jobs, each at most once, and where they go. */
  moves?: readonly { job: Id; machine: Id }[];
}

export type OwnPolicy = (turn: Turn) => Decision | Promise<Decision>;

/** The figures after the last event, and the worst after any: a guarantee holds at every step. */
export interface Score extends Figures {
  worst_ratio: number;
  worst_factor: number;
  /** As it was played, to give another policy the same jobs. */
  workload: Workload;
  /** One for each event. */
  steps: Step[];
}

/** Whether it is an object with these ids, and no key but them and `optional`. */
function hasShape(value: unknown, ids: readonly string[], optional?: string): boolean {
  if (typeof value !== "object" || value === null) return false;
  const fields = value as Record<string, unknown>;
  return (
    ids.every((key) => ["string", "number"].includes(typeof fields[key])) &&
    Object.keys(fields).every((key) => ids.includes(key) || key === optional)
  );
}

/** The core would see neither a missing value nor one that is no data. */
function checkShape(decision: Decision): void {
  const moves: unknown = hasShape(decision, ["machine"], "moves") && (decision.moves ?? []);
  if (Array.isArray(moves) && moves.every((move) => hasShape(move, ["job", "machine"]))) return;
  const given = JSON.stringify(decision, (_, value: unknown) =>
    value === undefined || typeof value === "bigint" ? String(value) : value,
  );
  throw new EvenkeelError(
    "bad-input",
    `A decision reads {machine, moves: [{job, machine}]}, where moves may be left out, but the policy returned ${String(given).slice(0, 120)}.`,
  );
}

/**
 * A play under way. The rules are those of core/src/classroom/referee.hpp.
 * @internal
 */
export class Match {
  readonly balancer: Balancer;
  readonly steps: Step[] = [];
  readonly #referee: Resource;

  constructor(core: Core, { events, ...head }: Workload) {
    this.balancer = core.createBalancer({ ...head, policy: "greedy" });
    const { runtime, handle } = Balancer.resourceOf(this.balancer);
    this.#referee = new Resource(runtime, "turn", "createReferee", [], handle);
  }

  /** Applies the event, unless it is a job to decide on: then it gives the turn. */
  offer(event: WorkloadEvent): Turn | undefined {
    return this.#referee.change("offer", addEvent([], event), (reply) =>
      reply.records === 0 ? this.turnFor(reply.json()) : void this.steps.push(takeStep(reply)),
    );
  }

  turnFor(job: TurnJob): Turn {
    const { balancer } = this;
    const [machines, loads] = [balancer.machines(), balancer.loads()];
    return {
      job,
      machines,
      loads: Object.fromEntries(machines.map(({ id }, index) => [id, loads[index] ?? 0])),
      figures: balancer.figures(),
      jobs: () => this.#referee.read("placedJobs").json(),
    };
  }

  decide(decision: Decision): void {
    checkShape(decision);
    const parts = [json(decision.machine, "machine"), json(decision.moves ?? [], "moves")];
    this.steps.push(this.#referee.change("decide", parts, takeStep));
  }

  /** The first half of a decision. */
  draft(moves: NonNullable<Decision["moves"]>): Move[] {
    return this.#referee.change("draft", [json(moves, "moves")], (reply) => reply.json());
  }

  worst(): Pick<Score, "worst_ratio" | "worst_factor"> {
    const [ratio, factor] = this.#referee.read("worst").numbers();
    return { worst_ratio: ratio, worst_factor: factor };
  }

  dispose(): void {
    this.#referee.dispose();
    this.balancer.dispose();
  }
}

/**
 * The events of a workload, or of a generator that may look at its opponent before each.
 * @internal
 */
export function openSource(core: Core, source: Workload | GeneratorOptions) {
  if (typeof source === "object" && source !== null && "events" in source) {
    if (!Array.isArray(source.events))
      throw new EvenkeelError("bad-input", 'A workload\'s "events" must be an array.');
    const events = source.events.values();
    const next = (): WorkloadEvent | undefined => events.next().value;
    return { workload: { ...source, events: [] } as Workload, next, dispose() {} };
  }
  const generator = core.createGenerator(source);
  return {
    workload: { machines: generator.machines, events: [] } as Workload,
    next: (opponent?: Balancer) => generator.next(opponent),
    dispose: () => generator.dispose(),
  };
}

/**
 * Asks `policy` about each job that arrives without `on`; `greedy` handles all other events. An
 * adversary sees each decision before it sends the next job. An illegal decision rejects with an
 * EvenkeelError that has the event's `index`. What the policy itself throws passes through.
 */
export async function play(policy: OwnPolicy, source: Workload | GeneratorOptions): Promise<Score> {
  if (typeof policy !== "function")
    throw new EvenkeelError(
      "bad-input",
      "The policy must be a function from a turn to a decision.",
    );
  const core = await loadCore();
  const { workload, next, dispose } = openSource(core, source);
  const match = new Match(core, workload);
  // The policy is called outside it, so that an error of its own passes through as it is.
  const judged = <T>(judge: () => T): T => {
    const index = match.steps.length;
    try {
      return judge();
    } catch (error) {
      if (!(error instanceof EvenkeelError)) throw error;
      const refusal = new EvenkeelError(error.code, `Event ${index}: ${error.message}`);
      throw Object.assign(refusal, { index });
    }
  };
  try {
    for (;;) {
      const event = next(match.balancer);
      if (event === undefined) break;
      const turn = judged(() => match.offer(event));
      if (turn) {
        const decision = await policy(turn);
        judged(() => match.decide(decision));
      }
      workload.events.push(event);
    }
    return { ...match.balancer.figures(), ...match.worst(), workload, steps: match.steps };
  } finally {
    match.dispose();
    dispose();
  }
}
