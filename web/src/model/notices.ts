import { messageOf } from "./format.js";

/** The one message that stands under a figure. */
export class Notices {
  readonly #changed: () => void;
  current: { readonly text: string; readonly failure: boolean } | undefined;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  tell(text: string | undefined, failure = false): void {
    this.current = text === undefined ? undefined : { text, failure };
    this.#changed();
  }

  /** For what a visitor starts: a failure becomes a notice. */
  attempt(action: Promise<unknown>): void {
    action.catch((error: unknown) => this.tell(messageOf(error), true));
  }
}
