// Compiles the core to WebAssembly: `node wasm/build.js [page] [library] [program]`, or else for all.

import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipAsync } from "@gfx/zopfli";
import { build } from "esbuild";
import { compress } from "lzma1";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** Output goes to standard error, so that `npm pack` prints nothing but the tarball's name. */
function run(command, ...args) {
  const { status, signal, error } = spawnSync(command, args, { stdio: ["ignore", 2, 2] });
  if (error) console.error(`Cannot start ${command}: ${error.message}`);
  if (signal) console.error(`${command} was ended by ${signal}.`);
  if (status !== 0) process.exit(1);
}

const NOTICE = `/*!\n${readFileSync("wasm/NOTICE", "utf8")}*/`;

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

// Zopfli's gzip is 5% smaller than zlib's, and the platform unpacks it at once. LZMA is 18% smaller
// again, but needs a decoder and some 0.15 seconds, which pays only where the module is downloaded.
const GZIP = {
  pack: (bytes) => gzipAsync(bytes, { numiterations: 5 }),
  expand: "export const expand = undefined;",
};
const LZMA = {
  pack: (bytes) => compress(bytes, 7),
  expand: 'export { decompress as expand } from "lzma1";',
};

/** Writes the module `name` of wasm/CMakeLists.txt to `path`, as wasm/api/engine.d.ts describes it. */
async function writeEngine(name, path, { pack, expand }) {
  const [glue, module] = ["js", "wasm"].map((kind) => `build/wasm/${name}.${kind}`);
  if ([glue, module, "wasm/build.js"].every((input) => changedAt(input) < changedAt(path))) return;
  const packed = await pack(readFileSync(module));
  console.error(`WebAssembly module "${name}": ${Math.round(packed.length / 1000)} kB compressed`);
  // Emscripten ends its script by offering the factory to CommonJS and AMD; a page may have either.
  writeFileSync(
    path,
    `export const attach = (function (exports, module, define, document) {
${readFileSync(glue, "utf8")}
return Module;
})();
export const packed = "${Buffer.from(packed).toString("base64")}";
${expand}
`,
  );
}

async function writeLibrary() {
  const path = resolve("build/wasm/fast-engine.js");
  await writeEngine("fast", path, GZIP);
  const fastEngine = {
    name: "fast-engine",
    setup: ({ onResolve }) => onResolve({ filter: /build\/wasm\/engine\.js$/ }, () => ({ path })),
  };
  await build({
    entryPoints: ["wasm/api/index.ts"],
    outfile: "build/npm/index.js",
    bundle: true,
    format: "esm",
    target: "es2022",
    plugins: [fastEngine],
    banner: { js: NOTICE },
  });
  run(process.execPath, "node_modules/typescript/bin/tsc", "-p", "wasm");
}

function writeProgram() {
  const notices = `${NOTICE}\n/*!\n${readFileSync("wasm/program/NOTICE", "utf8")}*/`;
  const script = `#!/usr/bin/env node\n${notices}\n${readFileSync("build/wasm/program.js", "utf8")}`;
  mkdirSync("build/npm", { recursive: true });
  writeFileSync("build/npm/evenkeel.cjs", script, { mode: 0o755 });
}

const PRODUCTS = {
  page: { target: "small", write: () => writeEngine("small", "build/wasm/engine.js", LZMA) },
  library: { target: "fast", write: writeLibrary },
  program: { target: "program", write: writeProgram },
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in PRODUCTS));
if (unknown) throw new Error(`"${unknown}" is not one of: ${Object.keys(PRODUCTS).join(", ")}`);
const products = Object.keys(PRODUCTS)
  .filter((name) => asked.length === 0 || asked.includes(name))
  .map((name) => PRODUCTS[name]);

run(".ci/build", "wasm", ...products.map(({ target }) => target));
for (const { write } of products) await write();
