import { html } from "lit";
import { GAME_BOARD } from "../../model/homework.js";
import { type Lesson, policy } from "../lesson.js";

export const game: Lesson = {
  title: "Be the adversary",
  short: "Be the adversary",
  prose: html`
    <p>
      Your turn. Send up to 24 jobs, choosing each one’s size and machines after you have seen what
      the policy did. Your score is its highest load divided by the exact optimum for the same jobs.
    </p>
    <p>
      Piling jobs on one machine scores only 1, since the optimum must do the same. You need jobs
      that <em>could</em> have been spread out.
    </p>
    <p>
      Make ${policy("greedy")} score 4. The next opponents move jobs, and each needs a new idea.
    </p>
  `,
  figures: [
    {
      attributes: { policies: "greedy", costs: "unit" },
      workload: GAME_BOARD,
      boards: { optimum: true, scale: 4 },
      below: ["game"],
    },
  ],
};
