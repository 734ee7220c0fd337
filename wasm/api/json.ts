/** Values as JSON for the core, which checks them. Only what JSON would lose is refused here. */

import { EvenkeelError, type ErrorCode } from "./error.js";
import { text, type Part } from "./wire.js";

export type Fields = Record<string, unknown>;

const MOST_LEVELS = 32;

const JOB = "job size cost eligible needs apart spread";
const MACHINE = "speed groups capacity zone";

/**
 * A class's getters are no keys. Those that the object's kind has a field for are read as if they
 * were, and any others are the class's own business. A kind is an op, the key that holds the
 * object, or what messages call it.
 */
const GETTERS: Record<string, string> = {
  submit: `${JOB} on`,
  update: JOB,
  remove: "job",
  "add-machine": `machine ${MACHINE}`,
  "update-machine": "machine speed capacity",
  "drain-machine": "machine",
  rebalance: "allowance changes",
  machines: `id ${MACHINE}`,
  add: `id ${MACHINE}`,
  capacity: "size",
  arcs: "from to capacity cost",
  move: "job from to size cost",
  moves: "job from to",
  "A rebalance": "allowance changes",
  "A workload": "machines events resolution",
  "A network": "source arcs vertices",
  "The options": "machines events resolution allowance",
};

const isTag = (value: unknown) => value === null || ["string", "number"].includes(typeof value);

/** A class may be older than these fields, and have a getter of that name for something else. */
const FITS: Record<string, ((value: unknown, kind: string) => boolean) | undefined> = {
  capacity: (value, kind) => kind === "arcs" || isRecord(value),
  needs: isRecord,
  changes: Array.isArray,
  zone: isTag,
  apart: isTag,
  spread: isTag,
};

/** A Map, a Date or a Promise has no keys, and would take every default. */
function isRecord(value: unknown): value is Fields {
  if (Object.prototype.toString.call(value) === "[object Object]") return true;
  if (typeof value !== "object" || value === null || Symbol.iterator in value) return false;
  return ![Promise, Date, RegExp, ArrayBuffer, Number].some((type) => value instanceof type);
}

function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${JSON.stringify(value.slice(0, 40))}`;
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return "an array";
  const tag = Object.prototype.toString.call(value).slice("[object ".length, -1);
  return tag === "Object" ? "an object" : `a ${tag}`;
}

export function wrongType(
  value: unknown,
  what: string,
  expected: string,
  code: ErrorCode = "bad-input",
): EvenkeelError {
  const fault = value === undefined ? "but is missing" : `not ${describe(value)}`;
  return new EvenkeelError(code, `${what} must be ${expected}, ${fault}.`);
}

/** A copy of its fields. */
export function fieldsOf(value: unknown, what: string, code?: ErrorCode): Fields {
  if (!isRecord(value)) throw wrongType(value, what, "an object", code);
  if (Object.getPrototypeOf(value) === Object.prototype) return { ...value };
  const isEvent = what === "An event" || what === "changes";
  const kind = isEvent ? String(value.op ?? "submit") : what;
  const fields: Fields = isEvent ? { op: value.op } : {};
  for (const key of Object.hasOwn(GETTERS, kind) ? GETTERS[kind].split(" ") : []) {
    const field = value[key];
    if (typeof field !== "function" && (FITS[key]?.(field, kind) ?? true)) fields[key] = field;
  }
  // An update has `on` only as a move by hand, which changes nothing else.
  const changes = Object.keys(fields).filter((key) => fields[key] !== undefined);
  if (kind === "update" && changes.length === 2 && isTag(value.on)) fields.on = value.on;
  for (const key in value) fields[key] = value[key];
  return fields;
}

function plain(value: unknown, key: string, code: ErrorCode | undefined, level: number): unknown {
  if (value == null || typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") {
    if (Number.isFinite(value)) return value;
    throw wrongType(value, `"${key}"`, "finite", code ?? "bad-value");
  }
  if (level > MOST_LEVELS) throw new EvenkeelError("limit", `"${key}" is nested too deeply.`);
  if (Array.isArray(value)) return value.map((item) => plain(item, key, code, level + 1));
  if (!isRecord(value)) throw wrongType(value, `"${key}"`, "plain data", code);
  const fields = fieldsOf(value, key);
  for (const name in fields) fields[name] = plain(fields[name], name, code, level + 1);
  return fields;
}

export const json = (value: unknown, name: string, code?: ErrorCode): Part =>
  text(JSON.stringify(plain(value, name, code, 0) ?? null));

export const optionsJson = (value: unknown): Part =>
  json(fieldsOf(value, "The options", "bad-option"), "options", "bad-option");

/** In a file a bad count is "bad-input". This API has always called it "bad-value". */
export function checkCount(value: unknown, name: string): void {
  if (typeof value !== "number" || (Number.isInteger(value) && value >= 0)) return;
  throw new EvenkeelError("bad-value", `${name} must be a whole number from 0, but is ${value}.`);
}
