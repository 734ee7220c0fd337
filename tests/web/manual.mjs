import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

/** The fenced blocks of a page of the manual, or of one section of it. */
export function blocksOf(page, heading) {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8");
  const section = heading ? text.split(/^#+ /m).find((part) => part.startsWith(heading)) : text;
  assert.ok(section, `${page} has no section "${heading}"`);
  const fences = section.matchAll(/^```(\S*)(?: file=(\S+))?\n([^]*?)^```/gm);
  return Array.from(fences, ([, language, file, code]) => ({ language, file, code }));
}
