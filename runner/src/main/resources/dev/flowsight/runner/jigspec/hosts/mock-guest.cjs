// The host evaluates this function's text inside the step's realm, so it can name nothing else here.
"use strict";

/** @typedef {(name: string, ...args: unknown[]) => any} Ask */

/**
 * @param {(name: string, args: string) => string} host The one way out. The step never sees it.
 * @param {typeof import("./mock-globals.cjs")} makeGlobals
 */
module.exports = function guest(host, makeGlobals) {
  const { parse, stringify } = JSON;
  const { defineProperty } = Object;

  /** @type {Ask} */
  function ask(name, ...args) {
    const question = stringify(args);
    let text;
    try {
      text = host(name, question);
    } catch {
      // Only a full stack gets here, and that error may be the host's.
      throw new RangeError("Maximum call stack size exceeded");
    }
    const { value, error } = parse(text);
    if (error) {
      throw Object.assign(new (error.name === "TypeError" ? TypeError : Error)(), error);
    }
    return value;
  }

  /** @type {(owner: object, key: string, value: unknown, onRead: () => void) => void} */
  function watch(owner, key, value, onRead) {
    defineProperty(owner, key, {
      configurable: true,
      enumerable: value !== undefined,
      get() {
        onRead();
        return value;
      },
      set(other) {
        const own = { value: other, configurable: true, enumerable: true, writable: true };
        defineProperty(owner, key, own);
      },
    });
  }

  /** @type {(owner: object, keys: string[], prefix: string) => void} */
  function noteLacking(owner, keys, prefix) {
    for (const key of keys.filter((one) => !(one in owner))) {
      watch(owner, key, undefined, () => ask("lacks", prefix + key));
    }
  }

  /** @param {any} error Code may throw anything. */
  function fail(error) {
    try {
      const plain = typeof error === "object" && error !== null && !error.message;
      ask("threw", plain ? stringify(error) : String(error), String(error?.stack));
    } catch {
      ask("threw", "the code threw a value that cannot be shown", "");
    }
  }

  /** @type {Map<number, () => void>} */
  const timers = new Map();
  const names = ask("names");
  const globals = makeGlobals(ask, names, timers);
  Object.assign(globalThis, globals);
  // Node would call the first with its own objects, and answers the others with its own errors.
  defineProperty(Error, "prepareStackTrace", { value: undefined, writable: false, configurable: false });
  defineProperty(globalThis, "Error", { value: Error, writable: false, configurable: false });
  Reflect.deleteProperty(globalThis, "WebAssembly");
  noteLacking(globalThis, names.globals, "");
  for (const { name, statics, members } of names.classes) {
    const type = Reflect.get(globals, name);
    noteLacking(type, statics, `${name}.`);
    noteLacking(type.prototype, members, `${name}.prototype.`);
  }

  const { input, secrets, madeUp } = ask("job");
  const readMadeUp = () => ask("readMadeUp");
  for (const key of madeUp) {
    watch(input, key, input[key], readMadeUp);
  }
  for (const key of Object.keys(secrets)) {
    watch(secrets, key, secrets[key], readMadeUp);
  }
  /** @param {string | symbol} key */
  const lacksVariable = (key) => void ask("lacks", `env.${String(key)}`);
  const env = new Proxy(
    {},
    {
      get: (own, key) => (key in own ? Reflect.get(own, key) : lacksVariable(key)),
      has: (own, key) => key in own || Boolean(lacksVariable(key)),
      ownKeys(own) {
        ask("lacks", "env");
        return Reflect.ownKeys(own);
      },
    },
  );

  return {
    fail,
    /** @param {number} id */
    wake(id) {
      try {
        timers.get(id)?.();
      } catch (error) {
        fail(error);
      }
    },
    /** @param {(...args: object[]) => Promise<unknown>} body */
    async start(body) {
      try {
        ask("returned", { value: await body(input, secrets, env) });
      } catch (error) {
        fail(error);
      }
    },
  };
};
