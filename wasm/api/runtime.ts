import type { Engine, Handle } from "./engine.js";
import { EvenkeelError, type ErrorCode } from "./error.js";
import { decode, Reply, Request } from "./wire.js";

const LARGEST_KEPT_REQUEST = 1 << 20;
const NO_ROOM = "WebAssembly ran out of memory; it can use 2 GB at most.";

export type Pack = (request: Request) => void;

/** What came back from the core. After an error, the reply holds the records before it. */
export interface Attempt<T> {
  result: T;
  reply: Reply;
  error?: EvenkeelError;
}

/** One instance of the core. It turns every way in which a call can fail into an EvenkeelError. */
export class Runtime {
  /** Set once the core has stopped in mid-call; nothing in its memory is trusted after that. */
  crash?: EvenkeelError;
  readonly #engine: Engine;
  readonly #forgotten = new FinalizationRegistry<Handle>((handle) => this.#delete(handle));
  #spare?: Request;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  attempt<T>(invoke: (engine: Engine) => T, pack?: Pack): Attempt<T> {
    if (pack) this.#send(pack);
    if (this.crash) throw this.crash;
    const engine = this.#engine;
    let result: T;
    try {
      result = invoke(engine);
    } catch (cause) {
      if (cause instanceof EvenkeelError) throw cause;
      const message = `The core stopped (${String(cause)}). Make a new balancer.`;
      throw (this.crash = new EvenkeelError("internal", message, { cause }));
    }
    const numbers = engine.replyNumbers();
    const error = numbers[0] === 0 ? undefined : this.#failure();
    try {
      return { result, reply: new Reply(numbers, engine.replyText()), error };
    } catch (cause) {
      throw new EvenkeelError("out-of-memory", "The result is too long for a string.", { cause });
    }
  }

  call(invoke: (engine: Engine) => void, pack?: Pack): Reply {
    const { reply, error } = this.attempt(invoke, pack);
    if (error) throw error;
    return reply;
  }

  /** Frees `handle` when `owner` is collected. */
  watch(owner: object, handle: Handle): void {
    this.#forgotten.register(owner, handle, owner);
  }

  free(owner: object, handle: Handle): void {
    this.#forgotten.unregister(owner);
    this.#delete(handle);
  }

  #delete(handle: Handle): void {
    if (!this.crash) handle.delete();
  }

  #send(pack: Pack): void {
    // Packing runs the caller's getters, which may make calls of their own; those get a new buffer.
    const request = this.#spare ?? new Request();
    this.#spare = undefined;
    request.length = 0;
    pack(request);
    if (this.crash) throw this.crash;
    const room = request.length < 2 ** 31 ? this.#engine.request(request.length) : null;
    if (!room) throw new EvenkeelError("out-of-memory", NO_ROOM);
    room.set(request.packed);
    if (request.length <= LARGEST_KEPT_REQUEST) this.#spare = request;
  }

  #failure(): EvenkeelError {
    const text = decode(this.#engine.failure());
    if (text === "") return new EvenkeelError("out-of-memory", NO_ROOM);
    const gap = text.indexOf(" ");
    return new EvenkeelError(text.slice(0, gap) as ErrorCode, text.slice(gap + 1));
  }
}
