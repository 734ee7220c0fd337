/** The two buffers through which all data crosses; wasm/src/wire.hpp is the other end. */

import { EvenkeelError } from "./error.js";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const LONE_SURROGATE = /\p{Surrogate}/u;

export const decode = (bytes: Uint8Array): string => decoder.decode(bytes);

/** The arguments of a call, packed in order. */
export class Request {
  /** Bytes written. Setting it back drops the later ones. */
  length = 0;
  #bytes = new Uint8Array(1024);
  #view = new DataView(this.#bytes.buffer);

  get packed(): Uint8Array {
    return this.#bytes.subarray(0, this.length);
  }

  byte(value: number): void {
    this.#reserve(1);
    this.#bytes[this.length++] = value;
  }

  /** Whether an optional value follows. */
  flag(value: boolean): boolean {
    this.byte(value ? 1 : 0);
    return value;
  }

  count(value: number): void {
    this.#reserve(4);
    this.#view.setUint32(this.length, value, true);
    this.length += 4;
  }

  number(value: number): void {
    this.#reserve(8);
    this.#view.setFloat64(this.length, value, true);
    this.length += 8;
  }

  bytes(value: Uint8Array): void {
    this.count(value.length);
    this.#reserve(value.length);
    this.#bytes.set(value, this.length);
    this.length += value.length;
  }

  text(value: string): void {
    // Most ids are short and ASCII, and for those a loop is far faster than TextEncoder.
    this.#reserve(4 + value.length);
    const bytes = this.#bytes;
    const start = this.length + 4;
    let seen = 0;
    for (let i = 0; i < value.length; i++) {
      const unit = value.charCodeAt(i);
      seen |= unit;
      bytes[start + i] = unit;
    }
    if (seen < 0x80) {
      this.#view.setUint32(this.length, value.length, true);
      this.length = start + value.length;
      return;
    }
    // TextEncoder would replace the surrogate, and two different ids would become one.
    const at = value.search(LONE_SURROGATE);
    if (at >= 0) {
      const place = JSON.stringify(value.slice(Math.max(0, at - 20), at + 20));
      throw new EvenkeelError("bad-input", `The text ${place} has half of a surrogate pair.`);
    }
    this.bytes(encoder.encode(value));
  }

  #reserve(extra: number): void {
    if (this.length + extra > this.#bytes.length) this.#grow(this.length + extra);
  }

  #grow(needed: number): void {
    let bytes;
    try {
      bytes = new Uint8Array(Math.max(needed, 2 * this.#bytes.length));
    } catch (cause) {
      throw new EvenkeelError("out-of-memory", "The input does not fit in memory.", { cause });
    }
    bytes.set(this.packed);
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer);
  }
}

/** The results of a call. It views WebAssembly memory, so read it before the next call. */
export class Reply {
  /** How many steps were written whole. */
  readonly records: number;
  readonly #numbers: Float64Array;
  readonly #text: string;
  #nextNumber = 2;
  #nextUnit = 0;

  constructor(numbers: Float64Array, text: Uint8Array) {
    this.records = numbers[1];
    this.#numbers = numbers;
    this.#text = text.length > 0 ? decode(text) : "";
  }

  number(): number {
    return this.#numbers[this.#nextNumber++];
  }

  /** All numbers that are left. */
  numbers(): number[] {
    return Array.from(this.#numbers.subarray(this.#nextNumber));
  }

  text(): string {
    const start = this.#nextUnit;
    this.#nextUnit += this.number();
    return this.#text.slice(start, this.#nextUnit);
  }

  json<T>(): T {
    return JSON.parse(this.text()) as T;
  }
}
