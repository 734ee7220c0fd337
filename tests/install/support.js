import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "evenkeel-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

// What `npm test` says about this checkout must not reach a user's project.
const ABOUT_CHECKOUT = /^(npm_(package_|lifecycle_|command|config_local_prefix)|NODE_TEST_|GIT_)/;
const environment = {
  CMAKE_BUILD_PARALLEL_LEVEL: String(availableParallelism()),
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !ABOUT_CHECKOUT.test(name))),
};

/** Returns standard output. A failure throws, with all that the command printed. */
export function run(cwd, [command, ...args], env = {}) {
  const result = spawnSync(command, args, {
    cwd,
    env: { ...environment, ...env },
    encoding: "utf8",
  });
  if (result.status === 0) return result.stdout;
  const printed = result.error ?? result.stdout + result.stderr;
  throw new Error(`${[command, ...args].join(" ")} failed in ${cwd}\n${printed}`);
}

/** A new folder outside the checkout: empty, or a copy of a project in tests/install. */
export function folder(name, template) {
  const path = join(scratch, name);
  mkdirSync(path);
  if (template) cpSync(join(root, "tests/install", template), path, { recursive: true });
  return path;
}

/** The URL of a Git repository that holds the sources as they are now, committed or not. */
export function repository() {
  const path = folder("repository");
  const filter = (file) => !/^(\.git|build|dist|node_modules)$/.test(relative(root, file));
  cpSync(root, path, { recursive: true, filter });
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  const git = ["git", ...settings.flatMap((setting) => ["-c", setting])];
  run(path, [...git, "init", "--initial-branch=main"]);
  run(path, [...git, "add", "--all"]);
  run(path, [...git, "commit", "--no-verify", "--message", "Snapshot"]);
  return pathToFileURL(path).href;
}
