import { attach, packed, type Engine } from "./engine.js";
import { EvenkeelError } from "./error.js";

// The module is compressed before it is inlined: plain base64 would be a third larger on the wire.
async function unpack(): Promise<BufferSource> {
  const binary = atob(packed);
  const zipped = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) zipped[i] = binary.charCodeAt(i);
  const source = new ReadableStream<BufferSource>({
    start(controller) {
      controller.enqueue(zipped);
      controller.close();
    },
  });
  // Collected by hand, because a Response makes Node load its whole HTTP client.
  const reader = source.pipeThrough(new DecompressionStream("gzip")).getReader();
  const size = new DataView(zipped.buffer).getUint32(zipped.length - 4, true); // gzip's last field
  const bytes = new Uint8Array(size);
  let filled = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    bytes.set(part.value, filled);
    filled += part.value.length;
  }
  return bytes;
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
