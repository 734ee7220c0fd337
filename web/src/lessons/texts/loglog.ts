import { html } from "lit";
import { halvingRounds, sketch } from "../../model/scenarios.js";
import { type Lesson, marked, policy } from "../lesson.js";
import { factorMeter, loglogRatio } from "../meters.js";

// x comes first, so that its class guesses one job a machine, and A is full after three.
const MIXED = sketch("ABCD", [
  ...["x 9 30 AB", "a 20 4 B", "b 18 2 BC", "p 9 1 AB", "q 10 2 AC", "c 7 3 CD", "d 6 5 AD"],
  ...["y 10 6 A", "z 9 4 A", "e 7 2 BD", "s 3 8 BCD"],
]);

export const loglog: Lesson = {
  title: "Why log log?",
  short: "Theorem 3",
  prose: html`
    <p>
      No job is larger than the optimum. Those below the optimum over log <var>mn</var>, for
      <var>m</var> machines and <var>n</var> jobs, are ${marked("small", "small")}. The policy
      ${policy("loglog")} splits them into shares, and draws a machine for each.
    </p>
    <p>
      Above that line, each doubling of the size is a ${marked("class-2", "class")} with chains of
      its own, and may add a constant times the optimum to a machine. It takes log log
      <var>mn</var> doublings to get from the line to the optimum. Try the sliders: a million
      machines with a trillion jobs need only 6 classes.
    </p>
  `,
  question: {
    ask: "Machine A holds x, p and q, and has no room for a fourth job of their class. Next come y and z of that class, which may run only on A. Which jobs does loglog move?",
    choices: ["x and p, the oldest", "p and q, the cheapest", "x and q, the dearest"],
    answer: 1,
    reveal: html`
      <p>
        It ${marked("moved", "moves")} p and q for <span class="sum">1 + 2 = <b>3</b></span
        >, and x, which costs 30, stays. It ends at 32, where ${policy("greedy")} has 47 and the
        optimum is 29.
      </p>
      <p>
        The last job, s, has size 3 and is ${marked("small", "small")}. It is split over 3 machines,
        and a draw picks one. Another seed may pick another.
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
        <li>Its amortized reassignment factor is a constant, here 6.</li>
      </ol>
      <p>The input must be fixed in advance, and not react to the draws.</p>
    `,
    why: html`
      <p>
        Add up the parts. Each class puts a constant times the optimum on a machine (Corollary 2),
        and so do the small jobs (Theorem 2). The optimum and <var>n</var> are only guessed, so the
        line shifts. Each time that it falls, the small jobs so far are left in place, and count as
        one more part. That too happens only about log log <var>mn</var> times.
      </p>
      <p>
        Each part pays a constant times the costs of the jobs that it is given, and a job is given
        to three parts at most. Fresh starts after bad luck are rare enough to add only a constant.
      </p>
      <p>
        The constants are large: a class may add 24 times the optimum, and the small jobs 72 times.
        Below its caps ${policy("loglog")} hardly moves a job, so on mild input it can end above
        ${policy("greedy")}.
      </p>
    `,
  },
  meters: (figure) => [
    loglogRatio(figure, -1, "Theorem 3 allows"),
    factorMeter(figure, -1, "Theorem 3 allows"),
  ],
  figures: [
    {
      label: "Sizes and costs",
      attributes: { policies: "greedy loglog:pieces=even", costs: "free", step: "7" },
      workload: MIXED,
      boards: { classes: true, costs: true, titles: ["Never move", "The paper’s algorithm"] },
      above: "sizes",
      below: ["draws", "growth"],
    },
    {
      label: "More machines",
      caption:
        "The halving adversary drives greedy to 5 times the optimum on the 16 machines below, and to 10 times on 512. On both, loglog stays at 3 times, with a factor below 1.2.",
      attributes: { scenario: "halving", policies: "greedy loglog", step: "end" },
      above: "growth",
    },
    {
      label: "Adversary with sizes",
      caption:
        "The halving adversary’s rounds again, with large jobs of one class and a few smaller ones between them.",
      attributes: { policies: "greedy loglog", costs: "unit", step: "10" },
      workload: halvingRounds(
        [20, 22, 18, 24, 21],
        [["7 IJKL", "6 IJKL"], ["10 MNOP", "9 MNOP"], ["1 MNOP"]],
      ),
      boards: { classes: true },
    },
  ],
};
