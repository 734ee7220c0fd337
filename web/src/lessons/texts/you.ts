import { html } from "lit";
import { sketch } from "../../model/scenarios.js";
import { type Lesson, marked, policy } from "../lesson.js";

const policies = "you greedy";

export const you: Lesson = {
  title: "Be the algorithm",
  short: "Be the algorithm",
  prose: html`
    <p>
      You get the same jobs as ${policy("greedy")}, and cannot see what comes next. Before you place
      a job, you may pay to move earlier ones. The goal must hold after every job.
    </p>
    <details>
      <summary>How to play</summary>
      <p>
        Drag a job, or tap it and then a dashed place. With a keyboard, Tab to your machines, and
        use the arrow keys and Enter. ${marked("pinned", "Grey jobs")} cannot move.
      </p>
      <p>
        Cost is all that you have paid, over the cost of placing each job once. It is the
        reassignment factor.
      </p>
    </details>
    <p>Found a rule that always wins? The last tab has an editor in which to write it down.</p>
  `,
  figures: [
    {
      label: "Beat greedy",
      caption: "Greedy will end at 7. Stay at 6 or below. Can you even match the optimum?",
      attributes: { policies, costs: "unit" },
      workload: sketch("ABC", ["a 2 1 AB", "b 3 1 BC", "c 1 1 ABC", "d 3 1 A", "e 2 1 A"]),
      boards: { goal: { makespan: 6, factor: 2 }, scale: 8 },
    },
    {
      label: "Mind the price",
      caption: "Jobs now have their own costs. One dear move can cost more than two cheap ones.",
      attributes: { policies, costs: "free" },
      workload: sketch("ABCD", [
        "x 1 6 AD",
        "d 1 1 D",
        "q 1 1 BC",
        "p 1 1 AB",
        "b 1 1 B",
        "c 1 1 C",
        "z 1 1 A",
      ]),
      boards: { goal: { makespan: 2, factor: 1.25 }, costs: true, scale: 4 },
    },
    {
      label: "Meet the adversary",
      caption:
        "The halving adversary watches you, and aims each round at your fuller machines. Be perfect all the same.",
      attributes: { policies, costs: "unit" },
      workload: { family: "halving", machines: 4, form: "lists" },
      boards: { goal: { makespan: 1, factor: 1.75 }, scale: 3 },
    },
    {
      label: "Hold the line",
      caption:
        "On 16 machines it can drive greedy to 5. Now it aims at you: keep the highest load at 2, and the cost at 2× or less.",
      attributes: { policies, costs: "unit" },
      workload: { family: "halving", machines: 16, form: "lists" },
      boards: { goal: { makespan: 2, factor: 2 }, scale: 5 },
    },
    {
      label: "Write it as a function",
      caption:
        "The code starts as greedy. Run gives it a pane against the halving adversary, and scores it in the table below. Can you teach it to make room?",
      attributes: { scenario: "halving", policies: "greedy budgeted", step: "end" },
      above: "code",
      below: ["scores"],
    },
  ],
};
