// Finds what each student handed in, in whatever text the teacher has: a spreadsheet's columns,
// a CSV export, or messages pasted one after another.

import { CODE } from "./code.js";
import { ATTRIBUTES } from "./link.js";

export interface HandIn {
  /** Empty where the text gives none. */
  readonly name: string;
  readonly kind: "code" | "link" | "play" | "nothing";
  /** Of a link, the part from its "#". */
  readonly text: string;
}

/** A link ends with its version, even where the next one follows without a space. */
const LINK = new RegExp(
  String.raw`(?:(?:https?|file)://[^\s#"<>]*|(?<![\w./-])[\w./-]+\.html)?` +
    String.raw`(#(?:${ATTRIBUTES.join("|")}|workload|v)=(?:[^\s#"<>]*?&v=\d+(?!&)|[^\s#"<>]*))`,
);
const LINK_OR_CODE = new RegExp(`${LINK.source}|${CODE.source}`, "g");
/** As the attribute `played` takes it. A time of day is none. */
const PLAY = /^(?!\d+:\d\d$)[^\s:,;"]+:[^\s:/;"]+(?: +[^\s:]+:[^\s:;"]+)*$/;
const NAMING = /name|student|mail|login|matri|\bid\b/i;

/** Spreadsheets save UTF-16 with a byte-order mark, UTF-8, or else Windows' code page. */
export function decodeText(bytes: Uint8Array): string {
  const marked = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0] ?? 0];
  try {
    return new TextDecoder(marked, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** Reads as CSV does, but a stray quote is text: in prose it must not swallow the next lines. */
function rowsOf(text: string): string[][] {
  const lines = text.split("\n");
  const linesWith = (mark: string) => lines.filter((line) => line.includes(mark)).length;
  const mark = text.includes("\t") ? "\t" : linesWith(";") >= linesWith(",") ? ";" : ",";
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"|([^${mark}\n]*))(${mark}|\n|$)`, "g");
  const rows: string[][] = [[]];
  for (const [, quoted, plain = "", end] of text.matchAll(cell)) {
    rows.at(-1)?.push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (end !== mark) rows.push([]);
  }
  // An adversary's play has commas of its own. It has several actions, unlike "9:20,Fay".
  const isPlay = (line: string) => line.includes(" ") && PLAY.test(line);
  const whole = (row: string[]) => (isPlay(row.join(mark)) ? [row.join(mark)] : row);
  return rows.filter((row) => row.some(Boolean)).map(whole);
}

function tidy(words: string): string {
  return words.replace(/\s+/g, " ").replace(/^[ ,;:.)>]+|[ ,;:(<–-]+$/g, "");
}

/** Each has the words before it as its name, or if it is alone, those around it. */
function handInsOf(text: string): HandIn[] {
  const found = [...text.matchAll(LINK_OR_CODE)];
  let from = 0;
  return found.map(({ 0: whole, 1: hash, index }) => {
    const before = tidy(text.slice(from, index));
    from = index + whole.length;
    const name = before || (found.length === 1 ? tidy(text.slice(from)) : "");
    return { name, kind: hash ? "link" : "code", text: hash ?? whole };
  });
}

/** A row's hand-ins, and its other cells. Bare plays count only where there is nothing better. */
function split(row: readonly string[]): { handIns: HandIn[]; others: string[] } {
  const found = row.map(handInsOf);
  const play = found.flat().length > 0 ? -1 : row.findLastIndex((cell) => PLAY.test(cell));
  if (play >= 0) found[play] = [{ name: "", kind: "play", text: row[play] ?? "" }];
  return { handIns: found.flat(), others: row.map((cell, at) => (found[at]?.length ? "" : cell)) };
}

/** Nothing at all is found in a text without any link, code or play. */
export function readClassList(text: string): HandIn[] {
  const rows = rowsOf(text.replace(/\r\n?/g, "\n").replaceAll("&amp;", "&")).map(split);
  const filled = rows.filter(({ handIns }) => handIns.length > 0);
  if (filled.length === 0) return [];
  const isTable = filled.filter(({ others }) => others.length > 1).length > filled.length / 2;
  const [first] = rows;
  const isHeader = (cell: string) => NAMING.test(cell) && !/[@\d]/.test(cell);
  const header = isTable && first !== filled[0] && first?.others.some(isHeader) ? first : undefined;
  const nameIn = (cells: readonly string[]) => {
    const naming = cells.filter((_, at) => isHeader(header?.others[at] ?? ""));
    return (naming.some(Boolean) ? naming : cells).filter(Boolean).join(", ");
  };
  // A comma may as well be part of a sentence, whose words beside the code are then the name.
  const hasColumns = header || text.includes("\t");
  return rows.flatMap((row, at): HandIn[] => {
    const name = nameIn(row.others);
    if (row.handIns.length === 0)
      return isTable && row !== header ? [{ name, kind: "nothing", text: "" }] : [];
    // In a list of messages, a name often has the line above.
    const above = rows[at - 1];
    const heading = !isTable && above?.handIns.length === 0 ? tidy(nameIn(above.others)) : "";
    return row.handIns.map((each) => ({
      ...each,
      name: (hasColumns && name) || [each.name, name].filter(Boolean).join(", ") || heading,
    }));
  });
}
