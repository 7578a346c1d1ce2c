// What every browser test needs: the installed tools, Chromium, and a running flowsight.
import { spawn } from "node:child_process";
import { accessSync, constants, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const flowsight = process.env.FLOWSIGHT ?? join(root, "flowsight");

/** Loads or resolves a package that scripts/setup-browser.sh installed. */
export const tool = createRequire(
  join(process.env.FLOWSIGHT_TOOLS ?? join(root, ".tools"), "browser", "package.json"),
);

/** Starts the system's Chromium, which can reach loopback only. Close it when done. */
export function launchChromium() {
  return tool("playwright-core").chromium.launch({
    executablePath: onPath("chromium"),
    // Chromium's sandbox refuses to start as root.
    chromiumSandbox: process.getuid?.() !== 0,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}

/** Opens a tab that closes with the test. `faults` gathers script errors and policy violations. */
export async function openTab(test, browser, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 800 }, ...options });
  test.after(() => page.close());
  page.setDefaultTimeout(90_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
  return { page, faults };
}

/** Writes `files` (name to text) into a folder that is removed with the test. */
export function scratch(test, files) {
  const folder = mkdtempSync(join(tmpdir(), "flowsight-browser-"));
  test.after(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/**
 * Starts a command that serves the viewer, and stops it with the test. Resolves once it has printed
 * the address; `finished` then gives its exit code and output.
 */
export function startViewer(test, args, cwd, env = {}) {
  const child = spawn(flowsight, args, { cwd, env: { ...process.env, ...env } });
  test.after(() => child.kill());
  const output = { stdout: "", stderr: "" };
  const finished = new Promise((resolve) => child.on("close", (code) => resolve({ code, ...output })));
  return new Promise((resolve, reject) => {
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (text) => {
        output[stream] += text;
        const url = /(http:\/\/127\.0\.0\.1:\d+\/\S+)\s/.exec(output[stream])?.[1];
        if (url) {
          resolve({ url, finished });
        }
      });
    }
    child.on("error", reject);
    finished.then(({ code }) => reject(new Error(`flowsight ended with ${code}: ${output.stderr}`)));
  });
}

function onPath(name) {
  for (const folder of process.env.PATH.split(delimiter)) {
    try {
      accessSync(join(folder, name), constants.X_OK);
      return join(folder, name);
    } catch {
      continue;
    }
  }
  throw new Error(`${name} is not installed: run scripts/setup-browser.sh`);
}
