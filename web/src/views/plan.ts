import { html, nothing, type TemplateResult } from "lit";
import "../charts/sketch.js";
import type { Arrangement } from "../charts/sketch.js";
import type { PlanResult } from "../core.js";
import { amount, count, list, messageOf, times } from "../model/format.js";
import type { FileImport } from "../model/file-import.js";
import { highestCapacity } from "../model/placement-history.js";
import { scaleFor, sidesOf } from "../model/outcome.js";
import { MOST_BLOCKS, MOST_COLUMNS } from "../model/recording.js";
import "../panels/share.js";
import { download } from "../share/files.js";
import { exportButtons } from "./export.js";
import { inputField, selectField, valueOf } from "./fields.js";
import { fold } from "./fold.js";
import { paneFrame } from "./pane.js";
import { MOST_ROWS, tableView } from "./table.js";

const NOTCHES = 100;

const highest = ({ loads }: PlanResult, side: "before" | "after") =>
  loads.reduce((most, load) => Math.max(most, load[side]), 0);

/** The core's figures, as a sentence. */
function verdictOf(plan: PlanResult, words: (load: number) => string): TemplateResult {
  const { step, moves } = plan;
  const before = highest(plan, "before");
  const placed = moves.filter(({ from }) => from === undefined).length;
  const forced = moves.filter((move) => move.forced && move.from !== undefined).length;
  const deeds = [
    moves.length > placed &&
      `moves ${count(moves.length - placed, "job")}${forced > 0 ? ` (${amount(forced)} of them forced)` : ""}`,
    placed > 0 && `places ${count(placed, "job")}`,
  ].filter((deed) => deed !== false);
  const load =
    before === step.makespan
      ? `stays at ${words(before)}`
      : `${before > 0 ? `goes from ${words(before)} to` : "is"} ${words(step.makespan)}`;
  const idle = before === step.makespan && placed + forced === 0 && moves.length > 0;
  return html`<b>The plan ${list(deeds, "and") || "moves nothing"}.</b> The highest load ${load}.
    ${step.makespan <= step.lower_bound ? "No placement does better." : `No placement beats ${words(step.lower_bound)}.`}
    ${idle ? "The moves only even out other machines or mend limits." : ""}`;
}

function allowanceView(fileImport: FileImport, plan: PlanResult) {
  const { limit, most, summary } = fileImport;
  if (!most || most.max_moves === 0) return nothing;
  const key = limit.max_moves === undefined ? "allowance" : "max_moves";
  const unit = scaleFor(most[key], key === "allowance" ? (summary?.units.cost ?? "") : "");
  const allowed = limit[key] ?? plan.allowance ?? Infinity;
  const search = (value: number) =>
    fileImport.search({
      [key]: key === "max_moves" ? Math.floor(Math.min(value, Number.MAX_SAFE_INTEGER)) : value,
    });
  const whole = Number.isInteger(most[key]);
  // The last notch sets no limit.
  const notches = whole ? Math.max(1, Math.min(NOTCHES, most[key])) : NOTCHES;
  const slide = (event: Event) => {
    const part = Number(valueOf(event)) / notches;
    const value = Number(((part * most[key]) / unit.factor).toPrecision(3)) * unit.factor;
    search(part === 1 ? Infinity : whole ? Math.round(value) : value);
  };
  const kinds = [
    ["allowance", unit.name && key === "allowance" ? `cost, in ${unit.name}` : "cost"],
    ["max_moves", "moves"],
  ] as const;
  const unlimited = allowed >= Number.MAX_SAFE_INTEGER;
  return html`
    <div class="row allowance">
      <label class="field wide">
        <span>Allowance: what the moves may spend</span>
        <input
          type="range"
          max=${notches}
          aria-valuetext=${unlimited ? "no limit" : unit.words(allowed)}
          .value=${String(Math.min(notches, Math.round((notches * allowed) / (most[key] || 1))))}
          @input=${slide}
        />
      </label>
      ${inputField("At most", unlimited ? "" : Number((allowed / unit.factor).toPrecision(6)), (text) => search(text ? Math.max(0, Number(text)) * unit.factor : Infinity), { placeholder: "no limit" })}
      ${selectField("Counted in", kinds, key, (kind) => fileImport.search({ [kind]: kind === "allowance" ? plan.step.move_cost : plan.step.moves.length }))}
    </div>
  `;
}

function sidesView(plan: PlanResult, { factor, name }: ReturnType<typeof scaleFor>, spent: string) {
  const { loads, moves, step, violations } = plan;
  const inBlocks = loads.length <= MOST_COLUMNS && plan.placement.events.length <= MOST_BLOCKS;
  const sides = sidesOf(plan, factor, inBlocks);
  const peak = Math.max(highest(plan, "before"), step.makespan) / factor || 1;
  const top = 1.1 * Math.max(peak, highestCapacity(sides.machines, peak));
  const marked = new Map(
    moves
      .slice(0, MOST_BLOCKS)
      .map(({ job, from }) => [job, { classes: from === undefined ? "new" : "moved" }]),
  );
  const side = (when: "before" | "after", title: string, facts: string) => {
    const peak = highest(plan, when);
    const arrangement: Arrangement = {
      stacks: sides[when],
      loads: inBlocks ? undefined : loads.map((load) => load[when] / factor),
      machines: sides.machines,
      step: when === "after" ? 1 : 0,
      top,
      rules: [{ kind: "bound", label: "bound", value: step.lower_bound / factor }],
      marked,
      violations: when === "after" ? violations : [],
      description: `${title}: ${count(loads.length, "machine")}, with a highest load of ${amount(peak / factor)}`,
    };
    return paneFrame({
      classes: when === "after" ? "tone-budgeted" : "tone-plain",
      label: title,
      title,
      subtitle: name && `in ${name}`,
      makespan: peak / factor,
      board: html`<evenkeel-sketch .arrangement=${arrangement}></evenkeel-sketch>`,
      facts: html`<span><b>${times(peak / step.lower_bound || 1)}</b> the bound</span
        ><span>${facts}</span>`,
      remarks: html``,
    });
  };
  const ran = loads.some(({ before }) => before > 0);
  return html`
    <div class="panes ${ran ? "of-2" : "of-1"}">
      ${ran ? side("before", "Before", inBlocks && step.moves.length > 0 ? "amber jobs move" : "") : nothing}
      ${side("after", "After", ran ? `the moves cost ${spent}` : "")}
    </div>
  `;
}

/** Before and after, the allowance, the moves, and the files to take away. */
export function planView(fileImport: FileImport, plan: PlanResult): TemplateResult {
  const { moves, step, violations, placement } = plan;
  const { size = "", cost = "" } = fileImport.summary?.units ?? {};
  const { machines } = placement;
  const oneSpeed =
    typeof machines === "number" ||
    machines.every((each) => typeof each !== "object" || (each.speed ?? 1) === 1);
  const scale = scaleFor(step.makespan, oneSpeed ? size : "");
  const words = (value: number, unit: string) => scaleFor(value, unit).words(value);
  const spent = moves.reduce((sum, move) => sum + (move.from === undefined ? 0 : move.cost), 0);
  const rows = moves
    .slice(0, MOST_ROWS)
    .map((move) => [
      move.job,
      move.from ?? "–",
      move.to,
      words(move.size, size),
      words(move.cost, cost),
    ]);
  const outputs = (
    [
      ["Moves", "evenkeel-moves.csv", "moves"],
      ["Placement", "evenkeel-placement.csv", "csv"],
      ["Placement as JSON", "evenkeel-placement.json", "json"],
    ] as const
  ).map(([label, file, what]) => ({ label, file, hint: "", text: () => fileImport.text(what) }));
  const save = async ({ file, text }: (typeof outputs)[number]) => {
    try {
      download(file, await text());
    } catch (error) {
      fileImport.complain(messageOf(error));
    }
  };
  const broken = violations.map(({ text }) => text);
  return html`
    <div class="plan ${fileImport.doing ? "stale" : ""}">
      <p class="takeaway" role="status">${verdictOf(plan, scale.words)}</p>
      ${broken.length > 0 ? html`<p class="problem"><b>${count(broken.length, "limit")} still broken.</b> ${broken.slice(0, 3).join(" ")}</p>` : nothing}
      ${allowanceView(fileImport, plan)} ${sidesView(plan, scale, words(spent, cost))}
      <div class="key-row">${exportButtons()}</div>
      <div class="panel">
        <div class="row">
          <p class="plot-title">
            ${moves.length > MOST_ROWS ? `The first ${MOST_ROWS} of ${amount(moves.length)} moves` : moves.length > 0 ? "The moves, in the order to follow" : "No moves"}
          </p>
          ${outputs.slice(0, 2).map((output) => html`<button class="primary" ?disabled=${!!fileImport.doing} @click=${() => save(output)}>Download ${output.label.toLowerCase()}</button>`)}
        </div>
        ${rows.length > 0 ? tableView("Moves", { head: ["job", "from", "to", "size", "cost"], rows }) : nothing}
        ${[...plan.notes, ...plan.warnings].map((note) => html`<p class="hint">${note}</p>`)}
        ${fold("As text, or as JSON", () => html`<evenkeel-share-panel .outputs=${outputs} .edition=${[plan]}></evenkeel-share-panel>`)}
      </div>
    </div>
  `;
}
