import { scaleLog } from "d3-scale";
import { html, nothing, svg } from "lit";
import { brief, count } from "../model/format.js";
import { shadeOfRank } from "../model/shades.js";
import { divisionOf } from "../model/size-classes.js";
import { valueOf } from "../views/fields.js";
import { define, Drawing, live, View } from "../views/view.js";
import { fits } from "./axes.js";

/** The axis has room for so many doublings under the optimum. */
const DOUBLINGS = 8;
const [MOST_LOG_MACHINES, MOST_LOG_JOBS] = [20, 40];

class SizeDrawing extends Drawing {
  static override properties = { division: live };
  declare division: ReturnType<typeof divisionOf>;

  override render() {
    const { gamma, classes } = this.division;
    const [top, bottom] = [20, this.height - 20];
    const x = scaleLog([2 ** -DOUBLINGS, 1], [0, this.width - 1]);
    const band = (from: number, to: number, look: string, ...names: string[]) => {
      const width = x(to) - x(from) - 2;
      return svg`
        <g class="job ${look}"><rect x=${x(from) + 1} y=${top} width=${width} height=${bottom - top} rx="4" /></g>
        <text class="label ${look}" x=${(x(from) + x(to)) / 2} y=${(top + bottom) / 2 + 4}>${names.find((name) => fits(name, width))}</text>`;
    };
    const ranks = Array.from({ length: classes }, (_, rank) => rank);
    const from = (rank: number) => Math.max(1 / gamma, 2 ** (rank - classes));
    const line = x(1 / gamma);
    return html`
      <svg viewBox=${this.viewBox} aria-hidden="true">
        ${band(2 ** -DOUBLINGS, from(0), "small", "small jobs: split, then drawn", "small jobs", "small")}
        ${ranks.map((rank) => band(from(rank), from(rank + 1), shadeOfRank(rank, classes), `class ${rank + 1}`, String(rank + 1)))}
        ${ranks.map((rank) => (rank > 0 && (this.width > 420 || (classes - rank) % 2 === 0) ? svg`<text class="tick middle" x=${x(from(rank))} y=${bottom + 15}>1/${1 / from(rank)}</text>` : nothing))}
        <text class="tick end" x=${x(1)} y=${bottom + 15}>optimum</text>
        <text class="tick" x="1" y=${bottom + 15}>size →</text>
        <path class="pin" d="M${line - 5},${top - 9} h10 l-5,9 z" />
        <text class="key ${line > 170 ? "end" : ""}" x=${line + (line > 170 ? -9 : 9)} y=${top - 5}>
          optimum / log mn
        </text>
      </svg>
    `;
  }
}

/** Why "log log": the sizes that are not small span few doublings, however large the instance. */
class SizeAxis extends View {
  static override properties = { logMachines: { state: true }, logJobs: { state: true } };
  logMachines = 2;
  logJobs = 4;

  override render() {
    const division = divisionOf(2 ** this.logMachines, 2 ** this.logJobs);
    const slider = (label: string, key: "logMachines" | "logJobs", most: number) => html`
      <label class="meter slider">
        <span><span>${label}</span> <b>${brief(2 ** this[key])}</b></span>
        <input
          type="range"
          min="1"
          max=${most}
          aria-valuetext=${brief(2 ** this[key])}
          .value=${String(this[key])}
          @input=${(event: Event) => (this[key] = Number(valueOf(event)))}
        />
      </label>
    `;
    return html`
      <evenkeel-size-drawing .division=${division}></evenkeel-size-drawing>
      <div class="meters">
        ${slider("Machines, m", "logMachines", MOST_LOG_MACHINES)}
        ${slider("Jobs, n", "logJobs", MOST_LOG_JOBS)}
        <p class="division" role="status">
          log₂ <var>mn</var> = <b>${division.gamma}</b>, so the big jobs need
          <b class="policy sum">${count(division.classes, "class", "classes")}</b>.
        </p>
      </div>
    `;
  }
}

define("evenkeel-size-drawing", SizeDrawing);
define("evenkeel-size-axis", SizeAxis);
