import type { GeneratorOptions } from "../core.js";
import type { Edits } from "./edits.js";
import { playOwn } from "./guests.js";
import type { Recorder } from "./recorder.js";
import { worstOf } from "./run.js";
import { type Contender, withGuests } from "./setup.js";
import type { Context } from "./stage.js";

// Written line by line, since the build takes the indentation out of templates.
export const STARTER = [
  "// Greedy: take the emptiest machine, and move nothing.",
  "function decide({ job, loads, jobs }) {",
  "  let machine = job.eligible[0];",
  "  for (const other of job.eligible) {",
  "    if (loads[other] < loads[machine]) machine = other;",
  "  }",
  "  // To move an earlier job, add { job: id, machine }.",
  "  const moves = [];",
  "  return { machine, moves };",
  "}",
].join("\n");

export const RIVALS = ["greedy", "loglog", "stack", "budgeted", "guarded"];

/** The first three watch the policy, and aim each job at it. */
export const TRIALS: Readonly<Record<string, GeneratorOptions>> = {
  "Halving adversary": { family: "halving", machines: 16, form: "lists" },
  "Path-joining adversary": { family: "path-joining", machines: 16 },
  "Lure adversary": { family: "lure", machines: 8 },
  "Random jobs": { family: "random", costs: "arbitrary", machines: 8, jobs: 60, max_size: 9 },
  "Replicas with hot spots": { family: "replicas", costs: "arbitrary", machines: 16, jobs: 100 },
  "Jobs that come and go": { family: "churn", costs: "size", machines: 10, jobs: 100, live: 40 },
};

export type Worst = ReturnType<typeof worstOf>;

interface DraftStore {
  get(key: string): string | undefined;
  set(key: string, code: string): unknown;
}

let drafts: DraftStore = new Map();

/** Without a store, the text lasts as long as the page. It never runs until the visitor says so. */
export function keepDraftsIn(store: DraftStore): void {
  drafts = store;
}

const isTyped = ({ own }: Contender) => own !== undefined && "code" in own;

/** A policy that the visitor types: its text, its pane, and its scores beside the built-in ones. */
export class TypedPolicy {
  readonly #context: Context;
  readonly #recorder: Recorder;
  readonly #edits: Edits;
  #rivals: Map<string, (Worst | undefined)[]> | undefined;
  #turn = 0;

  /** By trial, as far as the last run has come. */
  scores = new Map<string, Worst>();
  /** Why the last run ended early, and the text that it had. */
  failure: { problem: string; code: string } | undefined;
  running = false;

  constructor(context: Context, recorder: Recorder, edits: Edits) {
    [this.#context, this.#recorder, this.#edits] = [context, recorder, edits];
  }

  get code(): string {
    return String(drafts.get("policy") ?? STARTER);
  }

  set code(text: string) {
    drafts.set("policy", text);
    this.#context.changed();
  }

  /** By trial, in the order of RIVALS. They are computed when first asked for. */
  get rivals(): ReadonlyMap<string, readonly (Worst | undefined)[]> {
    if (!this.#rivals) this.#context.notices.attempt(this.#scoreRivals((this.#rivals = new Map())));
    return this.#rivals;
  }

  /** Gives the code the first pane, and then puts it through the trials. */
  async run(): Promise<void> {
    const { engine, changed } = this.#context;
    const own = { title: "Your policy", code: this.code };
    const turn = ++this.#turn;
    [this.scores, this.failure, this.running] = [new Map(), undefined, true];
    changed();
    try {
      await this.#edits.inTurn(() => {
        const others = this.#recorder.setup.contenders.filter((each) => !isTyped(each));
        const contenders = withGuests([{ policy: "own", options: {}, own }], others);
        return this.#recorder.change({ contenders }, Infinity);
      });
      let { problem } = this.#recorder.shown?.runs.find((run) => run.contender.own === own) ?? {};
      for (const [name, family] of Object.entries(TRIALS)) {
        if (problem !== undefined || turn !== this.#turn) break;
        const played = await playOwn(engine, family, "free", own, () => turn !== this.#turn);
        if (played.problem) problem = `${name}, step ${played.steps.length + 1}. ${played.problem}`;
        else if (turn === this.#turn) this.scores.set(name, worstOf(played.steps));
        changed();
      }
      if (problem !== undefined && turn === this.#turn) this.failure = { problem, code: own.code };
    } finally {
      this.running &&= turn !== this.#turn;
      changed();
    }
  }

  close(): void {
    this.#turn++;
  }

  async #scoreRivals(rivals: Map<string, (Worst | undefined)[]>): Promise<void> {
    const { engine, changed } = this.#context;
    for (const [name, family] of Object.entries(TRIALS)) {
      const scores = RIVALS.map((policy) => engine.result("worst", family, policy));
      rivals.set(name, await Promise.all(scores));
      changed();
    }
  }
}
