import { amount } from "../model/format.js";
import type { Score } from "../model/sweep.js";
import type { Chart, Point, Series } from "./chart.js";

/** Runs that end at the same point share one dot and one label. */
function dotsOf(scores: readonly Score[]): Pick<Series, "points" | "notes" | "shape"> {
  const dots = new Map<string, { point: Point; names: string[] }>();
  for (const score of scores) {
    const point: Point = [score.factor, score.meanRatio];
    const dot = dots.get(String(point)) ?? { point, names: [] };
    dot.names.push(score.budget === undefined ? score.policy : amount(score.budget));
    dots.set(String(point), dot);
  }
  const all = [...dots.values()];
  return {
    shape: "curve",
    points: all.map(({ point }) => point),
    notes: all.map(({ names }) => names.join(", ")),
  };
}

export function tradeoffChart(scores: readonly Score[]): Chart {
  const others = scores.filter((score) => score.budget === undefined);
  const widest = Math.max(1.2, ...scores.map((score) => score.factor));
  return {
    name: "trade-off",
    title: "Highest load over the bound, averaged over all steps",
    xLabel: "cost, as a multiple of never moving",
    x: [1, widest],
    y: [1, 1 + 1.1 * Math.max(0.04, ...scores.map((score) => score.meanRatio - 1))],
    logarithmic: widest > 2.5,
    series: [
      {
        label: "budgeted, with its budget",
        look: "tone-budgeted",
        ...dotsOf(scores.filter((score) => score.budget !== undefined)),
      },
      ...others.map((score) => ({
        label: score.policy,
        look: `tone-${score.policy} scattered`,
        ...dotsOf([score]),
      })),
    ],
    table: () => ({
      head: ["Policy", "Budget", "Cost factor", "Mean ratio to the bound"],
      rows: scores.map(({ policy, budget, factor, meanRatio }) => [
        policy,
        budget === undefined ? "–" : amount(budget),
        amount(factor),
        amount(meanRatio),
      ]),
    }),
  };
}
