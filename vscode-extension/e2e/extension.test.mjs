// Installs the released packages into real VS Code and uses them as a person would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { redHatStandIn } from "./redhat.mjs";
import { openVsCode, released, serversUnder, until, writeFiles } from "./vscode.mjs";

const REVIEW = `name: review
inputs:
  branch: {default: main}
agents:
  reviewer:
    inline: {prompt: You review code.}
steps:
  - id: scan
    agent: reviewer
    prompt: List what changed on {{inputs.branch}}.
  - id: security
    agent: reviewer
    depends_on: [scan]
    prompt: Find security faults in {{steps.scan.output}}
  - id: speed
    agent: reviewer
    depends_on: [scan]
    prompt: Find slow code in {{steps.scna.output}}
  - id: report
    agent: reviewer
    depends_on: [security, speed]
    prompt: Sum up
`;

const NOTES = `name: notes
agents:
  writer: {file: writer.agent.md}
steps:
  - {id: draft, agent: writer, prompt: Write.}
`;

const ARCAFLOW = `version: v0.2.0
input: {root: In, objects: {In: {id: In, properties: {name: {type: {type_id: string}}}}}}
steps:
  greet:
    plugin: {src: example/greet:1, deployment_type: image}
    input: {name: !expr $.input.name}
outputs:
  success:
    message: !expr $.input.nmae
    other: !foreign tag
`;

const LINE = ".monaco-editor .view-line";
const STATUS = ".statusbar-item";
const PROBLEM = ".markers-panel .monaco-list-row";
const TOAST = ".notification-list-item-message";

/** Runs steps in order, and stops at the first that fails, with a screenshot of it. */
async function steps(t, code, all) {
  for (const [name, body] of Object.entries(all)) {
    try {
      await body();
      t.diagnostic(`saw ${name}`);
    } catch (cause) {
      await code.shoot(`failure-${t.name.split(" ")[1]}`);
      throw new Error(`did not see ${name}: ${cause.message}`, { cause });
    }
  }
}

test("the platform package needs no Java", async (t) => {
  const code = await openVsCode(t, [released(/-linux-\w+\.vsix$/)], {
    "review.yaml": REVIEW,
    "deploy.yaml": "services:\n  web: [unclosed\n",
  });
  const { page, see, seeNo, command, goTo, shoot } = code;
  const graph = page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  const lens = (name) => page.locator(".codelens-decoration a", { hasText: name }).first();
  await steps(t, code, {
    "a squiggle and the language": async () => {
      await see(".squiggly-error");
      await see(STATUS, "goflow");
      await seeNo(STATUS, "unchecked");
    },
    "the graph beside the editor": async () => {
      await command("View: Toggle Primary Side Bar Visibility");
      await command("Flowsight: Show Graph");
      await graph.locator('.node[data-id="report"]').waitFor();
    },
    "a completion": async () => {
      await goTo(22, 99);
      await page.keyboard.type(" {{steps.");
      await page.keyboard.press("Control+Space");
      await see(".suggest-widget.visible .monaco-list-row", "speed");
      await shoot("completion");
      await page.locator(".suggest-widget.visible .monaco-list-row", { hasText: "speed" }).click();
      await page.keyboard.type(".");
      await page.locator(".suggest-widget.visible .monaco-list-row", { hasText: /^output/ }).click();
      await see(LINE, /up\s\{\{steps\.speed\.output\}\}$/);
    },
    "a quick fix applied": async () => {
      await goTo(18, 40);
      await see(".lightBulbWidget, .codicon-gutter-lightbulb, .codicon-gutter-lightbulb-auto-fix");
      await page.keyboard.press("Control+.");
      await see(".action-widget .monaco-list-row", "scan");
      await shoot("quick-fix");
      await page.keyboard.press("Enter");
      await see(LINE, /slow\scode\sin\s\{\{steps\.scan\.output/);
      await seeNo(".squiggly-error");
    },
    "colours inside a template": async () => {
      await see(`${LINE} span span`, /^output$/);
    },
    "a rename, which the graph follows": async () => {
      await goTo(8, 10);
      await page.keyboard.press("F2");
      await page.locator(".rename-box input").fill("survey");
      await page.keyboard.press("Enter");
      await see(LINE, /faults\sin\s\{\{steps\.survey\.output/);
      await seeNo(LINE, "scan");
      await graph.locator('.node[data-id="survey"]').waitFor();
    },
    "a click in the graph that moves the cursor": async () => {
      await graph.locator('.node[data-id="speed"]').click();
      await see(STATUS, /Ln 15, Col/);
    },
    "the graph follow the cursor": async () => {
      await goTo(12, 5);
      await graph.locator('.node.cursor[data-id="security"]').waitFor();
      await shoot("graph");
    },
    "no run in Restricted Mode": async () => {
      await lens(/^Run with mocks$/i).click();
      await see(TOAST, "only in a trusted workspace");
    },
    "a mock run once the folder is trusted": async () => {
      await page.locator(".notification-list-item .monaco-button", { hasText: "Manage Workspace Trust" }).click();
      await page.getByRole("button", { name: /^Trust\b/ }).first().click();
      await seeNo(STATUS, "Restricted Mode");
      await page.keyboard.press("Escape");
      await code.open("review.yaml");
      await lens(/^Run with mocks$/i).click();
      await see(".xterm-rows", /mock\soutput/);
      await shoot("run");
    },
    "the language overridden": async () => {
      await page.locator(STATUS, { hasText: "goflow" }).click();
      await code.pick("jigspec");
      await see(STATUS, "jigspec");
      await see(".squiggly-error");
      await page.locator(STATUS, { hasText: "jigspec" }).click();
      await code.pick("Detect from the content");
      await see(STATUS, "goflow");
    },
    "a restart, and silence on other YAML": async () => {
      await code.open("deploy.yaml");
      await seeNo(STATUS, "goflow");
      const [before] = serversUnder(code.home);
      assert.ok(before, "no server runs on the bundled Java");
      await command("Flowsight: Restart Server");
      await until(() => serversUnder(code.home).some((id) => id !== before));
      assert.equal(serversUnder(code.home).length, 1);
      await command("Flowsight: Show Log");
      await see(".part.panel select option:checked", "Flowsight");
      await code.open("review.yaml");
      await see(STATUS, "goflow");
      await command("View: Focus Problems");
      await see(".markers-panel .message-box-container", "No problems");
      assert.equal(await page.locator(TOAST, { hasText: "failed" }).count(), 0);
    },
    "the problem of a closed file, until that is turned off": async () => {
      writeFiles(code.folder, { "later/closed.yaml": REVIEW });
      await see(PROBLEM, "scna");
      code.configure({ "flowsight.checkWorkspace": false });
      await see(".markers-panel .message-box-container", "No problems");
    },
    "an agent file's own problem, its workflow and its tools": async () => {
      writeFiles(code.folder, { "notes.yaml": NOTES, "writer.agent.md": "---\nname: writer\ntools: [view, gr\n---\nBe brief.\n" });
      await code.open("writer.agent.md");
      await see(PROBLEM, /never closed.*Ln 3/s);
      await see(STATUS, "agent file of notes.yaml");
      await goTo(3, 99);
      await page.keyboard.press("Control+Space");
      await see(".suggest-widget.visible .monaco-list-row", "grep");
      await shoot("agent-file");
    },
  });
});

test("the universal package finds Java, and lives beside Red Hat's extension", async (t) => {
  const code = await openVsCode(t, [released(/^flowsight-[\d.]+\.vsix$/), redHatStandIn(t)], { "greet.yaml": ARCAFLOW });
  const { page, see, seeNo, command } = code;
  const java = execFileSync("sh", ["-c", "command -v java"], { encoding: "utf8" }).trim();
  await steps(t, code, {
    "that there is no Java": async () => {
      await page.locator(STATUS, { hasText: "Flowsight needs Java 17" }).click();
      await see(TOAST, "There is none in JAVA_HOME or on PATH");
      await code.shoot("no-java");
    },
    "that a Java is too old": async () => {
      writeFiles(code.home, { "old/bin/java": "#!/bin/sh\necho 'java version \"1.8.0_402\"' >&2\n" });
      execFileSync("chmod", ["+x", join(code.home, "old/bin/java")]);
      code.configure({ "flowsight.javaPath": join(code.home, "old") });
      await see(`${STATUS}[aria-label*="is Java 8"]`);
    },
    "the findings of both servers, and no unresolved !expr": async () => {
      code.configure({ "flowsight.javaPath": java });
      await see(STATUS, "arcaflow");
      await command("View: Focus Problems");
      await see(PROBLEM, "nmae");
      await see(PROBLEM, "Unresolved tag: !foreign");
      await seeNo(PROBLEM, "Unresolved tag: !expr");
    },
    "what went unchecked, and its cure": async () => {
      await page.locator(STATUS, { hasText: "1 unchecked" }).click();
      await see(".quick-input-list .monaco-list-row", /"example\/greet:1".*no schema is stored.*flowsight schema fetch greet\.yaml/s);
      await code.shoot("unchecked");
      await page.keyboard.press("Escape");
    },
    "the offer to extend a user's own tags": async () => {
      code.configure({ "flowsight.javaPath": java, "yaml.customTags": ["!foreign scalar"] });
      await see(PROBLEM, "Unresolved tag: !expr");
      await page.locator(".notification-list-item .monaco-button", { hasText: "Add Them" }).click();
      await seeNo(PROBLEM, "Unresolved tag");
      const settings = JSON.parse(readFileSync(join(code.home, "user/Machine/settings.json"), "utf8"));
      assert.deepEqual(settings["yaml.customTags"].slice(0, 2), ["!foreign scalar", "!expr scalar"]);
    },
  });
});
