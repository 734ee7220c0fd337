import { amount } from "../model/format.js";
import type { Score } from "../model/sweep.js";
import type { Chart, Point, Series } from "./chart.js";

const pointOf = (score: Score): Point => [score.factor, score.meanRatio];

/** Budgets that end at the same point share one label. */
function budgetCurve(scores: readonly Score[]): Series {
  const distinct = scores.filter(
    (score, index) =>
      index === 0 || String(pointOf(score)) !== String(pointOf(scores[index - 1] ?? score)),
  );
  const notes = distinct.map((score) => {
    const enough = score === distinct.at(-1) && score !== scores.at(-1);
    return `${amount(score.budget ?? 1)}${enough ? " or more" : ""}`;
  });
  return {
    label: "budgeted, by budget",
    look: "tone-1",
    shape: "curve",
    points: distinct.map(pointOf),
    notes,
  };
}

export function tradeoffChart(scores: readonly Score[]): Chart {
  const others = scores.filter((score) => score.budget === undefined);
  const widest = Math.max(1.2, ...scores.map((score) => score.factor));
  return {
    name: "trade-off",
    title: "Highest load over the bound, averaged over all steps",
    xLabel: "cost paid, as a multiple of never moving",
    x: [1, widest],
    y: [1, Math.max(1.05, ...scores.map((score) => score.meanRatio))],
    logarithmic: widest > 2.5,
    series: [
      budgetCurve(scores.filter((score) => score.budget !== undefined)),
      {
        label: "other policies",
        look: "scattered",
        shape: "curve",
        points: others.map(pointOf),
        notes: others.map((score) => score.policy),
      },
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
