import type { Step, Workload, WorkloadEvent } from "../core.js";

export interface Job {
  readonly id: string;
  readonly size: number;
  readonly cost: number;
  /** Machines and groups; left out, every machine. */
  readonly eligible?: readonly string[] | undefined;
}

/** A machine, present from step `since` until just before step `until`. */
export interface Station {
  readonly id: string;
  readonly speed: number;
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

export function mayRunOn(job: Job, station: Station): boolean {
  return job.eligible?.some((name) => name === station.id || station.groups.includes(name)) ?? true;
}

/**
 * Where the core put every job, as a list of arrivals on and departures from machines. Any moment
 * is read by running through the list from its start, so going back undoes nothing.
 */
export class Journal {
  readonly #stations: Station[] = [];
  readonly #stationIndex = new Map<string, number>();
  readonly #present = new Map<string, { job: Job; place: number }>();
  // One entry is a job and a station's index, complemented for a departure.
  readonly #jobs: Job[] = [];
  readonly #places: number[] = [];
  readonly #entriesAfter = [0];
  readonly #jobsAfter = [0];
  /** The most jobs that were present at one time. */
  crowd = 0;

  constructor(workload: Workload) {
    for (const spec of specsOf(workload)) this.#join(spec, 0);
  }

  get stationCount(): number {
    return this.#stations.length;
  }

  append(event: WorkloadEvent, step: Step): void {
    this.#record(event, step);
    for (const move of step.moves) {
      const job = this.#take(move.job);
      if (job) this.#put(job, move.to);
    }
    this.#entriesAfter.push(this.#jobs.length);
    this.#jobsAfter.push(this.#present.size);
    this.crowd = Math.max(this.crowd, this.#present.size);
  }

  /** Those that have joined by then, drained ones included, so that no index ever shifts. */
  stationsAt(step: number): Station[] {
    return this.#stations.filter((station) => station.since <= step);
  }

  jobCountAt(step: number): number {
    return this.#jobsAfter[step] ?? 0;
  }

  loadsAt(step: number): number[] {
    const work = new Float64Array(this.#stations.length);
    const end = this.#entriesAfter[step] ?? 0;
    for (let entry = 0; entry < end; entry++) {
      const place = this.#places[entry] ?? 0;
      const size = this.#jobs[entry]?.size ?? 0;
      const index = place < 0 ? ~place : place;
      work[index] = (work[index] ?? 0) + (place < 0 ? -size : size);
    }
    // Decimal sizes that came and went leave a trace of rounding.
    return this.stationsAt(step).map((station, index) =>
      Number(((work[index] ?? 0) / station.speed).toFixed(9)),
    );
  }

  /** With `movesLeft`, the moment before the step's last so many moves. */
  stacksAt(step: number, movesLeft = 0): Stacks {
    const stacks = this.stationsAt(step).map(() => new Set<Job>());
    const end = (this.#entriesAfter[step] ?? 0) - 2 * movesLeft;
    this.#jobs.slice(0, end).forEach((job, entry) => {
      const place = this.#places[entry] ?? 0;
      if (place < 0) stacks[~place]?.delete(job);
      else stacks[place]?.add(job);
    });
    return stacks.map((stack) => [...stack]);
  }

  #record(event: WorkloadEvent, step: Step): void {
    const now = step.event + 1;
    switch (event.op) {
      case undefined:
      case "submit": {
        const { size = 1, cost = 1 } = event;
        this.#put(
          { id: String(event.job), size, cost, eligible: event.eligible?.map(String) },
          step.machine ?? "",
        );
        break;
      }
      case "remove":
        this.#take(String(event.job));
        break;
      case "update": {
        const station = this.#stations[this.#present.get(String(event.job))?.place ?? -1];
        const job = this.#take(String(event.job));
        if (!job || !station) break;
        const { size = job.size, cost = job.cost, eligible = job.eligible } = event;
        this.#put({ id: job.id, size, cost, eligible: eligible?.map(String) }, station.id);
        break;
      }
      case "add-machine":
        this.#join({ ...event, id: event.machine }, now);
        break;
      case "drain-machine": {
        const station = this.#stations[this.#stationIndex.get(String(event.machine)) ?? -1];
        if (station) station.until = now;
        break;
      }
      case "rebalance":
        break;
    }
  }

  #join(spec: MachineSpec, since: number): void {
    const { id, speed = 1, groups = [] } = typeof spec === "object" ? spec : { id: spec };
    this.#stationIndex.set(String(id), this.#stations.length);
    this.#stations.push({
      id: String(id),
      speed,
      groups: groups.map(String),
      since,
      until: Infinity,
    });
  }

  #put(job: Job, machine: string): void {
    const place = this.#stationIndex.get(machine) ?? 0;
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
