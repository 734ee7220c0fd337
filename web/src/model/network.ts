import type { FlowNetwork, FlowState, FlowStep } from "../core.js";
import type { Engine } from "../engine/client.js";
import { Player } from "./player.js";
import type { Stage, StageHost } from "./stage.js";

/** A flow instance with a place for each vertex, from 0 to 1 across and down. */
export interface DrawnNetwork {
  readonly network: FlowNetwork;
  readonly sinks: readonly string[];
  /** After each sink, the least cost of serving all so far within the plain capacities. */
  readonly optima: readonly number[];
  readonly places: Readonly<Record<string, readonly [number, number]>>;
}

interface Round {
  readonly step?: FlowStep | undefined;
  readonly state: FlowState;
}

/** An online flow, round by round. */
export class NetworkFigure implements Stage {
  readonly player: Player;
  readonly #engine: Engine;
  readonly #host: StageHost;
  /** The first is from before any round. */
  rounds: Round[] = [];

  constructor(
    engine: Engine,
    host: StageHost,
    readonly drawn: DrawnNetwork,
    public epsilon: number,
  ) {
    this.#host = host;
    this.#engine = engine;
    const length = () => Math.max(0, this.rounds.length - 1);
    const hops = (position: number) => this.rounds[position]?.step?.path.length ?? 0;
    this.player = new Player({ ...host, length, recorded: length, hops });
  }

  async start(position: number): Promise<void> {
    await this.tune(this.epsilon);
    this.player.place(position);
  }

  async tune(epsilon: number): Promise<void> {
    this.epsilon = epsilon;
    const { network, sinks } = this.drawn;
    const rounds: Round[] = [];
    for await (const round of this.#engine.parts("flow", network, { epsilon }, sinks))
      rounds.push(round);
    if (this.epsilon === epsilon) this.rounds = rounds;
    this.#host.changed();
  }

  close(): void {
    this.player.pause();
  }
}
