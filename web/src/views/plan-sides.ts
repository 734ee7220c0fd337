import { html, nothing, type TemplateResult } from "lit";
import "../charts/sketch.js";
import type { Arrangement } from "../charts/sketch.js";
import type { Rule } from "../charts/rules.js";
import type { PlanResult } from "../core.js";
import type { Before } from "../engine/planning.js";
import { amount, count } from "../model/format.js";
import { highestLoad, sidesOf, type Unit } from "../model/outcome.js";
import { highestCapacity } from "../model/placement-history.js";
import type { Planning } from "../model/planning.js";
import { MOST_BLOCKS, MOST_COLUMNS } from "../model/recording.js";
import { exportButtons } from "./export.js";
import { paneFrame } from "./pane.js";

const MOST_BROKEN = 2;

/** Before and after. Where the latest wish has no plan, Before stays alone, to take the wish back on. */
export function sidesView(
  planning: Planning,
  plan: PlanResult,
  before: Before,
  { factor, name }: Unit,
  spent: string,
): TemplateResult {
  const { loads, moves, step } = plan;
  const { wishes, problem } = planning;
  const inBlocks = loads.length <= MOST_COLUMNS && plan.placement.events.length <= MOST_BLOCKS;
  const sides = sidesOf(plan, before, factor, inBlocks);
  const peak = Math.max(highestLoad(plan, "before"), step.makespan) / factor || 1;
  const top = 1.1 * Math.max(peak, highestCapacity(sides.machines, peak));
  const marked = new Map(
    moves
      .slice(0, problem ? 0 : MOST_BLOCKS)
      .map(({ job, from }) => [job, { classes: from === undefined ? "new" : "moved" }]),
  );
  const press: Arrangement["press"] = ({ id }) => ({
    label: wishes.add.some((each) => each.id === id) ? `Take ${id} away again` : `Drain ${id}`,
    pressed: wishes.drain.includes(id),
    press: () => planning.toggle(id),
  });
  const rules: Rule[] = [{ kind: "bound", label: "floor", value: plan.makespan_floor / factor }];
  if (wishes.target) rules.push({ kind: "goal", label: "target", value: wishes.target / factor });
  const side = (when: "before" | "after", title: string, facts: string) => {
    const highest = highestLoad(plan, when) / factor;
    const { violations } = when === "after" ? plan : before;
    const arrangement: Arrangement = {
      stacks: sides[when],
      loads: inBlocks ? undefined : loads.map((load) => load[when] / factor),
      machines: sides.machines,
      step: when === "after" ? 1 : 0,
      top,
      rules: when === "after" ? rules : [],
      marked,
      violations,
      press,
      description: `${title}: ${count(loads.length, "machine")}, with a highest load of ${amount(highest)}`,
    };
    const broken = violations.slice(0, MOST_BROKEN).map(({ text }) => text);
    const lead = `${count(violations.length, "limit")} ${when === "after" ? "still " : ""}broken.`;
    return paneFrame({
      classes: when === "after" ? "tone-budgeted" : "tone-plain",
      label: title,
      title,
      subtitle: name && `in ${name}`,
      makespan: highest,
      board: html`<evenkeel-sketch .arrangement=${arrangement}></evenkeel-sketch>`,
      facts: html`<span>${facts}</span>`,
      remarks: html`${broken.length > 0 ? html`<p class="problem"><b>${lead}</b> ${broken.join(" ")}</p>` : nothing}`,
    });
  };
  const ran = loads.some((load) => load.before > 0);
  const amber = inBlocks && step.moves.length > 0 && !problem ? "Amber jobs move." : "";
  const panes = [
    (ran || problem) && side("before", "Before", amber),
    !problem && side("after", "After", ran ? `The moves cost ${spent}.` : ""),
  ].filter(Boolean);
  return html`
    <div class="panes of-${panes.length}">${panes}</div>
    <div class="key-row">
      <p class="legend">${loads.length <= MOST_COLUMNS ? "Click a machine to drain it." : ""}</p>
      ${exportButtons()}
    </div>
  `;
}
