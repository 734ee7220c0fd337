// The page's state without a browser: its TypeScript is bundled, and the core runs in this thread.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const MODULES = [
  "element/session",
  "engine/host",
  "engine/tasks",
  "lessons/catalog",
  "lessons/opponents",
  "model/format",
  "model/homework",
  "model/random-job",
  "model/run",
  "model/scenarios",
  "model/setup",
  "model/shades",
  "model/size-classes",
  "share/class-list",
  "share/code",
];

async function bundle() {
  const folder = mkdtempSync(join(tmpdir(), "evenkeel-"));
  const outfile = join(folder, "page.mjs");
  try {
    await build({
      stdin: {
        contents: MODULES.map((name) => `export * from "./${name}.ts";`).join("\n"),
        resolveDir: fileURLToPath(new URL("../../web/src", import.meta.url)),
      },
      tsconfig: fileURLToPath(new URL("../../.config/tsconfig.json", import.meta.url)),
      bundle: true,
      format: "esm",
      platform: "node",
      outfile,
    });
    return await import(pathToFileURL(outfile));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** All that those modules export. */
export const source = await bundle();

// web/build.mjs defines this for the page.
globalThis.evenkeelEngine = () => source;

const sessions = [];
afterEach(() => sessions.splice(0).forEach((session) => session.close()));

/** What an element with these attributes would show, once it has all its steps. */
export function openStage(attributes, workload) {
  const session = new source.Session({ changed() {}, arrived() {} }, () => []);
  sessions.push(session);
  session.show({ attributes, workload: workload && JSON.stringify(workload) });
  return session.settled();
}
