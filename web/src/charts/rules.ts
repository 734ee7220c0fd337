import { nothing, svg, type SVGTemplateResult } from "lit";
import { brief } from "../model/format.js";
import type { Run } from "../model/run.js";
import { spread } from "./axes.js";
import { type Frame, RULE_GUTTER } from "./layout.js";

/** A labelled level on a board. */
export interface Rule {
  readonly kind: "bound" | "optimum" | "cap" | "goal";
  readonly label: string;
  readonly value: number;
}

/** `loglog` has a cap for each size class, so it shows one only beside a single class. */
export function showsCap({ contender, steps, peak }: Run, shaded: boolean): boolean {
  const single = () => shaded && steps.at(-1)?.reason?.paper?.instances.length === 1;
  return peak.cap > 0 && (contender.policy !== "loglog" || single());
}

/** A rule above the board's top has no line, and its label points up. */
export function ruleMarks(
  rules: readonly Rule[],
  frame: Frame,
  top: number,
  point: (kind: Rule["kind"] | undefined) => void = () => undefined,
): SVGTemplateResult[] {
  const heights = rules.map((rule) => frame.y(Math.min(rule.value, top)));
  const labels = spread(heights, 28, 24, frame.y(0));
  return rules.map(({ kind, label, value }, index) => {
    if (frame.size === "tiny" && value > top) return svg``;
    const [y = 0, labelY = 0] = [heights[index], labels[index]];
    const show = () => point(kind);
    const leave = (event: PointerEvent) => event.pointerType !== "touch" && point(undefined);
    return svg`
      <g class="rule ${kind}" role="img" tabindex="0" aria-label="${label} ${brief(value)}"
        @pointerenter=${show} @pointerleave=${leave} @focus=${show} @blur=${() => point(undefined)}>
        ${
          value > top
            ? nothing
            : svg`<line class="target" x1=${frame.left} x2=${frame.right + 3} y1=${y} y2=${y} />
                <line x1=${frame.left} x2=${frame.right + 3} y1=${y} y2=${y} />`
        }
        ${
          frame.size === "tiny"
            ? nothing
            : svg`<rect x=${frame.right + 3} y=${labelY - 14} width=${RULE_GUTTER - 5} height="28" rx="4" />
        <text x=${frame.right + 6} y=${labelY - 2}>${label}</text>
        <text class="value" x=${frame.right + 6} y=${labelY + 11}>${brief(value)}${value > top ? " ↑" : ""}</text>`
        }
      </g>`;
  });
}
