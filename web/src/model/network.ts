import type { FlowNetwork, FlowState, FlowStep } from "../core.js";
import type { Engine } from "../engine/client.js";
import { Player } from "./player.js";
import type { Stage, StageHost } from "./stage.js";

/** A flow instance with a place for each vertex, from 0 to 1 across and down. */
export interface DrawnNetwork {
  readonly network: FlowNetwork;
  readonly sinks: readonly string[];
  readonly places: Readonly<Record<string, readonly [number, number]>>;
}

/** An online flow, round by round. */
export class NetworkFigure implements Stage {
  readonly player: Player;
  readonly #engine: Engine;
  /** The first is from before any round. */
  readonly rounds: { step: FlowStep | undefined; state: FlowState }[] = [];

  constructor(
    engine: Engine,
    host: StageHost,
    readonly drawn: DrawnNetwork,
  ) {
    this.#engine = engine;
    const length = () => Math.max(0, this.rounds.length - 1);
    const hops = (position: number) => this.rounds[position]?.step?.path.length ?? 0;
    this.player = new Player({ ...host, length, recorded: length, hops });
  }

  async start(position: number): Promise<void> {
    for await (const round of this.#engine.parts("flow", this.drawn.network, this.drawn.sinks))
      this.rounds.push(round);
    this.player.place(position);
  }

  detail(position: number): object {
    return { step: position, flow: this.rounds[position]?.step };
  }

  close(): void {
    this.player.pause();
  }
}
