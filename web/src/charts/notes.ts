import { nothing, svg, type SVGTemplateResult } from "lit";
import { LETTER, type Scale } from "./axes.js";
import type { Series } from "./chart.js";

const LINE = 13;
const SHIFTS = [0, 1, 2, -1, 3, -2, 4, -3, -4].map((lines) => lines * LINE - 6);

/** Names the dots of a plot. In a crowd a name stands off, on a free line, and points at its dot. */
export function noteMarks(
  series: readonly Series[],
  x: Scale,
  y: Scale,
  { width, top, bottom }: { width: number; top: number; bottom: number },
): SVGTemplateResult[] {
  const dots = series
    .flatMap(({ points, look, notes = [] }) =>
      notes.map((note, index) => ({
        note,
        look,
        x: x(points[index]?.[0] ?? 1),
        y: y(points[index]?.[1] ?? 1),
      })),
    )
    .sort((a, b) => a.y - b.y);
  const taken = dots.map((dot) => ({ left: dot.x - 5, right: dot.x + 5, row: dot.y + 4 }));

  return dots.map((dot) => {
    const crowded = dots.some(
      (other) => other !== dot && Math.hypot(other.x - dot.x, other.y - dot.y) < 24,
    );
    const [distance, span] = [crowded ? 30 : 8, dot.note.length * LETTER];
    const side = dot.x + distance + span > width ? -1 : 1;
    const anchor = dot.x + side * distance;
    const [left, right] = side > 0 ? [anchor, anchor + span] : [anchor - span, anchor];
    const isFree = (row: number) =>
      row > top &&
      row < bottom &&
      taken.every(
        (box) => Math.abs(box.row - row) >= LINE - 1 || box.right < left || box.left > right,
      );
    const row = SHIFTS.map((shift) => dot.y + shift).find(isFree) ?? dot.y;
    taken.push({ left: Math.min(left, dot.x), right: Math.max(right, dot.x), row });
    const leader = svg`<line class="leader" x1=${dot.x} y1=${dot.y} x2=${anchor - 2 * side} y2=${row - 4} />`;
    return svg`
      ${crowded || Math.abs(row - dot.y) > LINE ? leader : nothing}
      <text class="note ${dot.look} ${side < 0 ? "end" : ""}" x=${anchor} y=${row}>${dot.note}</text>`;
  });
}
