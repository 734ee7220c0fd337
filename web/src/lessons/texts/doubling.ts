import { html } from "lit";
import type { Lesson } from "../lesson.js";

export const doubling: Lesson = {
  title: "Guess and double",
  prose: html`
    <p>
      The cap should be 3 times the optimum, but nobody knows the optimum in advance. So the policy
      guesses 1. When the guess proves too low, it at least doubles it and starts a new
      <em>phase</em> with fresh room on every machine. Play the first figure and watch the cap jump.
    </p>
    <p>
      When is a guess proven too low? The paper’s rule, as printed, waits until no chain finds room.
      The other rule also gives up when chains cost more than a right guess could ever need.
    </p>
  `,
  question: {
    ask: "An adversary keeps one free slot in reach, but ever further away. The paper promises a total cost of at most 3 times that of never moving. Under the printed rule, on 256 machines, the cost…",
    choices: ["stays under 2 times", "stays just under 3 times", "passes 3 times"],
    answer: 2,
    figure: 2,
    reveal: html`
      <p>
        It reaches about <b>4 times</b>, and grows with more machines. A chain always exists, so the
        guess stays at 1. But the optimum is 3, and the bound on cost holds only for a guess that is
        high enough.
      </p>
      <p>
        Watching the cost notices this. That rule stays under 2 times here, and pays with a higher
        cap.
      </p>
    `,
  },
  figures: [
    {
      label: "The cap grows",
      attributes: { scenario: "unit", policies: "augmenting", step: "8" },
      below: "inside",
    },
    {
      label: "Two rules",
      attributes: { scenario: "path-joining", step: "512", range: "512-end" },
      look: { titles: ["Wait for a dead end", "Watch the cost"] },
      below: "factor",
    },
  ],
};
