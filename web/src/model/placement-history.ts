import type {
  Amounts,
  CheckedChange,
  CheckedEvent,
  Step,
  Submit,
  Update,
  Workload,
} from "../core.js";

export interface Job {
  readonly id: string;
  readonly size: number;
  readonly cost: number;
  /** Machines and groups; left out, every machine. */
  readonly eligible?: readonly string[] | undefined;
  readonly needs?: Amounts | undefined;
  readonly apart?: string | undefined;
  readonly spread?: string | undefined;
}

/** A machine, present from step `since` until just before step `until`. */
export interface Machine {
  readonly id: string;
  speed: number;
  capacity?: Amounts | undefined;
  readonly zone?: string | undefined;
  readonly groups: readonly string[];
  readonly since: number;
  until: number;
}

/** Each machine's jobs, from the bottom up. */
export type Stacks = Job[][];

type MachineSpec = Exclude<Workload["machines"], number>[number];

function specsOf({ machines }: Workload): readonly MachineSpec[] {
  return typeof machines === "number"
    ? Array.from({ length: machines }, (_, index) => index)
    : machines;
}

/** The job that a submit brings, or that an update makes of an `old` one. */
export function jobOf(event: Submit | Update, old?: Job): Job {
  const { size = old?.size ?? 1, cost = old?.cost ?? 1, eligible = old?.eligible } = event;
  const { needs = old?.needs, apart = old?.apart, spread = old?.spread } = event;
  const tags = { apart: apart?.toString(), spread: spread?.toString() };
  return { id: String(event.job), size, cost, eligible: eligible?.map(String), needs, ...tags };
}

/** Whether two jobs are copies that a tag keeps from each other. */
export function areFellows(a: Job, b: Job): boolean {
  return (
    a.id !== b.id &&
    (["apart", "spread"] as const).some((tag) => a[tag] !== undefined && a[tag] === b[tag])
  );
}

/** Of the capacities that would not dwarf loads up to `peak`, as a load. */
export function highestCapacity(machines: readonly Machine[], peak: number): number {
  const levels = machines.map(({ capacity, speed }) => (capacity?.size ?? 0) / speed);
  return levels.reduce((most, level) => (level > 2.5 * peak ? most : Math.max(most, level)), 0);
}

export function mayRunOn(job: Job, machine: Machine): boolean {
  return job.eligible?.some((name) => name === machine.id || machine.groups.includes(name)) ?? true;
}

/**
 * Where the core put every job, as a list of arrivals on and departures from machines. Any moment
 * is read by running through the list from its start, so going back undoes nothing.
 */
export class PlacementHistory {
  readonly #machines: Machine[] = [];
  readonly #machineIndex = new Map<string, number>();
  readonly #present = new Map<string, { job: Job; place: number }>();
  // One entry is a job and a machine's index, complemented for a departure.
  readonly #jobs: Job[] = [];
  readonly #places: number[] = [];
  /** The new jobs among a rebalance's changes, until the step says where they went. */
  readonly #unplaced = new Map<string, Job>();
  readonly #oldStates: {
    machine: Machine;
    old: Pick<Machine, "speed" | "capacity">;
    until: number;
  }[] = [];
  readonly #entriesAfter = [0];
  readonly #jobsAfter = [0];
  /** The most jobs that were present at one time. */
  crowd = 0;

  constructor(workload: Workload) {
    for (const spec of specsOf(workload)) this.#join(spec, 0);
  }

  get machineCount(): number {
    return this.#machines.length;
  }

  append(event: CheckedEvent, step: Step): void {
    this.#record(event, step);
    for (const placed of step.placed ?? []) {
      const job = this.#unplaced.get(placed.job);
      if (job) this.#put(job, placed.machine);
    }
    this.#unplaced.clear();
    for (const move of step.moves) {
      const job = this.#take(move.job);
      if (job) this.#put(job, move.to);
    }
    this.#entriesAfter.push(this.#jobs.length);
    this.#jobsAfter.push(this.#present.size);
    this.crowd = Math.max(this.crowd, this.#present.size);
  }

  /** Those that have joined by then, drained ones included, so that no index ever shifts. */
  machinesAt(step: number): Machine[] {
    const machines = this.#machines.filter((machine) => machine.since <= step);
    const later = this.#oldStates.filter(({ until }) => until > step).reverse();
    if (later.length === 0) return machines;
    const states = new Map(later.map(({ machine, old }) => [machine, old]));
    return machines.map((machine) => ({ ...machine, ...states.get(machine) }));
  }

  jobCountAt(step: number): number {
    return this.#jobsAfter[step] ?? 0;
  }

  loadsAt(step: number): number[] {
    const work = new Float64Array(this.#machines.length);
    const end = this.#entriesAfter[step] ?? 0;
    for (let entry = 0; entry < end; entry++) {
      const place = this.#places[entry] ?? 0;
      const size = this.#jobs[entry]?.size ?? 0;
      const index = place < 0 ? ~place : place;
      work[index] = (work[index] ?? 0) + (place < 0 ? -size : size);
    }
    // Decimal sizes that came and went leave a trace of rounding.
    return this.machinesAt(step).map((machine, index) =>
      Number(((work[index] ?? 0) / machine.speed).toFixed(9)),
    );
  }

  /** With `movesLeft`, the moment before the step's last so many moves. */
  stacksAt(step: number, movesLeft = 0): Stacks {
    const stacks = this.machinesAt(step).map(() => new Set<Job>());
    const end = (this.#entriesAfter[step] ?? 0) - 2 * movesLeft;
    this.#jobs.slice(0, end).forEach((job, entry) => {
      const place = this.#places[entry] ?? 0;
      if (place < 0) stacks[~place]?.delete(job);
      else stacks[place]?.add(job);
    });
    return stacks.map((stack) => [...stack]);
  }

  #record(event: CheckedEvent | CheckedChange, step: Step): void {
    const now = step.event + 1;
    switch (event.op) {
      case undefined:
      case "submit": {
        const job = jobOf(event);
        const machine = step.machine ?? event.on;
        if (machine === undefined) this.#unplaced.set(job.id, job);
        else this.#put(job, machine);
        break;
      }
      case "remove":
        this.#take(event.job);
        break;
      case "update": {
        const place = this.#present.get(event.job)?.place;
        const job = this.#take(event.job) ?? this.#unplaced.get(event.job);
        if (!job) break;
        const changed = jobOf(event, job);
        if (place === undefined) this.#unplaced.set(job.id, changed);
        else this.#putAt(changed, place);
        break;
      }
      case "add-machine":
        this.#join({ ...event, id: event.machine }, now);
        break;
      case "drain-machine": {
        const machine = this.#machine(event.machine);
        if (machine) machine.until = now;
        break;
      }
      case "update-machine": {
        const machine = this.#machine(event.machine);
        if (!machine) break;
        const { speed, capacity } = machine;
        this.#oldStates.push({ machine, old: { speed, capacity }, until: now });
        [machine.speed, machine.capacity] = [event.speed ?? speed, event.capacity ?? capacity];
        break;
      }
      case "rebalance":
        for (const change of event.changes ?? []) this.#record(change, step);
        break;
    }
  }

  #join(spec: MachineSpec, since: number): void {
    const {
      id,
      speed = 1,
      groups = [],
      capacity,
      zone,
    } = typeof spec === "object" ? spec : { id: spec };
    this.#machineIndex.set(String(id), this.#machines.length);
    this.#machines.push({
      id: String(id),
      speed,
      capacity,
      zone: zone?.toString(),
      groups: groups.map(String),
      since,
      until: Infinity,
    });
  }

  #machine(id: string): Machine | undefined {
    return this.#machines[this.#machineIndex.get(id) ?? -1];
  }

  #put(job: Job, machine: string): void {
    this.#putAt(job, this.#machineIndex.get(machine) ?? 0);
  }

  #putAt(job: Job, place: number): void {
    this.#present.set(job.id, { job, place });
    this.#jobs.push(job);
    this.#places.push(place);
  }

  #take(id: string): Job | undefined {
    const found = this.#present.get(id);
    if (!found) return undefined;
    this.#present.delete(id);
    this.#jobs.push(found.job);
    this.#places.push(~found.place);
    return found.job;
  }
}
