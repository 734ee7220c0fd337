import type { TemplateResult } from "lit";
import type { Workload } from "../core.js";
import type { Look } from "../model/look.js";
import type { DrawnNetwork } from "../model/network.js";
import type { Attributes } from "../share/link.js";

export interface LessonFigure {
  /** Its button, where a lesson has several figures. */
  readonly label?: string;
  readonly attributes: Attributes;
  readonly workload?: Workload;
  readonly network?: DrawnNetwork;
  readonly look?: Look;
  readonly speed?: number;
  /** What stands under the boards. A trade-off would give the answer away, so it waits for it. */
  readonly below?: "makespan" | "factor" | "tradeoff" | "inside" | "draws" | "game";
}

export interface Question {
  readonly ask: string;
  readonly choices: readonly string[];
  /** An index into `choices`. tests/web/lessons.test.mjs checks it against the core. */
  readonly answer: number;
  /** The figure that shows the answer, from 1. */
  readonly figure?: number;
  readonly reveal: TemplateResult;
}

export interface Lesson {
  readonly title: string;
  readonly prose: TemplateResult;
  readonly question?: Question;
  readonly figures: readonly LessonFigure[];
}
