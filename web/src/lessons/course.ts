import type { Session } from "../element/session.js";

/** Milliseconds: time to find the figure before it plays, and to see its end before the answer. */
const PAUSE = 600;

/** A student's choice for each lesson's question, and 1 for each challenge that they have won. */
export interface Progress {
  get(key: string): number | undefined;
  set(key: string, value: number): unknown;
  delete(key: string): unknown;
}

interface CourseHost {
  changed(): void;
  /** Brings a part of the lesson into view. On a phone the figure and the question are far apart. */
  show(selector: ".stage" | ".reveal"): Promise<void>;
}

/** A student's way through the lessons: predicting, watching, and winning. */
export class Course {
  readonly #session: Session;
  readonly #progress: Progress;
  readonly #host: CourseHost;
  /** The lesson whose answer waits for its figure to end. */
  #watched: string | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(session: Session, progress: Progress, host: CourseHost) {
    this.#session = session;
    this.#progress = progress;
    this.#host = host;
  }

  get #name(): string {
    return this.#session.config?.lesson?.name ?? "";
  }

  get guess(): number | undefined {
    return this.#progress.get(this.#name);
  }

  get revealed(): boolean {
    return this.guess !== undefined && this.#watched !== this.#name;
  }

  /** Figures count from 1. */
  turnTo(figure: number): void {
    clearTimeout(this.#timer);
    this.#session.show({ attributes: { lesson: `${this.#name}:${figure}` } });
  }

  hasWon(figure: number): boolean {
    return this.#progress.get(`${this.#name}:${figure}`) !== undefined;
  }

  /** Plays the first figure from its start. */
  async predict(choice: number): Promise<void> {
    this.#progress.set(this.#name, choice);
    this.#watched = this.#name;
    this.turnTo(1);
    this.#host.changed();
    const { player } = await this.#session.settled();
    await this.#host.show(".stage");
    this.#timer = setTimeout(() => {
      if (player === this.#session.stage?.player && !player.atEnd) player.play();
    }, PAUSE);
  }

  /** Call it at each step. */
  arrived(): void {
    const { config, stage, figure } = this.#session;
    if (!config?.lesson || !stage) return;
    const { content, number } = config.lesson;
    if (figure?.student.won) this.#progress.set(`${this.#name}:${number}`, 1);
    const { player } = stage;
    const shown = player.atEnd || player.position >= (content.question?.until ?? Infinity);
    if (this.#watched !== this.#name || number !== 1 || !shown) return;
    player.pause();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.reveal(), player.motionTime + PAUSE);
  }

  reveal(): void {
    clearTimeout(this.#timer);
    this.#watched = undefined;
    void this.#host.show(".reveal");
    this.#host.changed();
  }

  askAgain(): void {
    this.#progress.delete(this.#name);
    this.turnTo(1);
    this.#host.changed();
  }
}
