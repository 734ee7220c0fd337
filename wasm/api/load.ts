import { attach, packed, type Engine } from "./engine.js";
import { EvenkeelError } from "./error.js";
import { decompress } from "./lzma.js";

function unpack(): BufferSource {
  const binary = atob(packed);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return decompress(bytes);
}

/** Starts a new instance of the core, with a memory of its own. It makes no request. */
export async function loadEngine(): Promise<Engine> {
  try {
    const module = await WebAssembly.compile(unpack());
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
