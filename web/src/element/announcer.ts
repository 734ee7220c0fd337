import type { Player } from "../model/player.js";

/** Milliseconds: about the time that a step takes to read out. */
const PACE = 6000;

/** The text of the live region. It is silent until the first step, and skips steps during play. */
export class Announcer {
  #text = "";
  #due = false;
  #spokenAt = -Infinity;

  arrived(): void {
    this.#due = true;
  }

  text({ playing, position }: Player, sentence: () => string): string {
    if (this.#due && (!playing || performance.now() - this.#spokenAt > PACE)) {
      this.#text = `Step ${String(position)}. ${sentence()}`;
      this.#spokenAt = performance.now();
      this.#due = false;
    }
    return this.#text;
  }
}
