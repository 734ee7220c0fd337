import type { Step } from "../core.js";
import { amount } from "../model/format.js";
import type { Recording } from "../model/recording.js";
import { factorOf, type Run } from "../model/run.js";
import type { Chart, Point, Series, Table } from "./chart.js";

const MOST_SAMPLES = 400;

/** The steps to plot: all of them, or evenly spaced ones and the present one. */
function samples(position: number, total: number): number[] {
  const stride = Math.ceil(total / MOST_SAMPLES) || 1;
  const earlier = Array.from(
    { length: Math.ceil((position - 1) / stride) },
    (_, index) => 1 + index * stride,
  );
  return position > 0 ? [...earlier, position] : [];
}

function line(
  label: string,
  look: string,
  at: readonly number[],
  read: (position: number) => number | undefined,
): Series {
  const points = at.map((position): Point => [position, read(position) ?? NaN]);
  return { label, look, shape: "steps", points };
}

function tableOf(at: readonly number[], series: readonly Series[]): Table {
  const cell = (value = NaN) => (Number.isNaN(value) ? "–" : amount(value));
  return {
    head: ["Step", ...series.map(({ label }) => label)],
    rows: at.map((position, row) => [
      amount(position),
      ...series.map(({ points }) => cell(points[row]?.[1])),
    ]),
  };
}

function policyLines(
  runs: readonly Run[],
  at: readonly number[],
  read: (step: Step) => number,
): Series[] {
  return runs.map((run) =>
    line(run.label, run.tone, at, (position) => {
      const step = run.stepAt(position);
      return step && read(step);
    }),
  );
}

export function makespanChart({ runs, events, optima, peak }: Recording, position: number): Chart {
  const at = samples(position, events.length);
  const bounds = (step: number) => runs.flatMap((run) => run.stepAt(step)?.lower_bound ?? []);
  const series = [
    ...policyLines(runs, at, (step) => step.makespan),
    ...(optima.length > 0
      ? [line("exact optimum", "optimum", at, (step) => optima[step - 1])]
      : []),
    line("lower bound", "bound", at, (step) => bounds(step)[0]),
  ];
  return {
    name: "makespan",
    title: "Highest load (makespan)",
    xLabel: "step",
    x: [0, Math.max(1, events.length)],
    y: [0, peak],
    series,
    table: () => tableOf(at, series),
  };
}

export function factorChart({ runs, events }: Recording, position: number): Chart {
  const at = samples(position, events.length);
  // A limit of 1 says only that the policy never moves, and would hide its line.
  const limits = [...new Set(runs.map((run) => run.limit ?? 1))].filter((limit) => limit > 1);
  const series = policyLines(runs, at, factorOf);
  const limitLines = limits.map((limit): Series => {
    const owners = runs.filter((run) => run.limit === limit);
    const look = `limit ${owners.length === 1 ? owners[0]?.tone : ""}`;
    return {
      label: `limit ${amount(limit)}`,
      look,
      shape: "steps",
      points: [
        [0, limit],
        [events.length, limit],
      ],
    };
  });
  return {
    name: "factor",
    title: "Cost over never moving (reassignment factor)",
    xLabel: "step",
    x: [0, Math.max(1, events.length)],
    y: [1, Math.max(1.2, ...limits, ...runs.map((run) => run.peak.factor))],
    series: [...series, ...limitLines],
    table: () =>
      tableOf(at, [
        ...series,
        ...limitLines.map(({ label, points }) => line(label, "", at, () => points[0]?.[1])),
      ]),
  };
}
