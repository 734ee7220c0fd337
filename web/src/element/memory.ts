const PREFIX = "evenkeel:";

/** Values that outlast a reload where the browser allows it, and otherwise last as the page does. */
export class Memory<Value> {
  readonly #values = new Map<string, Value | undefined>();
  readonly #prefix: string;
  readonly #storage: () => Storage | undefined;

  constructor(name: string, storage: () => Storage | undefined) {
    this.#prefix = `${PREFIX}${name}:`;
    this.#storage = storage;
  }

  /** Whether the browser lets it store anything. */
  lasts(): boolean {
    try {
      this.#storage()?.setItem(this.#prefix, "");
      this.#storage()?.removeItem(this.#prefix);
      return this.#storage() !== undefined;
    } catch {
      return false;
    }
  }

  get(key: string): Value | undefined {
    if (this.#values.has(key)) return this.#values.get(key);
    try {
      return JSON.parse(this.#storage()?.getItem(this.#prefix + key) ?? "null") ?? undefined;
    } catch {
      return undefined;
    }
  }

  set(key: string, value: Value | undefined): void {
    this.#values.set(key, value);
    try {
      this.#storage()?.removeItem(this.#prefix + key);
      if (value !== undefined) this.#storage()?.setItem(this.#prefix + key, JSON.stringify(value));
    } catch {
      // Storage is barred or full.
    }
  }

  delete(key: string): void {
    this.set(key, undefined);
  }
}
