import { html } from "lit";
import type { Lesson } from "../lesson.js";

export const chain: Lesson = {
  title: "A chain of moves",
  prose: html`
    <p>
      Now jobs may move, but each has its own <em>cost</em>, which is paid at every move. The policy
      keeps every machine at or under a <em>cap</em>, here 3, and moves jobs only when a new one
      finds all its machines full.
    </p>
    <p>
      Making room on one machine may overfill another, so moves come in chains. Grey jobs cannot
      move. Of the others, x may go to E, p to B, q to C, and r to D. Point at a job to see its
      machines.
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
        paths, from a full machine to one with room, with costs as lengths.
      </p>
    `,
  },
  figures: [
    { label: "Own costs", attributes: { scenario: "chain" }, look: { costs: true, scale: 4 } },
    {
      label: "Every move costs 1",
      attributes: { scenario: "chain", costs: "unit" },
      look: { costs: true, scale: 4 },
    },
  ],
};
