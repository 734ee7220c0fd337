import type { Certificate } from "../core.js";
import type { Job, Machine } from "./placement-history.js";
import type { Recorder } from "./recorder.js";
import type { Run } from "./run.js";
import type { Context } from "./stage.js";

export interface Pointed {
  readonly run: Run;
  readonly job?: Job;
  readonly machine?: Machine;
  readonly load?: number;
  readonly rule?: "bound" | "optimum" | "cap" | "goal";
}

/** What the visitor points at, and has picked. */
export class Selection {
  readonly #context: Context;
  readonly #recorder: Recorder;
  #pointed: Pointed | undefined;

  /** The panel that is unfolded, or "game". */
  tool: string | undefined;
  /** Whether a tap on a machine picks it for the next job. */
  pickable = false;
  /** For the bound that is pointed at, once the core has given it. */
  certificate: Certificate | undefined;
  /** The machines chosen for the next job. */
  readonly picked = new Set<string>();

  constructor(context: Context, recorder: Recorder) {
    this.#context = context;
    this.#recorder = recorder;
  }

  get pointed(): Pointed | undefined {
    const pointed = this.#pointed;
    return pointed && this.#recorder.shown?.runs.includes(pointed.run) ? pointed : undefined;
  }

  /** Whether a tap on a job picks its machine, and does not point at the job. */
  get picking(): boolean {
    return this.tool === "game";
  }

  point(pointed: Pointed | undefined): void {
    const keys = ["run", "job", "machine", "rule"] as const;
    if (keys.every((key) => pointed?.[key] === this.#pointed?.[key])) return;
    this.#pointed = pointed;
    this.certificate = undefined;
    if (pointed?.rule === "bound") this.#context.notices.attempt(this.#certify(pointed));
    this.#context.changed();
  }

  togglePick(machine: string): void {
    if (!this.picked.delete(machine)) this.picked.add(machine);
    this.#context.changed();
  }

  async #certify(pointed: Pointed): Promise<void> {
    const { engine, player, changed } = this.#context;
    const { run } = pointed;
    const parts = engine.parts("certificate", run.options, run.reach(player.position));
    for await (const certificate of parts) {
      if (this.pointed !== pointed) return;
      this.certificate = certificate;
    }
    changed();
  }
}
