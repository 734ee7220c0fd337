import type { ReadOptions, Workload } from "../core.js";
import type { Engine } from "../engine/client.js";
import type { Figure } from "./figure.js";
import { FileImport } from "./file-import.js";
import { gather } from "./recording.js";
import type { Run } from "./run.js";
import type { Context } from "./stage.js";

/** Workloads and steps on their way into a figure and out of it, as text. */
export class Files {
  readonly #figure: Figure;
  readonly #engine: Engine;
  readonly #changed: () => void;
  readonly #texts = new WeakMap<Workload, Promise<string>>();
  /** The files that the visitor opened last. */
  current: FileImport | undefined;

  constructor({ engine, changed }: Context, figure: Figure) {
    [this.#figure, this.#engine, this.#changed] = [figure, engine, changed];
  }

  open(files: readonly File[], options: ReadOptions = {}): void {
    this.current?.close();
    this.current = new FileImport(this.#figure, files, options, this.#changed);
  }

  async read(text: string, options: ReadOptions = {}): Promise<Workload> {
    return (await gather(this.#engine.parts("read", text, options))).workload;
  }

  workloadText(workload: Workload): Promise<string> {
    const text = this.#texts.get(workload) ?? this.#engine.result("write", workload, "json");
    this.#texts.set(workload, text);
    return text;
  }

  /** As CSV in which a spreadsheet takes every string for text. */
  tableText(rows: (string | number)[][]): Promise<string> {
    return this.#engine.result("tableCsv", rows);
  }

  stepsText({ steps }: Run): Promise<string> {
    return this.#engine.result(
      "csv",
      steps.map(({ reason, ...step }) => step),
    );
  }
}
