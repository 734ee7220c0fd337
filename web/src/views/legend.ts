import { html, type TemplateResult } from "lit";
import { showsCap } from "../charts/rules.js";
import type { Figure } from "../model/figure.js";
import { brief } from "../model/format.js";
import type { Run } from "../model/run.js";
import { classesOf } from "../model/shades.js";

type Entry = readonly [look: string, words: string];

function classEntries(run: Run): Entry[] {
  const roles = new Set(
    run.steps.flatMap(({ reason }) => reason?.paper?.roles ?? []).map(({ role }) => role),
  );
  const classes = [...classesOf(run).values()].map(({ shade, smallest, largest }, rank): Entry => [
    shade,
    `${rank === 0 ? "size " : ""}${brief(smallest)} to under ${brief(largest)}`,
  ]);
  return [
    ...(roles.has("small") ? [["small", "small"] as const] : []),
    ...classes,
    ...(roles.has("frozen") ? [["frozen", "frozen: left in place for good"] as const] : []),
  ];
}

/** The marks that this figure has, each with its meaning. */
export function legendView(figure: Figure): TemplateResult | undefined {
  const { recording, boards, shaded } = figure;
  if (!recording) return undefined;
  const { runs, inBlocks, events } = recording;
  const classed = shaded && inBlocks && runs.find(({ contender }) => contender.policy === "loglog");
  const capped = runs.find((run) => showsCap(run, shaded));
  const pinned = events.some((event) => "eligible" in event && event.eligible?.length === 1);
  const gap = runs[0]?.steps.some((step, at) => (recording.optima[at] ?? 0) > step.lower_bound);
  const cap =
    capped?.contender.policy === "rounding"
      ? "the shares stay under it"
      : "the most that the policy puts on a machine";
  const entries: (Entry | false | undefined)[] = [
    ...(classed ? classEntries(classed) : []),
    inBlocks && !classed && ["new", "new job"],
    inBlocks && ["open", classed ? "the new job’s machines" : "its machines"],
    inBlocks && runs.some((run) => run.movesAt(run.steps.length) > 0) && ["moved", "moved"],
    inBlocks && boards.costs && !shaded && pinned && ["pinned", "cannot move"],
    ["dashed", "bound: no placement gets below it"],
    boards.optimum && gap && ["dotted", "optimum: the best placement"],
    capped && ["solid", `cap: ${cap}`],
  ];
  // Each pane draws these two in its own colour.
  const tones = (look: string) =>
    ["new", "open"].includes(look) ? runs.map(({ tone }) => tone) : [""];
  const swatches = (look: string) =>
    tones(look).map((tone) => html`<i class="swatch ${look} ${tone}"></i>`);
  return html`<p class="legend">
    ${entries.map((entry) => (entry ? html`<span>${swatches(entry[0])}${entry[1]}</span>` : ""))}
    ${inBlocks && boards.costs ? html`<span>under a job’s name: its cost</span>` : ""}
    <span class="cost-key">cost 1.00×: each job is placed once and never moved</span>
  </p>`;
}
