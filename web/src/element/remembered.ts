import type { Progress } from "../lessons/course.js";
import { fingerprintOf } from "../model/fingerprint.js";
import type { Snapshot } from "../share/link.js";
import { Memory } from "./memory.js";

interface Work {
  readonly snapshot?: Snapshot;
  readonly progress?: Readonly<Record<string, number | undefined>>;
}

/** A student's work on one figure that has the attribute `remember`, in local storage. */
export class Remembered implements Progress {
  readonly #memory = new Memory<Work>("work", () => localStorage);
  readonly #given: Snapshot;
  readonly #key: string;
  #edition: readonly unknown[] = [];

  /** Whether the browser allows storage here. A sandboxed iframe has none. */
  readonly lasts = this.#memory.lasts();

  /** A lecturer who rewords the question loses no student's work. One who changes the task starts it afresh. */
  constructor(given: Snapshot) {
    const { remember, question, theme, controls, autoplay, loop, ...task } = given.attributes;
    this.#given = given;
    this.#key = `${remember}:${fingerprintOf([task, given.workload])}`;
  }

  get #work(): Work {
    return this.#memory.get(this.#key) ?? {};
  }

  /** The figure as it was left, if it was ever shown. Of homework only the play is taken. */
  recall(): Snapshot | undefined {
    const { attributes, workload } = this.#work.snapshot ?? {};
    const given = this.#given.attributes;
    if (!attributes) return undefined;
    if (given.goal !== undefined)
      return { ...this.#given, attributes: { ...given, played: attributes.played ?? "" } };
    const { question, ...kept } = attributes;
    return {
      attributes: { ...kept, ...(given.question && { question: given.question }) },
      workload,
    };
  }

  /** `edition` changes whenever the snapshot would, which is dear to take. */
  keep(edition: readonly unknown[], take: () => Promise<Snapshot>): void {
    if (edition.every((part, at) => part === this.#edition[at])) return;
    this.#edition = edition;
    take().then(
      (snapshot) => this.#edition === edition && this.#write({ snapshot }),
      () => undefined, // The element has left the page.
    );
  }

  forget(): void {
    this.#edition = [];
    this.#memory.delete(this.#key);
  }

  get(key: string): number | undefined {
    return this.#work.progress?.[key];
  }

  set(key: string, value: number | undefined): void {
    this.#write({ progress: { ...this.#work.progress, [key]: value } });
  }

  delete(key: string): void {
    this.set(key, undefined);
  }

  #write(part: Work): void {
    this.#memory.set(this.#key, { ...this.#work, ...part });
  }
}
