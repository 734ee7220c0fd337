import type { Reach } from "../engine/planning.js";
import { amount, count } from "../model/format.js";
import type { Unit } from "../model/outcome.js";
import type { Planning } from "../model/planning.js";
import type { Chart, Point } from "./chart.js";

/** The highest load against the allowance, over its proven floor. Each dot is a plan to choose. */
export function allowanceChart(planning: Planning, load: Unit, cost: Unit): Chart {
  const { curve, counted, allowed, most = 0 } = planning;
  // A plan without a limit stands at what it spends, and so does any that is allowed more.
  const last = allowed >= most && curve.get(allowed) ? allowed : Infinity;
  const plans = [...curve]
    .filter(
      (entry): entry is [number, Reach] => !!entry[1] && (entry[0] < most || entry[0] === last),
    )
    .sort(([a], [b]) => a - b)
    .map(([allowance, reach]) => ({
      ...reach,
      allowance,
      x: Math.min(allowance, most) / cost.factor,
    }));
  const line = (key: "makespan" | "floor") =>
    plans.map((plan): Point => [plan.x, plan[key] / load.factor]);
  const loads = [...line("makespan"), ...line("floor")].map(([, y]) => y);
  const [low, high] = loads.length > 0 ? [Math.min(...loads), Math.max(...loads)] : [0, 1];
  const margin = 0.06 * (high - low || high || 1);
  const inMoves = counted === "max_moves";
  const allowanceWords = (allowance: number) =>
    allowance === Infinity
      ? "no limit"
      : inMoves
        ? count(allowance, "move")
        : cost.words(allowance);
  return {
    name: "allowances",
    title: `What moves buy: the highest load${load.name && `, in ${load.name}`}`,
    xLabel: inMoves ? "moves allowed" : `cost allowed for moves${cost.name && `, in ${cost.name}`}`,
    x: [0, most / cost.factor || 1],
    y: [Math.max(0, low - margin), high + margin],
    xTicks:
      Number.isInteger(most) && most <= 12 && cost.factor === 1
        ? [...Array(most + 1).keys()]
        : undefined,
    series: [
      { label: "proven floor", points: line("floor"), look: "floor", shape: "curve" },
      { label: "plans found", points: line("makespan"), look: "tone-budgeted", shape: "curve" },
    ],
    choices: plans.map(({ allowance, x, makespan, violations }) => ({
      point: [x, makespan / load.factor],
      label: `Allow ${allowanceWords(allowance)}: highest load ${load.words(makespan)}${violations > 0 ? `, ${count(violations, "limit")} broken` : ""}`,
      note: load.words(makespan),
      chosen: allowance === allowed,
      flawed: violations > 0,
      choose: () => planning.allow(allowance),
    })),
    table: () => ({
      head: ["allowance", "moves", "highest load", "proven floor", "broken limits"],
      rows: plans.map(({ allowance, spent, makespan, floor, violations }) => [
        allowanceWords(allowance),
        amount(spent.max_moves),
        load.words(makespan),
        load.words(floor),
        amount(violations),
      ]),
    }),
  };
}
