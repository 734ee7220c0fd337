import { asCount, asId, asNumber, asObject, asRecord, asText, wrongType } from "./check.js";
import { packList, packWorkload } from "./pack.js";
import type { Runtime } from "./runtime.js";
import type { Step, Workload } from "./types.js";
import type { Request } from "./wire.js";

/** A file's bytes, or its text. */
export type FileContent = string | ArrayBuffer | ArrayBufferView;

/** Whatever is left out is detected. */
export interface ReadOptions {
  format?: "json" | "jsonl" | "csv" | "tsv" | "fjs" | "mtx";
  encoding?: "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";
  /** This and the rest are for CSV and TSV. */
  decimal?: "point" | "comma";
  /** From a field to its column's name, such as `{ size: "cpu_milli" }`. */
  columns?: Readonly<Record<string, string>>;
  /** With neither this nor `machine_table`, the machines are the names that the jobs use. */
  machine_count?: number;
  machine_table?: FileContent;
}

export interface ReadResult {
  workload: Workload;
  format: string;
  /** Where each event starts, from 1. */
  lines: number[];
  /** What was skipped or assumed, as sentences for people. */
  notes: string[];
}

const READ_KEYS = ["format", "encoding", "decimal", "columns", "machine_count", "machine_table"];
const FIGURES = ["makespan", "lower_bound", "base_cost", "move_cost", "forced_cost"];

function packContent(request: Request, content: unknown, what: string): void {
  if (typeof content === "string") return request.text(content);
  if (content instanceof ArrayBuffer) return request.bytes(new Uint8Array(content));
  if (!ArrayBuffer.isView(content)) throw wrongType(content, what, "a string or bytes");
  request.bytes(new Uint8Array(content.buffer, content.byteOffset, content.byteLength));
}

/** @internal */
export function readWorkload(runtime: Runtime, content: FileContent, options: ReadOptions = {}) {
  const given = asRecord(options, "ReadOptions", READ_KEYS, "bad-option");
  if (typeof content === "string" && (given.encoding ?? "utf-8") !== "utf-8") {
    throw wrongType(content, "A file with an encoding", "bytes", "bad-option");
  }
  const pack = (request: Request) => {
    packContent(request, content, "The file");
    for (const name of ["format", "encoding", "decimal"]) {
      request.text(asText(given[name] ?? "", `"${name}"`, "bad-option"));
    }
    const columns = Object.entries(asObject(given.columns ?? {}, '"columns"', "bad-option"));
    request.count(columns.length);
    for (const [field, column] of columns) {
      request.text(field);
      request.text(asText(column, "A column's name", "bad-option"));
    }
    const { machine_count: count, machine_table: table } = given;
    if (request.flag(count !== undefined)) {
      request.number(asCount(count, '"machine_count"', "bad-option"));
    }
    if (request.flag(table !== undefined)) packContent(request, table, '"machine_table"');
  };
  const reply = runtime.call((core) => core.readWorkload(), pack);
  const result: ReadResult = {
    workload: reply.json(),
    format: reply.text(),
    notes: reply.json(),
    lines: reply.numbers(),
  };
  return result;
}

/** @internal */
export function writeWorkload(runtime: Runtime, workload: Workload, format = "json"): string {
  if (format !== "json" && format !== "jsonl") {
    throw wrongType(format, "The format", '"json" or "jsonl"', "bad-option");
  }
  const pack = (request: Request) => {
    packWorkload(request, workload);
    request.flag(format === "jsonl");
  };
  return runtime.call((core) => core.writeWorkload(), pack).text();
}

function packStep(request: Request, value: unknown): void {
  const step = asObject(value, "A step");
  request.number(asCount(step.event, '"event"'));
  for (const name of FIGURES) request.number(asNumber(step[name], `"${name}"`));
  if (request.flag(step.machine !== undefined)) request.text(asId(step.machine, '"machine"'));
  packList(request, step.moves, '"moves"', (item) => {
    const move = asObject(item, "A move");
    for (const name of ["job", "from", "to"]) request.text(asId(move[name], `"${name}"`));
  });
}

/** @internal */
export function stepsToCsv(runtime: Runtime, steps: readonly Step[]): string {
  const pack = (request: Request) =>
    packList(request, steps, "steps", (step) => packStep(request, step));
  return runtime.call((core) => core.stepsToCsv(), pack).text();
}
