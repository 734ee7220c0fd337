import { html } from "lit";
import type { DrawnNetwork } from "../../model/network.js";
import { type Lesson, marked } from "../lesson.js";

/** The lesson's network, with every capacity times `width`. */
function drawn(width: number, sinks: string, optima: readonly number[]): DrawnNetwork {
  const arcs = [
    { from: "s", to: "a", capacity: width, cost: 1 },
    { from: "s", to: "b", capacity: 3 * width, cost: 2 },
    { from: "a", to: "x", capacity: width, cost: 1 },
    { from: "b", to: "x", capacity: 3 * width, cost: 2 },
    { from: "a", to: "y", capacity: width, cost: 1 },
    { from: "s", to: "y", capacity: width, cost: 9 },
  ];
  return {
    network: { source: "s", arcs },
    sinks: [...sinks],
    optima,
    places: { s: [0, 0.5], y: [0.62, 0], a: [0.62, 0.5], b: [0.3, 1], x: [1, 1] },
  };
}

export const flow: Lesson = {
  title: "Flows with rerouting",
  short: "Flows",
  prose: html`
    <p>
      Chains are a case of something more general. In a network, <em>sinks</em> turn up one by one,
      and each needs a unit of flow from the source s. An arc may carry up to its cap, which is
      <span class="sum">2 + ε</span> times its capacity, for the slack ε = 1.
    </p>
    <p>
      Each unit takes the ${marked("moved", "cheapest path")}. A path may run backwards along an arc
      that carries flow, which takes a unit off that arc. Like moving a job, this costs as much as
      sending it did.
    </p>
  `,
  question: {
    ask: "Three units to x have filled the arc s → a. The next sink is y. What does its unit cost?",
    choices: ["2", "4", "6", "9"],
    answer: 2,
    reveal: html`
      <p>
        It goes s → b → x, back to a, and on to y, for
        <span class="sum">2 + 2 + 1 + 1 = <b>6</b></span
        >. One unit of x now comes through b, and y gets its place on s → a. Taking flow back earns
        no refund, but it still beats the direct arc’s 9.
      </p>
      <p>
        With machines in the middle and jobs as sinks, these paths are chains of moves. The third
        figure shows the last lesson in that form.
      </p>
    `,
  },
  result: {
    name: "Theorem 1",
    statement: html`
      <p>
        Suppose that all sinks could be served within the plain capacities at cost <var>C</var>.
        Then, online, cheapest paths serve them within <span class="sum">2 + ε</span> times the
        capacities, and cost at most <span class="sum">(1 + 2/ε) <var>C</var></span> in all. The
        paper takes this from Gupta, Kumar and Stein.
      </p>
    `,
    why: html`
      <p>
        Distances from s never fall as flow is added. So all paths together cost at most the sum of
        the sinks’ final distances.
      </p>
      <p>
        Along the optimum’s paths, distance grows by no more than each arc’s cost, except where it
        jumps across a full arc. But our own flow crosses each such jump
        <span class="sum">2 + ε</span> times as often as the optimum can. So the jumps make up at
        most <span class="sum">2 / (2 + ε)</span> of that sum, and the rest is at most <var>C</var>.
      </p>
    `,
  },
  figures: [
    {
      label: "One reroute",
      caption:
        "The optimum must keep to the plain capacities, so a flow that may overload arcs can even be cheaper.",
      attributes: { step: "3" },
      network: drawn(1, "xxxy", [2, 6, 10, 14]),
    },
    {
      label: "Turn ε down",
      caption:
        "The same arcs, 4 times as wide. At ε = 1 the 12 units pay 24 in all. At ε = 0.1 the arc s → a is full after 9 units, and they pay 36.",
      attributes: { step: "end" },
      epsilon: "smaller ε: lower caps, dearer paths",
      network: drawn(4, "xxxxxxxxyyyy", [2, 4, 6, 8, 12, 16, 20, 24, 28, 32, 36, 40]),
    },
    {
      label: "Jobs and machines",
      caption:
        "The source feeds each machine up to its cap. A job is a sink, with an arc from each of its machines at the job’s cost.",
      attributes: { scenario: "chain", step: "end" },
      boards: { costs: true, scale: 4 },
      companion: "search",
    },
  ],
};
