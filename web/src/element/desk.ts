import { motionIsWelcome } from "../charts/motion.js";
import type { Figure } from "../model/figure.js";
import { messageOf } from "../model/format.js";
import { fingerprintOfTask, type Task } from "../model/homework.js";
import { type Mark, Marking } from "../model/marking.js";
import { Replay } from "../model/replay.js";
import { decodeText, type HandIn, readClassList } from "../share/class-list.js";
import { readCode } from "../share/code.js";
import { readLink } from "../share/link.js";
import { parseConfig } from "./config.js";

const MOST_BYTES = 32 << 20;
const NOTHING = { kind: "nothing", text: "" } as const;
const NOTHING_FOUND = "There is no link, code or play in this text.";

/** The teacher's side of homework: what was pasted or dropped, its marks, and the play on show. */
export class TeacherDesk {
  readonly marking: Marking;
  readonly #figure: Figure;
  readonly #changed: () => void;

  open = false;
  text = "";
  problem: string | undefined;
  replay: Replay | undefined;
  replayed: Mark | undefined;

  constructor(figure: Figure, task: Task, changed: () => void) {
    [this.#figure, this.#changed] = [figure, changed];
    this.marking = new Marking(task, changed);
  }

  async paste(text: string): Promise<void> {
    this.text = text;
    const handIns = readClassList(text);
    await this.#take(handIns, text.trim() && handIns.length === 0 ? NOTHING_FOUND : undefined);
  }

  /** A class's table, or a file from each student, which then gives the name. */
  async drop(files: readonly File[]): Promise<void> {
    const handInsOf = async (file: File): Promise<HandIn[]> => {
      if (file.size > MOST_BYTES) throw new Error(`${file.name} is over 32 MB.`);
      const found = readClassList(decodeText(new Uint8Array(await file.arrayBuffer())));
      if (files.length > 1)
        return found.length > 1 ? found : [{ ...(found[0] ?? NOTHING), name: file.name }];
      if (found.length > 0) return found;
      throw new Error(`There is no link or code in ${file.name}. Save a spreadsheet as CSV first.`);
    };
    [this.open, this.text] = [true, ""];
    await Promise.all(files.map(handInsOf)).then(
      (found) => this.#take(found.flat(), undefined),
      (error: unknown) => this.#take([], messageOf(error)),
    );
  }

  /** Shows a mark's play at its end, or with `fromStart` action by action. */
  show(mark: Mark | undefined, fromStart = false): void {
    const context = { figure: this.#figure, task: this.marking.task, changed: this.#changed };
    if (!mark?.play) this.replay?.end();
    this.replay = mark?.play && new Replay(mark.name, mark.play, context, this.replay);
    this.replayed = this.replay && mark;
    if (fromStart && motionIsWelcome()) this.replay?.player.play();
    this.#changed();
  }

  close(): void {
    this.replay?.player.pause();
    this.marking.close();
  }

  async #take(handIns: readonly HandIn[], problem: string | undefined): Promise<void> {
    this.problem = problem;
    // An earlier verdict must not stand beside new text.
    this.show(undefined);
    const entries = handIns.map((each) => ({ name: each.name, open: () => this.#opened(each) }));
    if ((await this.marking.mark(entries)) && entries.length === 1)
      this.show(this.marking.marks[0]);
  }

  async #opened({ kind, text }: HandIn): Promise<{ played: string; task?: string } | undefined> {
    if (kind === "nothing") return undefined;
    if (kind === "play") return { played: text };
    if (kind === "code") return readCode(text);
    const { attributes, workload } = await readLink(text);
    const { played = "", ...task } = attributes;
    try {
      const own = workload === undefined ? undefined : await this.#figure.files.read(workload);
      const { goal, setup } = parseConfig(task, own);
      return { played, task: goal ? fingerprintOfTask({ goal, setup }) : "" };
    } catch {
      return { played, task: "" }; // Whatever its task is, it is not this one.
    }
  }
}
