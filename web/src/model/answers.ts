import type { ReadOptions } from "../core.js";

/** One way to settle a question of the reader: the option to add to those given. */
export type Answer = Omit<ReadOptions, "machine_table"> & { machine_table?: true };

const [START, END] = ["\x02", "\x03"];

/** A message or a note that was read with marked advice, as its words and its answers in turn. */
export function partsOf(text: string): (string | Answer)[] {
  const [lead = "", ...rest] = text.split(START);
  const marked = (part: string) => {
    const [json = "", ...words] = part.split(END);
    try {
      return [JSON.parse(json) as Answer, words.join("")];
    } catch {
      return [part]; // the byte was part of a name
    }
  };
  return [lead, ...rest.flatMap(marked)];
}

/** A phrase that can follow "Use". */
export function labelOf(answer: Answer): string {
  const [field, column] = Object.entries(answer.columns ?? {})[0] ?? [];
  if (field === "on" && column) return `${column} as the job’s machine`;
  if (field) return column ? `${column} as ${field}` : `no ${field}`;
  if (answer.machine_count) return `${answer.machine_count} machines`;
  if (answer.machine_table) return "a table of machines";
  if (answer.decimal) return `a decimal ${answer.decimal}`;
  if (answer.totals) return answer.totals === "skip" ? "Skip totals" : "Keep all rows";
  if (answer.missing_size) return `${answer.missing_size} for empty sizes`;
  return "names as written";
}

/** For a place that has no buttons. */
export function inWords(text: string): string {
  return partsOf(text)
    .map((part) => (typeof part === "string" ? part : `“${labelOf(part)}”`))
    .join("");
}
