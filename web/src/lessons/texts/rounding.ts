import { html } from "lit";
import { type Lesson, marked } from "../lesson.js";
import { factorMeter, ratioMeter, smallJobsRatio } from "../meters.js";

export const rounding: Lesson = {
  title: "Splitting and rounding",
  short: "Rounding",
  prose: html`
    <p>
      Chains need jobs of one size. So cut each job, in thought only, into equal pieces, and balance
      the pieces. A job then has <em>shares</em>, here 50% on A and 50% on B, and a random draw with
      those odds decides where the whole job runs.
    </p>
    <p>
      Later arrivals shift the shares. One could then simply draw afresh. Or the draws can be
      <em>coupled</em>: a job ${marked("moved", "moves")} only if its machine’s share has shrunk,
      and just often enough to keep the odds right.
    </p>
  `,
  question: {
    ask: "Next come a large job and 20 tiny ones, all for A. Each tiny one pushes 5% of a large job over to B: one job’s worth in all. With coupled draws that makes 1 move on average. How many with fresh draws?",
    choices: ["1", "2", "7", "20"],
    answer: 2,
    reveal: html`
      <p>
        About <b>7</b>. When 50:50 becomes 45:55, a fresh draw moves the job half the time. A
        coupled one moves it with a probability of 5%, so on average whole jobs cost no more to move
        than their pieces do.
      </p>
      <p>
        The histogram shows 200 seeds. Either way, luck can pile jobs up past the cap. It evens out
        only when each job is small beside the optimum.
      </p>
    `,
  },
  result: {
    name: "Lemma 1 and Theorem 2",
    statement: html`
      <p>
        With coupled draws, each job is on each machine with exactly the odds of its share,
        independently of the others. It moves with the probability of the share that moved (Lemma
        1).
      </p>
      <p>
        So for jobs that are small beside the optimum, the competitive ratio and the reassignment
        factor are both constants in expectation (Theorem 2).
      </p>
    `,
    why: html`
      <p>
        Picture a job as riding on one of its pieces, picked at random. It moves only if that piece
        does, so on average it pays what its pieces pay, which Corollary 1 limits.
      </p>
      <p>
        A machine’s load is then a sum of many small independent parts, whose mean is the fractional
        load. By a Chernoff bound it is very rarely 6 times as high as that mean may be. If it ever
        is, all jobs are drawn anew.
      </p>
    `,
  },
  meters: (figure) => [
    {
      ...ratioMeter(figure, -1, smallJobsRatio(figure), "for small jobs, Theorem 2 allows"),
      lenient: true,
    },
    { ...factorMeter(figure, -1, "on average, Theorem 2 allows"), lenient: true },
  ],
  figures: [
    {
      caption:
        "These jobs are large, so that their shares can be seen. Theorem 2 needs far smaller ones.",
      attributes: { scenario: "split", options: "seed=7", step: "4" },
      boards: { titles: ["Fresh draws", "Coupled draws"] },
      speed: 4,
      companion: "shares",
      below: ["seeds", "draws"],
    },
  ],
};
