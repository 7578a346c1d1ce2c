// Finds a Java that can run the server. Nothing is ever downloaded.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";
import { promisify } from "node:util";

const OLDEST = 17;
const EXECUTABLE = process.platform === "win32" ? "java.exe" : "java";

/** Gives the path of `java`, or throws an error that says what was tried and what to do. */
export async function findJava(configured: string, bundledHome: string): Promise<string> {
  if (configured !== "") {
    const inHome = join(configured, "bin", EXECUTABLE);
    const java = existsSync(inHome) ? inHome : configured;
    const fault = isAbsolute(java) ? await faultOf(java) : "is not an absolute path";
    if (fault !== undefined) {
      throw new Error(`The setting flowsight.javaPath names ${java}, which ${fault}.`);
    }
    return java;
  }
  const rejected: string[] = [];
  for (const java of candidates(bundledHome)) {
    const fault = await faultOf(java);
    if (fault === undefined) {
      return java;
    }
    rejected.push(`${java} ${fault}.`);
  }
  const found = rejected.join(" ") || "There is none in JAVA_HOME or on PATH.";
  throw new Error(
    `Flowsight needs Java ${String(OLDEST)} or later. ${found} Install one, set flowsight.javaPath, ` +
      "or install the Flowsight package for your platform, which has its own.",
  );
}

function candidates(bundledHome: string): Set<string> {
  const homes = [bundledHome, process.env.JAVA_HOME ?? ""].filter((home) => home !== "");
  const folders = [...homes.map((home) => join(home, "bin")), ...(process.env.PATH ?? "").split(delimiter)];
  // A relative entry could pick a program out of the open workspace.
  const paths = folders.filter((folder) => isAbsolute(folder)).map((folder) => join(folder, EXECUTABLE));
  return new Set(paths.filter((path) => existsSync(path)));
}

async function faultOf(java: string): Promise<string | undefined> {
  try {
    const { stderr } = await promisify(execFile)(java, ["-version"], { timeout: 60_000 });
    const version = /version "(?:1\.)?(\d+)/.exec(stderr)?.[1];
    if (version === undefined) {
      return "does not report a Java version";
    }
    return Number(version) < OLDEST ? `is Java ${version}` : undefined;
  } catch {
    return existsSync(java) ? "does not start" : "does not exist";
  }
}
