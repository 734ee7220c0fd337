import type { Id, MachineTraits, PlanResult } from "../core.js";
import type { Engine } from "../engine/client.js";
import { type Before, type Reach, reachOf } from "../engine/planning.js";
import { messageOf } from "./format.js";

/** An allowance is counted in the jobs' costs, or in moves. */
export type Counted = keyof Reach["spent"];

export type NewMachine = { readonly id: Id } & MachineTraits;

/** What the visitor asks of a plan, apart from its allowance. One curve belongs to each. */
export interface Wishes {
  readonly add: readonly NewMachine[];
  readonly drain: readonly string[];
  readonly target?: number | undefined;
  readonly even?: boolean;
}

/** Each point of the curve is a search, so a large cluster gets fewer. */
const POINTS = 12;
const FEWER_POINTS = 5;
const MANY_JOBS = 5000;

/**
 * Allowances below `most` that people would type, in an order that outlines the curve early. They
 * are closer together near 0, where the curve is steep.
 */
export function allowancesUpTo(most: number, points: number, whole: boolean): number[] {
  const along = (at: number) => {
    if (whole && most <= points) return at;
    const value = Number((most * (at / points) ** 1.5).toPrecision(2));
    return whole ? Math.round(value) : value;
  };
  const coarseness = (at: number) => at & -at || Infinity;
  const order = [...Array(points).keys()].sort((a, b) => coarseness(b) - coarseness(a));
  return [...new Set(order.map(along))].filter((value) => value < most);
}

/** The plans for a file that the engine has read: the one that is asked for, and then the curve. */
export class Planning {
  readonly #engine: Engine;
  readonly #changed: () => void;
  /** Rises whenever a search that is under way no longer belongs to the curve. */
  #edition = 0;
  #active = false;
  #working = false;
  #needsBefore = true;

  wishes: Wishes = { add: [], drain: [] };
  counted: Counted = "allowance";
  /** May be Infinity. Left open, it is the file's own. */
  allowance: number | undefined;
  /** The plan is not yet the one that is asked for. */
  searching = false;
  /** The last plan that was found, which is an earlier one while there is a problem. */
  plan: PlanResult | undefined;
  before: Before | undefined;
  problem: string | undefined;
  /** By allowance, with Infinity for no limit. An allowance that has no plan has no reach. */
  curve = new Map<number, Reach | undefined>();

  constructor(engine: Engine, changed: () => void) {
    [this.#engine, this.#changed] = [engine, changed];
  }

  /** What the plan spends when it may spend anything. */
  get most(): number | undefined {
    return this.curve.get(Infinity)?.spent[this.counted];
  }

  get allowed(): number {
    return this.allowance ?? this.plan?.allowance ?? Infinity;
  }

  /** Whether points of the curve are still to come. */
  get drawing(): boolean {
    return this.#active && this.#nextPoint() !== undefined;
  }

  /** For a file that was read afresh. Its amounts may now be of another column. */
  start(): void {
    [this.#active, this.allowance, this.counted] = [true, undefined, "allowance"];
    this.wish({ target: undefined });
  }

  stop(): void {
    this.#edition++;
    this.#active = this.searching = false;
  }

  /** For a file that cannot be read. */
  clear(): void {
    this.stop();
    this.plan = this.before = this.problem = undefined;
  }

  wish(changes: Partial<Wishes>): void {
    this.wishes = { ...this.wishes, ...changes };
    this.#needsBefore = true;
    this.#dropCurve();
    this.#search();
  }

  allow(allowance: number, counted = this.counted): void {
    if (counted !== this.counted) this.#dropCurve();
    this.allowance = counted === "max_moves" ? Math.floor(allowance) : allowance;
    this.counted = counted;
    this.#search();
  }

  /** Drains a machine or takes that back. One that the visitor added is taken away again. */
  toggle(machine: string): void {
    const { add, drain } = this.wishes;
    const without = drain.filter((id) => id !== machine);
    if (without.length < drain.length) this.wish({ drain: without });
    else if (add.some(({ id }) => id === machine))
      this.wish({ add: add.filter(({ id }) => id !== machine) });
    else this.wish({ drain: [...drain, machine] });
  }

  /** The plan's moves or its placement, as a file's text. */
  text(what: "moves" | "csv" | "json"): Promise<string> {
    const { moves, placement } = this.plan as PlanResult;
    return what === "moves"
      ? this.#engine.result("movesCsv", moves)
      : this.#engine.result("write", placement, what);
  }

  #dropCurve(): void {
    this.#edition++;
    this.curve = new Map();
  }

  #search(): void {
    this.searching = this.#active;
    this.#changed();
    if (!this.#working) void this.#work();
  }

  /** One search at a time, so that a new wish waits for one point of the curve at most. */
  async #work(): Promise<void> {
    this.#working = true;
    while (this.searching || this.drawing) {
      await (this.searching ? this.#findPlan() : this.#findPoint(this.#nextPoint() as number));
      this.#changed();
    }
    this.#working = false;
  }

  #nextPoint(): number | undefined {
    const { most, plan, curve } = this;
    if (most === undefined) return curve.has(Infinity) ? undefined : Infinity;
    const points = (plan?.placement.events.length ?? 0) > MANY_JOBS ? FEWER_POINTS : POINTS;
    return allowancesUpTo(most, points, Number.isInteger(most)).find((each) => !curve.has(each));
  }

  #optionsFor(allowance: number | undefined) {
    return { ...this.wishes, ...(allowance !== undefined && { [this.counted]: allowance }) };
  }

  async #findPlan(): Promise<void> {
    const [edition, allowance] = [this.#edition, this.allowance];
    const overtaken = () => edition !== this.#edition || allowance !== this.allowance;
    try {
      const options = this.#optionsFor(allowance);
      const { plan, before } = await this.#engine.result("makePlan", options, this.#needsBefore);
      if (overtaken()) return;
      [this.plan, this.before, this.problem] = [plan, before ?? this.before, undefined];
      this.#needsBefore = false;
      this.curve.set(this.allowed, reachOf(plan));
    } catch (error) {
      if (overtaken()) return;
      this.problem = messageOf(error);
      if (allowance !== undefined) this.curve.set(allowance, undefined);
    }
    this.searching = false;
  }

  async #findPoint(allowance: number): Promise<void> {
    const { curve } = this;
    // A small allowance may not pay for making room.
    const options = this.#optionsFor(allowance);
    curve.set(allowance, await this.#engine.result("reach", options).catch(() => undefined));
  }
}
