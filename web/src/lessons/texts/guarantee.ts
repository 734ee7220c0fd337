import { html } from "lit";
import { type Lesson, policy } from "../lesson.js";
import { factorMeter, loadMeter, reading } from "../meters.js";

export const guarantee: Lesson = {
  title: "Why a guarantee?",
  short: "Guarantee",
  prose: html`
    <p>
      So far ${policy("budgeted")} has beaten the paper’s ${policy("loglog")}. Why care for a
      theorem? Because none of the inputs so far was made to hurt it.
    </p>
    <p>
      Meet the <em>lure</em>. It offers a job of size 3 to each pair of machines, and then pins two
      crumbs, jobs of size 1 and cost 0, on the one that took it. Moving the job across gains a
      little and uses up the budget. The next round plays on those other machines alone, with jobs
      too cheap to refill it.
    </p>
  `,
  question: {
    ask: "Greedy ignores the crumbs and ends at the optimum of 5. Where does budgeted end, on the same jobs?",
    choices: ["5", "6", "8", "12"],
    answer: 3,
    reveal: html`
      <p>
        At <b>12</b>. Each round adds a job to the pile, and no money is left to undo it. With twice
        the machines it is 3 more, without end.
      </p>
      <p>
        Now try <em>With a guard</em>. There the lure plays against ${policy("guarded")}, which ends
        at 5. It pays for that: the guard’s moves come on top of the budget.
      </p>
    `,
  },
  result: {
    name: "The guard",
    ours: true,
    statement: html`
      <p>
        ${policy("guarded")} acts like ${policy("budgeted")}, and runs ${policy("loglog")} in its
        head. Whenever it would be above that policy’s makespan, it sends jobs to where
        ${policy("loglog")} has them.
      </p>
      <p>
        So its makespan never passes ${policy("loglog")}’s, its factor is still a constant, and
        Theorem 3 holds for it too.
      </p>
    `,
    why: html`
      <p>
        A machine above that makespan must hold a job that ${policy("loglog")} has elsewhere. Send
        that job there, and one job fewer is astray, so the repair comes to an end.
      </p>
      <p>
        A job goes astray only when it is placed, or moved by one of the two policies. Each of those
        pays for at most one return. So returns cost no more than all of that together.
      </p>
    `,
  },
  figures: [
    {
      label: "The lure",
      attributes: { scenario: "lure", policies: "budgeted greedy", step: "4" },
      boards: { scale: 14 },
      speed: 4,
      below: ["makespan"],
      meters: (figure) => [
        {
          ...loadMeter(figure, 0, reading(figure, 1).makespan, "no promise; greedy has"),
          lenient: true,
        },
        factorMeter(figure, 0, "its budget allows"),
      ],
    },
    {
      label: "With a guard",
      attributes: { scenario: "lure", policies: "guarded budgeted loglog", step: "4" },
      boards: { scale: 14 },
      below: ["makespan"],
      meters: (figure) => [
        loadMeter(
          figure,
          0,
          reading(figure, 0).step?.reason?.shadow_makespan ?? 0,
          "the guard allows loglog’s",
        ),
        factorMeter(figure, 0, "the guard allows"),
      ],
    },
  ],
};
