import { Balancer } from "./balancer.js";
import { EvenkeelError } from "./error.js";
import { optionsJson } from "./json.js";
import { Resource } from "./resource.js";
import type { Runtime } from "./runtime.js";
import type { Machine, OptionInfo, Options, Workload, WorkloadEvent } from "./types.js";
import type { Reply } from "./wire.js";

/** A field left out takes the family's default. One that the family does not read is refused. */
export interface GeneratorOptions {
  /** Default "random". */
  family?:
    | "random"
    | "replicas"
    | "any"
    | "groups"
    | "churn"
    | "cluster"
    | "halving"
    | "tight"
    | "path-joining"
    | "lure"
    | "racks"
    | "seesaw"
    | (string & {});
  machines?: number;
  /** How many are submitted. */
  jobs?: number;
  seed?: number;
  costs?: "unit" | "size" | "arbitrary";
  min_size?: number;
  max_size?: number;
  min_eligible?: number;
  max_eligible?: number;
  groups?: number;
  live?: number;
  classes?: number;
  form?: "auto" | "lists" | "groups";
  racks?: number;
  copies?: number;
  /** How many jobs come with `on`. */
  running?: number;
  /** The percent of memory in use. */
  fill?: number;
}

/** @internal */
export interface FamilyInfo {
  name: string;
  summary: string;
  /** The fields of GeneratorOptions that it reads, with this family's defaults. */
  parameters: OptionInfo[];
  /** Looks at its opponent's loads. */
  adaptive: boolean;
  /** The policy and options that it is meant to be run under. */
  target: Options;
}

/** @internal */
export function generate(runtime: Runtime, options: GeneratorOptions = {}, opponent?: Options) {
  const given = opponent === undefined ? [options] : [options, opponent];
  return runtime.call("generate", given.map(optionsJson)).json<Workload>();
}

/**
 * A workload, one event at a time.
 * @internal
 */
export class WorkloadGenerator {
  /** Those present before the first event. */
  readonly machines: Machine[];
  /** How many events it gives in all. */
  readonly eventCount: number;
  readonly #resource: Resource;

  constructor(runtime: Runtime, options: GeneratorOptions) {
    this.#resource = new Resource(runtime, "generator", "createGenerator", [optionsJson(options)]);
    const head = this.#resource.read("generatorHead");
    this.machines = head.json();
    this.eventCount = head.number();
  }

  /**
   * The next event, or undefined at the end. An adaptive family plays against `opponent`, which
   * began with `machines` and has applied every event so far.
   */
  next(opponent?: Balancer): WorkloadEvent | undefined {
    const other = opponent && Balancer.resourceOf(opponent);
    if (other && other.runtime !== this.#resource.runtime) {
      throw new EvenkeelError("bad-input", "The opponent belongs to another instance of the core.");
    }
    const take = (reply: Reply) => reply.json<WorkloadEvent | null>() ?? undefined;
    return this.#resource.change("nextEvent", [], take, other?.handle ?? null);
  }

  dispose(): void {
    this.#resource.dispose();
  }
}
