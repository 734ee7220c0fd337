import { html } from "lit";
import type { Lesson } from "../lesson.js";
import { corollary1Ratio, factorMeter, printedFactor } from "../meters.js";

export const doubling: Lesson = {
  title: "Guess and double",
  short: "Doubling",
  prose: html`
    <p>
      The cap should be 3 times the optimum, but nobody knows the optimum in advance. So the policy
      guesses 1. When that proves too low, it at least doubles the guess and starts a new
      <em>phase</em>, which adds 3 times the new guess to the cap. Play the first figure and watch
      the cap jump.
    </p>
    <p>
      When is a guess proven too low? The paper’s rule, as printed, waits until no chain finds room.
      In the second figure an adversary exploits this: it always leaves a free slot in reach, but
      ever further away.
    </p>
  `,
  question: {
    ask: "The paper promises a total cost of at most 3 times that of never moving. What does its rule pay against this adversary on 256 machines?",
    choices: ["1.5×", "2×", "3×", "4×"],
    answer: 3,
    figure: 3,
    reveal: html`
      <p>
        About <b>4 times</b>, and more with more machines. A chain always exists, so the guess stays
        at 1. But the optimum is 3, and the bound on cost holds only for a guess that is high
        enough.
      </p>
      <p>
        The mend is to give up a guess also when its chains cost more than a right guess could ever
        need. That rule never passes 2 times, and pays for it with a higher cap.
      </p>
    `,
  },
  result: {
    name: "Corollary 1",
    statement: html`
      <p>
        For jobs of one size, cheapest chains with guess and double are
        <span class="sum">4 (2 + ε)</span>-competitive, with an amortized reassignment factor of at
        most <span class="sum">1 + 2/ε</span>. That second half depends on when a guess is given up.
      </p>
    `,
    why: html`
      <p>
        A guess is given up only once it is proven too low, so the last one is under twice the
        optimum. Guesses at least double, so all of them add up to under twice the last. That is the
        4, and each guess adds <span class="sum">2 + ε</span> times itself to the cap.
      </p>
      <p>Theorem 1 limits the cost of each phase by the costs of that phase’s own jobs.</p>
    `,
  },
  epsilon: true,
  meters: (figure) => [
    corollary1Ratio(figure, 0),
    factorMeter(figure, 0, "Corollary 1 allows", printedFactor(figure)),
  ],
  figures: [
    {
      label: "The cap grows",
      attributes: { scenario: "unit", policies: "augmenting", step: "10" },
      boards: { scale: 15 },
      below: ["inside"],
    },
    {
      label: "Ever longer chains",
      attributes: { scenario: "long-chains", policies: "augmenting:doubling=printed", step: "40" },
      boards: { costs: true, scale: 4, titles: ["Wait for a dead end"] },
      below: ["chain"],
    },
    {
      label: "256 machines",
      attributes: { scenario: "path-joining", range: "700-end" },
      boards: { titles: ["Wait for a dead end", "Watch the cost"] },
      speed: 4,
      below: ["promise", "chain"],
    },
  ],
};
