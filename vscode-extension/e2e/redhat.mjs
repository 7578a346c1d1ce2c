// A stand-in for Red Hat's YAML extension: its real language server, its id and its tag setting.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { scratch } from "../../test-corpus/browser/browser.mjs";
import { packages } from "./vscode.mjs";

const extension = fileURLToPath(new URL("..", import.meta.url));

export function redHatStandIn(test) {
  const properties = {
    "yaml.customTags": { type: "array", default: [] },
    "yaml.schemaStore.enable": { type: "boolean", default: false },
    "yaml.kubernetesCRDStore.enable": { type: "boolean", default: false },
  };
  const folder = scratch(test, {
    "package.json": JSON.stringify({
      publisher: "redhat",
      name: "vscode-yaml",
      version: "0.0.0",
      engines: { vscode: "^1.91.0" },
      main: "main.js",
      activationEvents: ["onLanguage:yaml"],
      capabilities: { untrustedWorkspaces: { supported: true } },
      contributes: { configuration: { properties } },
    }),
  });
  const server = join(packages, "yaml-language-server/out/server/src/server.js");
  const contents = `
    import { LanguageClient, TransportKind } from "vscode-languageclient/node";
    export const activate = () => new LanguageClient("yaml", "YAML",
      { module: ${JSON.stringify(server)}, transport: TransportKind.ipc },
      { documentSelector: [{ language: "yaml" }], synchronize: { configurationSection: "yaml" } }).start();`;
  const outfile = join(folder, "main.js");
  buildSync({ stdin: { contents, resolveDir: extension }, bundle: true, platform: "node", external: ["vscode"], outfile });
  const options = ["--no-dependencies", "--allow-missing-repository", "--skip-license", "--out", "yaml.vsix"];
  execFileSync(join(extension, "node_modules/.bin/vsce"), ["package", ...options], { cwd: folder, stdio: "pipe" });
  return join(folder, "yaml.vsix");
}
