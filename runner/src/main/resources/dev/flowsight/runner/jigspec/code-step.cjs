// Runs the body of one code step. The job arrives as JSON on stdin, so no value is ever source.
// The outcome is the JSON after the job's marker on stdout; all before it is the step's own output.
const vm = require("node:vm");

const chunks = [];
process.stdin.on("data", (chunk) => chunks.push(chunk));
process.stdin.on("end", () => main(JSON.parse(Buffer.concat(chunks).toString("utf8"))));

function main(job) {
  const write = process.stdout.write.bind(process.stdout);
  const exit = process.exit.bind(process);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  const finish = (outcome) => write(job.marker + JSON.stringify(outcome), () => exit(0));
  const fail = (error) => finish(describe(error, job));
  process.on("uncaughtException", fail);
  process.on("unhandledRejection", fail);
  Promise.resolve()
    .then(() => (job.confined ? confined(job) : unconfined(job)))
    .then((value) => finish({ value }))
    .catch(fail);
}

function script(job) {
  const head = "(async function (input, secrets, env) { {";
  return new vm.Script(`${head}\n${job.source}\n} })`, { filename: "run", lineOffset: -1 });
}

function unconfined(job) {
  script(job); // Only a script's syntax errors have a line; only a function can use import().
  const AsyncFunction = (async () => {}).constructor;
  const body = new AsyncFunction("input", "secrets", "env", "require", `{\n${job.source}\n}`);
  return body(job.input, job.secrets, { ...process.env }, require);
}

// With mocks the body may compute, but has no fetch, require or process to reach outside with.
function confined(job) {
  const globals = { console, URL, URLSearchParams, Buffer, TextEncoder, TextDecoder, atob, btoa };
  const context = vm.createContext({ ...globals, setTimeout, clearTimeout, structuredClone });
  const parse = vm.runInContext("JSON.parse", context);
  const values = [job.input, job.secrets, { ...process.env }];
  return script(job).runInContext(context)(...values.map((v) => parse(JSON.stringify(v))));
}

function describe(error, job) {
  const stack = String(error?.stack ?? "");
  const inScript = /(?:^|[ (])run:(\d+)/.exec(stack);
  const inFunction = job.confined ? null : /<anonymous>:(\d+):\d+\)/.exec(stack);
  const line = inScript ? Number(inScript[1]) : inFunction ? Number(inFunction[1]) - 3 : 0;
  const cause = error?.cause?.message ? ` (${error.cause.message})` : "";
  const plain = typeof error === "object" && error !== null && !error.message;
  return { error: (plain ? require("node:util").inspect(error) : String(error)) + cause, line };
}
