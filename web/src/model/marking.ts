import { Engine } from "../engine/client.js";
import { messageOf } from "./format.js";
import { fingerprintOfTask, judge, type Task, type Verdict, withPlay } from "./homework.js";
import { Recording } from "./recording.js";
import { parsePlayed, type Placing, writePlayed } from "./setup.js";

/** What one student handed in. */
export interface Entry {
  readonly name: string;
  /** Throws if it is damaged. A bare play does not say which task it is for. */
  open(): Promise<{ played: string; task?: string } | undefined>;
}

export interface Mark extends Omit<Verdict, "outcome"> {
  readonly name: string;
  readonly outcome: Verdict["outcome"] | "unreadable" | "missing";
  /** None where there is nothing to replay. */
  readonly play?: readonly Placing[];
  /** It was played on another task, or on an altered copy of this one. */
  readonly foreign?: boolean;
  /** Marks with the same play share a number, from 1. */
  group?: number;
}

/** A sheet may have a column for each exercise. The others' plays are no failures at this one. */
function withoutOtherExercises(marks: readonly Mark[]): Mark[] {
  const served = new Set(marks.filter(({ foreign }) => foreign === false).map(({ name }) => name));
  return marks.filter(({ name, foreign }) => !(foreign && name && served.has(name)));
}

function numberGroups(marks: readonly Mark[]): void {
  const plays = Map.groupBy(marks, ({ play = [] }) => writePlayed(play));
  plays.delete("");
  [...plays.values()]
    .filter((same) => same.length > 1)
    .forEach((same, at) => same.forEach((mark) => (mark.group = at + 1)));
}

/** A class's plays, each checked against the teacher's own task as the student's figure checks it. */
export class Marking {
  readonly #changed: () => void;
  readonly #verdicts = new Map<string, Verdict>();
  /** Its own, since a core holds one workload at a time. */
  #engine: Engine | undefined;
  #queue = Promise.resolve();
  #turn = 0;

  marks: Mark[] = [];
  /** How many plays for other exercises were left out. */
  leftOut = 0;
  /** From 0 to 1, while it works. */
  progress: number | undefined;

  constructor(
    readonly task: Task,
    changed: () => void,
  ) {
    this.#changed = changed;
  }

  /** Replaces the marks. Resolves to false if a later call has overtaken it. */
  async mark(entries: readonly Entry[]): Promise<boolean> {
    const turn = ++this.#turn;
    [this.marks, this.leftOut, this.progress] = [[], 0, 0];
    await (this.#queue = this.#queue.then(async () => {
      const marks: Mark[] = [];
      for (const entry of entries) {
        if (turn !== this.#turn) return;
        this.progress = marks.length / entries.length;
        this.#changed();
        marks.push(await this.#markOf(entry));
      }
      if (turn !== this.#turn) return;
      numberGroups((this.marks = withoutOtherExercises(marks)));
      [this.leftOut, this.progress] = [marks.length - this.marks.length, undefined];
      this.#changed();
    }));
    return turn === this.#turn;
  }

  close(): void {
    this.#turn++;
    this.#engine?.close();
  }

  async #markOf({ name, open }: Entry): Promise<Mark> {
    let opened, play;
    try {
      opened = await open();
      if (!opened) return { name, outcome: "missing", reason: "No link or code." };
      play = parsePlayed(opened.played);
    } catch (error) {
      return { name, outcome: "unreadable", reason: messageOf(error) };
    }
    const foreign =
      opened.task === undefined ? undefined : opened.task !== fingerprintOfTask(this.task);
    try {
      return { name, foreign, play, ...(await this.#verdictOf(play)) };
    } catch (error) {
      return { name, foreign, outcome: "not solved", reason: messageOf(error) };
    }
  }

  async #verdictOf(play: readonly Placing[]): Promise<Verdict> {
    const key = writePlayed(play);
    const known = this.#verdicts.get(key);
    if (known) return known;
    const engine = (this.#engine ??= new Engine());
    const recording = new Recording(withPlay(this.task, play), {});
    await recording.prepare(engine);
    // The pane "You" is whole by now. Only an adversary's score needs the policy and the optima.
    if (!recording.played) await recording.record(engine, () => undefined);
    const verdict = judge(recording, this.task.goal);
    this.#verdicts.set(key, verdict);
    return verdict;
  }
}
