import type { Progress } from "../lessons/course.js";
import type { Snapshot } from "../share/link.js";

/** What index.html lends its element. No other host has one. */
export interface Keeper {
  readonly progress: Progress;
  /** Files that were dropped on the page around the element, for it to take. */
  readonly dropped: File[];
  /** Called whenever the element is at rest in what may be a new state. */
  changed(snapshot: () => Promise<Snapshot>): void;
}

export const keepers = new WeakMap<Element, Keeper>();
