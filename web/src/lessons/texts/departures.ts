import { html } from "lit";
import { marginPane, slabsPane } from "../../charts/slabs.js";
import type { Workload, WorkloadEvent } from "../../core.js";
import type { Figure } from "../../model/figure.js";
import { type Lesson, PAPER_URL, policy } from "../lesson.js";
import { comparison, factorMeter, loadMeter, ratioMeter, reading } from "../meters.js";

/**
 * A tower of jobs of size 1 from which none can jump, though each could have a machine to itself.
 * A job's other machine is a tower two lower, which is blocked while the job arrives.
 */
function tower(height: number): Workload {
  const machines: string[] = [];
  const events: WorkloadEvent[] = [];
  const build = (levels: number): string => {
    if (levels <= 0) {
      const machine = String.fromCharCode(65 + machines.length);
      machines.push(machine);
      return machine;
    }
    const [own, other] = [build(levels - 1), build(levels - 2)];
    events.push(
      { job: "x", size: 2, cost: 0, eligible: [other] },
      { job: other.toLowerCase(), eligible: [own, other] },
      { op: "remove", job: "x" },
    );
    return own;
  };
  build(height);
  return { machines, events };
}

/** The first pane against R, which the core tells with each step of `stack`. */
function limitMeter(figure: Figure) {
  const limit = reading(figure, 0).run?.steps[0]?.reason?.stack?.ratio_limit ?? 1;
  return ratioMeter(figure, 0, limit, "the stack rule allows R =");
}

export const departures: Lesson = {
  title: "When jobs leave",
  short: "Departures",
  prose: html`
    <p>
      The paper’s theorems assume that jobs only arrive. When jobs leave, the optimum falls, and a
      placement that was good can turn bad.
    </p>
    <p>
      In the <em>seesaw</em>, large jobs block 7 machines, so 7 small jobs pile up on A. Then a
      weight w lands on B and on C in turn, and ${policy("budgeted")} spends its whole budget on
      moving job r out of the way. Finally, all but the small jobs leave.
    </p>
    <p>
      Our answer is ${policy("stack")}. A job’s <em>height</em> is the load of itself and all below
      it. A job jumps when another machine would lower its height by more than a <em>margin</em>,
      which is about the optimum. It needs no budget.
    </p>
  `,
  question: {
    ask: "At the end each small job could have a machine to itself, so the optimum is 1. Where does budgeted end?",
    choices: ["1", "2", "4", "7"],
    answer: 3,
    reveal: html`
      <p>
        At <b>7</b>, like ${policy("greedy")}. A departure adds nothing to the budget, so it cannot pay
        for a move. On <var>m</var> machines the same trap leaves it at about <var>m</var> times the optimum.
      </p>
      <p>
        In <em>The jump</em>, ${policy("stack")} ignores the weight, makes 5 jumps once the
        blockers are gone, and ends at 2. <em>The slabs</em> shows why it can never be far off.
      </p>
    `,
  },
  result: {
    name: "The stack rule",
    ours: true,
    statement: html`
      <p>
        While jobs come and go, the makespan is at most <var>R</var> times the optimum.
        <var>R</var> counts the Fibonacci numbers 1, 2, 3, 5, 8, … until one reaches the number of
        machines: it is 5 for 8 machines, and 16 for 1,024. A job jumps at most about
        <span class="sum">R + 1</span> times, and up to 0.7 times as often again whenever the
        optimum halves.
      </p>
      <p>
        So the ratio and the reassignment factor are logarithmic, not constant. On ordinary input
        the rule rarely acts, so it is best used inside ${policy("guarded")}. Moving a job when it
        gains a margin is the idea of Awerbuch, Azar, Plotkin and Waarts. This form of it and its
        constants are ours.
      </p>
    `,
    why: html`
      <p>
        Cut the machines into slabs as thick as the optimum. A job that lies above some line cannot
        jump to the machine that the optimum gives it. So that machine is filled to within two slabs
        of the line, and the second slab below the line holds at least as much as all that is above
        the line.
      </p>
      <p>
        From the top down, the load therefore adds up at least as fast as the Fibonacci numbers. But
        <var>m</var> machines hold only <var>m</var> times the optimum in all, which leaves room for
        <var>R</var> slabs.
      </p>
      <p>
        A job’s height never rises, and each jump lowers it by more than the margin. The margin is
        never less than the makespan over <span class="sum">R + 1</span>, so the jumps soon run out.
      </p>
    `,
  },
  meters: (figure) => [limitMeter(figure)],
  figures: [
    {
      label: "The trap",
      attributes: { scenario: "seesaw", policies: "greedy budgeted", step: "14" },
      boards: { costs: true },
      below: ["makespan"],
      meters: (figure) => [
        comparison(figure, 1, "Makespan / optimum", 5, "no promise; the stack rule allows"),
        factorMeter(figure, 1, "its budget allows"),
      ],
    },
    {
      label: "The jump",
      attributes: { scenario: "seesaw", policies: "stack", step: "26" },
      companion: marginPane,
      below: ["makespan"],
    },
    {
      label: "The slabs",
      caption: "This tower is built so that no job can jump. At the end, the optimum is 1.",
      attributes: { policies: "stack", step: "36" },
      workload: tower(5),
      companion: slabsPane,
    },
    {
      label: "With a guard",
      attributes: { scenario: "seesaw", policies: "guarded:shadow=stack budgeted", step: "14" },
      below: ["makespan"],
      meters: (figure) => [
        loadMeter(
          figure,
          0,
          reading(figure, 0).step?.reason?.shadow_makespan ?? 0,
          "the guard allows stack’s",
        ),
      ],
    },
    {
      label: "Ordinary jobs",
      caption: "Here no job ever jumps, so stack places them just as greedy does.",
      attributes: { scenario: "churn", policies: "stack budgeted", step: "60" },
      below: ["makespan"],
    },
  ],
  closing: html`
    <h3>What is still open</h3>
    <p>
      <a href=${PAPER_URL} target="_blank" rel="noopener">The paper</a> ends, in Section 3, on
      questions that it could not answer.
    </p>
    <ul>
      <li>
        <b>A constant ratio.</b> Can the competitive ratio and the reassignment factor both be
        constants, in any of the three cost models? The tight example shows that such an algorithm
        would have to look at several classes together.
      </li>
      <li>
        <b>A full trade-off.</b> Can one get as near to the optimum as one likes, by paying more?
      </li>
      <li>
        <b>Unrelated machines.</b> What if a job’s size differs from machine to machine? The flows
        here need it to be the same wherever the job may run.
      </li>
      <li>
        <b>Jobs that leave.</b> The stack rule is logarithmic in both the ratio and the factor. Can
        the paper’s far smaller ones be had here too?
      </li>
      <li>
        <b>Lifting the lowest load.</b> There the optimum can be 0, which leaves no room for a
        ratio.
      </li>
    </ul>
  `,
};
