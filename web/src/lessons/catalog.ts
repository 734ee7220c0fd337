import { list } from "../model/format.js";
import { budget } from "./texts/budget.js";
import { chain } from "./texts/chain.js";
import { classes } from "./texts/classes.js";
import { doubling } from "./texts/doubling.js";
import { flow } from "./texts/flow.js";
import { game } from "./texts/game.js";
import { greedy } from "./texts/greedy.js";
import { rounding } from "./texts/rounding.js";
import type { Lesson } from "./lesson.js";

/** In reading order. */
export const LESSONS: Readonly<Record<string, Lesson>> = {
  greedy,
  chain,
  flow,
  doubling,
  rounding,
  classes,
  budget,
  game,
};

export function lessonNamed(name: string): Lesson {
  const lesson = Object.hasOwn(LESSONS, name) ? LESSONS[name] : undefined;
  if (!lesson)
    throw new Error(
      `There is no lesson “${name}”. Choose ${list(Object.keys(LESSONS), "or", Infinity)}.`,
    );
  return lesson;
}
