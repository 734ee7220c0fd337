import { html } from "lit";
import type { Lesson } from "../lesson.js";

export const rounding: Lesson = {
  title: "Splitting and rounding",
  prose: html`
    <p>
      Chains need jobs of one size. So cut each job, on paper, into pieces of one size, and balance
      the pieces. A job then has <em>shares</em>, such as 70% on one machine and 30% on another, and
      a random draw with those odds decides where the whole job runs.
    </p>
    <p>
      Later arrivals shift the shares. One could simply draw again at each step. Or the draws can be
      <em>coupled</em>: a job moves only when its machine’s share shrinks, and then just often
      enough to keep the odds right.
    </p>
  `,
  question: {
    ask: "Both panes have the same shares, so every job has the same odds in both. How do their moves compare?",
    choices: [
      "About the same",
      "Fresh draws need twice as many",
      "Fresh draws need over ten times as many",
    ],
    answer: 2,
    reveal: html`
      <p>
        Fresh draws move a job split 50:50 at every other step, even when nothing about it has
        changed. A coupled job moves with a probability equal to the share that shifted, so on
        average whole jobs cost no more to move than their pieces do.
      </p>
      <p>
        Luck can still pile jobs up. It evens out only when each job is small beside the optimum.
      </p>
    `,
  },
  figures: [
    {
      attributes: { scenario: "split", step: "3" },
      look: { titles: ["Coupled draws", "Fresh draws"] },
      below: "inside",
    },
  ],
};
