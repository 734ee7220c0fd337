/**
 * Events and steps cross as JSON, but for plain submits and their steps, which skip it for speed.
 * wasm/src/steps.cpp is the other end.
 */

import { EvenkeelError } from "./error.js";
import { checkCount, fieldsOf, json, wrongType, type Fields } from "./json.js";
import type { Move, Step } from "./types.js";
import { text, type Part, type Reply } from "./wire.js";

/** In place of a count: the record is JSON. */
export const AS_JSON = -1;
const PLAIN_KEYS = new Set(["op", "job", "size", "cost", "eligible", "on"]);

const isId = (id: unknown) => (typeof id === "string" ? id !== "" : Number.isSafeInteger(id));

/** Takes only what is well formed, so it refuses nothing itself. */
function addPlain(parts: Part[], event: unknown): boolean {
  if (event == null || Object.getPrototypeOf(event) !== Object.prototype) return false;
  for (const key in event as Fields) if (!PLAIN_KEYS.has(key)) return false;
  const { op = "submit", job, size = 1, cost = 1, eligible, on } = event as Fields;
  if (op !== "submit" || !isId(job) || (on !== undefined && !isId(on))) return false;
  if (!Number.isFinite(size) || !Number.isFinite(cost)) return false;
  const names = eligible === undefined ? [] : eligible;
  if (!Array.isArray(names) || (names === eligible && names.length === 0)) return false;
  for (const name of names) if (!isId(name)) return false;
  parts.push(names.length, size as number, cost as number, text(`${job}`), text(`${on ?? ""}`));
  for (const name of names) parts.push(text(`${name}`));
  return true;
}

export function addEvent(parts: Part[], event: unknown): Part[] {
  if (!addPlain(parts, event)) parts.push(AS_JSON, json(fieldsOf(event, "An event"), "event"));
  return parts;
}

/** The head as JSON, a count, and that many events. */
export function workloadParts(workload: unknown): Part[] {
  const { events, ...head } = fieldsOf(workload, "A workload");
  if (!Array.isArray(events)) throw wrongType(events, '"events"', "an array");
  checkCount(head.machines, '"machines"');
  const parts = [json(head, "workload"), events.length];
  let index = 0;
  try {
    for (; index < events.length; index++) addEvent(parts, events[index]);
  } catch (error) {
    if (error instanceof EvenkeelError) error.message = `"events"[${index}]: ${error.message}`;
    throw error;
  }
  return parts;
}

export function takeStep(reply: Reply): Step {
  const count = reply.number();
  if (count === AS_JSON) return reply.json();
  const moves: Move[] = [];
  while (moves.length < count)
    moves.push({ job: reply.text(), from: reply.text(), to: reply.text() });
  return {
    event: reply.number(),
    machine: reply.text(),
    moves,
    makespan: reply.number(),
    lower_bound: reply.number(),
    base_cost: reply.number(),
    move_cost: reply.number(),
    forced_cost: reply.number(),
  };
}
