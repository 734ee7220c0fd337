import type { Answer, PlainTurn } from "./match.js";

/** For one decision. */
const MOST_SECONDS = 2;

const BARRED =
  "This site’s security policy does not let a page run code that you type. Open Evenkeel’s index.html from your own disk to run it.";

/** The worker's script is this, on one line, and then the code. So it needs no `eval`. */
const PRELUDE = `"use strict";
  onmessage = async ({ data: { jobs, ...turn } }) => {
    try {
      if (typeof decide !== "function") throw "The code must define a function named decide.";
      postMessage({ decision: await decide({ ...turn, jobs: () => jobs }) });
    } catch (error) {
      postMessage({ failure: String(error), stack: String(error?.stack) });
    }
  };
  postMessage("started");`.replaceAll("\n", " ");

/** The line of the code that a sandbox's problem names. */
export function lineOf(problem: string): number | undefined {
  return Number(/\bLine (\d+): /.exec(problem)?.[1]) || undefined;
}

function problemAt(scriptLine: number | undefined, message: string): Answer {
  const text = message.replace(/^Uncaught /, "");
  return { problem: scriptLine && scriptLine > 1 ? `Line ${scriptLine - 1}: ${text}` : text };
}

/** Runs typed code in a worker of its own, which is the only way to stop an endless loop. */
export class Sandbox {
  readonly #url: string;
  #worker: Worker | undefined;
  /** Settles once the code cannot be run at all. */
  readonly #broken: Promise<Answer>;
  /** The time that a slow device takes to start a worker is not held against the code. */
  #started: Promise<unknown> | undefined;

  constructor(code: string) {
    this.#url = URL.createObjectURL(new Blob([PRELUDE, "\n", code], { type: "text/javascript" }));
    this.#broken = new Promise<Answer>((resolve) => {
      const worker = (this.#worker = new Worker(this.#url));
      this.#started = new Promise((started) => (worker.onmessage = started));
      worker.onerror = (event) => {
        event.preventDefault();
        // A worker that was not allowed to start gives no message.
        resolve(event.message ? problemAt(event.lineno, event.message) : { problem: BARRED });
      };
    }).catch(() => ({ problem: BARRED }));
  }

  decide(turn: PlainTurn): Promise<Answer> {
    const worker = this.#worker;
    return worker ? Promise.race([this.#broken, this.#ask(worker, turn)]) : this.#broken;
  }

  async #ask(worker: Worker, turn: PlainTurn): Promise<Answer> {
    await this.#started;
    return new Promise((resolve) => {
      const problem = `It took over ${MOST_SECONDS} seconds for job ${turn.job.id}, and was stopped. Is there an endless loop?`;
      const timer = setTimeout(resolve, 1000 * MOST_SECONDS, { problem });
      worker.onmessage = ({ data }) => {
        clearTimeout(timer);
        if (data?.failure === undefined) return resolve({ decision: data?.decision });
        const [, line] = /blob:.*:(\d+):\d+/.exec(String(data.stack)) ?? [];
        resolve(problemAt(Number(line), String(data.failure)));
      };
      worker.postMessage(turn);
    });
  }

  close(): void {
    this.#worker?.terminate();
    URL.revokeObjectURL(this.#url);
  }
}
