// Runs the body of one code step. The job arrives as JSON on stdin, so no value is ever source.
// The outcome is the JSON after the job's marker on stdout; all before it is the step's own output.
"use strict";
const util = require("node:util");
const vm = require("node:vm");

/**
 * @typedef {object} Job
 * @property {string} marker
 * @property {"real" | "mock" | "survey"} mode A survey compiles `sources` and runs nothing.
 * @property {string[]} sources
 * @property {string} source
 * @property {Record<string, unknown>} input
 * @property {Record<string, string>} secrets
 * @property {string[]} madeUp The keys of `input` whose values a mock run has invented.
 */

/** @type {Buffer[]} */
const chunks = [];
process.stdin.on("data", (chunk) => chunks.push(chunk));
process.stdin.on("end", () => main(JSON.parse(Buffer.concat(chunks).toString("utf8"))));

/** @param {Job} job */
function main(job) {
  const write = process.stdout.write.bind(process.stdout);
  const exit = process.exit.bind(process);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  let finished = false;
  /** @param {object} outcome */
  const finish = (outcome) => {
    if (!finished) {
      write(job.marker + JSON.stringify(outcome), () => exit(0));
      finished = true;
    }
  };
  if (job.mode === "survey") {
    finish(survey(job.sources));
  } else if (job.mode === "mock") {
    require("./mock-host.cjs")(job, functionText(job.source), finish);
  } else {
    /** @param {unknown} error */
    const fail = (error) => finish(describe(error));
    process.on("uncaughtException", fail);
    process.on("unhandledRejection", fail);
    real(job).then(finish).catch(fail);
  }
}

/** @param {string} source */
function functionText(source) {
  return `(async function (input, secrets, env) { {\n${source}\n} })`;
}

/** @param {string[]} sources */
function survey(sources) {
  const flags = ["--permission", "--experimental-permission"];
  return {
    faults: sources.map(syntaxFault),
    program: process.execPath,
    version: process.version,
    permissionFlag: flags.find((flag) => process.allowedNodeEnvironmentFlags.has(flag)),
  };
}

/** @param {string} source */
function syntaxFault(source) {
  try {
    new vm.Script(functionText(source), { filename: "run", lineOffset: -1 });
    return null;
  } catch (error) {
    const fault = describe(error);
    const last = source.trimEnd().split("\n").length;
    // Past the last line, the token that Node names is one of ours.
    return fault.line > last
      ? { error: "SyntaxError: Unexpected end of the code; check its brackets", line: last }
      : fault;
  }
}

/** @param {Job} job */
async function real(job) {
  // Only a script's syntax errors have a line; only a function can use import().
  const fault = syntaxFault(job.source);
  if (fault) {
    return fault;
  }
  const AsyncFunction = /** @type {FunctionConstructor} */ ((async () => {}).constructor);
  const body = new AsyncFunction("input", "secrets", "env", "require", `{\n${job.source}\n}`);
  return { value: await body(job.input, job.secrets, { ...process.env }, require) };
}

/** @param {any} error Code may throw anything. */
function describe(error) {
  const stack = String(error?.stack ?? "");
  const inScript = /(?:^|[ (])run:(\d+)/.exec(stack);
  const inFunction = /<anonymous>:(\d+):\d+\)/.exec(stack);
  const line = inScript ? Number(inScript[1]) : inFunction ? Number(inFunction[1]) - 3 : 0;
  const cause = error?.cause?.message ? ` (${error.cause.message})` : "";
  const plain = typeof error === "object" && error !== null && !error.message;
  return { error: (plain ? util.inspect(error) : String(error)) + cause, line };
}
