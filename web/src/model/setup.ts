import type { Workload, WorkloadEvent } from "../core.js";

/** The core's options by name. The core checks them. */
export type Settings = Readonly<Record<string, number | string>>;

/** One pane: a policy, with the options in which it differs from the other panes. */
export interface Contender {
  readonly policy: string;
  readonly options: Settings;
}

export const COSTS = ["free", "unit", "size"] as const;
export type Costs = (typeof COSTS)[number];

export const MOST_PANES = 3;

/** Everything that decides the steps of a figure. */
export interface Setup {
  /** A scenario's name, or a workload of the user's. */
  readonly source: string | Workload;
  readonly costs: Costs;
  readonly contenders: readonly Contender[];
  readonly options: Settings;
}

export function parseSettings(text: string): Settings {
  const pairs = text.split(/[\s,:]+/).filter(Boolean);
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, name, value] = /^([\w-]+)=(.+)$/.exec(pair) ?? [];
      if (!name || !value)
        throw new Error(`The option “${pair}” should read name=value, as in budget=1.5.`);
      return [name.replaceAll("-", "_"), Number.isNaN(Number(value)) ? value : Number(value)];
    }),
  );
}

export function writeSettings(settings: Settings): string[] {
  return Object.entries(settings).map(([name, value]) => `${name}=${String(value)}`);
}

/** Reads "greedy budgeted:budget=1.1". */
export function parseContenders(text: string): Contender[] {
  const words = text.split(/[\s,]+/).filter(Boolean);
  if (words.length < 1 || words.length > MOST_PANES)
    throw new Error("Name one, two or three policies.");
  return words.map((word) => {
    const [policy = "", ...options] = word.split(":");
    return { policy, options: parseSettings(options.join(" ")) };
  });
}

export function writeContender({ policy, options }: Contender): string {
  return [policy, ...writeSettings(options)].join(":");
}

export function optionsOf(setup: Setup, contender: Contender): Settings {
  return { ...setup.options, ...contender.options, policy: contender.policy };
}

/** A pane's colour. The first is the baseline's, so a policy that moves has the second if it is alone. */
export function toneOf({ contenders }: Setup, pane: number): string {
  const alone = contenders.length === 1 && contenders[0]?.policy !== "greedy";
  return `tone-${alone ? pane + 1 : pane}`;
}

export function isSubmit(event: WorkloadEvent): event is Extract<WorkloadEvent, { op?: "submit" }> {
  return event.op === undefined || event.op === "submit";
}

/** The event under a cost model. "free" leaves each cost as the workload has it. */
export function priced(event: WorkloadEvent, costs: Costs): WorkloadEvent {
  if (costs === "free") return event;
  if (isSubmit(event)) return { ...event, cost: costs === "unit" ? 1 : (event.size ?? 1) };
  if (event.op !== "update") return event;
  const changed = { ...event };
  delete changed.cost;
  return costs === "size" && event.size !== undefined ? { ...changed, cost: event.size } : changed;
}
