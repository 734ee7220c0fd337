import type { Engine } from "../engine/client.js";
import type { Notices } from "./notices.js";
import type { Player } from "./player.js";

/** What the element can play: policies on a workload, or the flow lesson's network. */
export interface Stage {
  readonly player: Player;
  /** Resolves when every step is recorded. */
  start(position: number): Promise<void>;
  close(): void;
}

export interface StageHost {
  readonly changed: () => void;
  readonly arrived: (position: number) => void;
}

/** What the parts of a figure share. */
export interface Context {
  readonly engine: Engine;
  readonly player: Player;
  readonly notices: Notices;
  /** Asks for the figure to be drawn again. */
  readonly changed: () => void;
}
