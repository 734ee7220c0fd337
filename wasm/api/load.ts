import { attach, expand, packed, type Engine } from "./engine.js";
import { EvenkeelError } from "./error.js";

async function unpack(): Promise<BufferSource> {
  const binary = atob(packed);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  if (expand) return expand(bytes);
  const stream = new ReadableStream({
    start(source) {
      source.enqueue(bytes);
      source.close();
    },
  });
  const reader = stream.pipeThrough(new DecompressionStream("gzip")).getReader();
  // Gzip ends with the unpacked length. A Response would do this, but Node loads all of fetch for it.
  const module = new Uint8Array(new DataView(bytes.buffer).getUint32(bytes.length - 4, true));
  for (let at = 0, read; !(read = await reader.read()).done; at += read.value.length) {
    module.set(read.value, at);
  }
  return module;
}

/** Starts a new instance of the core, with a memory of its own. It makes no request. */
export async function loadEngine(): Promise<Engine> {
  try {
    const module = await WebAssembly.compile(await unpack());
    return await new Promise((resolve, reject) => {
      attach({
        instantiateWasm(imports, done) {
          WebAssembly.instantiate(module, imports).then(done).catch(reject);
          return {};
        },
      }).then(resolve, reject);
    });
  } catch (cause) {
    if (cause instanceof RangeError) {
      throw new EvenkeelError("out-of-memory", "There is no memory to start in.", { cause });
    }
    throw new EvenkeelError(
      "no-webassembly",
      "WebAssembly is blocked or too old here. A Content Security Policy must allow " +
        "'wasm-unsafe-eval' in script-src.",
      { cause },
    );
  }
}
