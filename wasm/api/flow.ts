import { asCount, asId, asRecord } from "./check.js";
import { packIds, packList, packOptional } from "./pack.js";
import { Resource } from "./resource.js";
import type { Runtime } from "./runtime.js";
import type { Id } from "./types.js";
import type { Request } from "./wire.js";

export interface FlowArc {
  from: Id;
  to: Id;
  /** A whole number. Default 1. */
  capacity?: number;
  /** Paid whenever the arc's flow rises or falls by one unit. Default 0. */
  cost?: number;
}

/** Any directed graph; parallel arcs and loops are allowed. */
export interface FlowNetwork {
  source: Id;
  arcs: readonly FlowArc[];
  /** Every vertex. Left out, they are the names that the arcs use. */
  vertices?: readonly Id[];
}

export interface FlowOptions {
  /** An arc may carry (2 + epsilon) times its capacity, rounded up. Default 1. */
  epsilon?: number;
  /** Costs are exact multiples of this power of ten. Default 0.001. */
  resolution?: number;
}

/** One arc of a path, in the direction of travel. */
export interface FlowHop {
  /** An index into the network's `arcs`. */
  arc: number;
  from: string;
  to: string;
  /** Against the arc: one unit of its flow is taken back. */
  backward: boolean;
  /** On the arc, after the step. */
  flow: number;
}

export interface FlowStep {
  /** Counts from 0. */
  round: number;
  sink: string;
  /** From the source to the sink. */
  path: FlowHop[];
  cost: number;
  total_cost: number;
  /** The largest flow over capacity on any arc, after the step. */
  congestion: number;
}

export interface FlowState {
  /** What each arc carries, in the order of the network's `arcs`. */
  flows: number[];
  /** What each arc may carry. */
  caps: number[];
  total_cost: number;
  congestion: number;
  warnings: string[];
}

function packNetwork(request: Request, value: FlowNetwork, options: FlowOptions): void {
  const network = asRecord(value, "A network", ["source", "arcs", "vertices"]);
  request.text(asId(network.source, '"source"'));
  packList(request, network.arcs, '"arcs"', (item) => {
    const { from, to, capacity, cost } = asRecord(item, "An arc", [
      "from",
      "to",
      "capacity",
      "cost",
    ]);
    request.text(asId(from, '"from"'));
    request.text(asId(to, '"to"'));
    if (request.flag(capacity !== undefined)) request.number(asCount(capacity, '"capacity"'));
    packOptional(request, cost, '"cost"');
  });
  packIds(request, network.vertices ?? [], '"vertices"', "A vertex");
  const given = asRecord(options, "FlowOptions", ["epsilon", "resolution"], "bad-option");
  packOptional(request, given.epsilon, '"epsilon"');
  packOptional(request, given.resolution, '"resolution"');
}

/** Online flows with rerouting: each sink gets a unit along a cheapest residual path. */
export class OnlineFlow {
  readonly #resource: Resource;

  private constructor(resource: Resource) {
    this.#resource = resource;
  }

  /** @internal */
  static create(runtime: Runtime, network: FlowNetwork, options: FlowOptions = {}): OnlineFlow {
    const pack = (request: Request) => packNetwork(request, network, options);
    return new OnlineFlow(new Resource(runtime, "flow", (core) => core.createFlow(), pack));
  }

  /** Sends one more unit to `sink`. Where no path is left, it throws "no-path". */
  send(sink: Id): FlowStep {
    return this.#resource.change(
      (core, self) => core.send(self),
      (request) => request.text(asId(sink, "The sink")),
      (reply) => reply.json<FlowStep>(),
    );
  }

  state(): FlowState {
    return this.#resource.read((core, self) => core.flowState(self)).json();
  }

  /** Frees its memory now. A forgotten flow is freed when it is collected. */
  dispose(): void {
    this.#resource.dispose();
  }
}
