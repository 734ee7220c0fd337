import type { TemplateResult } from "lit";
import type { GeneratorOptions, Workload } from "../core.js";
import type { Figure } from "../model/figure.js";
import type { BoardOptions } from "../model/board-options.js";
import type { DrawnNetwork } from "../model/network.js";
import type { Attributes } from "../share/link.js";
import type { Meter } from "../views/meter.js";

export const PAPER_URL = "http://eprints.lse.ac.uk/114914";

export { marked, policy } from "../views/words.js";

export type Meters = (figure: Figure) => Meter[];

/** What stands over or under the boards; see below.ts. */
export type Below =
  | "makespan"
  | "factor"
  | "promise"
  | "chain"
  | "tradeoff"
  | "inside"
  | "draws"
  | "seeds"
  | "growth"
  | "sizes"
  | "code"
  | "scores"
  | "game";

/** Links give a figure's number, so a new one goes last. */
export interface LessonFigure {
  /** Its button, where a lesson has several figures. */
  readonly label?: string;
  /** Stands above it. */
  readonly caption?: string;
  readonly attributes: Attributes;
  readonly workload?: Workload | GeneratorOptions;
  readonly network?: DrawnNetwork;
  readonly boards?: BoardOptions;
  readonly speed?: number;
  /** A second view of the first pane, beside the boards. */
  readonly companion?: "search" | "shares" | ((figure: Figure) => TemplateResult | undefined);
  /** Stays in the full-screen mode. */
  readonly above?: Below;
  readonly below?: readonly Below[];
  /** In place of the lesson's. */
  readonly meters?: Meters;
  /** What a slider for ε shows here. Without it there is no slider. */
  readonly epsilon?: string;
}

export interface Question {
  readonly ask: string;
  readonly choices: readonly string[];
  /** An index into `choices`. tests/web/claims.test.mjs checks it against the core. */
  readonly answer: number;
  /** The step of the first figure that shows the answer, if that is not its last. */
  readonly until?: number;
  readonly reveal: TemplateResult;
}

/** A theorem, in our own words. */
export interface Result {
  readonly name: string;
  /** It is Evenkeel's own, and not in the paper. */
  readonly ours?: boolean;
  readonly statement: TemplateResult;
  /** The idea of the proof. */
  readonly why: TemplateResult;
}

export interface Lesson {
  readonly title: string;
  /** For the list of contents. */
  readonly short: string;
  readonly prose: TemplateResult;
  readonly question?: Question;
  readonly result?: Result;
  readonly meters?: Meters;
  readonly figures: readonly LessonFigure[];
  /** Comes last, across both columns. */
  readonly closing?: TemplateResult;
}

/** A lesson, at one of its figures. */
export interface LessonPlace {
  readonly name: string;
  readonly content: Lesson;
  readonly figure: LessonFigure;
  /** The figure's, from 1. */
  readonly number: number;
}
