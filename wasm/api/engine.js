// Made by wasm/build.js. engine.d.ts describes it, so types can be checked without a build.
export { attach, expand, packed } from "../../build/wasm/engine.js";
