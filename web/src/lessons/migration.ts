import type { Attributes } from "../share/link.js";

/**
 * The figure that the attributes mean. Links spell out their policies, and those that name these two
 * were made when the first figure of `loglog` was the one that is now its third.
 */
export function meantLesson({ lesson, policies }: Attributes): string | undefined {
  return /^loglog(:1)?$/.test(lesson ?? "") && policies === "greedy loglog" ? "loglog:3" : lesson;
}
