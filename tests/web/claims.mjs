// Holds a lesson's text to numbers that a test has computed.

import assert from "node:assert/strict";
import { test } from "node:test";
import { openStage, source } from "./model.mjs";

/** Names of results and parts of formulas, whose digits are no figure's. */
const NO_CLAIMS =
  /(Theorem|Corollary|Lemma|Section) \d|[12] \+ ([12]\/)?ε|ε = 1\b|log₂ m \+ 1|b − 1|k\/2|2 \/ \(/g;

function flat(part) {
  if (!part?.strings) return String(part ?? "");
  return part.strings.map((text, at) => text + flat(part.values[at])).join("");
}

/** All that a lesson says, but for the choices of its question. */
function textOf({ prose, question = {}, result = {}, closing, figures }) {
  const captions = figures.flatMap(({ label, caption, epsilon }) => [label, caption, epsilon]);
  return [prose, question.ask, question.reveal, result.statement, result.why, closing, ...captions]
    .map((part) => flat(part).replace(/<[^>]*>/g, ""))
    .join(" ")
    .replace(/\s+/g, " ");
}

/**
 * Tests a lesson. `check` calls `says` with phrases that it has built from computed numbers, and
 * `answer` with the right choice. It fails if the text lacks a phrase, or has a number in none.
 */
export function claims(name, check) {
  test(`${name}: each number in the text is computed`, async () => {
    const lesson = source.LESSONS[name];
    const text = textOf(lesson);
    let [rest, answered] = [text, false];
    await check({
      lesson,
      figure: (number, more) => openStage({ lesson: `${name}:${number}`, ...more }),
      says(...phrases) {
        for (const phrase of phrases) {
          const literal = phrase.replace(/[.*+?()[\]|^$\\]/g, "\\$&");
          // "3" must not pass for "32" or "3.5".
          const whole = new RegExp(`(?<!\\d\\.?)${literal}(?!\\.?\\d)`, "g");
          assert.ok(whole.test(text), `The text does not say “${phrase}”.`);
          rest = rest.replace(whole, "…");
        }
      },
      answer(choice) {
        assert.equal(lesson.question.choices[lesson.question.answer], String(choice));
        answered = true;
      },
    });
    assert.equal(answered, lesson.question !== undefined);
    assert.deepEqual(rest.replace(NO_CLAIMS, "…").match(/.{0,30}\d.{0,30}/g) ?? [], []);
  });
}

export const stepsOf = (figure, pane = 0) => figure.recording.runs.at(pane).steps;
export const lastOf = (figure, pane = 0) => stepsOf(figure, pane).at(-1);
export const movesOf = (figure, pane = 0) => stepsOf(figure, pane).flatMap(({ moves }) => moves);
export const optimumOf = (figure) => figure.recording.optima.at(-1);
export const factorOf = (step) => 1 + (step.move_cost / step.base_cost || 0);

/** The one value that all of them have. */
export function only(values) {
  assert.equal(new Set(values).size, 1, String(values));
  return values[0];
}
