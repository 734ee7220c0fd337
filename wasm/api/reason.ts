/** Why a step happened, as in evenkeel/reason.hpp. Later releases may add kinds and fields. */
export interface Reason {
  kind: string;
  /** The makespan with the event applied and its jobs placed, before any chosen move. */
  makespan_before?: number;
  /** What `budgeted` may still spend after this step. */
  credit?: number;
  paper?: PaperReason;
  /** For `guarded`: the makespan of its shadow, which it never passes. */
  shadow_makespan?: number;
  /** For `guarded`: the jobs that it moved to where its shadow has them, in order. */
  returned?: string[];
  stack?: StackReason;
}

/** The inside of `stack` after a step. */
export interface StackReason {
  /** R: the makespan is at most this many times the optimum. */
  ratio_limit: number;
  /** No job would now land lower by more than this. */
  margin: number;
  /** In order; a job may jump more than once. */
  jumps: Jump[];
}

/** A job that left one stack for the top of another. */
export interface Jump {
  job: string;
  from: string;
  to: string;
  /** Before the jump: the load of the job and all below it. */
  height: number;
  /** Its height after the jump. */
  landing: number;
  /** What `height - landing` had to pass. */
  margin: number;
}

/** The inside of `augmenting`, `rounding` and `loglog` after a step. */
export interface PaperReason {
  /** In order: "doubled-no-path", "doubled-cost", "big-to-small", "freeze" and the like. */
  happenings: string[];
  instances: InstanceState[];
  roles: RoleChange[];
  /** Small jobs whose shares or draw changed, the new job first. */
  splits: SplitJob[];
  frozen_blocks: number;
  /** So far. */
  augmentations: number;
  /** Sizes below it are small. This and the rest are for `loglog` alone. */
  threshold?: number;
  gamma?: number;
  optimum_guess?: number;
  jobs_guess?: number;
}

/** One flow instance: a size class of big jobs, or the small jobs. Amounts are in job sizes. */
export interface InstanceState {
  /** Left out for the small jobs. */
  size_class?: number;
  /** A class holds sizes in [smallest, largest). */
  smallest: number;
  largest: number;
  jobs: number;
  /** From 1. */
  phase: number;
  guess: number;
  /** What the current phase may put on a machine. */
  cap: number;
  /** Summed over all its phases. */
  total_cap: number;
  flow_cost: number;
  flow_limit: number;
}

/** A job that entered an instance or a frozen block in this step, the new job included. */
export interface RoleChange {
  job: string;
  role: "big" | "small" | "frozen" | "empty";
  size_class?: number;
  phase?: number;
  block?: number;
}

export interface SplitJob {
  job: string;
  /** The part of the job that the fractional assignment puts on each machine; they sum to 1. */
  shares: { machine: string; fraction: number }[];
  /** Where the draw put it. */
  machine: string;
  /** In [0, 1), along `shares`, for a draw made afresh. */
  draw?: number;
}
