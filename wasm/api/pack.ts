/** Writes the model into a request, in the order in which wasm/src/unpack.cpp reads it. */

import { asCount, asId, asList, asNumber, asObject, asRecord, wrongType } from "./check.js";
import type { Fields } from "./check.js";
import { EvenkeelError } from "./error.js";
import type { Request } from "./wire.js";

const KEYS = {
  submit: ["job", "size", "cost", "eligible", "on", "op"],
  remove: ["op", "job"],
  update: ["op", "job", "size", "cost", "eligible"],
  "add-machine": ["op", "machine", "speed", "groups"],
  "drain-machine": ["op", "machine"],
  rebalance: ["op", "allowance"],
};

export type Op = keyof typeof KEYS;

export function packOptional(request: Request, value: unknown, what: string): void {
  if (request.flag(value !== undefined)) request.number(asNumber(value, what));
}

export function packIds(request: Request, value: unknown, what: string, each: string): void {
  const ids = asList(value, what);
  const count = ids.length;
  request.count(count);
  for (let i = 0; i < count; i++) request.text(asId(ids[i], each));
}

function packEligible(request: Request, value: unknown): void {
  if (request.flag(value != null)) packIds(request, value, '"eligible"', 'A name in "eligible"');
}

function packMachine(request: Request, id: string, { speed, groups }: Fields): void {
  request.text(id);
  packOptional(request, speed, '"speed"');
  packIds(request, groups ?? [], '"groups"', 'A name in "groups"');
}

export function packMachines(request: Request, value: unknown): void {
  if (request.flag(typeof value === "number")) return request.number(asCount(value, '"machines"'));
  if (!Array.isArray(value)) throw wrongType(value, '"machines"', "a count or an array");
  packList(request, value, '"machines"', (machine) => {
    const named = typeof machine === "string" || typeof machine === "number";
    const fields = named
      ? { id: machine }
      : asRecord(machine, "A machine", ["id", "speed", "groups"]);
    packMachine(request, asId(fields.id, '"id"'), fields);
  });
}

/** Packs each item, and names the position of one that is refused. */
export function packList(
  request: Request,
  value: unknown,
  what: string,
  packItem: (item: unknown) => void,
): void {
  const items = asList(value, what);
  const count = items.length;
  request.count(count);
  let index = 0;
  try {
    for (; index < count; index++) packItem(items[index]);
  } catch (error) {
    if (error instanceof EvenkeelError) error.message = `${what}[${index}]: ${error.message}`;
    throw error;
  }
}

/** With `only`, that op is the default and any other is refused. */
export function packEvent(request: Request, value: unknown, only?: Op): void {
  const event = asObject(value, "An event");
  const op = (event.op ?? only ?? "submit") as Op;
  if (only !== undefined && op !== only) throw wrongType(op, '"op"', `"${only}" here`);
  switch (op) {
    case "submit": {
      const { job, size, cost, eligible, on } = asRecord(event, "A submit event", KEYS.submit);
      request.byte(0);
      request.text(asId(job, '"job"'));
      packOptional(request, size, '"size"');
      packOptional(request, cost, '"cost"');
      packEligible(request, eligible);
      if (request.flag(on != null)) request.text(asId(on, '"on"'));
      return;
    }
    case "remove":
      request.byte(1);
      return request.text(asId(asRecord(event, "A remove event", KEYS.remove).job, '"job"'));
    case "update": {
      const { job, size, cost, eligible } = asRecord(event, "An update event", KEYS.update);
      request.byte(2);
      request.text(asId(job, '"job"'));
      packOptional(request, size, '"size"');
      packOptional(request, cost, '"cost"');
      if (request.flag(eligible !== undefined)) packEligible(request, eligible);
      return;
    }
    case "add-machine":
      asRecord(event, "An add-machine event", KEYS[op]);
      request.byte(3);
      return packMachine(request, asId(event.machine, '"machine"'), event);
    case "drain-machine":
      asRecord(event, "A drain-machine event", KEYS[op]);
      request.byte(4);
      return request.text(asId(event.machine, '"machine"'));
    case "rebalance":
      asRecord(event, "A rebalance event", KEYS.rebalance);
      request.byte(5);
      return packOptional(request, event.allowance, '"allowance"');
    default:
      throw wrongType(op, '"op"', `one of ${Object.keys(KEYS).join(", ")}`);
  }
}

export function checkVersion(version: unknown): void {
  if (version !== undefined && version !== 1) throw wrongType(version, '"version"', "1");
}

export function packWorkload(request: Request, value: unknown): void {
  const workload = asRecord(value, "A workload", ["version", "machines", "resolution", "events"]);
  checkVersion(workload.version);
  packMachines(request, workload.machines);
  packOptional(request, workload.resolution, '"resolution"');
  packList(request, workload.events, '"events"', (event) => packEvent(request, event));
}

/** Numbers and strings by name. The core's registries know which names exist. */
export function packSettings(request: Request, settings: Fields): void {
  const entries = Object.entries(settings).filter(([, value]) => value !== undefined);
  request.count(entries.length);
  for (const [name, value] of entries) {
    const what = `The option ${JSON.stringify(name)}`;
    request.text(name);
    request.flag(typeof value === "string");
    if (typeof value === "string") request.text(value);
    else if (typeof value === "number") request.number(asNumber(value, what, "bad-option"));
    else throw wrongType(value, what, "a number or a string", "bad-option");
  }
}

export function packOptions(request: Request, value: unknown): void {
  const { explain = false, ...settings } = asObject(value, "The options", "bad-option");
  if (typeof explain !== "boolean") {
    throw wrongType(explain, 'The option "explain"', "true or false", "bad-option");
  }
  request.flag(explain);
  packSettings(request, settings);
}
