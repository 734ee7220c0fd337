import type { Engine, Handle } from "./engine.js";
import { EvenkeelError } from "./error.js";
import type { Pack, Runtime } from "./runtime.js";
import type { Reply } from "./wire.js";

type Method = (engine: Engine, handle: Handle) => void;

/** Owns an object in WebAssembly memory until it is disposed of or collected. */
export class Resource {
  readonly runtime: Runtime;
  /** What the constructing call replied; read it at once. */
  readonly created: Reply;
  readonly #noun: string;
  #state: Handle | EvenkeelError;

  constructor(runtime: Runtime, noun: string, create: (engine: Engine) => Handle, pack?: Pack) {
    const { result, reply, error } = runtime.attempt(create, pack);
    if (error) throw error;
    this.runtime = runtime;
    this.created = reply;
    this.#noun = noun;
    this.#state = result;
    runtime.watch(this, result);
  }

  get handle(): Handle {
    const state = this.#state;
    if (state instanceof EvenkeelError) throw new EvenkeelError(state.code, state.message);
    return state;
  }

  /** For a method that changes nothing. */
  read(method: Method, pack?: Pack): Reply {
    return this.runtime.call((engine) => method(engine, this.handle), pack);
  }

  /**
   * A refusal leaves the object as it was. Any other failure may have come half-way through a
   * change, so the object is freed rather than left to give wrong answers.
   */
  change<T>(method: Method, pack: Pack | undefined, unpack: (reply: Reply) => T): T {
    const { reply, error } = this.runtime.attempt((engine) => method(engine, this.handle), pack);
    const result = !error || reply.records > 0 ? unpack(reply) : undefined;
    if (!error) return result as T;
    if (error.code === "out-of-memory" || error.code === "internal") {
      this.#end(new EvenkeelError(error.code, `This ${this.#noun} was lost. ${error.message}`));
    }
    throw error;
  }

  dispose(): void {
    this.#end(new EvenkeelError("disposed", `This ${this.#noun} has been disposed of.`));
  }

  #end(reason: EvenkeelError): void {
    if (this.#state instanceof EvenkeelError) return;
    this.runtime.free(this, this.#state);
    this.#state = reason;
  }
}
