// The code that a student hands in: "EK1_", and then the task's fingerprint and the play, deflated.
// It has only letters and digits, which no editor or spreadsheet rewrites.

import { FINGERPRINT_LENGTH } from "../model/fingerprint.js";
import { compress, decompress } from "./packing.js";

const PREFIX = "EK1_";
const DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const BASE = BigInt(DIGITS.length);
/** A change of base takes quadratic time. The longest play by hand needs a tenth of this. */
const MOST_DIGITS = 30_000;

/** Finds codes of any version in a text, also where one runs into the next. */
export const CODE = /EK\d+_(?:(?!EK\d+_)[0-9A-Za-z])*/;

export interface Code {
  /** The fingerprint of the task that was played. */
  readonly task: string;
  readonly played: string;
}

export async function writeCode({ task, played }: Code): Promise<string> {
  // Deflate's first byte is never 0, so the number keeps all the bytes.
  const bytes = await compress(task + played, "deflate");
  let digits = "";
  for (let rest = bytes.reduce((sum, byte) => sum * 256n + BigInt(byte), 0n); rest; rest /= BASE)
    digits = DIGITS.charAt(Number(rest % BASE)) + digits;
  return PREFIX + digits;
}

export async function readCode(code: string): Promise<Code> {
  if (!code.startsWith(PREFIX)) throw new Error("This code needs a newer Evenkeel.");
  const digits = [...code.slice(PREFIX.length, MOST_DIGITS)];
  const number = digits.reduce((sum, digit) => sum * BASE + BigInt(DIGITS.indexOf(digit)), 0n);
  const bytes = (number.toString(16).match(/../g) ?? []).map((pair) => parseInt(pair, 16));
  const text = await decompress(bytes, "deflate").catch(() => {
    throw new Error("This code is damaged: a part of it is missing or mistyped.");
  });
  return { task: text.slice(0, FINGERPRINT_LENGTH), played: text.slice(FINGERPRINT_LENGTH) };
}
