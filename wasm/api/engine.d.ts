/** What wasm/src/bindings.cpp registers. Arguments travel in the request, results in the reply. */

/** An object in WebAssembly memory. */
export interface Handle {
  delete(): void;
}

export interface Engine {
  /** Views into WebAssembly memory, valid until the next call. Null where there is no room. */
  request(bytes: number): Uint8Array | null;
  replyNumbers(): Float64Array;
  replyText(): Uint8Array;
  failure(): Uint8Array;

  createBalancer(): Handle;
  cloneBalancer(balancer: Handle): Handle;
  run(balancer: Handle): void;
  preview(balancer: Handle): void;
  figures(balancer: Handle): void;
  loads(balancer: Handle): void;
  machines(balancer: Handle): void;
  machineOf(balancer: Handle): void;
  placement(balancer: Handle): void;
  certificate(balancer: Handle): void;
  optimum(balancer: Handle): void;
  warnings(balancer: Handle): void;

  policies(): void;
  optionCatalog(): void;
  factorLimit(): void;

  readWorkload(): void;
  writeWorkload(): void;
  stepsToCsv(): void;

  families(): void;
  generate(): void;
  createGenerator(): Handle;
  nextEvent(generator: Handle, opponent: Handle | null): void;

  evaluate(): void;
  planComparison(): void;
  compare(): void;

  createFlow(): Handle;
  send(flow: Handle): void;
  flowState(flow: Handle): void;
}

export interface Hooks {
  instantiateWasm(
    imports: WebAssembly.Imports,
    done: (instance: WebAssembly.Instance) => void,
  ): object;
}

/** Emscripten's glue. */
export function attach(hooks: Hooks): Promise<Engine>;

/** The WebAssembly module, compressed with LZMA, in base64. */
export const packed: string;
