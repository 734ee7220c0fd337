import type { Workload } from "../core.js";
import type { BoardOptions } from "./board-options.js";
import { Recording } from "./recording.js";
import type { Setup } from "./setup.js";
import type { Context } from "./stage.js";

/** A quick recording replaces the old one only when it is whole, so that nothing flickers. */
const PATIENCE = 250;

/** Keeps the recording that is shown in step with the setup that is asked for. */
export class Recorder {
  readonly #context: Context;
  readonly #boards: BoardOptions;
  /** The recording of `setup`, whose workload the engine holds. */
  #latest: Recording | undefined;
  #overdue: Recording | undefined;
  #replaced: (() => void) | undefined;
  #changing = Promise.resolve();

  shown: Recording | undefined;

  constructor(
    context: Context,
    public setup: Setup,
    boards: BoardOptions,
  ) {
    this.#context = context;
    this.#boards = boards;
  }

  /** The recording that is shown, if it is whole and the engine can be asked about it. */
  get current(): Recording | undefined {
    return this.shown === this.#latest && this.shown?.complete ? this.shown : undefined;
  }

  get busy(): boolean {
    return this.#latest?.busy ?? false;
  }

  /** Busy for long enough that the visitor should be told. */
  get slow(): boolean {
    return this.busy && this.#overdue === this.#latest;
  }

  /** There is nothing to show yet, not even a progress bar. */
  get blank(): boolean {
    return !this.shown && !this.#overdue;
  }

  get progress(): number {
    return this.#latest?.progress ?? 0;
  }

  /** Records afresh. If the workload cannot be made, everything stays as it was. */
  change(changes: Partial<Setup>, position = this.#context.player.wanted): Promise<void> {
    const change = this.#change(changes, position);
    this.#changing = change.catch(() => undefined);
    return change;
  }

  /** Goes on to `source`, which has one more event, if that can be done without recording afresh. */
  async extend(source: Workload): Promise<boolean> {
    const { engine, player, notices } = this.#context;
    const [before, { position }] = [this.current, player];
    const next = await before?.extended(engine, { ...this.setup, source }, source);
    if (!before || !next) return false;
    [this.setup, this.shown, this.#latest] = [next.setup, next, next];
    player.place(position);
    const warned = next.warnings.length > before.warnings.length;
    notices.tell(warned ? next.warnings.join(" ") : undefined);
    return true;
  }

  /** Resolves once nothing is being recorded. */
  async settled(): Promise<void> {
    for (let changing; changing !== this.#changing;) await (changing = this.#changing);
  }

  /** Resolves once the panes no longer show an earlier setup. */
  replaced(): Promise<void> {
    return new Promise((resolve) => (this.#replaced = resolve));
  }

  /** Keeps the steps that are recorded so far. */
  cancel(): void {
    this.#latest?.cancel("Cancelled.");
    if (this.#latest?.runs.length === 0 && this.shown)
      this.#context.notices.attempt(this.change(this.shown.setup));
    this.#context.changed();
  }

  close(): void {
    this.#latest?.cancel();
    this.#latest = undefined;
  }

  async #change(changes: Partial<Setup>, position: number): Promise<void> {
    const { engine, player, notices, changed } = this.#context;
    this.#latest?.cancel();
    this.setup = { ...this.setup, ...changes };
    const next = (this.#latest = new Recording(this.setup, this.#boards));
    notices.tell(undefined);
    const show = () => {
      if (this.#latest !== next) return;
      if (this.shown !== next && next.runs.length > 0) {
        this.shown = next;
        player.place(next.played ? Infinity : position);
        this.#replaced?.();
      }
      changed();
    };
    const patience = setTimeout(() => {
      this.#overdue = next;
      show();
    }, PATIENCE);
    try {
      await next.prepare(engine);
      if (!next.cancelled) await next.record(engine, () => this.#overdue === next && show());
      show();
      if (this.shown === next && next.warnings.length > 0) notices.tell(next.warnings.join(" "));
    } catch (error) {
      if (this.#latest !== next) return;
      next.cancel();
      if (this.shown && this.shown !== next) await this.change(this.shown.setup);
      throw error;
    } finally {
      clearTimeout(patience);
    }
  }
}
