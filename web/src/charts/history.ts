import type { Step } from "../core.js";
import { amount } from "../model/format.js";
import type { Player } from "../model/player.js";
import type { Recording } from "../model/recording.js";
import { factorOf, type Run } from "../model/run.js";
import { type Chart, type Point, type Series, STROKES, type Table } from "./chart.js";

const MOST_SAMPLES = 400;

/** The steps to plot: all of them, or evenly spaced ones and the present one. */
function samples({ position, range: [from, last] }: Player): number[] {
  const first = Math.max(1, from);
  const stride = Math.ceil((last - from) / MOST_SAMPLES) || 1;
  const earlier = Array.from(
    { length: Math.ceil((position - first) / stride) },
    (_, index) => first + index * stride,
  );
  return position > 0 ? [...earlier, position] : [];
}

function span({ range: [first, last] }: Player): [number, number] {
  return [first, Math.max(first + 1, last)];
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
  return runs.map((run, pane) =>
    line(run.label, `${run.tone} ${STROKES[pane]}`, at, (position) => {
      const step = run.stepAt(position);
      return step && read(step);
    }),
  );
}

export function makespanChart({ runs, optima, peak }: Recording, player: Player): Chart {
  const at = samples(player);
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
    x: span(player),
    y: [0, peak],
    series,
    table: () => tableOf(at, series),
  };
}

/** `promise` is a limit to draw beside those of the policies. */
export function factorChart({ runs }: Recording, player: Player, promise?: number): Chart {
  const at = samples(player);
  // A limit of 1 says only that the policy never moves, and would hide its line.
  const limits = [...new Set(runs.map((run) => run.limit ?? 1))].filter((limit) => limit > 1);
  if (promise !== undefined) limits.unshift(promise);
  const series = policyLines(runs, at, factorOf);
  const limitLines = limits.map((limit): Series => {
    const owners = runs.filter((run) => run.limit === limit);
    const look = `limit ${limit === promise ? "bound" : owners.length === 1 ? owners[0]?.tone : ""}`;
    return {
      label: `${limit === promise ? "the paper’s promise:" : "limit"} ${amount(limit)}`,
      look,
      shape: "steps",
      points: [
        [span(player)[0], limit],
        [span(player)[1], limit],
      ],
    };
  });
  return {
    name: "factor",
    title: "Cost over never moving (reassignment factor)",
    xLabel: "step",
    x: span(player),
    y: [1, Math.max(1.2, ...limits, ...runs.map((run) => run.peak.factor))],
    series: [...series, ...limitLines],
    table: () =>
      tableOf(at, [
        ...series,
        ...limitLines.map(({ label, points }) => line(label, "", at, () => points[0]?.[1])),
      ]),
  };
}
