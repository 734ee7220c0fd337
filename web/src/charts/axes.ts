import { svg, type SVGTemplateResult } from "lit";
import { brief } from "../model/format.js";

/** About the width of a letter in a drawing. */
export const LETTER = 6.4;

export type Scale = (value: number) => number;

/** Faint lines across a drawing, with their values at the left. */
export function grid(
  ticks: readonly number[],
  y: Scale,
  left: number,
  right: number,
): SVGTemplateResult[] {
  return ticks.map(
    (tick) => svg`
      <line class="grid" x1=${left} x2=${right} y1=${y(tick)} y2=${y(tick)} />
      <text class="tick end" x=${left - 6} y=${y(tick) + 4}>${brief(tick)}</text>`,
  );
}

/** Room for the widest of those values. */
export function gutterFor(ticks: readonly number[]): number {
  return 10 + LETTER * Math.max(1, ...ticks.map((tick) => brief(tick).length));
}

/** Moves labels apart, as little as it can, until they are `gap` apart and within the limits. */
export function spread(
  wanted: readonly number[],
  gap: number,
  top: number,
  bottom: number,
): number[] {
  const order = wanted.map((y, index) => ({ y, index })).sort((a, b) => a.y - b.y);
  let limit = top;
  for (const label of order) limit = (label.y = Math.max(label.y, limit)) + gap;
  limit = bottom;
  for (const label of order.reverse()) limit = (label.y = Math.min(label.y, limit)) - gap;
  return order.sort((a, b) => a.index - b.index).map((label) => label.y);
}

export function fits(text: string, width: number): boolean {
  return text.length * LETTER + 2 <= width;
}

/** The text, cut to about `width` units. */
export function fitted(text: string, width: number): string {
  const letters = Math.floor(width / LETTER);
  return text.length <= letters ? text : `${text.slice(0, Math.max(1, letters - 1))}…`;
}
