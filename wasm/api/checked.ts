/** Events as the core understands them, for the page to draw. The npm package leaves this out. */

import { fieldsOf, json, optionsJson } from "./json.js";
import type { Runtime } from "./runtime.js";
import { addEvent, AS_JSON } from "./steps.js";
import type * as Model from "./types.js";
import type { Part, Reply } from "./wire.js";

type NameKey = "job" | "machine" | "on" | "apart" | "spread" | "zone";

/** Every name is a string, and every list is one. */
type Named<Event> = {
  [Key in keyof Event]: Key extends NameKey
    ? Exclude<Event[Key], number>
    : Key extends "eligible" | "groups"
      ? readonly string[] | Extract<Event[Key], null | undefined>
      : Key extends "changes"
        ? readonly CheckedChange[]
        : Event[Key];
};

export type CheckedSubmit = Named<Model.Submit> & { size: number; cost: number };
export type CheckedChange = CheckedSubmit | Named<Exclude<Model.Change, Model.Submit>>;
export type CheckedEvent = CheckedSubmit | Named<Exclude<Model.WorkloadEvent, Model.Submit>>;

/** Throws if the value is no event. Whether a balancer would take it is another matter. */
export function readEvent(runtime: Runtime, event: unknown): CheckedEvent {
  return runtime.call("readEvent", [json(fieldsOf(event, "An event"), "event")]).json();
}

function takeEvent(reply: Reply): CheckedEvent {
  const names = reply.number();
  if (names === AS_JSON) return reply.json();
  const job: CheckedSubmit = { job: reply.text(), size: reply.number(), cost: reply.number() };
  if (names > 0) job.eligible = Array.from({ length: names }, () => reply.text());
  const on = reply.text();
  return on ? { ...job, on } : job;
}

/** The events with the sizes and costs that a balancer would count, at this resolution. */
export function countEvents(
  runtime: Runtime,
  events: readonly Model.WorkloadEvent[],
  resolution: number | undefined,
): CheckedEvent[] {
  const parts = events.reduce<Part[]>(addEvent, [optionsJson({ resolution })]);
  const reply = runtime.call("countEvents", parts);
  return events.map(() => takeEvent(reply));
}
