import { area, curveStepAfter } from "d3-shape";
import { nothing, svg, type SVGTemplateResult } from "lit";
import type { Move, SplitJob } from "../core.js";
import { brief, count } from "../model/format.js";
import type { Machine } from "../model/placement-history.js";
import { fits, fitted, LETTER } from "./axes.js";
import { barWidth, type Block, centreOf, type Frame } from "./layout.js";

const LINE = 14;
const SHORT_NAME = 4;

export function blockMark({ job, x, y, width, height }: Block, classes: string): SVGTemplateResult {
  const gap = Math.min(1.5, height / 4);
  return svg`
    <g class="job ${classes}" data-job=${job.id}>
      <rect x=${x} y=${y + gap} width=${width} height=${Math.max(0.5, height - gap)}
        rx=${Math.min(3, width / 5, height / 4)} />
    </g>`;
}

/**
 * Whether blocks of this width show names. Short names are shown all or none, since names on some
 * would look as if it meant something. Long ones are cut, and never decide for the others.
 */
export function showsNames(blocks: readonly Block[]): boolean {
  return blocks.every(({ job, width }) => job.id.length > SHORT_NAME || fits(job.id, width));
}

/** A name, cut to its block. Of one that would lose all but a letter, nothing is left. */
export function nameIn({ job, width }: Block): string {
  return fits(job.id, width) ? job.id : fits("ab…", width) ? fitted(job.id, width - 2) : "";
}

/** The tint behind a machine, or the frame around one. */
export function bandMark(
  { left, pitch, y }: Frame,
  column: number,
  look = "band",
): SVGTemplateResult {
  return svg`<rect class=${look} x=${left + (column + 0.04) * pitch} y="4" width=${pitch * 0.92} height=${y(0) + 17} rx="4" />`;
}

/** A split job's share over each of its machines, and an outline where the draw did not put it. */
export function shareMarks(
  { column: drawn, width, height }: Block,
  shares: SplitJob["shares"],
  machines: readonly Machine[],
  loads: readonly number[],
  frame: Frame,
): SVGTemplateResult[] {
  return shares.map(({ machine, fraction }) => {
    const column = machines.findIndex(({ id }) => id === machine);
    const x = centreOf(frame, column);
    const y = frame.y(loads[column] ?? 0) - (column === drawn ? 0 : height);
    const words = `${(100 * fraction).toFixed(0)}%`;
    return svg`
      <g class="odds">
        ${column === drawn ? nothing : svg`<rect x=${x - width / 2} y=${y + 1} width=${width} height=${Math.max(1, height - 1)} rx="2" />`}
        ${fits(words, frame.pitch) ? svg`<text x=${x} y=${y - 3}>${words}</text>` : nothing}
      </g>`;
  });
}

/** As many of the lines as fit. They are drawn apart from the block, over the board's rules. */
export function labelMark(
  { job, x, y, width, height }: Block,
  classes: string,
  label: readonly string[],
): SVGTemplateResult {
  const lines = label.filter((line, index) => height >= (index + 1) * LINE && fits(line, width));
  const first = y + (height - lines.length * LINE) / 2 + 11.6;
  return svg`
    <g class="label ${classes}" data-label=${job.id}>
      ${lines.map((line, index) => svg`<text x=${x + width / 2} y=${first + index * LINE}>${line}</text>`)}
    </g>`;
}

/** One bar a machine, where its jobs are too many to draw. */
export function barMarks(loads: readonly number[], frame: Frame): SVGTemplateResult[] {
  const width = barWidth(frame);
  return loads.map(
    (load, column) => svg`
      <rect class="bar" x=${centreOf(frame, column) - width / 2} y=${frame.y(load)}
        width=${width} height=${Math.max(0, frame.y(0) - frame.y(load))} />`,
  );
}

/** The loads in falling order as one shape, where even the machines are too many to draw. */
export function profileMark(sorted: readonly number[], frame: Frame): SVGTemplateResult {
  const stride = Math.max(1, Math.floor(1 / frame.pitch));
  const ranks = [...sorted.keys()].filter((rank) => rank % stride === 0).concat(sorted.length);
  const outline = area<number>()
    // The fullest machine decides the makespan, so it must never be too thin to see.
    .x((rank) => frame.left + (rank === 0 ? 0 : Math.max(2, rank * frame.pitch)))
    .y0(frame.y(0))
    .y1((rank) => frame.y(sorted[rank] ?? sorted.at(-1) ?? 0))
    .curve(curveStepAfter);
  return svg`
    <path class="bar" d=${outline(ranks) ?? ""} />
    <text class="tick middle" x=${(frame.left + frame.right) / 2} y=${frame.y(0) + 16}>
      ${count(sorted.length, "machine")}, fullest first
    </text>`;
}

/** The machines' names, thinned out where they would touch. */
export function nameMarks(
  machines: readonly Machine[],
  step: number,
  frame: Frame,
): SVGTemplateResult[] {
  const longest = Math.min(9, Math.max(...machines.map((machine) => machine.id.length)));
  const every = Math.ceil((longest * LETTER + (frame.size === "tiny" ? 14 : 5)) / frame.pitch);
  return machines.flatMap((machine, column) => {
    if (column % every !== 0) return [];
    const name =
      machine.speed === 1 || frame.pitch < 56
        ? machine.id
        : `${machine.id} ×${brief(machine.speed)}`;
    return svg`
      <text class="tick middle ${machine.until <= step ? "drained" : ""}"
        x=${centreOf(frame, column)} y=${frame.y(0) + 16}>${fitted(name, every * frame.pitch)}</text>`;
  });
}

/** An arrow over the stacks for each move, numbered when there are several and the numbers have room. */
export function hopMarks(
  moves: readonly Move[],
  machines: readonly Machine[],
  loads: readonly number[],
  frame: Frame,
): SVGTemplateResult[] {
  const indexOf = (id: string) => machines.findLastIndex((machine) => machine.id === id);
  return moves.map((move, hop) => {
    const [from, to] = [indexOf(move.from), indexOf(move.to)];
    const inset = (Math.sign(to - from) * barWidth(frame)) / 5;
    const [x1, x2] = [centreOf(frame, from) + inset, centreOf(frame, to) - inset];
    const [y1, y2] = [frame.y(loads[from] ?? 0) - 2, frame.y(loads[to] ?? 0) - 7];
    const highest = frame.y(Math.max(...loads.slice(Math.min(from, to), Math.max(from, to) + 1)));
    const ends = [move.from, move.to];
    const twins = moves
      .slice(0, hop)
      .filter((other) => ends.includes(other.from) && ends.includes(other.to));
    const peak = Math.max(
      4,
      highest - 16 - 22 * twins.length - 9 * Math.min(5, Math.abs(to - from)),
    );
    const middle = { x: (x1 + x2) / 2, y: (y1 + y2 + 6 * peak) / 8 };
    return svg`
      <g class="hop">
        <path class="arc" d="M${x1},${y1} C${x1},${peak} ${x2},${peak} ${x2},${y2}" />
        <path d="M${x2 - 4},${y2 - 1} h8 l-4,7 z" />
        ${
          moves.length > 1 && frame.pitch >= 12
            ? svg`<circle cx=${middle.x} cy=${middle.y} r="7.5" /><text x=${middle.x} y=${middle.y + 3.6}>${hop + 1}</text>`
            : nothing
        }
      </g>`;
  });
}
