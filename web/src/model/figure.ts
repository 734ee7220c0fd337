import type { OptionInfo, PolicyInfo } from "../core.js";
import type { Engine } from "../engine/client.js";
import type { BoardOptions } from "./board-options.js";
import { Edits } from "./edits.js";
import { Files } from "./files.js";
import { Notices } from "./notices.js";
import type { Machine } from "./placement-history.js";
import { Player } from "./player.js";
import { Recorder } from "./recorder.js";
import type { Recording } from "./recording.js";
import { Selection } from "./selection.js";
import type { Setup } from "./setup.js";
import type { Stage, StageHost } from "./stage.js";
import { StudentPlay } from "./student-play.js";
import { Studies } from "./studies.js";
import { TypedPolicy } from "./typed-policy.js";

/** Policies side by side on one workload. It only joins its parts, each of which has one job. */
export class Figure implements Stage {
  readonly player: Player;
  readonly notices: Notices;
  readonly recorder: Recorder;
  readonly selection: Selection;
  readonly edits: Edits;
  readonly studies: Studies;
  readonly student: StudentPlay;
  readonly typed: TypedPolicy;
  readonly files: Files;
  readonly #engine: Engine;
  #closed = false;

  catalog: { policies: PolicyInfo[]; options: OptionInfo[] } = { policies: [], options: [] };

  constructor(
    engine: Engine,
    { changed, arrived }: StageHost,
    setup: Setup,
    readonly boards: BoardOptions,
  ) {
    this.#engine = engine;
    this.player = new Player({
      length: () =>
        this.recording?.busy ? this.recording.events.length : (this.recording?.length ?? 0),
      recorded: () => this.recording?.length ?? 0,
      hops: (position) => this.recording?.longestChainAt(position) ?? 0,
      changed,
      arrived: (position) => {
        this.selection.point(undefined);
        arrived(position);
      },
    });
    this.notices = new Notices(changed);
    const context = { engine, player: this.player, notices: this.notices, changed };
    this.recorder = new Recorder(context, setup, boards);
    this.selection = new Selection(context, this.recorder);
    this.edits = new Edits(context, this.recorder, this.selection);
    this.studies = new Studies(context, this.recorder);
    this.student = new StudentPlay(context, this.recorder, this.edits, boards.goal);
    this.typed = new TypedPolicy(context, this.recorder, this.edits);
    this.files = new Files(context, this);
  }

  /** What is asked for. The recording may still be that of an earlier setup. */
  get setup(): Setup {
    return this.recorder.setup;
  }

  get recording(): Recording | undefined {
    return this.recorder.shown;
  }

  /** The machines that a job could be given now. */
  get machines(): Machine[] {
    const { position } = this.player;
    const machines = this.recording?.historyAt(position)?.machinesAt(position) ?? [];
    return machines.filter((machine) => machine.until > position);
  }

  /** Whether blocks take the colour of their size class. */
  get shaded(): boolean {
    return this.selection.tool === "inside" || (this.boards.classes ?? false);
  }

  async start(position: number): Promise<void> {
    this.catalog = await this.#engine.result("catalog");
    if (!this.#closed) await this.recorder.change({}, position);
  }

  close(): void {
    this.#closed = true;
    this.files.current?.close();
    this.typed.close();
    this.player.pause();
    this.recorder.close();
  }
}
