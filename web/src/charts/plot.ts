import { scaleLinear, scaleLog } from "d3-scale";
import { curveLinear, curveStepAfter, line } from "d3-shape";
import { html, nothing, svg } from "lit";
import { brief } from "../model/format.js";
import { saveSvg } from "../share/picture.js";
import { tableView } from "../views/table.js";
import { define, Drawing, live, View } from "../views/view.js";
import { grid, gutterFor, LETTER, type Scale } from "./axes.js";
import { choiceMarks } from "./choices.js";
import { noteMarks } from "./notes.js";
import type { Chart, Point, Series } from "./chart.js";

const LINE = 17;
/** A narrower plot stands under its panes, whose colours must do for a legend. */
const LEAST_FOR_LEGEND = 220;
const LOG_TICKS = [1, 1.5, 2, 3, 5, 10, 20, 50, 100, 200, 500, 1000];

/** The legend is part of the drawing, so that an exported file has it. */
function legend(series: readonly Series[], width: number) {
  if (width < LEAST_FOR_LEGEND) return { entries: [], bottom: 10 };
  let [x, y] = [0, 7];
  const entries = series
    .filter(({ level }) => !level)
    .map(({ label, look, notes, shape }) => {
      const span = 30 + label.length * LETTER;
      if (x > 0 && x + span - 12 > width) [x, y] = [0, y + LINE];
      const entry = svg`
      <g class="series ${look}">
        ${shape === "bars" ? svg`<rect x=${x + 4} y=${y - 5} width="10" height="10" />` : svg`<path d="M${x + 1},${y} h14" />`}
        ${notes ? svg`<circle cx=${x + 8} cy=${y} r="4" />` : nothing}
      </g>
      <text class="key" x=${x + 19} y=${y + 4}>${label}</text>`;
      x += span;
      return entry;
    });
  return { entries, bottom: y + LINE };
}

/** The series share each whole number's width. */
function barMarks(all: readonly Series[], x: Scale, y: Scale) {
  const bars = all.filter(({ shape }) => shape === "bars");
  const width = (0.8 * (x(1) - x(0))) / bars.length;
  return bars.map(
    ({ points, look }, index) => svg`
      <g class="series ${look}">
        ${points.map(([at, value]) => svg`<rect x=${x(at - 0.4) + index * width} y=${y(value)} width=${width} height=${y(0) - y(value)} />`)}
      </g>`,
  );
}

function seriesMark({ points, look, shape, notes, level, label }: Series, x: Scale, y: Scale) {
  if (shape === "bars") return nothing;
  const isKnown = (point: Point) => !Number.isNaN(point[1]);
  const path = line<Point>(
    (point) => x(point[0]),
    (point) => y(point[1]),
  )
    .defined(isKnown)
    .curve(shape === "steps" ? curveStepAfter : curveLinear);
  const ends = look.startsWith("tone") ? points.filter(isKnown).slice(-1) : [];
  const [dots, [start]] = [shape === "curve" ? points : ends, points];
  return svg`
    <g class="series ${look}">
      <path d=${path(points) ?? ""} />
      ${level && start ? svg`<text class="note" x=${x(start[0]) + 2} y=${y(start[1]) - 4}>${label} ≤ ${brief(start[1])}</text>` : nothing}
      ${dots.map((point) => svg`<circle cx=${x(point[0])} cy=${y(point[1])} r=${notes ? 4 : 3} />`)}
    </g>`;
}

class PlotDrawing extends Drawing {
  static override properties = { chart: live };
  declare chart: Chart;

  override render() {
    const { chart, width, height } = this;
    const key = legend(chart.series, width);
    // A low plot names its axis at the first tick, which saves a line.
    const low = height < 170 && chart.xLabel === "step";
    const bottom = height - (low ? 19 : 34);
    const y = scaleLinear(chart.y, [bottom, key.bottom + 6]).nice(low ? 5 : 4);
    const yTicks = y.ticks(low ? 3 : 4);
    const [left, right] = [gutterFor(yTicks), width - 14];
    const x = (chart.logarithmic ? scaleLog : scaleLinear)(chart.x, [left + 4, right]);
    const xTicks =
      chart.xTicks ??
      (chart.logarithmic
        ? LOG_TICKS.filter((tick) => tick <= chart.x[1])
        : x.ticks(width / 70).filter((tick) => chart.xLabel !== "step" || Number.isInteger(tick)));
    const xLabel = chart.logarithmic ? `${chart.xLabel} (logarithmic)` : chart.xLabel;
    return html`
      <svg
        viewBox=${this.viewBox}
        role=${chart.choices ? "group" : "img"}
        aria-label="${chart.title}. The Table button gives its numbers."
      >
        <rect class="paper" width=${width} height=${height} />
        ${key.entries} ${grid(yTicks, y, left, right)}
        ${xTicks.map((tick, at) => svg`<text class="tick middle" x=${x(tick)} y=${bottom + 16}>${low && at === 0 ? `step ${brief(tick)}` : brief(tick)}</text>`)}
        <text class="tick middle" x=${(left + right) / 2} y=${height - 4}>
          ${low ? "" : xLabel}
        </text>
        ${barMarks(chart.series, x, y)} ${chart.series.map((series) => seriesMark(series, x, y))}
        ${noteMarks(chart.series, x, y, { width, top: key.bottom, bottom })}
        ${choiceMarks(chart.choices ?? [], x, y, { width, top: key.bottom, bottom })}
      </svg>
    `;
  }
}

/** A chart with its title, its table and its export. */
class Plot extends View {
  static override properties = { chart: live, tabular: { state: true } };
  declare chart: Chart;
  declare tabular: boolean;

  override render() {
    const { chart, tabular = false } = this;
    return html`
      <div class="plot-head">
        <p class="plot-title">${chart.title}</p>
        <button
          class="quiet"
          aria-pressed=${tabular}
          aria-label="Table: ${chart.title}"
          @click=${() => (this.tabular = !tabular)}
        >
          Table
        </button>
        <button
          class="quiet"
          ?disabled=${tabular}
          aria-label="Save as SVG: ${chart.title}"
          @click=${this.#save}
        >
          SVG
        </button>
      </div>
      ${tabular ? tableView(chart.title, chart.table()) : html`<evenkeel-plot-drawing .chart=${chart}></evenkeel-plot-drawing>`}
    `;
  }

  #save(): void {
    const drawing = this.querySelector("svg");
    if (drawing) saveSvg(this.chart.name, [{ drawing, title: this.chart.title }]);
  }
}

define("evenkeel-plot-drawing", PlotDrawing);
define("evenkeel-plot", Plot);
