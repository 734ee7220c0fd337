// What a lesson shows beside and under its boards.

import { html, nothing, type TemplateResult } from "lit";
import "../charts/search.js";
import "../charts/size-axis.js";
import type { Arrangement } from "../charts/sketch.js";
import { growthChart, movesHistogram } from "../charts/studies.js";
import type { Figure } from "../model/figure.js";
import { amount, count } from "../model/format.js";
import type { Job } from "../model/placement-history.js";
import { capOf } from "../model/run.js";
import { scoresView } from "../panels/code.js";
import { drawsPanel, insidePanel } from "../panels/inside.js";
import { tradeoffPanel } from "../panels/tradeoff.js";
import { plotsView } from "../views/figure.js";
import { paneFrame } from "../views/pane.js";
import "./game.js";
import type { Below, LessonFigure } from "./lesson.js";
import { printedFactor, reading } from "./meters.js";

const SEEDS = 200;
/** A longer chain is drawn without its machines' names. */
const MOST_NAMED_HOPS = 16;

/** The first pane's jobs, cut up as its shares say. */
function sharesPane(figure: Figure): TemplateResult | undefined {
  const { recording } = figure;
  const { run, step, paper } = reading(figure, 0);
  if (!run || !recording?.inBlocks) return undefined;
  const position = run.reach(figure.player.position);
  const splits = run.steps.slice(0, position).flatMap(({ reason }) => reason?.paper?.splits ?? []);
  const latest = new Map(splits.map(({ job, shares }) => [job, shares]));
  const jobs = new Map(
    run.history
      .stacksAt(position)
      .flat()
      .map((job) => [job.id, job]),
  );
  const machines = run.history.machinesAt(position);
  const shifted = new Set(paper?.splits.map(({ job }) => job));
  const marked = new Map<string, { classes: string; label: string }>();
  const stacks = machines.map(({ id: machine }) =>
    [...latest].flatMap(([name, shares]): Job[] => {
      const [job, share] = [jobs.get(name), shares.find((each) => each.machine === machine)];
      if (!job || !share) return [];
      const id = `${machine} ${name}`;
      const label = share.fraction < 1 ? `${name} ${(100 * share.fraction).toFixed(0)}%` : name;
      const classes = name === paper?.splits[0]?.job ? "new" : shifted.has(name) ? "moved" : "";
      marked.set(id, { classes, label });
      return [{ ...job, id, size: job.size * share.fraction }];
    }),
  );
  const loads = stacks.map((stack) => stack.reduce((sum, { size }) => sum + size, 0));
  const cap = capOf(step);
  const arrangement: Arrangement = {
    stacks,
    machines,
    top: recording.top,
    rules: cap === undefined ? [] : [{ kind: "cap", label: "cap", value: cap }],
    marked,
    description: machines.map(({ id }, at) => `${id}: ${amount(loads[at] ?? 0)}`).join("; "),
  };
  return paneFrame({
    classes: "tone-plain companion",
    label: "The fractional loads",
    title: "The pieces",
    subtitle: "as the shares say",
    makespan: Math.max(0, ...loads),
    board: html`<evenkeel-sketch .arrangement=${arrangement}></evenkeel-sketch>`,
    facts: undefined,
    remarks: html`<p class="why">
      Both panes draw from these shares. Amber ones have just shifted.
    </p>`,
  });
}

export function companionView({ companion }: LessonFigure, figure: Figure) {
  if (typeof companion === "function") return companion(figure);
  if (companion !== "search") return companion && sharesPane(figure);
  return html`<evenkeel-search
    class="pane companion tone-augmenting"
    .figure=${figure}
  ></evenkeel-search>`;
}

/** The first pane's latest chain, laid out straight. */
function chainView(figure: Figure): TemplateResult {
  const steps = figure.recording?.runs[0]?.steps.slice(0, figure.player.position) ?? [];
  const moves = steps.findLast((step) => step.moves.length > 0)?.moves ?? [];
  const machines = moves[0] ? [moves[0].from, ...moves.map(({ to }) => to)] : [];
  return html`
    <div class="panel">
      <p class="plot-title">
        ${moves.length > 0 ? `The latest chain: ${count(moves.length, "move")} to place one job` : "No chain yet"}
      </p>
      <p
        class="chain ${moves.length > MOST_NAMED_HOPS ? "long" : ""}"
        role="img"
        aria-label="Machines ${machines.join(", ")}"
      >
        ${machines.map((machine) => html`<span>${moves.length > MOST_NAMED_HOPS ? "" : machine}</span>`)}
      </p>
      <p class="hint">Each full machine passes a job on to the next. Only the last has room.</p>
    </div>
  `;
}

function seedsView(figure: Figure): TemplateResult {
  const panes = (figure.recording?.runs ?? []).flatMap(({ options, tone, label }) =>
    figure.studies.ask("seeds", options, SEEDS).map((outcomes) => ({ label, tone, outcomes })),
  );
  return html`<div class="plots">
    <evenkeel-plot .chart=${movesHistogram(panes)}></evenkeel-plot>
  </div>`;
}

function growthView(figure: Figure): TemplateResult {
  const points = figure.studies.ask("growth", ["greedy", "loglog"], figure.setup.options);
  return html`
    <div class="plots growth">
      <evenkeel-plot .chart=${growthChart(points, "ratio")}></evenkeel-plot>
      <evenkeel-plot .chart=${growthChart(points, "factor")}></evenkeel-plot>
    </div>
    <p class="hint">
      Each point is a run, made just now, of the halving adversary with jobs of size 1 against that
      policy on <var>m</var> machines.
    </p>
  `;
}

/** While the lesson's question is `open`, what would give its answer away is held back. */
export function belowView(below: Below, figure: Figure, open: boolean) {
  switch (below) {
    case "makespan":
    case "factor":
      return plotsView(figure, [below]);
    case "promise":
      return plotsView(figure, ["factor"], printedFactor(figure));
    case "chain":
      return chainView(figure);
    case "inside":
      return html`<div class="panel">${insidePanel(figure)}</div>`;
    case "draws":
      return html`<div class="panel">${drawsPanel(figure)}</div>`;
    case "seeds":
      return open ? nothing : seedsView(figure);
    case "growth":
      return growthView(figure);
    case "sizes":
      return html`<evenkeel-size-axis class="panel tone-loglog"></evenkeel-size-axis>`;
    case "code":
      return html`<evenkeel-editor class="panel" .figure=${figure}></evenkeel-editor>`;
    case "scores":
      return html`<div class="panel">${scoresView(figure)}</div>`;
    case "tradeoff":
      return open
        ? plotsView(figure, ["makespan"])
        : html`<div class="panel">${tradeoffPanel(figure)}</div>`;
    case "game":
      return html`<evenkeel-game class="panel" .figure=${figure}></evenkeel-game>`;
  }
}
