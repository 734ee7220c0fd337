import { asCount, asId, asObject, wrongType } from "./check.js";
import { EvenkeelError } from "./error.js";
import { checkVersion, packEvent, packMachines, packOptions, type Op } from "./pack.js";
import { Resource } from "./resource.js";
import type { Runtime } from "./runtime.js";
import type * as Model from "./types.js";
import type { Reply, Request } from "./wire.js";

/** Events a call: enough to hide the cost of crossing, few enough to stay in the cache. */
const BATCH = 1024;

/** The forms of a step in a reply; see wasm/src/steps.cpp. */
const UNPLACED = 0;
const EXPLAINED = 2;

function unpackStep(reply: Reply): Model.Step {
  const form = reply.number();
  if (form === EXPLAINED) return reply.json();
  const event = reply.number();
  const makespan = reply.number();
  const lower_bound = reply.number();
  const base_cost = reply.number();
  const move_cost = reply.number();
  const forced_cost = reply.number();
  const moves: Model.Move[] = [];
  for (let left = reply.number(); left > 0; left--) {
    moves.push({ job: reply.text(), from: reply.text(), to: reply.text() });
  }
  if (form === UNPLACED) {
    return { event, moves, makespan, lower_bound, base_cost, move_cost, forced_cost };
  }
  const machine = reply.text();
  return { event, machine, moves, makespan, lower_bound, base_cost, move_cost, forced_cost };
}

function asEvents(events: unknown): readonly unknown[] {
  if (Array.isArray(events)) return events;
  if (typeof events === "object" && events !== null && Symbol.iterator in events) {
    return Array.from(events as Iterable<unknown>);
  }
  throw wrongType(events, "The events", "an array or another iterable");
}

/**
 * Keeps jobs on machines under one policy. The same machines, options and events give the same
 * steps as the native library. Refused input throws an EvenkeelError and changes nothing.
 */
export class Balancer {
  readonly #resource: Resource;

  private constructor(resource: Resource) {
    this.#resource = resource;
  }

  /** @internal */
  static create(runtime: Runtime, options: Model.BalancerOptions): Balancer {
    const { machines, version, events, ...rest } = asObject(options, "The options", "bad-option");
    checkVersion(version);
    if (events !== undefined) {
      throw new EvenkeelError("bad-option", '"events" is not an option; pass them to run().');
    }
    const pack = (request: Request) => {
      packMachines(request, machines);
      packOptions(request, rest);
    };
    return new Balancer(new Resource(runtime, "balancer", (core) => core.createBalancer(), pack));
  }

  /** @internal */
  static resourceOf(balancer: Balancer): Resource {
    return balancer.#resource;
  }

  /** Places a new job. */
  submit(job: Model.Submit): Model.Step {
    return this.#applyOne(job, "submit");
  }

  /** Applies an event of any op. */
  apply(event: Model.WorkloadEvent): Model.Step {
    return this.#applyOne(event);
  }

  /**
   * Applies many events, much faster than one by one. It stops at a refused event, and the error
   * then holds that event's `index` and the `steps` before it, which stay applied.
   */
  run(events: Iterable<Model.WorkloadEvent>): Model.Step[] {
    const list = asEvents(events);
    const steps: Model.Step[] = [];
    try {
      do this.#applyBatch(list, steps);
      while (steps.length < list.length);
    } catch (error) {
      if (error instanceof EvenkeelError) {
        error.index = steps.length;
        // Not enumerable, or an uncaught error would print them all.
        Object.defineProperty(error, "steps", { value: steps, configurable: true });
      }
      throw error;
    }
    return steps;
  }

  /** The step that this rebalance would give now. It changes nothing. */
  preview(rebalance: Partial<Model.Rebalance> = {}): Model.Step {
    const pack = (request: Request) => packEvent(request, rebalance, "rebalance");
    return unpackStep(this.#resource.read((core, self) => core.preview(self), pack));
  }

  /** The figures after the last event. */
  figures(): Model.Figures {
    const [makespan, lower_bound, base_cost, move_cost, forced_cost] = this.#counts();
    return { makespan, lower_bound, base_cost, move_cost, forced_cost };
  }

  /** How many events have been applied. */
  eventCount(): number {
    return this.#counts()[5];
  }

  /** How many jobs are present. */
  jobCount(): number {
    return this.#counts()[6];
  }

  /** In the order in which they joined. */
  machines(): Model.Machine[] {
    return this.#resource.read((core, self) => core.machines(self)).json();
  }

  /** A copy, in the order of `machines()`. */
  loads(): number[] {
    return this.#resource.read((core, self) => core.loads(self)).numbers();
  }

  /** Where a job runs; undefined for a job that is not present. */
  machineOf(job: Model.Id): string | undefined {
    const pack = (request: Request) => request.text(asId(job, "The job"));
    const reply = this.#resource.read((core, self) => core.machineOf(self), pack);
    return reply.number() ? reply.text() : undefined;
  }

  /** The machines, and one `on` event for each job present. */
  placement(): Model.Workload {
    return this.#resource.read((core, self) => core.placement(self)).json();
  }

  /** The reason for `lower_bound`. */
  certificate(): Model.Certificate {
    return this.#resource.read((core, self) => core.certificate(self)).json();
  }

  /**
   * Exact branch and bound, for classroom sizes. Past `workLimit` search steps, by default about
   * a second's worth, it returns what it knows.
   */
  optimum(workLimit?: number): Model.Optimum {
    const pack = (request: Request) => {
      if (request.flag(workLimit !== undefined))
        request.number(asCount(workLimit, "The work limit"));
    };
    const reply = this.#resource.read((core, self) => core.optimum(self), pack);
    return { lower: reply.number(), upper: reply.number(), proven: reply.number() === 1 };
  }

  /** At most one of each kind, such as a value rounded to the resolution. */
  warnings(): string[] {
    return this.#resource.read((core, self) => core.warnings(self)).json();
  }

  /** An independent copy that goes on exactly as this one would. */
  clone(): Balancer {
    const { runtime, handle } = this.#resource;
    return new Balancer(new Resource(runtime, "balancer", (core) => core.cloneBalancer(handle)));
  }

  /** Frees its memory now. A forgotten balancer is freed when it is collected. */
  dispose(): void {
    this.#resource.dispose();
  }

  #counts(): number[] {
    return this.#resource.read((core, self) => core.figures(self)).numbers();
  }

  #applyOne(event: unknown, only?: Op): Model.Step {
    const pack = (request: Request) => packEvent(request, event, only);
    return this.#resource.change((core, self) => core.run(self), pack, unpackStep);
  }

  /** Applies the next events after those that have steps. */
  #applyBatch(events: readonly unknown[], steps: Model.Step[]): void {
    const first = steps.length;
    const end = Math.min(first + BATCH, events.length);
    const pack = (request: Request) => {
      for (let index = first; index < end; index++) {
        const mark = request.length;
        try {
          packEvent(request, events[index]);
        } catch (error) {
          // The events before a malformed one still apply; it then heads the next batch.
          if (index === first) throw error;
          request.length = mark;
          return;
        }
      }
    };
    const unpack = (reply: Reply) => {
      for (let left = reply.records; left > 0; left--) steps.push(unpackStep(reply));
    };
    this.#resource.change((core, self) => core.run(self), pack, unpack);
  }
}
