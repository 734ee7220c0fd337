import type { GeneratorOptions, OwnPolicy, Workload, WorkloadEvent } from "../core.js";

/** The core's options by name. The core checks them. */
export type Settings = Readonly<Record<string, number | string>>;

/** A function of the host page's, or code that the visitor typed. */
export type OwnPane = { readonly title: string } & (
  { readonly decide: OwnPolicy } | { readonly code: string }
);

/** One pane: a policy, with the options in which it differs from the other panes. */
export interface Contender {
  readonly policy: string;
  readonly options: Settings;
  readonly own?: OwnPane;
}

/** In place of a policy's name: the student decides. */
export const YOU = "you";

/** An action of the student's: a new job is placed, or an earlier one moved. */
export interface Placing {
  readonly job: string;
  readonly machine: string;
}

export const COSTS = ["free", "unit", "size"] as const;
export type Costs = (typeof COSTS)[number];

export const MOST_PANES = 3;

/** Everything that decides the steps of a figure. */
export interface Setup {
  /** A scenario's name, a workload, or a lesson's adversary. */
  readonly source: string | Workload | GeneratorOptions;
  readonly costs: Costs;
  readonly contenders: readonly Contender[];
  readonly options: Settings;
  readonly played: readonly Placing[];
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
  if (words.filter((word) => word.split(":")[0] === YOU).length > 1)
    throw new Error(`Only one pane can be “${YOU}”.`);
  return words.map((word) => {
    const [policy = "", ...options] = word.split(":");
    return { policy, options: parseSettings(options.join(" ")) };
  });
}

export function writeContender({ policy, options }: Contender): string {
  return [policy, ...writeSettings(options)].join(":");
}

const OPTION_WORDS: Readonly<Record<string, string>> = {
  "ties class": "each class for itself",
  "doubling printed": "rule as printed",
  "pieces even": "even pieces",
  "draws independent": "fresh draws",
};

/** For people: "budgeted, budget 1.1". */
export function describeContender({ policy, options }: Contender): string {
  const words = Object.entries(options).map(([name, value]) => `${name} ${value}`);
  return [policy, ...words.map((each) => OPTION_WORDS[each] ?? each.replace("_", " "))].join(", ");
}

/** Reads "j1:A j2:B", whose names are URL-encoded. */
export function parsePlayed(text: string): Placing[] {
  return (text.match(/\S+/g) ?? []).map((word) => {
    try {
      const [job, machine, ...more] = word.split(":").map(decodeURIComponent);
      if (job && machine && more.length === 0) return { job, machine };
    } catch {
      // A broken escape gets the same message.
    }
    throw new Error(`“${word}” in played should read job:machine, as in j1:A.`);
  });
}

export function writePlayed(played: readonly Placing[]): string {
  const words = played.map(({ job, machine }) => [job, machine].map(encodeURIComponent).join(":"));
  return words.join(" ");
}

/** Whether its decisions are made on the page, by the student or by the host's function. */
export function isGuest({ policy, own }: Contender): boolean {
  return policy === YOU || own !== undefined;
}

/** Guests come first, since an adversary plays against the first pane. */
export function withGuests(guests: readonly Contender[], others: readonly Contender[]) {
  return [...guests, ...others].slice(0, MOST_PANES);
}

export function optionsOf(setup: Setup, contender: Contender): Settings {
  if (isGuest(contender)) return { policy: "greedy" }; // which keeps a guest's score
  return { ...setup.options, ...contender.options, policy: contender.policy };
}

/** The CSS classes that give a pane its policy's colour. Of several with one policy, the last has it pure. */
export function toneOf({ contenders }: Setup, pane: number): string {
  const policy = contenders[pane]?.policy ?? "plain";
  const later = contenders.slice(pane + 1).filter((each) => each.policy === policy).length;
  // The name is the visitor's text until the core has accepted it.
  return `tone-${policy.replace(/\W/g, "")}${later > 0 ? ` variant-${later}` : ""}`;
}

export function isSubmit(event: WorkloadEvent): event is Extract<WorkloadEvent, { op?: "submit" }> {
  return event.op === undefined || event.op === "submit";
}

/** The event under a cost model. "free" leaves each cost as the workload has it. */
export function priced(event: WorkloadEvent, costs: Costs): WorkloadEvent {
  if (costs === "free") return event;
  if (isSubmit(event)) return { ...event, cost: costs === "unit" ? 1 : (event.size ?? 1) };
  if (event.op === "rebalance" && event.changes) {
    const changes = event.changes.map((change) => priced(change as WorkloadEvent, costs));
    return { ...event, changes: changes as typeof event.changes };
  }
  if (event.op !== "update") return event;
  const changed = { ...event };
  delete changed.cost;
  return costs === "size" && event.size !== undefined ? { ...changed, cost: event.size } : changed;
}
