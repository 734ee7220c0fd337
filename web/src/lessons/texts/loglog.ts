import { html } from "lit";
import { halvingRounds } from "../../model/scenarios.js";
import type { Lesson } from "../lesson.js";
import { factorMeter, loglogRatio } from "../meters.js";

// Between the adversary's large jobs come smaller ones, for the machines that it has given up.
const workload = halvingRounds(
  [20, 22, 18, 24, 21],
  [["7 IJKL", "6 IJKL"], ["10 MNOP", "9 MNOP"], ["1 MNOP"]],
);

export const loglog: Lesson = {
  title: "The full algorithm",
  short: "Theorem 3",
  prose: html`
    <p>
      Now all the parts together, as <code>loglog</code>. Big jobs go to their classes and move by
      chains. Small jobs are split and rounded. Guesses stand in for the optimum and for the number
      of jobs, which nobody knows.
    </p>
    <p>
      Here the halving adversary is back, with sizes from 18 to 24 and a few smaller jobs between
      its rounds. Colours on the right are classes.
    </p>
  `,
  question: {
    ask: "With jobs of size 1, the halving adversary drives greedy to 10 times the optimum on 512 machines. Watch it on 16 first. How far does it get against loglog on 512?",
    choices: ["1×", "3×", "6×", "10×"],
    answer: 1,
    reveal: html`
      <p>
        <b>3 times</b>, just as on 16 machines, and its factor stays below 1.2. The plots show
        greedy’s ratio climbing with log <var>m</var> while loglog’s stays flat.
      </p>
      <p>
        To be frank, the constants are large. The proof lets one class add 24 times the optimum, and
        the small jobs 72 times. This adversary needs over 8 million machines to push greedy to 24.
        And below its caps loglog hardly moves a job, so on mild input it can even end above greedy.
      </p>
    `,
  },
  result: {
    name: "Theorem 3",
    statement: html`
      <p>
        For <var>n</var> jobs of any sizes and costs on <var>m</var> machines, a randomized online
        algorithm has both of these, in expectation:
      </p>
      <ol>
        <li>
          It is <span class="sum">O(log log <var>mn</var>)</span>-competitive.
        </li>
        <li>
          Its amortized reassignment factor is a constant, here
          <span class="sum">3 (1 + 1/ε)</span>.
        </li>
      </ol>
      <p>The input must be fixed in advance, and not react to the draws.</p>
    `,
    why: html`
      <p>
        Add up the parts. Each class of big jobs puts a constant times the optimum on a machine
        (Corollary 2), and so do the small jobs (Theorem 2) and each frozen block of them. There are
        about log log <var>mn</var> classes and blocks.
      </p>
      <p>
        Each part pays a constant times the costs of the jobs that it is given. As the threshold
        shifts, a job is given to three parts at most. Fresh starts after bad luck are rare enough
        to add only a constant.
      </p>
    `,
  },
  epsilon: true,
  meters: (figure) => [
    loglogRatio(figure, -1, "Theorem 3 allows"),
    factorMeter(figure, -1, "Theorem 3 allows"),
  ],
  figures: [
    {
      attributes: { policies: "greedy loglog", costs: "unit", step: "10" },
      workload,
      boards: { classes: true },
      below: ["growth"],
    },
  ],
};
