import { html } from "lit";
import { type Lesson, policy } from "../lesson.js";
import { comparison } from "../meters.js";

/** What the adversary forces on any policy without moves, on 16 machines. */
const FORCED = 3;

export const greedy: Lesson = {
  title: "Why greedy falls behind",
  short: "Greedy",
  prose: html`
    <p>
      The obvious online policy is ${policy("greedy")}: take the emptiest machine allowed, and never
      move a job. How competitive is it?
    </p>
    <p>
      Now an adversary chooses the jobs, all of size 1. It has sent 8 that may run on any of 16
      machines. Next it sends 4 that may run only on the 8 machines that ${policy("greedy")} used,
      then 2 for the fullest 4, and so on, down to a last job for a single machine.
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
  result: {
    name: "The price of never moving",
    statement: html`
      <p>
        Without moves, no online policy is better than logarithmically competitive: on
        <var>m</var> machines an adversary forces at least
        <span class="sum">½ log₂ <var>m</var> + 1</span> times the optimum, even with jobs of size
        1. The paper starts from this result of Azar, Naor and Rom.
      </p>
    `,
    why: html`
      <p>
        With <var>k</var> machines in play, <var>k</var>/2 jobs raise their average load by ½,
        wherever they go. Keeping the fuller half cannot lower that average. After log₂
        <var>m</var> rounds one machine is left, and it gets one more job.
      </p>
      <p>The optimum puts each round’s jobs on the half that drops out, one to a machine.</p>
    `,
  },
  meters: (figure) => [
    comparison(figure, 0, "Ratio without moves", FORCED, "any such policy ends at or above"),
    ...(figure.setup.contenders.length > 1
      ? [
          comparison(
            figure,
            -1,
            "Ratio with moves",
            FORCED,
            "without moves it would end at or above",
          ),
        ]
      : []),
  ],
  figures: [
    {
      label: "Greedy",
      attributes: { scenario: "halving", policies: "greedy", step: "8" },
      boards: { scale: 8 },
      speed: 2,
      below: ["makespan"],
    },
    {
      label: "With moves",
      attributes: { scenario: "halving", policies: "greedy budgeted", step: "8" },
      boards: { scale: 8 },
      below: ["makespan"],
    },
  ],
};
