// Writes dist/evenkeel-demo.js, its types and dist/index.html. It needs build/wasm/engine.js.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build, transform } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const read = (path) => readFileSync(path, "utf8");

/** Style sheets become minified text, and templates lose their indentation. */
const compact = {
  name: "compact",
  setup({ onLoad }) {
    onLoad({ filter: /\.css$/ }, async ({ path }) => ({
      contents: (await transform(read(path), { loader: "css", minify: true })).code,
      loader: "text",
    }));
    onLoad({ filter: /[\\/]web[\\/]src[\\/].*\.ts$/ }, ({ path }) => ({
      contents: read(path).replace(/^ +/gm, ""),
      loader: "ts",
    }));
  },
};

async function bundle(entry, globalName) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    globalName,
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    tsconfig: ".config/tsconfig.json",
    legalComments: "none",
    plugins: [compact],
    metafile: true,
    write: false,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  const used = inputs.filter(([, input]) => input.bytesInOutput > 0).map(([path]) => path);
  const packages = used.flatMap(
    (path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [],
  );
  return { code: outputFiles[0].text, packages };
}

/** Our licence, those of the libraries in the module, and those of the bundled npm packages. */
function notices(packages) {
  const owners = new Map();
  for (const name of [...new Set(packages)].sort()) {
    const text = read(`node_modules/${name}/LICENSE`).trim();
    owners.set(text, [...(owners.get(text) ?? []), name]);
  }
  const npm = [...owners].map(([text, names]) => `${names.join(", ")}:\n\n${text}`);
  const all = [`Evenkeel:\n\n${read("LICENSE").trim()}`, read("wasm/NOTICE").trim(), ...npm];
  return `/*!\n${all.join("\n\n----\n\n").replaceAll("*/", "* /")}\n*/`;
}

/** A script is read in its page's encoding, and esbuild leaves tagged templates unescaped. */
function ascii(code) {
  return code.replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

const engine = await bundle("web/src/engine/host.ts", "engine");

/**
 * The engine is one function, whose own text is the worker's script; see engine/client.ts. The
 * whole is a plain script that leaves no global, so module loaders such as RequireJS ignore it.
 * Where there are no elements, as on a server that renders pages, it does nothing.
 */
async function script(entry) {
  const { code, packages } = await bundle(entry);
  const wrapped = `function evenkeelEngine(){${engine.code}return engine}`;
  const body = `if(globalThis.customElements)(()=>{"use strict";${wrapped}\n${code}})();`;
  return ascii(`${notices([...engine.packages, ...packages])}\n${body}\n`);
}

const demo = await script("web/src/element/index.ts");
// Lit's templates hold "<!--", which would change how an inline script's end is found.
const page = (await script("web/src/page/index.ts"))
  .replaceAll("<!--", "\\x3c!--")
  .replace(/<(?=\/?script)/gi, "\\x3c");

for (const folder of ["dist", "build/npm"]) mkdirSync(folder, { recursive: true });
writeFileSync("dist/evenkeel-demo.js", demo);
writeFileSync(
  "dist/index.html",
  read("web/index.html").replace(/(?<=<script>).*(?=<\/script>)/, () => page),
);
writeFileSync(
  "build/npm/element.d.ts",
  read("web/src/element/types.ts").replace("../../../wasm/api/", "./"),
);
console.error(`dist/evenkeel-demo.js: ${Math.round(gzipSync(demo).length / 1000)} kB gzipped`);
