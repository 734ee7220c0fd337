import { list } from "../model/format.js";
import { budget } from "./texts/budget.js";
import { chain } from "./texts/chain.js";
import { classes } from "./texts/classes.js";
import { departures } from "./texts/departures.js";
import { doubling } from "./texts/doubling.js";
import { flow } from "./texts/flow.js";
import { game } from "./texts/game.js";
import { greedy } from "./texts/greedy.js";
import { guarantee } from "./texts/guarantee.js";
import { loglog } from "./texts/loglog.js";
import { model } from "./texts/model.js";
import { rounding } from "./texts/rounding.js";
import { you } from "./texts/you.js";
import type { Lesson } from "./lesson.js";

/** Those in which the student plays. */
export const CHALLENGES: Readonly<Record<string, Lesson>> = { you, game };

/** In reading order. */
export const LESSONS: Readonly<Record<string, Lesson>> = {
  model,
  greedy,
  chain,
  flow,
  doubling,
  rounding,
  classes,
  loglog,
  budget,
  guarantee,
  departures,
  ...CHALLENGES,
};

export function lessonNamed(name: string): Lesson {
  const lesson = Object.hasOwn(LESSONS, name) ? LESSONS[name] : undefined;
  if (!lesson)
    throw new Error(
      `There is no lesson “${name}”. Choose ${list(Object.keys(LESSONS), "or", Infinity)}.`,
    );
  return lesson;
}
