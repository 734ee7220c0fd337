// The promises that lessons hold a pane to. docs/algorithms.md derives their constants.

import type { Figure } from "../model/figure.js";
import { amount, times } from "../model/format.js";
import type { NetworkFigure } from "../model/network.js";
import { factorOf } from "../model/run.js";
import type { Meter } from "../views/meter.js";

export function epsilonOf({ setup }: Figure): number {
  return Number(setup.options.epsilon ?? 1);
}

/** A pane at the present step. Where the optimum is not proven, the bound stands in for it. */
export function reading({ recording, player: { position } }: Figure, pane: number) {
  const run = recording?.runs.at(pane);
  const step = run?.stepAt(position);
  const optimum = recording?.optima[position - 1];
  return {
    run,
    step,
    paper: step?.reason?.paper,
    makespan: step?.makespan ?? 0,
    ratio: step ? step.makespan / (optimum ?? step.lower_bound) || 1 : 1,
    best: optimum === undefined && step ? "bound" : "optimum",
  };
}

export function ratioMeter(figure: Figure, pane: number, level: number, versus: string): Meter {
  const { run, ratio, best } = reading(figure, pane);
  const label = `Makespan / ${best}`;
  return { label, value: ratio, level, format: times, versus, tone: run?.tone };
}

/** The same against a level that is no promise. */
export function comparison(
  figure: Figure,
  pane: number,
  label: string,
  level: number,
  versus: string,
): Meter {
  return { ...ratioMeter(figure, pane, level, versus), label, lenient: true };
}

/** Against the factor that the core promises for the pane's policy, unless `level` is given. */
export function factorMeter(figure: Figure, pane: number, versus: string, level?: number): Meter {
  const { run, step } = reading(figure, pane);
  return {
    label: "Reassignment factor",
    value: step ? factorOf(step) : 1,
    level: level ?? run?.limit ?? 1,
    floor: 1,
    format: times,
    versus,
    tone: run?.tone,
  };
}

export function loadMeter(figure: Figure, pane: number, level: number, versus: string): Meter {
  const { run, makespan } = reading(figure, pane);
  return { label: "Makespan", value: makespan, level, format: amount, versus, tone: run?.tone };
}

export function corollary1Ratio(figure: Figure, pane: number): Meter {
  return ratioMeter(figure, pane, 4 * (2 + epsilonOf(figure)), "Corollary 1 allows");
}

/** The paper's own figure, which counts a move twice. */
export function printedFactor(figure: Figure): number {
  return 1 + 2 / epsilonOf(figure);
}

/** What the small jobs, or one frozen block of them, may add to a machine, over the optimum. */
export function smallJobsRatio(figure: Figure): number {
  return 24 * (2 + epsilonOf(figure));
}

const CLASS_RATIO = 24;

/** `loglog`'s promise for the classes and blocks that it has now. */
export function loglogRatio(figure: Figure, pane: number, versus: string): Meter {
  const { instances = [], frozen_blocks: frozen = 0 } = reading(figure, pane).paper ?? {};
  const classes = instances.filter((instance) => instance.size_class !== undefined).length;
  const blocks = frozen + instances.length - classes;
  const level = CLASS_RATIO * classes + smallJobsRatio(figure) * blocks;
  return ratioMeter(figure, pane, level || CLASS_RATIO, versus);
}

/** Both halves of Theorem 1. */
export function flowMeters({ rounds, player, drawn, epsilon }: NetworkFigure): Meter[] {
  const step = rounds[player.position]?.step;
  const optimum = drawn.optima[player.position - 1];
  const { congestion = 0 } = step ?? {};
  // Caps are whole, so a small one may be more than 2 + ε times its capacity.
  const caps = rounds[0]?.state.caps ?? [];
  const overload = Math.max(
    2 + epsilon,
    ...drawn.network.arcs.map(({ capacity = 1 }, arc) => (caps[arc] ?? 0) / capacity),
  );
  return [
    {
      label: "Flow / capacity",
      tone: "tone-augmenting",
      value: congestion,
      level: overload,
      format: times,
      versus:
        overload > 2 + epsilon + 1e-9 ? "2 + ε, with caps rounded up, allows" : "Theorem 1 allows",
    },
    {
      label: "Cost / optimum",
      tone: "tone-augmenting",
      value: step && optimum ? step.total_cost / optimum : 1,
      level: 1 + 2 / epsilon,
      format: times,
      versus: "Theorem 1 allows",
    },
  ];
}
