// The host evaluates this function's text inside the step's realm, so it can name nothing else here.
"use strict";

/**
 * Builds the common part of those Node.js globals that only compute.
 *
 * @param {import("./mock-guest.cjs").Ask} ask
 * @param {{console: string[], urlParts: string[], queryMethods: string[]}} names
 * @param {Map<number, () => void>} timers What to call when the host says that a time has passed.
 */
module.exports = function globals(ask, names, timers) {
  class Buffer extends Uint8Array {
    /** @type {(data: any, encoding?: any) => Buffer} */
    static from(data, encoding) {
      if (typeof data === "string") {
        return new Buffer(ask("encode", data, encoding ?? "utf8"));
      }
      if (typeof data !== "object" || data === null) {
        throw new TypeError(`Buffer.from takes text or bytes, and not ${data}`);
      }
      return new Buffer(data.type === "Buffer" ? data.data : data);
    }
    /** @param {Uint8Array[]} parts */
    static concat(parts) {
      return new Buffer(parts.flatMap((part) => [...part]));
    }
    /** @type {(data: unknown, encoding?: string) => number} */
    static byteLength(data, encoding) {
      return Buffer.from(data, encoding).length;
    }
    /** @param {unknown} value */
    static isBuffer(value) {
      return value instanceof Buffer;
    }
    toString(encoding = "utf8", start = 0, end = this.length) {
      return ask("decode", [...this.subarray(start, end)], encoding);
    }
    toJSON() {
      return { type: "Buffer", data: [...this] };
    }
  }

  class TextEncoder {
    encode(text = "") {
      return Uint8Array.from(ask("encode", String(text), "utf8"));
    }
  }

  class TextDecoder {
    #settings;
    constructor(label = "utf-8", options = {}) {
      this.#settings = [label, options];
    }
    decode(bytes = new Uint8Array()) {
      return ask("decodeText", [...new Uint8Array(bytes)], ...this.#settings);
    }
  }

  /** @type {WeakMap<object, {search: string}>} Where each query keeps its text: its URL, if any. */
  const holders = new WeakMap();
  /** @type {(owner: object, method: string, ...args: unknown[]) => any} */
  function query(owner, method, ...args) {
    const holder = holders.get(owner) ?? { search: "" };
    const { result, text } = ask("query", holder.search, method, args.map(String));
    if (["append", "delete", "set", "sort"].includes(method)) {
      holder.search = text;
    }
    return ["entries", "keys", "values"].includes(method) ? result.values() : result;
  }

  class URLSearchParams {
    /** @param {any} init */
    constructor(init = "") {
      const isText = typeof init !== "object" || init === null;
      holders.set(this, { search: isText ? String(init) : "" });
      for (const [key, value] of isText ? [] : init[Symbol.iterator] ? init : Object.entries(init)) {
        query(this, "append", key, value);
      }
    }
    [Symbol.iterator]() {
      return query(this, "entries");
    }
    get size() {
      return [...this].length;
    }
    /** @param {(value: string, key: string) => void} visit */
    forEach(visit) {
      [...this].forEach(([key, value]) => visit(value, key));
    }
  }
  for (const method of names.queryMethods) {
    Object.defineProperty(URLSearchParams.prototype, method, {
      /** @param {unknown[]} args */
      value(...args) {
        return query(this, method, ...args);
      },
    });
  }

  class URL {
    #parts;
    #query = new URLSearchParams();
    /** @type {string} */
    get search() {
      return this.#parts.search;
    }
    /** @param {unknown} text @param {unknown} [base] */
    constructor(text, base) {
      this.#parts = ask("url", String(text), base === undefined ? null : String(base), {});
      holders.set(this.#query, this);
    }
    get searchParams() {
      return this.#query;
    }
    toString() {
      return this.#parts.href;
    }
    toJSON() {
      return this.#parts.href;
    }
    static {
      for (const part of names.urlParts) {
        Object.defineProperty(this.prototype, part, {
          /** @this {URL} */
          get() {
            return this.#parts[part];
          },
          /** @this {URL} */
          set(value) {
            this.#parts = ask("url", this.#parts.href, null, { [part]: String(value) });
          },
        });
      }
    }
  }

  /** @type {(value: any, copies: Map<object, object>) => any} */
  function clone(value, copies) {
    if (typeof value !== "object" || value === null || copies.has(value)) {
      return copies.get(value) ?? value;
    }
    if (value instanceof Map || value instanceof Set) {
      return Reflect.construct(value.constructor, [clone([...value], copies)]);
    }
    if (value instanceof Date || value instanceof RegExp || ArrayBuffer.isView(value)) {
      return Reflect.construct(value.constructor, [value]);
    }
    const copy = Array.isArray(value) ? [] : {};
    copies.set(value, copy);
    Object.keys(value).forEach((key) => Reflect.set(copy, key, clone(value[key], copies)));
    return copy;
  }

  /** @param {unknown} value */
  function loggable(value) {
    try {
      return value instanceof Error ? String(value) : JSON.parse(JSON.stringify(value));
    } catch {
      return String(value);
    }
  }

  /** @param {unknown[]} parts */
  const log = (...parts) => void ask("log", ...parts.map(loggable));

  return {
    Buffer,
    TextEncoder,
    TextDecoder,
    URL,
    URLSearchParams,
    console: Object.fromEntries(names.console.map((method) => [method, log])),
    /** @param {unknown} text */
    atob: (text) => ask("atob", String(text)),
    /** @param {unknown} text */
    btoa: (text) => ask("btoa", String(text)),
    /** @param {unknown} value */
    structuredClone: (value) => clone(value, new Map()),
    /** @type {(action: (...args: unknown[]) => void, delay?: number, ...args: unknown[]) => number} */
    setTimeout(action, delay, ...args) {
      const id = timers.size + 1;
      timers.set(id, () => action(...args));
      ask("setTimer", id, Number(delay));
      return id;
    },
    /** @param {number} id */
    clearTimeout: (id) => void ask("clearTimer", id),
  };
};
