/** An object in WebAssembly memory. */
export interface Handle {
  delete(): void;
}

/** What wasm/src registers. Arguments travel in the request, results in the reply. */
export type Engine = Record<string, (...objects: (Handle | null)[]) => Handle> & {
  /** Views into WebAssembly memory, valid until the next call. Null where there is no room. */
  request(bytes: number): Uint8Array | null;
  replyNumbers(): Float64Array;
  replyText(): Uint8Array;
  failure(): Uint8Array;
};

export interface Hooks {
  instantiateWasm(
    imports: WebAssembly.Imports,
    done: (instance: WebAssembly.Instance) => void,
  ): object;
}

/** Emscripten's glue. */
export function attach(hooks: Hooks): Promise<Engine>;

/** The WebAssembly module, compressed, in base64. */
export const packed: string;

/** Decompresses it. There is none where that is gzip, which the platform reads. */
export const expand: ((bytes: Uint8Array) => BufferSource) | undefined;
