import { html } from "lit";
import { halvingRounds } from "../../model/scenarios.js";
import { type Lesson, marked, policy } from "../lesson.js";
import { factorMeter, loglogRatio } from "../meters.js";

export const classes: Lesson = {
  title: "Classes of big jobs",
  short: "Classes",
  prose: html`
    <p>
      Rounding is safe only for ${marked("small", "small")} jobs: those below about the optimum over
      log
      <var>mn</var>, for <var>m</var> machines and <var>n</var> jobs. The full algorithm,
      ${policy("loglog")}, sorts the big ones into ${marked("class-2", "size classes")} by powers of
      two, and balances each class by chains, as if its jobs were equal.
    </p>
    <p>
      Each class has its own guess of the optimum and its own cap. Sizes from 4 to just under 8 all
      count as 4. A guess of 4 lets a machine take 3 such jobs, as before, but each may be nearly
      twice its rounded size. So the cap is <span class="sum">3 × 8 = 24</span>, as in the fourth
      figure.
    </p>
  `,
  question: {
    ask: "Four classes each bring jobs of total size 16. Every class has a machine of its own, and all may use one shared machine. If each class balances itself perfectly, what is the highest load?",
    choices: ["8", "16", "24", "32"],
    answer: 3,
    reveal: html`
      <p>
        Each class puts half of its 16 on the shared machine:
        <span class="sum">4 × 8 = <b>32</b></span
        >, where own machines alone would give 16. The loss grows with the number of classes, so the
        analysis is nearly tight.
      </p>
      <p>
        The paper leaves open which of two machines with room to take. Choosing by the total load,
        as in the second figure, avoids this trap, though it proves no better guarantee.
      </p>
    `,
  },
  result: {
    name: "Corollary 2",
    statement: html`
      <p>
        On the big jobs alone, balancing each class by chains is
        <span class="sum">O(log log <var>mn</var>)</span>-competitive, with a constant amortized
        reassignment factor. It needs no randomness.
      </p>
    `,
    why: html`
      <p>
        Big jobs lie between the optimum over log <var>mn</var> and the optimum itself. Doubling
        from one to the other takes log log <var>mn</var> steps, so there are that many classes.
      </p>
      <p>
        Corollary 1 holds each class to 12 times the optimum in rounded sizes, so to 24 times in
        true ones. At worst all classes pile up on one machine. Each pays only for its own jobs, so
        the factor does not grow with their number.
      </p>
    `,
  },
  meters: (figure) => [
    loglogRatio(figure, -1, "the proof allows"),
    factorMeter(figure, -1, "the proof allows"),
  ],
  figures: [
    {
      label: "Each class for itself",
      caption:
        "The paper’s tight example, from Section 3. No job moves: the harm is all in the placing.",
      attributes: { scenario: "tight", policies: "loglog:ties=class", step: "16" },
      boards: { classes: true, optimum: true, scale: 36, titles: ["Each class for itself"] },
      speed: 2,
      below: ["inside"],
    },
    {
      label: "By total load",
      attributes: { scenario: "tight", step: "16" },
      boards: { classes: true, titles: ["Each class for itself", "By total load"] },
    },
    {
      label: "Small and frozen jobs",
      caption:
        "As jobs arrive, the line between small and big shifts. When it rises, a class turns small. When it falls, the jobs that stay small are frozen: left in place for good.",
      attributes: { scenario: "transitions", step: "16" },
      boards: { classes: true },
      below: ["inside"],
    },
    {
      label: "Chains in a class",
      caption:
        "Sizes from 5 to 7 are one class. It keeps 8 free for each job, so its cap of 24 holds 3 of them, and one more starts a chain.",
      attributes: { policies: "greedy loglog", costs: "unit", step: "end" },
      workload: halvingRounds([6, 7, 5, 7, 7]),
      boards: { classes: true },
      below: ["inside"],
    },
  ],
};
