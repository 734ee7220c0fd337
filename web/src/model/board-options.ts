import type { Goal } from "./student-play.js";

/** How a lesson wants its boards drawn. */
export interface BoardOptions {
  /** Blocks show their cost, and those that cannot move are grey. */
  readonly costs?: boolean;
  /** Blocks take the colour of their size class. */
  readonly classes?: boolean;
  /** The boards have a line for the exact optimum, where it is above the bound. */
  readonly optimum?: boolean;
  /** The least height of the scale, which must not give an answer away. */
  readonly scale?: number;
  /** For the panes, in place of their policies' usual titles. */
  readonly titles?: readonly string[];
  /** The optimal placement is shown only to a winner, since it may be the answer. */
  readonly discreet?: boolean;
  /** For the pane "You". */
  readonly goal?: Goal;
}
