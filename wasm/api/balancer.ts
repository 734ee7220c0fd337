import { EvenkeelError } from "./error.js";
import { contentPart, type FileContent } from "./formats.js";
import { checkCount, fieldsOf, json, optionsJson, wrongType } from "./json.js";
import { Resource } from "./resource.js";
import type { Runtime } from "./runtime.js";
import { addEvent, takeStep, workloadParts } from "./steps.js";
import type * as Model from "./types.js";
import type { Part } from "./wire.js";

/** Events a call: enough to hide the cost of crossing, few enough to stay in the cache. */
const BATCH = 1024;

function checkOp(event: { op?: unknown } | undefined, only: string): void {
  if ((event?.op ?? only) !== only) throw wrongType(event?.op, '"op"', `"${only}" here`);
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
    const { machines, version, events, ...rest } = fieldsOf(options, "The options", "bad-option");
    if (events !== undefined) {
      throw new EvenkeelError("bad-option", '"events" is not an option; pass them to run().');
    }
    const parts = [...workloadParts({ version, machines, events: [] }), optionsJson(rest)];
    return new Balancer(new Resource(runtime, "balancer", "createBalancer", parts));
  }

  /** @internal */
  static restore(runtime: Runtime, state: FileContent): Balancer {
    const parts = [contentPart(state, "The state")];
    return new Balancer(new Resource(runtime, "balancer", "restore", parts));
  }

  /** @internal */
  static resourceOf(balancer: Balancer): Resource {
    return balancer.#resource;
  }

  /** Places a new job. */
  submit(job: Model.Submit): Model.Step {
    checkOp(job, "submit");
    return this.#applyOne(job);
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
    checkOp(rebalance, "rebalance");
    const event = { ...fieldsOf(rebalance, "A rebalance"), op: "rebalance" };
    return this.#resource.read("preview", json(event, "event")).json();
  }

  /** The figures after the last event. */
  figures(): Model.Figures {
    return this.#resource.read("figures").json();
  }

  /** How many events have been applied. */
  eventCount(): number {
    return this.#resource.read("counts").numbers()[0];
  }

  /** How many jobs are present. */
  jobCount(): number {
    return this.#resource.read("counts").numbers()[1];
  }

  /** In the order in which they joined. */
  machines(): Model.Machine[] {
    return this.#resource.read("machines").json();
  }

  /** A copy, in the order of `machines()`. */
  loads(): number[] {
    return this.#resource.read("loads").numbers();
  }

  /** Where a job runs; undefined for a job that is not present. */
  machineOf(job: Model.Id): string | undefined {
    return this.#resource.read("machineOf", json(job, "job")).text() || undefined;
  }

  /**
   * The machines, and one `on` event for each job present. It forgets the costs so far, and the
   * names of drained machines and emptied groups, which adds a warning.
   */
  placement(): Model.Workload {
    return this.#resource.read("placement").json();
  }

  /** The whole balancer as text, for `restoreBalancer`. */
  save(): string {
    return this.#resource.read("save").text();
  }

  /** The limits that are broken now. */
  violations(): Model.Violation[] {
    return this.#resource.read("violations").json();
  }

  /** The reason for `lower_bound`. */
  certificate(): Model.Certificate {
    return this.#resource.read("certificate").json();
  }

  /**
   * Exact branch and bound, for classroom sizes. Past `workLimit` search steps, by default about
   * a second's worth, it returns what it knows.
   */
  optimum(workLimit?: number): Model.Optimum {
    checkCount(workLimit, "workLimit");
    const parts = workLimit === undefined ? [] : [json(workLimit, "workLimit")];
    return this.#resource.read("optimum", ...parts).json();
  }

  /** At most one of each kind, such as a value rounded to the resolution. */
  warnings(): string[] {
    return this.#resource.read("warnings").json();
  }

  /** An independent copy that goes on exactly as this one would. */
  clone(): Balancer {
    const { runtime, handle } = this.#resource;
    return new Balancer(new Resource(runtime, "balancer", "clone", [], handle));
  }

  /** Frees its memory now. A forgotten balancer is freed when it is collected. */
  dispose(): void {
    this.#resource.dispose();
  }

  #applyOne(event: unknown): Model.Step {
    return this.#resource.change("run", addEvent([], event), takeStep);
  }

  /** Applies the next events after those that have steps. */
  #applyBatch(events: readonly unknown[], steps: Model.Step[]): void {
    const parts: Part[] = [];
    for (const event of events.slice(steps.length, steps.length + BATCH)) {
      const mark = parts.length;
      try {
        addEvent(parts, event);
      } catch (error) {
        // The events before a malformed one still apply; it then heads the next batch.
        if (mark === 0) throw error;
        parts.length = mark;
        break;
      }
    }
    this.#resource.change("run", parts, (reply) => {
      for (let left = reply.records; left > 0; left--) steps.push(takeStep(reply));
    });
  }
}
