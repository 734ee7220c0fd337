import { html, nothing, svg } from "lit";
import type { FlowArc } from "../core.js";
import { amount } from "../model/format.js";
import type { NetworkFigure } from "../model/network.js";
import { define, Drawing, live } from "../views/view.js";
import { motionIsWelcome } from "./motion.js";

const RADIUS = 17;

/** The cost of the way to a vertex, which is the `rank`th to be reached. */
export function distanceMark(x: number, y: number, distance: number, rank: number) {
  return svg`
    <g class="distance" data-hop=${rank}>
      <circle cx=${x} cy=${y} r="9.5" /><text x=${x} y=${y + 3.8}>${amount(distance)}</text>
    </g>`;
}

/** A flow network, with what each arc carries and the path of the present round. */
class Graph extends Drawing {
  static override properties = { figure: live };
  declare figure: NetworkFigure;
  #animated: unknown;

  override render() {
    const { drawn, player } = this.figure;
    // Only the path's own vertices get a cost: any other would be out of date once it is sent.
    const { path = [] } = this.figure.rounds[player.position]?.step ?? {};
    const paid = (hops: number) =>
      path.slice(0, hops).reduce((sum, { arc }) => sum + (drawn.network.arcs[arc]?.cost ?? 0), 0);
    const sinks = [drawn.sinks[player.position - 1], drawn.sinks[player.position]];
    return html`
      <svg
        viewBox=${this.viewBox}
        role="img"
        aria-label="The network. The table below lists its arcs."
      >
        ${drawn.network.arcs.map((arc, index) => this.#arc(arc, index))}
        ${Object.keys(drawn.places).map((vertex) => {
          const [x, y] = this.#place(vertex);
          const hop = path.findIndex(({ to }) => to === vertex);
          const role =
            vertex === drawn.network.source ? "source" : vertex === sinks[1] ? "next sink" : "";
          return svg`
            <g class="vertex ${vertex === sinks[0] ? "served" : ""}">
              <circle cx=${x} cy=${y} r=${RADIUS} /><text x=${x} y=${y + 5}>${vertex}</text>
            </g>
            ${hop < 0 ? nothing : distanceMark(x + RADIUS - 2, y - RADIUS + 2, paid(hop + 1), hop)}
            <text class="tick middle" x=${x} y=${y + (y < (2 * this.height) / 3 ? -RADIUS - 11 : RADIUS + 15)}>${role}</text>`;
        })}
      </svg>
    `;
  }

  override updated(): void {
    const { motion } = this.figure.player;
    if (!motion || motion === this.#animated || !motionIsWelcome()) return;
    this.#animated = motion;

    for (const hop of this.querySelectorAll<SVGElement>(".hop, .distance")) {
      hop.animate(
        { opacity: [0, 1] },
        {
          delay: motion.landing + Number(hop.dataset.hop) * motion.hop,
          duration: motion.landing,
          fill: "backwards",
        },
      );
    }
  }

  #place(vertex: string): [number, number] {
    const [across = 0, down = 0] = this.figure.drawn.places[vertex] ?? [];
    const inset = Math.max(28, (this.width - 640) / 2);
    return [inset + across * (this.width - 2 * inset), 38 + down * (this.height - 76)];
  }

  #arc(arc: FlowArc, index: number) {
    const { step, state } = this.figure.rounds[this.figure.player.position] ?? {};
    const [[x1, y1], [x2, y2]] = [this.#place(String(arc.from)), this.#place(String(arc.to))];
    const [flow = 0, cap = 0] = [state?.flows[index], state?.caps[index]];
    const hop = step?.path.findIndex((each) => each.arc === index) ?? -1;
    const [start, end] = [RADIUS + 3, Math.hypot(x2 - x1, y2 - y1) - RADIUS - 3];
    const along = `translate(${x1} ${y1}) rotate(${(Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI})`;
    const backward = step?.path[hop]?.backward;
    const [tail, head, turn] = backward ? [end, start, 1] : [start, end, -1];
    const [x, y] = [(x1 + x2) / 2, (y1 + y2) / 2];
    const half = flow > 9 ? 32 : 27;
    // The path runs on the side of the arc that faces away from the middle.
    const side = (x2 - x1) * (this.height / 2 - y) > (y2 - y1) * (this.width / 2 - x) ? -11 : 11;
    return svg`
      <g class="edge ${flow > 0 ? "used" : ""}" transform=${along}>
        <path d="M${start},0 H${end - 9}" stroke-width=${Math.min(7, 1.5 + 1.3 * flow)} /><path class="head" d="M${end},0 l-12,-6 v12 z" />
      </g>
      ${
        hop < 0
          ? nothing
          : svg`<g class="hop ${backward ? "backward" : ""}" data-hop=${hop} transform="${along} translate(0 ${side})">
              <path class="arc" d="M${tail - 6 * turn},0 H${head + 14 * turn}" /><path d="M${head + 6 * turn},0 l${10 * turn},-5 v10 z" />
            </g>`
      }
      <g class="tag">
        <rect x=${x - half} y=${y - 16} width=${2 * half} height="32" rx="6" />
        <text class="value" x=${x} y=${y - 2}>${flow} of ${cap}</text><text x=${x} y=${y + 11}>cost ${amount(arc.cost ?? 0)}</text>
      </g>`;
  }
}

define("evenkeel-graph", Graph);
