import assert from "node:assert/strict";
import { test } from "node:test";
import { compare, createBalancer } from "evenkeel";
import { refusal } from "./support.js";

// This one comes first: the core must not have started yet.
test("blocked WebAssembly is explained, and a later call tries again", async (t) => {
  const fetch = t.mock.method(globalThis, "fetch", () => assert.fail("fetch"));
  const compile = t.mock.method(WebAssembly, "compile", () =>
    Promise.reject(new WebAssembly.CompileError("refused by the page's policy")),
  );
  await assert.rejects(
    createBalancer({ machines: 1 }),
    refusal("no-webassembly", /wasm-unsafe-eval/),
  );
  compile.mock.restore();
  assert.deepEqual((await createBalancer({ machines: 1 })).loads(), [0]);
  assert.equal(fetch.mock.callCount(), 0);
});

test("after a trap, old balancers refuse and new ones get a fresh core", async (t) => {
  const old = await createBalancer({ machines: 1 });
  // The clock is the one way in from outside while the core runs.
  const clock = t.mock.method(performance, "now", () => {
    throw new WebAssembly.RuntimeError("unreachable");
  });
  await assert.rejects(compare({ machines: 1, events: [] }), refusal("internal", /unreachable/));
  clock.mock.restore();
  assert.throws(() => old.loads(), refusal("internal"));
  old.dispose();
  assert.equal((await createBalancer({ machines: 1 })).submit({ job: 1 }).makespan, 1);
});
