import { html } from "lit";
import { type Lesson, marked, policy } from "../lesson.js";
import { corollary1Ratio, factorMeter, printedFactor } from "../meters.js";

export const doubling: Lesson = {
  title: "Guess and double",
  short: "Doubling",
  prose: html`
    <p>
      The ${marked("solid", "cap")} should be 3 times the optimum, but nobody knows the optimum in
      advance. So ${policy("augmenting")} guesses 1. When that proves too low, it doubles the guess,
      or takes the ${marked("dashed", "bound")} if that is higher.
    </p>
    <p>
      Each new guess starts a <em>phase</em>. The jobs so far stay where they are for good, and the
      later ones get room of their own: 3 times the new guess on each machine.
    </p>
  `,
  question: {
    ask: "The next job fills the last of the 5 machines to the cap of 3. The one after it finds no room, and the guess goes from 1 to the new bound of 4. What is the cap after that?",
    choices: ["4", "6", "12", "15"],
    answer: 3,
    until: 16,
    reveal: html`
      <p>
        The old phase keeps its 3, and the new one adds <span class="sum">3 × 4</span>, which makes
        <b>15</b>. Guesses grow so fast that all earlier phases together take less room than the
        last. That is why not knowing the optimum costs only a constant factor.
      </p>
    `,
  },
  result: {
    name: "Corollary 1",
    statement: html`
      <p>
        For jobs of one size, cheapest chains with guess and double are
        <span class="sum">4 (2 + ε)</span>-competitive, with an amortized reassignment factor of at
        most <span class="sum">1 + 2/ε</span>. For that second half a guess must also be given up
        once its chains cost too much, as the other figures show.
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
  meters: (figure) => [
    corollary1Ratio(figure, 0),
    factorMeter(figure, 0, "Corollary 1 allows", printedFactor(figure)),
  ],
  figures: [
    {
      label: "The cap grows",
      attributes: { scenario: "unit", policies: "augmenting", step: "14" },
      boards: { scale: 17 },
      below: ["inside"],
    },
    {
      label: "Ever longer chains",
      caption:
        "As printed, the paper gives up a guess only when no chain finds room. This adversary always leaves a free place in reach, but ever further away.",
      attributes: { scenario: "long-chains", policies: "augmenting:doubling=printed", step: "40" },
      boards: { costs: true, scale: 4, titles: ["Wait for a dead end"] },
      below: ["chain"],
    },
    {
      label: "256 machines",
      caption:
        "Here the printed rule keeps its guess of 1, though the optimum is 3, and its factor reaches about 4 where 3 was promised. Giving up a guess when its chains cost too much keeps the factor within 2.",
      attributes: { scenario: "path-joining", range: "700-end", step: "end" },
      boards: { titles: ["Wait for a dead end", "Watch the cost"] },
      speed: 4,
      below: ["promise", "chain"],
    },
  ],
};
