import { html, type TemplateResult } from "lit";
import "../charts/graph.js";
import { amount } from "../model/format.js";
import type { NetworkFigure } from "../model/network.js";
import { tableView } from "./table.js";
import { marked } from "./words.js";

export function networkSentence({ rounds, player }: NetworkFigure): string {
  const step = rounds[player.position]?.step;
  if (!step) return "Nothing has been sent yet.";
  const route = [step.path[0]?.from, ...step.path.map((hop) => hop.to)].join(" → ");
  const takenBack = step.path
    .filter((hop) => hop.backward)
    .map((hop) => ` It takes a unit back from the arc ${hop.to} → ${hop.from}.`);
  return `A unit goes to ${step.sink} along ${route}, at cost ${amount(step.cost)}.${takenBack.join("")} Paid so far: ${amount(step.total_cost)}.`;
}

export function networkView(figure: NetworkFigure): TemplateResult {
  const state = figure.rounds[figure.player.position]?.state;
  const rows = figure.drawn.network.arcs.map((arc, index) => [
    `${String(arc.from)} → ${String(arc.to)}`,
    arc.cost,
    arc.capacity,
    state?.caps[index],
    state?.flows[index],
  ]);
  return html`
    <div class="pane tone-augmenting">
      <evenkeel-graph .figure=${figure}></evenkeel-graph>
      <p class="why">${networkSentence(figure)}</p>
      <p class="hint">
        An arc shows its flow, its cap and its cost for a unit. The
        ${marked("moved", "last unit’s path")} has numbered dots, which add up its cost on the way.
      </p>
      <details>
        <summary>The arcs as a table</summary>
        ${tableView("The arcs", { head: ["Arc", "Cost", "Capacity", "Cap", "Flow"], rows })}
      </details>
    </div>
  `;
}
