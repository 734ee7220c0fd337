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
  const lines = policyLines(runs, at, (step) => step.makespan);
  const optimum =
    optima.length > 0 ? [line("optimum", "optimum", at, (step) => optima[step - 1])] : [];
  const bound = line("bound", "bound", at, (step) => bounds(step)[0]);
  // Where the two are one line, one name is enough.
  const differ = optima.some((value = 0, step) => value > (bounds(step + 1)[0] ?? Infinity));
  return {
    name: "makespan",
    title: "Highest load",
    xLabel: "step",
    x: span(player),
    y: [0, peak],
    series: [...lines, ...(differ ? optimum : []), bound],
    table: () => tableOf(at, [...lines, ...optimum, bound]),
  };
}

/** `promise` is the paper's limit, to draw in place of those of the policies. */
export function factorChart({ runs }: Recording, player: Player, promise?: number): Chart {
  const at = samples(player);
  const peak = Math.max(1.2, ...runs.map((run) => run.peak.factor));
  const series = policyLines(runs, at, factorOf);
  // A limit of 1 says only that the policy never moves, and would hide its line.
  const promises = promise
    ? [{ who: "the paper", tone: "bound", limit: promise }]
    : runs.flatMap(({ label: who, tone, limit = 1 }) => (limit > 1 ? { who, tone, limit } : []));
  // One that is far off would press all lines flat. The table has it.
  const near = promises.filter(({ limit }) => limit <= Math.max(2, 1.5 * peak));
  const levels = [...new Set(near.map(({ limit }) => limit))].map((limit): Series => {
    const [first, second] = near.filter((each) => each.limit === limit);
    return {
      label: second ? "promised" : `${first?.who} promises`,
      look: `limit ${second ? "" : first?.tone}`,
      shape: "steps",
      level: true,
      points: span(player).map((step) => [step, limit]),
    };
  });
  return {
    name: "factor",
    title: "Cost over never moving",
    xLabel: "step",
    x: span(player),
    y: [1, Math.max(peak, ...near.map(({ limit }) => limit))],
    series: [...series, ...levels],
    table: () =>
      tableOf(at, [
        ...series,
        ...promises.map(({ who, limit }) => line(`${who} promises`, "", at, () => limit)),
      ]),
  };
}
