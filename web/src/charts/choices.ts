// Parts of a drawing that work as buttons.

import { nothing, svg, type SVGTemplateResult } from "lit";
import { LETTER, type Scale } from "./axes.js";
import type { Choice } from "./chart.js";

export function buttonMark(
  { label, pressed, press }: { label: string; pressed: boolean; press: () => void },
  classes: string,
  content: unknown,
): SVGTemplateResult {
  const onKey = (event: KeyboardEvent) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    event.stopPropagation();
    press();
  };
  return svg`
    <g class="pressable ${classes}" role="button" tabindex="0" aria-label=${label}
      aria-pressed=${pressed} @click=${press} @keydown=${onKey}>
      <title>${label}</title>${content}
    </g>`;
}

/** Dots to choose from, in the order of x. Each takes the clicks of the strip that is nearest to it. */
export function choiceMarks(
  choices: readonly Choice[],
  x: Scale,
  y: Scale,
  { width, top, bottom }: { width: number; top: number; bottom: number },
): SVGTemplateResult[] {
  const places = choices.map(({ point }) => x(point[0]));
  return choices.map(({ point, label, note, chosen, flawed, choose }, at) => {
    const [cx, cy] = [x(point[0]), y(point[1])];
    const left = (cx + (places[at - 1] ?? cx - 24)) / 2;
    const right = (cx + (places[at + 1] ?? cx + 24)) / 2;
    const flipped = cx + 12 + note.length * LETTER * 1.2 > width;
    const marks = svg`
      <rect x=${left} y=${top} width=${right - left} height=${bottom - top} />
      ${chosen ? svg`<line x1=${cx} x2=${cx} y1=${cy} y2=${bottom} />` : nothing}
      <circle cx=${cx} cy=${cy} r=${chosen ? 7 : 4} />
      <text class="note ${flipped ? "end" : ""}" x=${cx + (flipped ? -4 : 9)} y=${cy - 11}>${note}</text>`;
    const classes = `choice tone-budgeted ${flawed ? "flawed" : ""}`;
    return buttonMark({ label, pressed: chosen, press: choose }, classes, marks);
  });
}
