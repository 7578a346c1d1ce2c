// The viewer follows a run: each node shows its state, and a click its values.
import assert from "node:assert/strict";
import { test } from "node:test";
import { launchChromium, openTab, scratch, startViewer } from "./browser.mjs";

const step = (id, input) => `
  ${id}:
    plugin: {deployment_type: image, src: "lab/${id}:1"}
    input: ${input}`;

const WORKFLOW = `version: v0.2.0
input: {root: In, objects: {In: {id: In, properties: {}}}}
steps:${step("login", "{user: ada, password: open-sesame}")}${step("flaky", "{}")}${step("slow", "{}")}
    wait_for: !expr $.steps.login.outputs.success
outputs:
  success: !expr $.steps.slow.outputs.success
`;

const MOCKS = `
login: {output: {greeting: "<b>hello</b>"}}
flaky: {error: the link is down}
slow: {delay: 10m}
`;

test("run --view shows states and values, without secrets", async (t) => {
  const browser = await launchChromium();
  const folder = scratch(t, { "w.yaml": WORKFLOW, "mocks.yaml": MOCKS });
  const { url } = await startViewer(t, ["run", "w.yaml", "--view", "--mock-file", "mocks.yaml"], folder);
  const { page, faults } = await openTab(t, browser);
  t.after(() => browser.close());
  await page.goto(url);

  await page.locator('.node[data-id="slow"][data-status="running"]').waitFor();
  await page.locator('.node[data-id="flaky"][data-status="failed"]').waitFor();
  await page.locator('.node[data-id="login"][data-status="completed"]').click();
  await page.getByText('"greeting": "<b>hello</b>"').waitFor();
  await page.getByText('"password": "***"').waitFor();
  assert.deepEqual(faults, []);
});
