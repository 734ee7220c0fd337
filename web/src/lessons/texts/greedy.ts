import { html } from "lit";
import type { Lesson } from "../lesson.js";

export const greedy: Lesson = {
  title: "Why greedy falls behind",
  prose: html`
    <p>
      Each job names the machines that it may run on, and must be placed before the next one is
      known. The aim is to keep the highest load low. <em>Greedy</em> takes the emptiest machine
      allowed, and never moves a job.
    </p>
    <p>
      Now an adversary chooses the jobs, all of size 1. It has sent 8 that may run on any of 16
      machines. Next it sends 4 that may run only on the 8 machines that greedy used, then 2 for the
      fullest 4, and so on, down to a last job for a single machine.
    </p>
  `,
  question: {
    ask: "With hindsight, each of the 16 jobs could have a machine to itself. How high does greedy’s fullest machine get?",
    choices: ["2", "3", "4", "5", "8"],
    answer: 3,
    reveal: html`
      <p>
        It reaches <b>5</b>, where 1 would do. Each round adds 1 to the load and halves the machines
        in play, so <var>m</var> machines allow
        <span class="sum">log₂ <var>m</var> + 1</span> rounds.
      </p>
      <p>
        A cleverer choice only slows this down, as the adversary keeps whichever half is fuller. The
        way out is to take decisions back. Try the figure <em>With moves</em>.
      </p>
    `,
  },
  figures: [
    {
      label: "Greedy",
      attributes: { scenario: "halving", policies: "greedy", step: "8" },
      look: { scale: 8 },
      below: "makespan",
    },
    {
      label: "With moves",
      attributes: { scenario: "halving", policies: "greedy budgeted", step: "8" },
      look: { scale: 8 },
      below: "makespan",
    },
  ],
};
