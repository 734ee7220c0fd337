import { html } from "lit";
import { sketch } from "../../model/scenarios.js";
import { type Lesson, type LessonFigure, marked, policy } from "../lesson.js";
import { comparison, factorMeter } from "../meters.js";

const workload = sketch("ABC", ["a 4 1 AB", "b 2 5 AC", "c 2 6 AC", "d 4 8 A"]);

const priced = (label: string, costs: string, caption: string): LessonFigure => ({
  label,
  caption,
  attributes: { policies: "greedy budgeted", costs, step: "3" },
  workload,
  boards: { costs: true, optimum: true, scale: 8 },
});

export const model: Lesson = {
  title: "The model",
  short: "Model",
  prose: html`
    <p>
      Jobs arrive <em>online</em>: each must get one of its allowed machines before the next is
      known. A machine’s load is the sum of its jobs’ sizes, and the highest load is the
      <em>makespan</em>. We hold it against the <em>optimum</em>, which knows all jobs in advance.
      That is hard to compute, so the pictures draw a ${marked("dashed", "bound")}: a load that no
      placement gets below.
    </p>
    <p>
      Placing a job costs something, and each later ${marked("moved", "move")} costs the same again.
      All that is paid, over the cost of placing each job once, is the <em>reassignment factor</em>.
      It stands under each board as “cost”. It is 1× for ${policy("greedy")}, which never moves a
      job, while ${policy("budgeted")} may pay up to 2×.
    </p>
  `,
  question: {
    ask: "In the first figure every job costs 1. The fourth job, d, needs A, so budgeted will move job a away. What is its factor then?",
    choices: ["1.05×", "1.25×", "1.33×", "2×"],
    answer: 1,
    reveal: html`
      <p>
        Placing costs 4 and the move 1 more, so <span class="sum">5 / 4 = <b>1.25</b></span
        >. The move takes the makespan from 8 to the optimum of 4.
      </p>
      <p>
        Now try the other figures. The same move gives 1.33 where a job costs its size, and 1.05
        where each has its own cost.
      </p>
    `,
  },
  result: {
    name: "The two measures",
    statement: html`
      <p>
        A policy is <em>α-competitive</em>, or has <em>competitive ratio</em> α, if its makespan is
        at most α times the optimum on every input. Its reassignment factor is β if, after any
        number of jobs, it has paid at most β times their costs.
      </p>
      <p>
        The factor is <em>amortized</em>: one step may be dear if earlier ones were cheap. The paper
        keeps α and β both small, whatever the costs are.
      </p>
    `,
    why: html`
      <p>
        Either measure is easy alone. Never move, and β is 1. Solve the problem afresh after every
        job, and α is 1, but nearly every job may move each time.
      </p>
      <p>
        General costs include the other two models: set each cost to 1, or to the job’s size. So one
        theorem serves all three.
      </p>
    `,
  },
  meters: (figure) => [
    comparison(figure, 0, "Ratio without moves", 1, "the optimum has"),
    comparison(figure, -1, "Ratio with moves", 1, "the optimum has"),
    factorMeter(figure, -1, "the budget allows"),
  ],
  figures: [
    priced("Recourse", "unit", "In the recourse model every job costs 1, so we count moves."),
    priced(
      "Migration",
      "size",
      "In the migration model a job costs its size, so we count the volume moved.",
    ),
    priced(
      "General costs",
      "free",
      "In the paper’s model each job names its own cost, whatever its size.",
    ),
  ],
};
