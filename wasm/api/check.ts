/** Checks of shape and type. What a value means is the core's to check. */

import { EvenkeelError, type ErrorCode } from "./error.js";

export type Fields = Record<string, unknown>;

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

export function asObject(value: unknown, what: string, code?: ErrorCode): Fields {
  // A Map or a Promise has no keys, and would pass for an object that takes every default.
  const opaque = Array.isArray(value) || value instanceof Map || value instanceof Promise;
  if (typeof value === "object" && value !== null && !opaque) return value as Fields;
  throw wrongType(value, what, "an object", code);
}

/** An object with none but the given keys, so that a misspelt one cannot mean a default. */
export function asRecord(
  value: unknown,
  what: string,
  keys: readonly string[],
  code: ErrorCode = "bad-input",
): Fields {
  const fields = asObject(value, what, code);
  for (const key in fields) {
    if (!keys.includes(key) && fields[key] !== undefined) {
      const message = `${what} has no key ${JSON.stringify(key)}; it takes ${keys.join(", ")}.`;
      throw new EvenkeelError(code, message);
    }
  }
  return fields;
}

export function asList(value: unknown, what: string, code?: ErrorCode): readonly unknown[] {
  if (Array.isArray(value)) return value;
  throw wrongType(value, what, "an array", code);
}

export function asText(value: unknown, what: string, code?: ErrorCode): string {
  if (typeof value === "string") return value;
  throw wrongType(value, what, "a string", code);
}

export function asNumber(value: unknown, what: string, code?: ErrorCode): number {
  if (typeof value !== "number") throw wrongType(value, what, "a number", code);
  if (!Number.isFinite(value)) throw wrongType(value, what, "finite", code ?? "bad-value");
  return value;
}

export function asCount(value: unknown, what: string, code?: ErrorCode): number {
  const number = asNumber(value, what, code);
  if (Number.isSafeInteger(number) && number >= 0) return number;
  throw wrongType(value, what, "a whole number from 0 to 2^53 - 1", code ?? "bad-value");
}

export function asId(value: unknown, what: string): string {
  if (typeof value === "string") return value;
  if (typeof value !== "number") throw wrongType(value, what, "a string or a number");
  return String(asNumber(value, what));
}
