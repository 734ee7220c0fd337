import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { createBalancer, EvenkeelError } from "evenkeel";

const program = fileURLToPath(new URL("../../build/native/evenkeel", import.meta.url));

/** What the native program prints, given `input` on standard input. */
export function native(args, input) {
  return execFileSync(program, args.map(String), {
    input,
    maxBuffer: 2 ** 28,
    stdio: "pipe",
  }).toString();
}

export const flagsOf = (options) =>
  Object.entries(options).flatMap(([name, value]) => [`--${name.replaceAll("_", "-")}`, value]);

export const parseLines = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

export async function stepsOf({ events, ...head }, options) {
  const balancer = await createBalancer({ ...head, ...options });
  const steps = balancer.run(events);
  balancer.dispose();
  return steps;
}

/** For assert.throws and assert.rejects. */
export function refusal(code, message = /./) {
  return (error) => {
    assert.ok(error instanceof EvenkeelError && error instanceof Error, error);
    assert.equal(error.code, code, error.message);
    assert.match(error.message, message);
    return true;
  };
}
