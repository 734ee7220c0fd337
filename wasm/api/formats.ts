import { fieldsOf, json, optionsJson, wrongType } from "./json.js";
import type { PlannedMove } from "./plan.js";
import type { Runtime } from "./runtime.js";
import { workloadParts } from "./steps.js";
import type { Step, Workload } from "./types.js";
import { text, type Part } from "./wire.js";

/** A file's bytes, or its text. */
export type FileContent = string | ArrayBuffer | ArrayBufferView;

/** Whatever is left out is detected. */
export interface ReadOptions {
  format?: "json" | "jsonl" | "csv" | "tsv" | "fjs" | "mtx" | "pcmax";
  encoding?: "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";
  /** This and the rest are for tables and lists. */
  decimal?: "point" | "comma";
  /** From a field to its column's name, such as `{ size: "cpu_milli" }`. */
  columns?: Readonly<Record<string, string>>;
  /** With neither this nor `machine_table`, the machines are the names that the jobs use. */
  machine_count?: number;
  machine_table?: FileContent;
  /** What an empty size counts as. Without it, an empty size is refused. */
  missing_size?: number | "mean";
  /** For rows that seem to sum up the others. */
  totals?: "skip" | "keep";
  /** Takes only the fields' own names and `columns`, and refuses all that it would guess. */
  strict?: boolean;
  /** A leading "'" belongs to the name, and is not a guard for spreadsheets. */
  verbatim?: boolean;
  /**
   * For the page, which makes a button of each answer to a question.
   * @internal
   */
  advice?: "marked";
}

/** A table holds only jobs: it suits a placement. */
export type WriteFormat = "json" | "jsonl" | "csv" | "tsv";

export interface WriteOptions {
  /** Leaves out the leading "'" that keeps a spreadsheet from running or rewriting a name. */
  verbatim?: boolean;
}

export interface ReadResult {
  workload: Workload;
  format: string;
  /** Where each event starts, from 1. */
  lines: number[];
  /** What was skipped or assumed, as sentences for people. */
  notes: string[];
  /** What the numbers count, such as "bytes" or "seconds"; "" where the input does not say. */
  units: { size: string; cost: string; needs?: Record<string, string> };
}

/** @internal */
export function contentPart(content: unknown, what: string): Part {
  if (typeof content === "string") return text(content);
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  if (!ArrayBuffer.isView(content)) throw wrongType(content, what, "a string or bytes");
  return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
}

function readParts(content: FileContent, options: ReadOptions, style: string): Part[] {
  const given = fieldsOf(options, "The options", "bad-option");
  const { machine_table: table, advice, ...rest } = given;
  if (typeof content === "string" && (rest.encoding ?? "utf-8") !== "utf-8") {
    throw wrongType(content, "A file with an encoding", "bytes", "bad-option");
  }
  const spelling = advice === "marked" ? advice : style;
  const parts = [contentPart(content, "The file"), spelling, optionsJson(rest)];
  if (table !== undefined) parts.push(contentPart(table, '"machine_table"'));
  return parts;
}

/** @internal */
export function readWorkload(
  runtime: Runtime,
  content: FileContent,
  options: ReadOptions = {},
  advice = "",
) {
  const reply = runtime.call("readWorkload", readParts(content, options, advice));
  return { workload: reply.json(), ...reply.json<object>() } as ReadResult;
}

/**
 * For the table of jobs and then that of machines: each column's name, the fields that it serves,
 * and its first cells. Where the reader would refuse, it gives what was settled by then.
 * @internal
 */
export function previewTables(runtime: Runtime, content: FileContent, options: ReadOptions) {
  const reply = runtime.call("previewTables", readParts(content, options, ""));
  return reply.json<{ tables: { name: string; fields: string[]; cells: string[] }[][] }>().tables;
}

/** @internal */
export function writeWorkload(
  runtime: Runtime,
  workload: Workload,
  format = "json",
  options: WriteOptions = {},
): string {
  if (!["json", "jsonl", "csv", "tsv"].includes(format)) {
    throw wrongType(format, "The format", '"json", "jsonl", "csv" or "tsv"', "bad-option");
  }
  const parts = [format, optionsJson(options), ...workloadParts(workload)];
  return runtime.call("writeWorkload", parts).text();
}

/** @internal */
export function movesToCsv(
  runtime: Runtime,
  moves: readonly PlannedMove[],
  options: WriteOptions = {},
): string {
  if (!Array.isArray(moves)) throw wrongType(moves, "The moves", "an array");
  const parts = moves.map((move) => json(move, "move"));
  return runtime.call("writeMoves", [optionsJson(options), ...parts]).text();
}

/**
 * For a spreadsheet, in which each string stays text.
 * @internal
 */
export function rowsToCsv(runtime: Runtime, rows: readonly (readonly (string | number)[])[]) {
  return runtime.call("rowsToCsv", [json(rows, "rows")]).text();
}

/** @internal */
export function stepsToCsv(runtime: Runtime, steps: readonly Step[]): string {
  if (!Array.isArray(steps)) throw wrongType(steps, "The steps", "an array");
  const parts = steps.map((step) => json({ ...step, reason: undefined }, "step"));
  return runtime.call("stepsToCsv", parts).text();
}
