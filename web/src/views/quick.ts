import { html, type TemplateResult } from "lit";
import type { WorkloadEvent } from "../core.js";
import type { Figure } from "../model/figure.js";
import { isSubmit } from "../model/setup.js";
import { freshJobName } from "../panels/picker.js";
import { icon } from "./icons.js";

/** A job like the last one, for the first pane's two fullest machines, where it matters most. */
function pressingJob(figure: Figure): WorkloadEvent {
  const { recording, player } = figure;
  const jobs = recording?.events.filter(isSubmit) ?? [];
  const { size = 1, cost = 1 } =
    recording?.events.slice(0, player.position).findLast(isSubmit) ?? jobs[0] ?? {};
  const history = recording?.historyAt(player.position);
  const loads = history?.loadsAt(player.position) ?? [];
  const fullest = (history?.machinesAt(player.position) ?? [])
    .flatMap(({ id, until }, at) => (until > player.position ? { id, load: loads[at] ?? 0 } : []))
    .sort((a, b) => b.load - a.load);
  const eligible = fullest.slice(0, 2).map(({ id }) => id);
  return { job: freshJobName(figure, "my"), size, cost, eligible };
}

/** One action adds a job after the present step, and keeps the later ones. */
export function quickSubmitView(figure: Figure): TemplateResult {
  return html`
    <button
      class="quick"
      title="Adds a job for the two fullest machines. “Add or remove” lets you choose."
      @click=${() => figure.notices.attempt(figure.edits.branch(() => pressingJob(figure), true))}
    >
      ${icon("plus")}Submit a job
    </button>
  `;
}
