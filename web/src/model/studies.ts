import type { Violation } from "../core.js";
import type { Input, Part, TaskName } from "../engine/protocol.js";
import type { Recorder } from "./recorder.js";
import type { Run } from "./run.js";
import { isGuest, YOU } from "./setup.js";
import type { Context } from "./stage.js";
import { Sweep } from "./sweep.js";

const MOST_TO_REPLAY = 500;

/** Questions to the core about the present recording. Each starts when a view first asks it. */
export class Studies {
  readonly #context: Context;
  readonly #recorder: Recorder;

  constructor(context: Context, recorder: Recorder) {
    this.#context = context;
    this.#recorder = recorder;
  }

  /** The parts of the task's answer that have come so far. */
  ask<Name extends TaskName>(task: Name, ...input: Input<Name>): Part<Name>[] {
    const { engine, notices, changed } = this.#context;
    const recording = this.#recorder.current;
    if (!recording) return [];
    const key = JSON.stringify([task, input]);
    if (!recording.studies.has(key)) {
      const parts: unknown[] = [];
      const collect = async () => {
        for await (const part of engine.parts(task, ...input)) {
          if (recording !== this.#recorder.current) return;
          if (part !== undefined) parts.push(part);
          changed();
        }
      };
      recording.studies.set(key, parts);
      notices.attempt(collect());
    }
    return recording.studies.get(key) as Part<Name>[];
  }

  /** The limits that are broken in a pane at the present step. */
  violations(run: Run): Violation[] {
    const { position, playing } = this.#context.player;
    const { played } = this.#recorder.shown ?? {};
    if (run.contender.policy === YOU && position >= run.steps.length)
      return played?.violations ?? [];
    // Each answer takes a replay.
    const dear = playing && position > MOST_TO_REPLAY;
    if (!run.stepAt(position)?.violations || isGuest(run.contender) || dear) return [];
    return this.ask("violations", run.options, position)[0] ?? [];
  }

  /** The trade-off's runs. */
  sweep(): Sweep | undefined {
    const { engine, notices, changed } = this.#context;
    const recording = this.#recorder.current;
    if (recording && !recording.sweep) {
      const sweep = (recording.sweep = new Sweep());
      const run = sweep.run(engine, recording.setup.options, recording.events.length, changed);
      notices.attempt(run.finally(() => sweep.stop()));
    }
    return this.#recorder.shown?.sweep;
  }
}
