// What node.cpp calls. It stands at the top of the program's script, which is CommonJS.

/* global Module */
Module.node = {
  fs: require("node:fs"),
  path: require("node:path"),
  tty: require("node:tty"),
  folder: __dirname,
  /** C++ cannot catch what JavaScript throws, so a failure comes back as a value. */
  attempt(name, ...args) {
    try {
      return this.fs[name](...args);
    } catch (error) {
      return error;
    }
  },
  pause: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1),
  unique: () => require("node:crypto").randomBytes(3).toString("hex"),
};
