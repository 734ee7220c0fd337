/**
 * A decoder for the .lzma stream that wasm/build.js writes, after the LZMA SDK's specification.
 * It makes the inlined module a fifth smaller than gzip would. The libraries that can do this
 * would give a quarter of that saving back.
 */

const HEADER_BYTES = 13;
const STATES_AFTER_LITERAL = 7;

/** Adaptive probabilities that the next bit is 0, out of 2048. */
const model = (size: number) => new Uint16Array(size).fill(1024);

class RangeDecoder {
  readonly #input: Uint8Array;
  #next = HEADER_BYTES + 5;
  // Unsigned, but held as signed 32-bit integers, which engines keep unboxed.
  #range = -1;
  #code: number;

  constructor(input: Uint8Array) {
    this.#input = input;
    this.#code = new DataView(input.buffer, input.byteOffset).getInt32(HEADER_BYTES + 1);
  }

  bit(odds: Uint16Array, index: number): number {
    const chance = odds[index];
    const bound = Math.imul(this.#range >>> 11, chance);
    const bit = this.#code >>> 0 < bound >>> 0 ? 0 : 1;
    if (bit === 0) {
      this.#range = bound;
      odds[index] = chance + ((2048 - chance) >> 5);
    } else {
      this.#range = (this.#range - bound) | 0;
      this.#code = (this.#code - bound) | 0;
      odds[index] = chance - (chance >> 5);
    }
    this.#refill();
    return bit;
  }

  /** Highest bit first. */
  tree(odds: Uint16Array, root: number, bits: number): number {
    let node = 1;
    for (let i = 0; i < bits; i++) node = 2 * node + this.bit(odds, root + node);
    return node - (1 << bits);
  }

  /** Lowest bit first. */
  reversedTree(odds: Uint16Array, root: number, bits: number): number {
    const value = this.tree(odds, root, bits);
    let reversed = 0;
    for (let i = 0; i < bits; i++) reversed = 2 * reversed + ((value >> i) & 1);
    return reversed;
  }

  evenBits(bits: number): number {
    let value = 0;
    for (let i = 0; i < bits; i++) {
      this.#range >>>= 1;
      const bit = this.#code >>> 0 < this.#range ? 0 : 1;
      this.#code = (this.#code - bit * this.#range) | 0;
      value = 2 * value + bit;
      this.#refill();
    }
    return value;
  }

  #refill(): void {
    if (this.#range >>> 24 !== 0) return;
    this.#range <<= 8;
    this.#code = (this.#code << 8) | this.#input[this.#next++];
  }
}

/** Each decodes the length of a match, less the shortest length of 2. */
function lengthDecoder(coder: RangeDecoder): (phase: number) => number {
  const [choice, short, medium, long] = [2, 32, 32, 256].map(model);
  return (phase) => {
    if (!coder.bit(choice, 0)) return coder.tree(short, 8 * phase, 3);
    if (!coder.bit(choice, 1)) return 8 + coder.tree(medium, 8 * phase, 3);
    return 16 + coder.tree(long, 0, 8);
  };
}

function distanceDecoder(coder: RangeDecoder): (length: number) => number {
  const [slots, near, aligned] = [256, 128, 16].map(model);
  return (length) => {
    const slot = coder.tree(slots, 64 * Math.min(length, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) << bits;
    if (slot < 14) return base + coder.reversedTree(near, base - slot, bits);
    return base + 16 * coder.evenBits(bits - 4) + coder.reversedTree(aligned, 0, 4);
  };
}

/** For a stream with its size in the header, and the default parameters lc=3, lp=0 and pb=2. */
export function decompress(input: Uint8Array): Uint8Array<ArrayBuffer> {
  const output = new Uint8Array(new DataView(input.buffer, input.byteOffset).getUint32(5, true));
  const coder = new RangeDecoder(input);
  const literals = model(8 * 0x300);
  const [isMatch, isLong] = [48, 48].map(model);
  const [isRepeat, isOlder, isThird, isFourth] = [12, 12, 12, 12].map(model);
  const matchLength = lengthDecoder(coder);
  const repeatLength = lengthDecoder(coder);
  const distance = distanceDecoder(coder);
  const recent = [0, 0, 0, 0]; // distances less one, latest first
  let state = 0;

  for (let at = 0; at < output.length;) {
    const phase = at & 3;
    const afterLiteral = state < STATES_AFTER_LITERAL;

    if (!coder.bit(isMatch, 4 * state + phase)) {
      const root = at === 0 ? 0 : 0x300 * (output[at - 1] >> 5);
      // After a match, the byte that would have continued it predicts bits until one differs.
      const predicted = afterLiteral ? 0 : output[at - recent[0] - 1];
      let agreeing = !afterLiteral;
      let node = 1;
      for (let shift = 7; shift >= 0; shift--) {
        const expected = (predicted >> shift) & 1;
        const bit = coder.bit(literals, root + (agreeing ? 0x100 << expected : 0) + node);
        agreeing &&= bit === expected;
        node = 2 * node + bit;
      }
      output[at++] = node;
      state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
      continue;
    }

    let length;
    if (!coder.bit(isRepeat, state)) {
      length = 2 + matchLength(phase);
      recent.pop();
      recent.unshift(distance(length - 2));
      state = afterLiteral ? 7 : 10;
    } else {
      let age = coder.bit(isOlder, state);
      if (age === 1 && coder.bit(isThird, state)) age = 2 + coder.bit(isFourth, state);
      if (age > 0) recent.unshift(recent.splice(age, 1)[0]);
      const single = age === 0 && !coder.bit(isLong, 4 * state + phase);
      length = single ? 1 : 2 + repeatLength(phase);
      state = !afterLiteral ? 11 : single ? 9 : 8;
    }
    for (const end = at + length; at < end; at++) output[at] = output[at - recent[0] - 1];
  }
  return output;
}
