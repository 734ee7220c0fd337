/** The model: what goes into a balancer and what comes out. Names are those of the step log. */

import type { Reason } from "./reason.js";

/** The name of a job, a machine or a group. A number means its string. */
export type Id = string | number;

/** How much of each named resource, such as `{ memory: 64 }`. */
export type Amounts = Readonly<Record<string, number>>;

export interface Machine {
  id: string;
  speed: number;
  groups: string[];
  capacity?: Amounts;
  zone?: string;
}

export interface MachineTraits {
  /** Default 1. */
  speed?: number;
  groups?: readonly Id[];
  /**
   * Hard limits. `size` (the jobs' total) and `jobs` (their count) are unlimited unless listed. Of
   * any other resource, a machine has what it lists and otherwise none.
   */
  capacity?: Amounts;
  /** Its rack or site. Without one, it is a zone of its own. */
  zone?: Id | null;
}

export type MachineInput = Id | ({ id: Id } & MachineTraits);

/** In an update, a new value replaces the old one whole, and null clears a tag. */
export interface JobLimits {
  needs?: Amounts;
  /** A tag. No two jobs with it share a machine. */
  apart?: Id | null;
  /** A tag. No two jobs with it share a zone. */
  spread?: Id | null;
}

/** A list of machines, or a count m, which means the ids "0" to "m-1". */
export type Machines = number | readonly MachineInput[];

export interface Submit extends JobLimits {
  op?: "submit";
  job: Id;
  /** Default 1. */
  size?: number;
  /** Paid when the job is placed, and again for each move. Default 1. */
  cost?: number;
  /** Machines and groups. Left out or null, it means every machine, later ones too. */
  eligible?: readonly Id[] | null;
  /** Where the job already runs. Such an event moves nothing. */
  on?: Id;
}

export interface Remove {
  op: "remove";
  job: Id;
}

/** Fields left out keep their value. `eligible: null` means every machine. */
export interface Update extends JobLimits {
  op: "update";
  job: Id;
  size?: number;
  cost?: number;
  eligible?: readonly Id[] | null;
  /** With no other field: someone moved the job there. That uses no credit. */
  on?: Id;
}

export interface AddMachine extends MachineTraits {
  op: "add-machine";
  machine: Id;
}

export interface DrainMachine {
  op: "drain-machine";
  machine: Id;
}

/** Fields left out keep their value. It occurs only among a rebalance's changes. */
export interface UpdateMachine {
  op: "update-machine";
  machine: Id;
  speed?: number;
  capacity?: Amounts;
}

export type Change = Submit | Remove | Update | AddMachine | DrainMachine | UpdateMachine;

export interface Rebalance {
  op: "rebalance";
  /** Added to the move budget. Default 0. */
  allowance?: number;
  /** Applied in order, all or none, before the policy places and moves jobs. */
  changes?: readonly Change[];
}

export type WorkloadEvent = Submit | Remove | Update | AddMachine | DrainMachine | Rebalance;

/** The JSON workload format, version 1. */
export interface Workload {
  version?: 1;
  machines: Machines;
  resolution?: number;
  events: WorkloadEvent[];
}

/** The state after an event. Costs are running totals. */
export interface Figures {
  makespan: number;
  /** A proven bound on the best makespan for the jobs now present. */
  lower_bound: number;
  base_cost: number;
  move_cost: number;
  forced_cost: number;
}

export interface Move {
  job: string;
  from: string;
  to: string;
}

export interface Placed {
  job: string;
  machine: string;
}

export interface Step extends Figures {
  /** Counts from 0. */
  event: number;
  /** Where a submitted job ends up; other ops leave it out. */
  machine?: string;
  /** Net moves, chain by chain and hop by hop. A job appears at most once, the new job never. */
  moves: Move[];
  /** The new jobs among a rebalance's changes that had no `on`. They are placed after the moves. */
  placed?: Placed[];
  /** How many limits are broken; left out when none is. */
  violations?: number;
  /** Present when the balancer was made with `explain`. */
  reason?: Reason;
}

/** A limit that is broken: `place` holds `amount` of `name`, and may hold `limit`. */
export interface Violation {
  kind: "capacity" | "apart" | "spread" | (string & {});
  /** A machine; for "spread", its zone if it has one. */
  place: string;
  /** The resource or the tag. */
  name: string;
  amount: number;
  limit: number;
  /** The same, as a sentence for people. */
  text: string;
}

/** Why no placement beats `bound`, in a form that can be checked by hand. */
export interface Certificate {
  kind: "empty" | "job" | "volume" | "count" | (string & {});
  bound: number;
  machines: string[];
  jobs: string[];
  work: number;
  grain: number;
  share: number;
  /** The same, as a sentence for people. */
  text: string;
}

/** What is known of the best makespan for the jobs now present. */
export interface Optimum {
  lower: number;
  /** Some placement reaches it. */
  upper: number;
  proven: boolean;
  /** The one that reaches `upper`. */
  placement: Placed[];
}

export type PolicyName =
  | "budgeted"
  | "greedy"
  | "reshuffle"
  | "augmenting"
  | "rounding"
  | "loglog"
  | "guarded"
  | "stack"
  | (string & {});

/** A policy reads the options that `policies()` lists for it, and ignores the others. */
export interface Options {
  /** Default "budgeted". */
  policy?: PolicyName;
  /** `budgeted` spends at most this many times the base cost. At least 1; default 2. */
  budget?: number;
  /** `budgeted` takes no moves that gain less than this part of the makespan. Default 0.005. */
  tolerance?: number;
  /** Scales the work that `budgeted` does for an event. Default 1. */
  effort?: number;
  /** The paper's ε, in (0, 1]. Default 1. */
  epsilon?: number;
  /** A whole number. Default 0. */
  seed?: number;
  doubling?: "cost" | "printed";
  ties?: "total" | "class";
  pieces?: "bulk" | "even";
  draws?: "coupled" | "independent";
  restart?: number;
  known_jobs?: number;
  known_optimum?: number;
  /** A power of ten; sizes and costs are multiples of it. Default 0.001. */
  resolution?: number;
  /** Gives every step a `reason`. It never changes a decision. */
  explain?: boolean;
  /**
   * "safe", the default: a step's moves can be made one at a time, as listed, without making any
   * limit worse on the way. "any": only the end state counts.
   */
  order?: "safe" | "any";
  /** The fraction by which `lower_bound` may lag, from 0.01, the default, to 0.1. Wider is faster. */
  bound_gap?: number;
  /** The policy whose makespan `guarded` never passes. Default "loglog"; "stack" takes every op. */
  shadow?: "loglog" | "stack";
}

export interface BalancerOptions extends Options {
  machines: Machines;
  /** Accepted so that the head of a workload can be passed as it is. */
  version?: 1;
}

export interface PolicyInfo {
  name: string;
  summary: string;
  /** The options that it reads. */
  options: string[];
  /** No other op, no `on`, and equal speeds. */
  arrivals_only: boolean;
  /** All jobs of positive size must be equally large. */
  one_size: boolean;
  /** Capacities, needs, tags and zones. */
  takes_limits: boolean;
}

export interface OptionInfo {
  name: string;
  summary: string;
  /** The first is the default; empty for a number. */
  choices: string[];
  default_number?: number;
}
