import { html } from "lit";
import type { Figure } from "../../model/figure.js";
import { capOf } from "../../model/run.js";
import { type Lesson, marked, policy } from "../lesson.js";
import { factorMeter, loadMeter, reading } from "../meters.js";

const capMeter = (figure: Figure) =>
  loadMeter(figure, -1, capOf(reading(figure, -1).step) ?? 0, "the cap is");

const TIGHT =
  "To keep the picture small, this cap is tight: the optimum ends at 3 too. Corollary 1 needs more slack, as in the third figure.";

export const chain: Lesson = {
  title: "A chain of moves",
  short: "Chains",
  prose: html`
    <p>
      Now jobs may move, each at its own <em>cost</em>. The policy ${policy("augmenting")} keeps
      every machine at or under a ${marked("solid", "cap")}, here 3, and moves jobs only when a new
      one finds all its machines full.
    </p>
    <p>
      Making room on one machine may overfill another, so ${marked("moved", "moves")} come in
      chains. ${marked("pinned", "Grey jobs")} cannot move. Of the others, x may go to E, p to B, q
      to C, and r to D, as the graph shows.
    </p>
  `,
  question: {
    ask: "The next job may run only on A, which is full. What is the cheapest way to make room?",
    choices: ["Move p alone", "Move p, q and r", "Move x alone"],
    answer: 1,
    reveal: html`
      <p>
        The chain of three costs <span class="sum">2 + 1 + 3 = <b>6</b></span
        >, less than the 9 for moving x. Moving p alone would put B over the cap.
      </p>
      <p>
        Switch to <em>Every move costs 1</em>, and the single move of x wins. Both are shortest
        paths in the graph, with costs as lengths. Press <em>Redo the search</em> to see one found.
      </p>
    `,
  },
  result: {
    name: "Corollary 1, on cost",
    statement: html`
      <p>
        Take jobs of one size, and a cap of <span class="sum">2 + ε</span> times the optimum or
        more, where ε is a slack between 0 and 1 that you choose. These lessons take ε = 1. If room
        is always made by a cheapest chain, the amortized reassignment factor is at most
        <span class="sum">1 + 2/ε</span>. That counts a move twice, leaving and arriving; paid once,
        as here, it is <span class="sum">1 + 1/ε</span>.
      </p>
    `,
    why: html`
      <p>
        Price each machine by the cheapest way to free a place on it, as the search does. These
        prices never fall. They are high only deep inside a region of full machines, and such a
        region holds more than twice the jobs that the optimum puts there. So most of its jobs have
        a way out, and their costs pay for the price.
      </p>
      <p>
        The next lesson has the general theorem. The one after it explains where the cap comes from.
      </p>
    `,
  },
  meters: (figure) => [capMeter(figure)],
  figures: [
    {
      label: "Own costs",
      caption: TIGHT,
      attributes: { scenario: "chain" },
      boards: { costs: true, scale: 4 },
      companion: "search",
    },
    {
      label: "Every move costs 1",
      caption: TIGHT,
      attributes: { scenario: "chain", costs: "unit" },
      boards: { costs: true, scale: 4 },
      companion: "search",
    },
    {
      label: "With slack",
      caption:
        "The halving adversary again. The optimum is 1 and the cap is 3, so Corollary 1 holds, and 2 moves are enough.",
      attributes: { scenario: "halving", policies: "greedy augmenting", step: "end" },
      meters: (figure) => [capMeter(figure), factorMeter(figure, -1, "1 + 1/ε allows")],
    },
  ],
};
