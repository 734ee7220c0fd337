import type { Figure } from "./figure.js";
import { type Task, withPlay } from "./homework.js";
import { Player } from "./player.js";
import type { Placing, Setup } from "./setup.js";

/** A student's play on the teacher's figure. Its player moves over the student's actions. */
export class Replay {
  readonly player: Player;
  readonly #figure: Figure;
  /** What the figure showed before any replay. */
  readonly #own: Setup;
  #wanted: Setup | undefined;

  constructor(
    readonly name: string,
    play: readonly Placing[],
    { figure, task, changed }: { figure: Figure; task: Task; changed: () => void },
    before: Replay | undefined,
  ) {
    before?.player.pause();
    [this.#figure, this.#own] = [figure, before ? before.#own : figure.setup];
    const show = (actions: number) => this.#show(withPlay(task, play.slice(0, actions)));
    const length = () => play.length;
    this.player = new Player({ length, recorded: length, hops: () => 0, changed, arrived: show });
    this.player.place(play.length);
    show(play.length);
  }

  end(): void {
    this.player.pause();
    this.#show(this.#own);
  }

  /** A slider asks faster than the core answers, so only the latest wish is met. */
  #show(setup: Setup): void {
    const { edits, recorder, notices, student } = this.#figure;
    this.#wanted = setup;
    student.lift(undefined);
    const change = async () => {
      if (this.#wanted === setup) await recorder.change(setup, Infinity);
    };
    notices.attempt(edits.inTurn(change));
  }
}
