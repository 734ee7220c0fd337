import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { allowanceChart } from "../charts/allowances.js";
import "../charts/plot.js";
import type { PlanResult } from "../core.js";
import { reachOf } from "../engine/planning.js";
import type { FileImport } from "../model/file-import.js";
import { amount, count, list, messageOf } from "../model/format.js";
import { highestLoad, type Unit, unitFor } from "../model/outcome.js";
import type { Counted, Planning } from "../model/planning.js";
import "../panels/share.js";
import "../panels/what-if.js";
import { download } from "../share/files.js";
import { inputField, selectField, valueOf } from "./fields.js";
import { fold } from "./fold.js";
import { sidesView } from "./plan-sides.js";
import { MOST_ROWS, tableView } from "./table.js";

const NOTCHES = 100;

function deedWords({ moves }: PlanResult): string {
  const placed = moves.filter(({ from }) => from === undefined).length;
  const forced = moves.filter((move) => move.forced && move.from !== undefined).length;
  const deeds = [
    moves.length > placed &&
      `moves ${count(moves.length - placed, "job")}${forced > 0 ? ` (${amount(forced)} of them forced)` : ""}`,
    placed > 0 && `places ${count(placed, "job")}`,
  ].filter((deed) => deed !== false);
  return list(deeds, "and") || "moves nothing";
}

/** The core's figures and its two proven floors, as sentences. */
function verdictView(
  { wishes, counted, allowed }: Planning,
  plan: PlanResult,
  load: Unit,
  cost: Unit,
) {
  const { step, makespan_floor: floor, cost_floor: least, evening_moves: evening } = plan;
  const before = highestLoad(plan, "before");
  const change =
    before === step.makespan
      ? `stays at ${load.words(before)}`
      : `${before > 0 ? `goes from ${load.words(before)} to` : "is"} ${load.words(step.makespan)}`;
  const rival =
    step.makespan <= step.lower_bound
      ? "placement"
      : allowed < Infinity
        ? "plan within this allowance"
        : "plan";
  const price =
    counted === "max_moves"
      ? `takes at least ${count(least, "move")}`
      : `costs at least ${cost.words(least)}`;
  const sentences = [
    `The highest load ${change}.`,
    wishes.target && `That ${step.makespan <= wishes.target ? "meets" : "misses"} the target.`,
    `No ${rival} ${step.makespan <= floor ? "does better" : `gets below ${load.words(floor)}`}.`,
    least > 0 && `Reaching ${load.words(step.makespan)} ${price}.`,
    evening > 0 && `Evening out the other machines takes ${amount(evening)} of the moves.`,
  ];
  return html`<p class="takeaway" role="status">
    <b>The plan ${deedWords(plan)}.</b> ${sentences.filter(Boolean).join(" ")}
  </p>`;
}

function allowanceView(planning: Planning, most: number, unit: Unit): TemplateResult {
  const { counted, allowed, plan } = planning;
  const whole = Number.isInteger(most);
  // The last notch sets no limit.
  const notches = whole ? Math.max(1, Math.min(NOTCHES, most)) : NOTCHES;
  const slide = (event: Event) => {
    const part = Number(valueOf(event)) / notches;
    const value = Number(((part * most) / unit.factor).toPrecision(3)) * unit.factor;
    planning.allow(part === 1 ? Infinity : whole ? Math.round(value) : value);
  };
  const enter = (text: string) =>
    planning.allow(text ? Math.max(0, Number(text)) * unit.factor : Infinity);
  const kinds = [
    ["allowance", unit.name ? `cost, in ${unit.name}` : "cost"],
    ["max_moves", "moves"],
  ] as const;
  const recount = (kind: string) =>
    planning.allow(
      plan && allowed < Infinity ? reachOf(plan).spent[kind as Counted] : Infinity,
      kind as Counted,
    );
  return html`
    <div class="row allowance">
      <label class="field wide">
        <span>Allowance: click a dot, or slide</span>
        <input
          type="range"
          max=${notches}
          aria-valuetext=${allowed < Infinity ? unit.words(allowed) : "no limit"}
          .value=${live(String(Math.min(notches, Math.round((notches * allowed) / (most || 1)))))}
          @input=${slide}
        />
      </label>
      ${inputField("At most", allowed < Infinity ? Number((allowed / unit.factor).toPrecision(6)) : "", enter, { placeholder: "no limit" })}
      ${selectField("Counted in", kinds, counted, recount)}
    </div>
  `;
}

function curveView(planning: Planning, load: Unit, cost: Unit) {
  const { most, curve, drawing, plan } = planning;
  // Where no job runs yet, or no allowance has a plan, there is nothing to buy.
  if ((plan && highestLoad(plan, "before") === 0) || (most === undefined && !drawing))
    return nothing;
  const flawed = [...curve.values()].some((reach) => reach?.violations);
  return html`
    <div class="panel curve" aria-busy=${drawing}>
      <evenkeel-plot .chart=${allowanceChart(planning, load, cost)}></evenkeel-plot>
      ${allowanceView(planning, most ?? 0, cost)}
      <p class="hint">
        Each dot is a plan, and one on the floor is the best for its allowance.
        ${flawed ? "A hollow dot leaves a limit broken." : ""}
      </p>
    </div>
  `;
}

function movesView(fileImport: FileImport, plan: PlanResult): TemplateResult {
  const { planning, summary } = fileImport;
  const { moves } = plan;
  const words = (value: number, unit = "") => unitFor(value, unit).words(value);
  const rows = moves
    .slice(0, MOST_ROWS)
    .map(({ job, from, to, size, cost, forced }) => [
      job,
      from ?? "–",
      to,
      words(size, summary?.units.size),
      forced && from !== undefined
        ? `${words(cost, summary?.units.cost)}, forced`
        : words(cost, summary?.units.cost),
    ]);
  const outputs = (
    [
      ["Moves", "evenkeel-moves.csv", "moves"],
      ["Placement", "evenkeel-placement.csv", "csv"],
      ["Placement as JSON", "evenkeel-placement.json", "json"],
    ] as const
  ).map(([label, file, what]) => ({ label, file, hint: "", text: () => planning.text(what) }));
  const save = async ({ file, text }: (typeof outputs)[number]) => {
    try {
      download(file, await text());
    } catch (error) {
      fileImport.complain(messageOf(error));
    }
  };
  const reasons = [plan.makespan_reason, plan.cost_reason].filter(Boolean);
  return html`
    <div class="panel moves">
      <div class="row">
        <p class="plot-title">
          ${moves.length > MOST_ROWS ? `The first ${MOST_ROWS} of ${amount(moves.length)} moves` : moves.length > 0 ? "The moves, in the order to follow" : "No moves"}
        </p>
        ${outputs.slice(0, 2).map((output) => html`<button class="primary" ?disabled=${!!fileImport.doing} @click=${() => save(output)}>Download ${output.label.toLowerCase()}</button>`)}
      </div>
      ${rows.length > 0 ? tableView("Moves", { head: ["job", "from", "to", "size", "cost"], rows }) : nothing}
      ${[...plan.notes, ...plan.warnings].map((note) => html`<p class="hint">${note}</p>`)}
      <div>
        ${reasons.length > 0 ? fold("Why the floors hold", () => reasons.map((reason) => html`<p class="hint">${reason}</p>`)) : nothing}
        ${fold("As text, or as JSON", () => html`<evenkeel-share-panel .outputs=${outputs} .edition=${[plan]}></evenkeel-share-panel>`)}
      </div>
    </div>
  `;
}

/** The verdict, the curve, the changes to try, before and after, and the moves to take away. */
export function planView(fileImport: FileImport) {
  const { planning, summary } = fileImport;
  const { plan, before, problem, counted, most = 0 } = planning;
  if (!plan && !problem) return nothing;
  const { size = "", cost = "", needs } = summary?.units ?? {};
  const oneSpeed = before?.machines.every(({ speed }) => speed === 1);
  // The bound is the same for each allowance, so the unit stays put.
  const load = unitFor(plan?.step.lower_bound ?? 0, oneSpeed ? size : "");
  const costUnit = unitFor(most, counted === "allowance" ? cost : "");
  const paid =
    plan?.moves.reduce((sum, move) => sum + (move.from === undefined ? 0 : move.cost), 0) ?? 0;
  return html`
    <div class="plan ${fileImport.doing ? "stale" : ""}">
      ${plan && !problem ? verdictView(planning, plan, load, costUnit) : html`<p class="problem" role="alert"><b>There is no plan.</b> ${problem}</p>`}
      ${curveView(planning, load, costUnit)}
      <evenkeel-what-if
        .planning=${planning}
        .load=${load}
        .units=${{ ...needs, size }}
      ></evenkeel-what-if>
      ${plan && before ? sidesView(planning, plan, before, load, unitFor(paid, cost).words(paid)) : nothing}
      ${plan && !problem ? movesView(fileImport, plan) : nothing}
    </div>
  `;
}
