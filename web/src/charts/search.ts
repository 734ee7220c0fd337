import { html, nothing, svg } from "lit";
import type { Price } from "../engine/studies.js";
import type { Figure } from "../model/figure.js";
import { amount } from "../model/format.js";
import { type Job, mayRunOn, type Stacks, type Machine } from "../model/placement-history.js";
import { isSubmit } from "../model/setup.js";
import { define, Drawing, live, View } from "../views/view.js";
import { fitted, spread } from "./axes.js";
import { distanceMark } from "./graph.js";

const RADIUS = 14;

interface Scene {
  readonly machines: readonly Machine[];
  readonly stacks: Stacks;
  readonly arrival: Job | undefined;
  /** The machines that the search has reached, in order. */
  readonly reached: readonly Price[];
  /** Arcs, as "machine job", and as "machine" for one from the source. */
  readonly lit: ReadonlySet<string>;
}

/** The source, the machines, and the jobs that have a choice. */
class JobGraph extends Drawing {
  static override properties = { scene: live };
  declare scene: Scene;

  override render() {
    const { machines, stacks, arrival, reached, lit } = this.scene;
    const { width, height } = this;
    const [top, middle, bottom] = [RADIUS + 2, 0.4 * height, height - RADIUS - 18];
    const xOf = (column: number) => ((column + 0.5) * width) / machines.length;
    const choices = (job: Job) => machines.flatMap((each, at) => (mayRunOn(job, each) ? at : []));
    const jobs = [
      ...stacks.flat().filter((job) => choices(job).length > 1),
      ...(arrival ? [arrival] : []),
    ];
    const wanted = jobs.map((job) =>
      choices(job).reduce((sum, at, _, all) => sum + xOf(at) / all.length, 0),
    );
    const xs = spread(wanted, Math.min(54, width / jobs.length), 22, width - 22);
    const line = (x1: number, y1: number, x2: number, y2: number, classes: string) =>
      svg`<line class="link ${classes}" x1=${x1} y1=${y1} x2=${x2} y2=${y2} />`;
    const vertex = (x: number, y: number, name: string, classes = "") =>
      svg`<g class="vertex small-text ${classes}"><circle cx=${x} cy=${y} r=${RADIUS} /><text x=${x} y=${y + 4.5}>${fitted(name, 26)}</text></g>`;

    return html`
      <svg viewBox=${this.viewBox} role="img" aria-label="The graph of jobs and machines">
        ${machines.map(({ id }, at) => line(width / 2, top, xOf(at), middle, lit.has(id) ? "lit" : "open"))}
        ${jobs.map((job, index) =>
          choices(job).map((at) => {
            const kind = stacks[at]?.includes(job) ? "runs" : "open";
            const shine = lit.has(`${machines[at]?.id} ${job.id}`) ? "lit" : "";
            return line(xOf(at), middle, xs[index] ?? 0, bottom, `${kind} ${shine}`);
          }),
        )}
        ${vertex(width / 2, top, "s")} ${machines.map(({ id }, at) => vertex(xOf(at), middle, id))}
        ${jobs.map(
          (job, index) => svg`
            ${vertex(xs[index] ?? 0, bottom, job.id, job === arrival ? "arrival" : "placed")}
            <text class="tick middle" x=${xs[index] ?? 0} y=${height - 3}>${job === arrival ? "new" : `cost ${amount(job.cost)}`}</text>`,
        )}
        ${reached.map(({ machine, price }, rank) =>
          distanceMark(
            xOf(machines.findIndex(({ id }) => id === machine)) - RADIUS,
            middle - RADIUS + 2,
            price,
            rank,
          ),
        )}
      </svg>
    `;
  }
}

function findingWords({ machine, price, move }: Price, reached: readonly Price[]): string {
  if (!move) return `${machine} has room, so a place there costs 0.`;
  const onward = reached.find((each) => each.machine === move.to)?.price ?? 0;
  return `A place on ${machine} costs ${amount(price)}: ${amount(price - onward)} to move ${move.job} to ${move.to}, and ${amount(onward)} for the place there.`;
}

/** The graph before a step's moves, and the search for its chain, a machine at a time. */
class Search extends View {
  static override properties = { figure: live };
  declare figure: Figure;
  /** How many machines are shown as reached, and at which step. */
  #shown = { position: -1, count: Infinity };

  override render() {
    const { figure } = this;
    const { position } = figure.player;
    const run = figure.recording?.runs[0];
    if (!run || !figure.recording?.inBlocks) return nothing;
    const event = figure.recording.events[position - 1];
    const { moves = [], machine: target } = run.stepAt(position) ?? {};
    const searched =
      moves.length > 0 && event && isSubmit(event) && run.contender.policy === "augmenting";
    const arrival = searched
      ? run.history
          .stacksAt(position)
          .flat()
          .find(({ id }) => id === String(event.job))
      : undefined;
    const [prices = []] = arrival
      ? figure.studies.ask("prices", run.options, position - 1, arrival.size)
      : [];
    const order = prices.toSorted((a, b) => a.price - b.price);
    const all = order.slice(0, order.findIndex(({ machine }) => machine === target) + 1);
    const reached = all.slice(0, this.#shown.position === position ? this.#shown.count : Infinity);
    const done = all.length > 0 && reached.length === all.length;
    const hops = done ? moves : reached.flatMap(({ move }) => move ?? []);
    const ends = done
      ? [moves.at(-1)?.to ?? "", `${target} ${arrival?.id}`]
      : reached.flatMap(({ machine, move }) => (move ? [] : machine));
    const scene: Scene = {
      machines: run.history.machinesAt(position),
      stacks: run.history.stacksAt(arrival ? position - 1 : run.reach(position)),
      arrival,
      reached,
      lit: new Set([
        ...ends,
        ...hops.flatMap(({ job, from, to }) => [`${from} ${job}`, `${to} ${job}`]),
      ]),
    };
    const last = reached.at(-1);
    const advance = () => {
      this.#shown = { position, count: done ? 1 : reached.length + 1 };
      this.requestUpdate();
    };
    return html`
      <div class="pane-head">
        <p class="pane-name"><b>The same as a graph</b></p>
        <button ?hidden=${!last} @click=${advance}>
          ${done ? "Redo the search" : "Next machine"}
        </button>
      </div>
      <evenkeel-job-graph .scene=${scene}></evenkeel-job-graph>
      <p class="remarks" role="status">
        ${last ? `${findingWords(last, reached)}${done ? " The search ends, and amber is its path." : ""}` : "A solid line joins a job to its machine, and a dashed one to another that it may use. Grey jobs are left out."}
      </p>
    `;
  }
}

define("evenkeel-job-graph", JobGraph);
define("evenkeel-search", Search);
