// Runs a code step of a mock run in a realm of its own. Any object of this realm would lead the
// code to `process`, so only text crosses over: the guest asks by name, with JSON both ways.
"use strict";
const util = require("node:util");
const vm = require("node:vm");
const globals = require("./mock-globals.cjs");
const guest = require("./mock-guest.cjs");

const URL_PARTS = "href origin protocol username password host hostname port pathname search hash";
const QUERY_METHODS = "append delete entries get getAll has keys set sort toString values";

/** Node's own functions, on plain data. The guest builds its classes on them. */
const services = {
  atob,
  btoa,
  /** @type {(...parts: unknown[]) => void} */
  log: (...parts) => void process.stderr.write(util.format(...parts) + "\n"),
  /** @type {(text: string, encoding: BufferEncoding) => number[]} */
  encode: (text, encoding) => [...Buffer.from(text, encoding)],
  /** @type {(bytes: number[], encoding: BufferEncoding) => string} */
  decode: (bytes, encoding) => Buffer.from(bytes).toString(encoding),
  /** @type {(bytes: number[], label: string, options: object) => string} */
  decodeText: (bytes, label, options) =>
    new TextDecoder(label, options).decode(Uint8Array.from(bytes)),
  /** @type {(text: string, base: string | null, changes: object) => object} */
  url: (text, base, changes) => {
    const url = Object.assign(new URL(text, base ?? undefined), changes);
    return Object.fromEntries(URL_PARTS.split(" ").map((part) => [part, Reflect.get(url, part)]));
  },
  /** @type {(init: string, method: string, args: string[]) => object} */
  query: (init, method, args) => {
    const query = new URLSearchParams(init);
    const known = QUERY_METHODS.split(" ").includes(method);
    const result = known ? Reflect.get(query, method).apply(query, args) : null;
    return { result: result?.next ? [...result] : result, text: query.toString() };
  },
};

/** What Node has, so that the guest can tell what it lacks from what is misspelt. */
function namesInNode() {
  const names = Object.getOwnPropertyNames;
  const classes = { Buffer, URL, URLSearchParams, TextEncoder, TextDecoder };
  return {
    globals: [...names(globalThis), "require"],
    console: Object.keys(console),
    urlParts: URL_PARTS.split(" "),
    queryMethods: QUERY_METHODS.split(" "),
    classes: Object.entries(classes).map(([name, type]) => ({
      name,
      statics: names(type),
      members: names(type.prototype),
    })),
  };
}

/**
 * Whether code that threw this would throw with real values and the real Node.js too.
 *
 * @param {string} error
 * @param {string} line The line of the code that threw.
 * @param {object} input
 * @param {boolean} lacking Whether the code has asked for something that only a real run has.
 */
function isRegardlessOfMocks(error, line, input, lacking) {
  const property = /^TypeError: Cannot read properties of undefined \(reading '(.+)'\)/.exec(error);
  const reads = [...line.matchAll(/(?<![\w$.])input\.([\w$]+)\.([\w$]+)/g)];
  const method = /^TypeError: .*\.([\w$]+) is not a function/.exec(error);
  return (
    /^ReferenceError: |^TypeError: Assignment to constant/.test(error) ||
    reads.some(([, key, next]) => !(key in input) && next === property?.[1]) ||
    // Data has only the methods of its type.
    (method !== null && !lacking && ["", 0, []].every((data) => !(method[1] in Object(data))))
  );
}

/**
 * @param {import("./code-step.cjs").Job} job
 * @param {string} functionText The step's code as a function expression.
 * @param {(outcome: object) => void} finish
 */
module.exports = function run(job, functionText, finish) {
  /** @type {Set<string>} */
  const lacked = new Set();
  /** @type {Map<number, NodeJS.Timeout>} */
  const timers = new Map();
  let readMadeUp = false;
  /** @param {object} outcome */
  const end = (outcome) => finish({ ...outcome, lacked: [...lacked], readMadeUp });
  /** @type {(error: string, stack: string) => void} */
  const threw = (error, stack) => {
    const line = Number(/(?:^|[ (])run:(\d+)/.exec(stack)?.[1] ?? 0);
    const text = job.source.split("\n")[line - 1] ?? "";
    end({ error, line, certain: isRegardlessOfMocks(error, text, job.input, lacked.size > 0) });
  };
  /** @type {Record<string, (...args: any[]) => unknown>} */
  const answers = {
    ...services,
    threw,
    names: namesInNode,
    job: () => ({ input: job.input, secrets: job.secrets, madeUp: job.madeUp }),
    lacks: (name) => void lacked.add(String(name)),
    readMadeUp: () => void (readMadeUp = true),
    returned: (outcome) => end({ value: outcome.value }),
    setTimer: (id, delay) => void timers.set(id, setTimeout(wake, delay, Number(id))),
    clearTimer: (id) => clearTimeout(timers.get(id)),
  };
  /** @type {(name: string, args: string) => string} */
  const answer = (name, args) => {
    try {
      const known = typeof name === "string" && typeof args === "string";
      return JSON.stringify({
        value: known && Object.hasOwn(answers, name) ? answers[name](...JSON.parse(args)) : null,
      });
    } catch (error) {
      const { name: kind, message } = /** @type {Error} */ (error);
      return JSON.stringify({ error: { name: kind, message } });
    }
  };

  // Left to Node, import() would reject with an error of this realm.
  /** @param {string} name */
  const importModuleDynamically = (name) => {
    lacked.add(`import(${JSON.stringify(name)})`);
    throw "a mock run imports nothing";
  };
  const options = { importModuleDynamically };
  const context = vm.createContext(Object.create(null), options);
  /** @type {(source: string, more?: vm.ScriptOptions) => any} */
  const evaluate = (source, more) =>
    new vm.Script(source, { ...options, ...more }).runInContext(context, { displayErrors: false });
  const prepare = /** @type {typeof guest} */ (evaluate(`"use strict"; (${guest})`));
  const { start, wake, fail } = prepare(answer, evaluate(`"use strict"; (${globals})`));

  /** @param {unknown} error */
  const uncaught = (error) => (util.types.isNativeError(error) && error instanceof Error ? threw(String(error), "") : fail(error));
  process.on("uncaughtException", uncaught);
  process.on("unhandledRejection", uncaught);
  process.on("beforeExit", () => threw("the code ended without returning", ""));
  start(evaluate(functionText, { filename: "run", lineOffset: -1 }));
};
