import { html } from "lit";
import type { Lesson } from "../lesson.js";

export const classes: Lesson = {
  title: "Classes and the full algorithm",
  prose: html`
    <p>
      The full algorithm, <code>loglog</code>, splits and rounds only the <em>small</em> jobs: those
      below about the optimum over log <var>mn</var>, for <var>m</var> machines and
      <var>n</var> jobs. It sorts the big ones into <em>classes</em> by powers of two, and balances
      each class by chains, as if its jobs were equal.
    </p>
    <p>
      About log log <var>mn</var> classes fit between that threshold and the optimum, and each may
      add a few times the optimum to a machine. That is the guarantee, and the name. As jobs arrive
      the threshold shifts: a class may turn small, or the small jobs so far are frozen in place.
      The third figure shows both.
    </p>
  `,
  question: {
    ask: "Four classes bring 16 units of work each. Every class has a machine of its own, and all may use one shared machine. If each class balances itself perfectly, what is the highest load?",
    choices: ["8", "16", "24", "32"],
    answer: 3,
    reveal: html`
      <p>
        Each class puts half its work on the shared machine:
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
  figures: [
    {
      label: "Each class for itself",
      attributes: { scenario: "tight", policies: "loglog:ties=class", step: "16" },
      look: { classes: true, optimum: true, scale: 36 },
      below: "inside",
    },
    {
      label: "By total load",
      attributes: { scenario: "tight", step: "16" },
      look: { classes: true, titles: ["Each class for itself", "By total load"] },
    },
    {
      label: "Small and frozen jobs",
      attributes: { scenario: "transitions", step: "16" },
      look: { classes: true },
      below: "inside",
    },
  ],
};
