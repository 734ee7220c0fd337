// Two pictures of the stack rule: a jump with its margin, and the slabs of the proof.

import { html, nothing, svg, type TemplateResult } from "lit";
import { reading } from "../lessons/meters.js";
import type { Figure } from "../model/figure.js";
import { amount, brief, list } from "../model/format.js";
import type { Machine, Stacks } from "../model/placement-history.js";
import { paneFrame } from "../views/pane.js";
import { define, Drawing, live } from "../views/view.js";
import { grid } from "./axes.js";
import { type Block, frameOf, layOut } from "./layout.js";
import { blockMark, labelMark, nameIn, nameMarks, showsNames } from "./marks.js";

/** The id of a job's outline at the place where it lands. */
const LANDING = "";

/** A stretch of heights across all machines. */
interface Slab {
  readonly low: number;
  readonly high: number;
  readonly label: string;
  readonly value: number;
}

interface Picture {
  readonly stacks: Stacks;
  readonly machines: readonly Machine[];
  readonly top: number;
  readonly slabs: readonly Slab[];
  readonly jumper?: string | undefined;
  readonly description: string;
}

function outlineMark({ x, y, width, height }: Block) {
  return svg`<g class="odds"><rect x=${x} y=${y + 1} width=${width} height=${height - 1} rx="2" /></g>`;
}

class Slabs extends Drawing {
  static override properties = { picture: live };
  declare picture: Picture;

  override render() {
    const { stacks, machines, top, slabs, jumper, description } = this.picture;
    const frame = frameOf(this.box, top, machines.length);
    const { left, right, y } = frame;
    const gutter = (right + this.width) / 2;
    const blocks = [...layOut(stacks, machines, frame).values()];
    const classes = (id: string) => (id === jumper ? "moved" : "");
    const jobMark = (block: Block) =>
      block.job.id === LANDING ? outlineMark(block) : blockMark(block, classes(block.job.id));
    const slabMark = ({ low, high, label, value }: Slab, index: number) => {
      const [upper, lower] = [y(Math.min(high, top)), y(low)];
      const middle = (upper + lower) / 2;
      return svg`
        <rect x=${left} y=${upper} width=${this.width - left} height=${lower - upper}
          fill="var(--tone)" opacity=${index % 2 === 0 ? 0.16 : 0.05} />
        <g class="tag">
          <text x=${gutter} y=${middle - 2}>${label}</text>
          <text class="value" x=${gutter} y=${middle + 11}>${brief(value)}</text>
        </g>`;
    };
    return html`
      <svg viewBox=${this.viewBox} role="img" aria-label=${description}>
        ${grid(frame.ticks, y, left, right)} ${slabs.map(slabMark)} ${nameMarks(machines, 0, frame)}
        ${blocks.map(jobMark)}
        ${showsNames(blocks) ? blocks.map((block) => labelMark(block, classes(block.job.id), [nameIn(block)])) : nothing}
      </svg>
    `;
  }
}

define("evenkeel-slabs", Slabs);

function pane(title: string, subtitle: string, makespan: number, picture: Picture) {
  return paneFrame({
    classes: "tone-stack companion",
    label: title,
    title,
    subtitle,
    makespan,
    board: html`<evenkeel-slabs .picture=${picture}></evenkeel-slabs>`,
    facts: undefined,
    remarks: html`<p class="why">${picture.description}</p>`,
  });
}

/** The first pane just before the step's first jump, with the margin hanging from that job. */
export function marginPane(figure: Figure): TemplateResult | undefined {
  const { run, step, makespan } = reading(figure, 0);
  if (!run || !figure.recording?.inBlocks) return undefined;
  const position = run.reach(figure.player.position);
  const { jumps = [], margin: settled = 0 } = step?.reason?.stack ?? {};
  const [jump] = jumps;
  const { height = makespan, margin = settled } = jump ?? {};
  const machines = run.history.machinesAt(position);
  const stacks = run.history.stacksAt(position, jump && step?.moves.length);
  const job = stacks.flat().find(({ id }) => id === jump?.job);
  if (job) stacks[machines.findIndex(({ id }) => id === jump?.to)]?.push({ ...job, id: LANDING });
  const low = Math.max(0, height - margin);
  return pane("The margin", "before any jump", step?.reason?.makespan_before ?? makespan, {
    stacks,
    machines,
    top: figure.recording.top,
    slabs: margin > 0 ? [{ low, high: height, label: "margin", value: margin }] : [],
    jumper: jump?.job,
    description: jump
      ? `Job ${jump.job} is at height ${amount(height)}. On ${jump.to} it lands at ${amount(jump.landing)}, below the band.`
      : low > 0
        ? `The highest job would have to land below ${amount(low)}, and has no such machine.`
        : "The margin reaches the floor, so no job can jump.",
  });
}

/** The first pane's machines, fullest first, cut into slabs as thick as the optimum. */
export function slabsPane(figure: Figure): TemplateResult | undefined {
  const { run, makespan, ratio } = reading(figure, 0);
  if (!run || !figure.recording?.inBlocks) return undefined;
  const position = run.reach(figure.player.position);
  const loads = run.history.loadsAt(position);
  const fullestFirst = <T>(items: readonly T[]) =>
    [...items.entries()]
      .sort(([a], [b]) => (loads[b] ?? 0) - (loads[a] ?? 0))
      .map(([, item]) => item);
  const thickness = makespan / ratio;
  const slabs = Array.from({ length: makespan > 0 ? Math.ceil(ratio) : 0 }, (_, index) => {
    const low = index * thickness;
    const within = (load: number) => Math.max(0, Math.min(thickness, load - low));
    const value = loads.reduce((sum, load) => sum + within(load), 0);
    return { low, high: low + thickness, label: "holds", value };
  });
  const volumes = list(slabs.map(({ value }) => amount(value)).reverse(), "and", Infinity);
  return pane("The slabs", "fullest first", makespan, {
    stacks: fullestFirst(run.history.stacksAt(position)),
    machines: fullestFirst(run.history.machinesAt(position)),
    top: figure.recording.top,
    slabs,
    description: `Each slab is as thick as the optimum.${volumes && ` From the top they hold ${volumes}.`}`,
  });
}
