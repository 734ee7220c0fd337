import { html, nothing, svg, type TemplateResult } from "lit";
import type { InstanceState, PaperReason, SplitJob } from "../core.js";
import type { Figure } from "../model/figure.js";
import { amount, brief, count } from "../model/format.js";
import type { Run } from "../model/run.js";
import { sharesWords } from "../model/sentences.js";
import { classesOf } from "../model/shades.js";
import { tableView } from "../views/table.js";

const MOST_SPLITS = 3;

const isPaper = (run: Run) => run.steps[0]?.reason?.paper !== undefined;
const percent = (fraction: number) => `${String(100 * fraction)}%`;

function swatch(shade: string): TemplateResult {
  return html`<span class="swatch ${shade}"></span>`;
}

function instanceRow(instance: InstanceState, shade: string | undefined): unknown[] {
  const { size_class: sizeClass, smallest, largest } = instance;
  const sizes = sizeClass === undefined ? "small" : `${brief(smallest)} to under ${brief(largest)}`;
  return [
    shade ? html`${swatch(shade)}${sizes}` : "all",
    amount(instance.jobs),
    instance.phase,
    brief(instance.guess),
    brief(instance.total_cap),
    `${brief(instance.flow_cost)} of ${brief(instance.flow_limit)}`,
  ];
}

function thresholdView({
  threshold,
  gamma,
  optimum_guess: optimum,
  jobs_guess: jobs,
  frozen_blocks: frozen,
}: PaperReason) {
  if (threshold === undefined) return nothing;
  return html`
    <p>
      Sizes below the threshold of <b>${amount(threshold)}</b> are small. That is
      ${amount(optimum ?? 0)} (its guess of the optimum) over ${(gamma ?? 0).toFixed(1)} (log₂
      <var>mn</var>, for up to ${count(jobs ?? 0, "job")}), rounded down to a power of two.
      ${frozen > 0 ? html`${swatch("frozen")}When it fell, the jobs that stayed small were frozen: left in place for good.` : nothing}
    </p>
  `;
}

/** The shares laid end to end, with a pin where the draw fell. */
function splitView({ job, shares, machine, draw }: SplitJob): TemplateResult {
  let reached = 0;
  const segments = shares.map((share) => {
    const start = reached;
    reached += share.fraction;
    return svg`
      <g class="share ${share.machine === machine ? "drawn" : ""}">
        <rect x=${percent(start)} y="28%" width=${percent(share.fraction)} height="72%" rx="3" />
        ${share.fraction > 0.07 ? svg`<text x=${percent(start + share.fraction / 2)} y="78%">${share.machine}</text>` : nothing}
      </g>`;
  });
  const drawn = draw === undefined ? "The coupled draw" : `A fresh draw of ${draw.toFixed(2)}`;
  const outcome = shares.length > 1 ? `${drawn} gives ${machine}.` : "There is nothing to draw.";
  return html`
    <div class="split">
      <p><b>Job ${job}</b>: ${sharesWords(shares)}. ${outcome}</p>
      <svg aria-hidden="true">
        ${segments}
        ${draw === undefined ? nothing : svg`<svg x=${percent(draw)} overflow="visible"><path class="pin" d="M-5,0 h10 l-5,9 z" /></svg>`}
      </svg>
    </div>
  `;
}

/** The latest shares to change. Jobs that lie whole on one machine yield to the others. */
function splitsView(run: Run, position: number): TemplateResult | undefined {
  const latest = run.steps.slice(0, position).findLast((step) => step.reason?.paper?.splits.length);
  const splits = latest?.reason?.paper?.splits ?? [];
  const divided = splits.filter(({ shares }) => shares.length > 1);
  const shown = divided.length > 0 ? divided : splits.slice(-1);
  if (!latest) return undefined;
  const more = shown.length - MOST_SPLITS;
  return html`
    ${shown.slice(0, MOST_SPLITS).map(splitView)}
    ${more > 0 ? html`<p class="hint">And ${count(more, "more job")}.</p>` : nothing}
  `;
}

function paperView(run: Run, position: number): TemplateResult {
  const paper = run.stepAt(position)?.reason?.paper;
  if (!paper) return html`<p class="hint">Nothing has arrived yet.</p>`;
  if (paper.instances.length === 0)
    return html`<p class="hint">The page keeps the classes for up to 5,000 events.</p>`;
  const head = ["Sizes", "Jobs", "Phase", "Guess", "Cap", "Flow cost"];
  const classes = run.contender.policy === "loglog" ? classesOf(run) : undefined;
  const rows = paper.instances.map((instance) =>
    instanceRow(instance, classes && (classes.get(instance.size_class)?.shade ?? "small")),
  );
  return html`
    ${thresholdView(paper)} ${tableView(`Inside ${run.label}`, { head, rows })}
    ${splitsView(run, position)}
  `;
}

/** The classes, phases, shares and draws of each pane that runs one of the paper's policies. */
export function insidePanel(figure: Figure): TemplateResult {
  const runs = figure.recording?.runs ?? [];
  if (!runs.some(isPaper)) {
    const contenders = [...figure.setup.contenders.slice(0, 2), { policy: "loglog", options: {} }];
    return html`
      <div class="row">
        <p class="hint">
          This looks inside the paper’s policies: augmenting, rounding and loglog. None of them is
          running.
        </p>
        <button @click=${() => figure.notices.attempt(figure.recorder.change({ contenders }))}>
          Add a loglog pane
        </button>
      </div>
    `;
  }
  return html`
    <div class="insides">
      ${runs.map((run) =>
        isPaper(run)
          ? html`<div class="inside ${run.tone}">
              <p class="pane-name"><b>Inside ${run.title ? run.contender.policy : run.label}</b></p>
              ${paperView(run, run.reach(figure.player.position))}
            </div>`
          : nothing,
      )}
    </div>
    <p class="hint">
      The policy guesses the optimum, and each new guess starts a phase. Flow cost is what the phase
      has paid, with each move counted twice. If that would pass the number beside it, or no chain
      finds room, the guess was too low.
    </p>
  `;
}

/** The shares and draws alone, with a way to try one's luck again. */
export function drawsPanel(figure: Figure): TemplateResult {
  const { player, setup } = figure;
  const undrawn = html`<p class="hint">No small job has come yet, so nothing is drawn.</p>`;
  const options = { ...setup.options, seed: Number(setup.options.seed ?? 0) + 1 };
  return html`
    <div class="insides">
      ${figure.recording?.runs.filter(isPaper).map((run) => html`<div class="inside ${run.tone}">${splitsView(run, player.position) ?? undrawn}</div>`)}
    </div>
    <div class="row">
      <button @click=${() => figure.notices.attempt(figure.recorder.change({ options }))}>
        Draw again with another seed
      </button>
    </div>
  `;
}
