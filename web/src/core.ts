// Types alone: the module itself is bundled only once, with engine/host.ts.
export type * from "../../wasm/api/core.js";
