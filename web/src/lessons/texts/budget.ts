import { html } from "lit";
import { type Lesson, marked, policy } from "../lesson.js";
import { comparison, factorMeter } from "../meters.js";

export const budget: Lesson = {
  title: "What a budget buys",
  short: "Budget",
  prose: html`
    <p>
      The paper guards against the worst case, with caps so high that everyday input rarely meets
      them. In practice you would rather name a price: spend this much on moves, and balance as well
      as that allows.
    </p>
    <p>
      That is ${policy("budgeted")}. With a budget of 1.1, the total cost stays within 1.1 times
      that of never moving, after every step. It promises no worst case, but the
      ${marked("dashed", "bound")} shows how far from the best it can be.
    </p>
  `,
  question: {
    ask: "Going from budget 1 to budget 2 lowers the highest load, averaged over all steps. How much of that gain does a budget of 1.1 already get?",
    choices: ["About a tenth", "About a quarter", "More than half"],
    answer: 2,
    reveal: html`
      <p>
        <b>More than half</b> of the gain comes for a tenth of the money. Costs differ widely here,
        and the first money goes to cheap jobs on the fullest machine. What is left is dear to mend,
        so the curve flattens.
      </p>
    `,
  },
  result: {
    name: "The budget",
    ours: true,
    statement: html`
      <p>
        With budget <var>b</var>, the amortized reassignment factor is at most <var>b</var> after
        every step. No competitive ratio is promised.
      </p>
    `,
    why: html`
      <p>
        Each arrival adds <span class="sum"><var>b</var> − 1</span> times its cost to an account,
        and a move is made only if the account can pay for it. Nothing makes sure that money is left
        when it is most needed, which the next lesson exploits.
      </p>
    `,
  },
  meters: (figure) => [
    comparison(figure, 1, "Ratio to the bound, at budget 1.1", 1, "no promise; the best is"),
    factorMeter(figure, 1, "its budget allows"),
  ],
  figures: [
    {
      attributes: {
        scenario: "replicas",
        policies: "budgeted:budget=1 budgeted:budget=1.1 budgeted:budget=2",
        step: "40",
      },
      boards: { titles: ["Budget 1", "Budget 1.1", "Budget 2"] },
      speed: 4,
      below: ["tradeoff"],
    },
  ],
};
