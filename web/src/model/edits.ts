import type { WorkloadEvent } from "../core.js";
import { count } from "./format.js";
import type { Recorder } from "./recorder.js";
import type { Selection } from "./selection.js";
import { isSubmit, priced, type Setup } from "./setup.js";
import type { Context } from "./stage.js";

interface BranchOptions {
  readonly keepLater?: boolean;
  /** A job keeps its cost even if that ends the cost model. The other jobs then keep theirs. */
  readonly ownCost?: boolean;
}

/** A visitor's changes to the workload, and the way back from each. */
export class Edits {
  readonly #context: Context;
  readonly #recorder: Recorder;
  readonly #selection: Selection;
  readonly #undoable: { setup: Setup; position: number }[] = [];
  #queue = Promise.resolve();

  constructor(context: Context, recorder: Recorder, selection: Selection) {
    this.#context = context;
    this.#recorder = recorder;
    this.#selection = selection;
  }

  get canUndo(): boolean {
    return this.#undoable.length > 0;
  }

  /** Runs an action once those before it are done and recorded. */
  inTurn(action: () => Promise<void>): Promise<void> {
    const turn = this.#queue.then(() => this.#recorder.settled()).then(action);
    this.#queue = turn.catch(() => undefined);
    return turn;
  }

  /**
   * Applies an event after the present step. The later ones are dropped, unless they are kept.
   * Calls take turns, and each makes its event when its turn has come.
   */
  branch(makeEvent: () => WorkloadEvent, options: BranchOptions = {}): Promise<void> {
    return this.inTurn(() => this.#branch(makeEvent(), options));
  }

  /** Replaces the workload. */
  async load(changes: Partial<Setup>, position = 0): Promise<void> {
    const { player } = this.#context;
    const { shown } = this.#recorder;
    player.pause();
    player.limits = [0, Infinity];
    this.#selection.picked.clear();
    if (shown) this.#undoable.push({ setup: shown.setup, position: player.position });
    await this.#recorder.change({ ...changes, played: [] }, position);
  }

  async undo(): Promise<void> {
    const last = this.#undoable.pop();
    if (!last) return;
    const { source, costs, played } = last.setup;
    await this.#recorder.change({ source, costs, played }, last.position);
  }

  async #branch(given: WorkloadEvent, { keepLater, ownCost }: BranchOptions): Promise<void> {
    const { engine, player, notices } = this.#context;
    const recording = this.#recorder.shown;
    if (!recording) return;
    const { position } = player;
    player.pause();
    const event = await engine.result("readEvent", given);
    const { costs } = recording.setup;
    const modelled = priced(event, costs);
    const freed = ownCost && isSubmit(event) && isSubmit(modelled) && modelled.cost !== event.cost;
    const events = recording.workload.events.map((each) => (freed ? priced(each, costs) : each));
    const later = events.slice(position);
    const source = {
      ...recording.workload,
      events: [...events.slice(0, position), event, ...(keepLater ? later : [])],
    };
    const extended = !freed && later.length === 0 && (await this.#recorder.extend(source));
    if (!extended) await engine.result("check", position, event);
    this.#undoable.push({ setup: recording.setup, position });
    player.limits = [player.limits[0], player.limits[1] + 1];
    if (!extended) await this.#recorder.change({ source, costs: freed ? "free" : costs }, position);
    player.seek(position + 1);
    if (!keepLater && later.length > 0)
      notices.tell(
        `This is a new branch. Undo brings back the ${count(later.length, "later step")}.`,
      );
  }
}
