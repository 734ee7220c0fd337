import type { Outcome } from "../core.js";
import { amount } from "../model/format.js";
import { type Chart, type Point, type Series, STROKES } from "./chart.js";

/** One of the figures of `growth` in engine/studies.ts, against the number of machines. */
export function growthChart(
  points: readonly { machines: number; outcomes: Outcome[] }[],
  half: "ratio" | "factor",
): Chart {
  const series = (points[0]?.outcomes ?? []).map(({ options }, pane): Series => ({
    label: options.policy,
    look: `tone-${options.policy} ${STROKES[pane]}`,
    shape: "curve",
    points: points.map(({ machines, outcomes }) => [machines, outcomes[pane]?.[half] ?? NaN]),
  }));
  const values = series.flatMap((each) => each.points.map(([, value]) => value));
  return {
    name: `${half}-by-machines`,
    title: half === "ratio" ? "Makespan over the optimum" : "Reassignment factor",
    xLabel: "machines, m",
    x: [2, 512],
    xTicks: [2, 8, 32, 128, 512],
    y: half === "ratio" ? [0, Math.max(10, ...values)] : [1, Math.max(2, ...values)],
    logarithmic: true,
    series,
    table: () => ({
      head: ["Machines", ...series.map(({ label }) => label)],
      rows: points.map(({ machines, outcomes }) =>
        [machines, ...outcomes.map((outcome) => outcome[half])].map(amount),
      ),
    }),
  };
}

/** How many seeds gave each number of moves. */
export function movesHistogram(
  panes: readonly { label: string; tone: string; outcomes: readonly Outcome[] }[],
): Chart {
  const most = Math.max(4, ...panes.flatMap(({ outcomes }) => outcomes.map(({ moves }) => moves)));
  const bins = Array.from({ length: most + 1 }, (_, moves) => moves);
  const series = panes.map(({ label, tone, outcomes }): Series => {
    const mean = outcomes.reduce((sum, { moves }) => sum + moves, 0) / outcomes.length;
    return {
      label: `${label}: ${mean.toFixed(1)} on average`,
      look: tone,
      shape: "bars",
      points: bins.map((bin): Point => [bin, outcomes.filter(({ moves }) => moves === bin).length]),
    };
  });
  return {
    name: "moves-by-seed",
    title: `Runs by their number of moves, over ${amount(panes[0]?.outcomes.length ?? 0)} seeds`,
    xLabel: "moves in the whole run",
    x: [-0.5, most + 0.5],
    xTicks: bins.filter((bin) => most < 16 || bin % 2 === 0),
    y: [0, Math.max(1, ...series.flatMap(({ points }) => points.map(([, runs]) => runs)))],
    series,
    table: () => ({
      head: ["Moves", ...panes.map(({ label }) => label)],
      rows: bins.map((bin) =>
        [bin, ...series.map(({ points }) => points[bin]?.[1] ?? 0)].map(amount),
      ),
    }),
  };
}
