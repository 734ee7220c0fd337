import { html } from "lit";
import type { Lesson } from "../lesson.js";

export const flow: Lesson = {
  title: "Flows with rerouting",
  prose: html`
    <p>
      Chains are a case of something more general. In a network, <em>sinks</em> turn up one by one,
      and each needs a unit of flow from the source s. An arc may carry up to its cap, which is
      <span class="sum">2 + ε</span> times its capacity. Here ε is 1.
    </p>
    <p>
      Each unit takes the cheapest path. A path may run backwards along an arc that carries flow,
      which takes a unit off that arc. Like moving a job, this costs as much as sending it did.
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
        Gupta, Kumar and Stein proved that this never gets out of hand. If all sinks can be served
        within the plain capacities at cost <var>C</var>, the paths cost at most
        <span class="sum">(1 + 2/ε) <var>C</var></span> in all. With machines in the middle and jobs
        as sinks, these paths are chains of moves.
      </p>
    `,
  },
  figures: [
    {
      attributes: { step: "3" },
      network: {
        network: {
          source: "s",
          arcs: [
            { from: "s", to: "a", capacity: 1, cost: 1 },
            { from: "s", to: "b", capacity: 3, cost: 2 },
            { from: "a", to: "x", capacity: 1, cost: 1 },
            { from: "b", to: "x", capacity: 3, cost: 2 },
            { from: "a", to: "y", capacity: 1, cost: 1 },
            { from: "s", to: "y", capacity: 1, cost: 9 },
          ],
        },
        sinks: ["x", "x", "x", "y"],
        places: { s: [0, 0.5], y: [0.62, 0], a: [0.62, 0.5], b: [0.3, 1], x: [1, 1] },
      },
    },
  ],
};
