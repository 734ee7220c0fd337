/** What the player needs to know of the steps that it moves over. */
export interface Reel {
  /** How many steps there will be. */
  length(): number;
  /** How far the core has come. */
  recorded(): number;
  /** The longest chain of moves in a step. */
  hops(position: number): number;
  changed(): void;
  arrived(position: number): void;
}

export const SPEEDS = [0.5, 1, 2, 4, 8] as const;

/** A longer chain moves all at once. */
export const MOST_HOPS = 8;

const SLOWEST_BEAT = 720;
const FASTEST_BEAT = 60;
const WHOLE_RUN = 25_000;
const HOP = 650;
/** How long a loop shows its last step. */
const LAST_LOOK = 2000;

/** A cursor over recorded steps. Times are in milliseconds. */
export class Player {
  readonly #reel: Reel;
  #wanted = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #resting = false;
  playing = false;
  speed = 1;
  /** Asked at the last step: whether to play on from the first. */
  loops = () => false;
  limits: readonly [number, number] = [0, Infinity];
  /** How the present step should be animated; not at all after a jump. */
  motion: { readonly landing: number; readonly hop: number } | undefined;

  constructor(reel: Reel) {
    this.#reel = reel;
  }

  /** The first and last step that may be shown. */
  get range(): readonly [number, number] {
    const last = Math.min(this.limits[1], this.#reel.length());
    return [Math.min(this.limits[0], last), last];
  }

  get position(): number {
    const [first, last] = this.range;
    return Math.min(Math.max(this.#wanted, first), last, this.#reel.recorded());
  }

  /** Where it would be if all steps were there. */
  get wanted(): number {
    return this.#wanted;
  }

  get atEnd(): boolean {
    return this.position >= this.range[1];
  }

  /** How long the present step's animation takes. */
  get motionTime(): number {
    const hops = this.#reel.hops(this.position);
    const { landing = 0, hop = 0 } = this.motion ?? {};
    return landing + hop * (hops > MOST_HOPS ? 1 : hops);
  }

  /** Puts the cursor somewhere without it counting as a step. */
  place(position: number): void {
    this.#wanted = position;
    this.motion = undefined;
  }

  seek(position: number): void {
    const before = this.position;
    this.pause();
    this.place(Math.min(position, this.range[1]));
    if (this.position === before + 1) this.motion = this.#motionFor(SLOWEST_BEAT);
    if (this.position !== before) this.#reel.arrived(this.position);
    this.#reel.changed();
  }

  play(): void {
    if (this.playing) return;
    if (this.atEnd) this.seek(0);
    this.playing = true;
    this.#wait(0);
    this.#reel.changed();
  }

  pause(): void {
    clearTimeout(this.#timer);
    if (!this.playing) return;
    this.playing = false;
    this.#reel.changed();
  }

  /** While resting it keeps its place, and goes on afterwards if it was playing. */
  rest(resting: boolean): void {
    if (resting === this.#resting) return;
    this.#resting = resting;
    this.#wait(FASTEST_BEAT);
  }

  get #looping(): boolean {
    return this.atEnd && this.range[1] > this.range[0] && this.loops();
  }

  #startOver(): void {
    this.place(0);
    this.#wait(SLOWEST_BEAT / this.speed);
    this.#reel.arrived(this.position);
    this.#reel.changed();
  }

  #motionFor(beat: number): Player["motion"] {
    return { landing: (0.5 * beat) / this.speed, hop: (HOP * beat) / SLOWEST_BEAT / this.speed };
  }

  #wait(delay: number): void {
    clearTimeout(this.#timer);
    if (this.playing && !this.#resting) this.#timer = setTimeout(() => this.#advance(), delay);
  }

  #advance(): void {
    const [first, last] = this.range;
    const beat = Math.min(SLOWEST_BEAT, WHOLE_RUN / Math.max(1, last - first));
    const pace = beat / this.speed;
    const stride = Math.ceil(FASTEST_BEAT / pace);
    if (this.#looping) return this.#startOver();
    const before = this.position;
    this.place(before + stride);
    const now = this.position;
    this.#wanted = now;
    if (stride === 1 && now > before) this.motion = this.#motionFor(beat);
    if (this.atEnd) this.playing = this.#looping;
    const look = this.atEnd ? LAST_LOOK : pace * stride;
    this.#wait(look + this.motionTime - (this.motion?.landing ?? 0));
    // A listener may seek, which ends this stride.
    for (let step = before + 1; step <= now && this.#wanted === now; step++)
      this.#reel.arrived(step);
    this.#reel.changed();
  }
}
