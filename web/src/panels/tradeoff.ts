import { html, nothing, type TemplateResult } from "lit";
import "../charts/plot.js";
import { tradeoffChart } from "../charts/tradeoff.js";
import type { Figure } from "../model/figure.js";
import { list } from "../model/format.js";
import { progressView } from "../views/fields.js";
import { withPolicies } from "../views/words.js";

const MILD =
  "Here loglog does no better than greedy. It moves little until a cap is reached, and its caps are set for the worst case: what it adds is a guarantee.";

export function tradeoffPanel(figure: Figure): TemplateResult {
  const sweep = figure.studies.sweep();
  if (!sweep) return html`<p class="hint">The sweep starts once the steps are computed.</p>`;
  const cancel = () => {
    sweep.stop();
    figure.notices.tell(undefined);
  };
  const ratioOf = (name: string) =>
    sweep.scores.find(({ policy }) => policy === name)?.meanRatio ?? NaN;
  return html`
    <evenkeel-plot class="tall" .chart=${tradeoffChart(sweep.scores)}></evenkeel-plot>
    ${sweep.busy ? progressView("Sweeping the budget", sweep.progress, cancel) : nothing}
    <p class="hint">
      Each point is a run of the whole workload. Lower is better balanced, and further left is
      cheaper. ${ratioOf("loglog") >= ratioOf("greedy") ? withPolicies(MILD) : nothing}
      ${sweep.skipped.length > 0 ? `Left out, as they do not suit this workload: ${list(sweep.skipped, "and", 6)}.` : nothing}
    </p>
  `;
}
