// The viewer as a person uses it: `flowsight view` and the offline page, in Chromium.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { flowsight, launchChromium, openTab, scratch, startViewer } from "./browser.mjs";

const RELEASE = `name: release
agents:
  coder:
    description: Writes code
steps:
  - id: build
    agent: coder
    instructions: Build it.
  - id: notes
    agent: coder
    instructions: Write the notes.
  - id: polish
    dependsOn: [build]
    condition: steps.build.status == 'completed'
    loop:
      maxIterations: 3
      until: steps.review.content.contains('LGTM')
      steps:
        - id: fix
          agent: coder
          instructions: Fix it.
        - id: review
          agent: coder
          instructions: Review it.
          dependsOn: [fix]
  - id: ship
    agent: coder
    instructions: Ship it. </script><img src=x>
    dependsOn: [polish]
`;

const MONITORED = `version: v0.2.0
input: {root: Input, objects: {Input: {id: Input, properties: {}}}}
steps:
  monitor:
    plugin: {deployment_type: image, src: monitor}
    input: {}
    stop_if: !expr $.steps.job.outputs
  job:
    plugin: {deployment_type: image, src: job}
    input: {}
    wait_for: !expr $.steps.monitor.starting.started
outputs:
  success:
    result: !expr $.steps.job.outputs.success
`;

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

const node = (page, id) => page.locator(`.node[data-id="${id}"]`);
const ids = (page, selector) => page.locator(selector).evaluateAll((all) => all.map((each) => each.dataset.id).sort());
const viewport = (page) => page.locator("#scene").getAttribute("transform");

test("view follows clicks, keys and edits", async (t) => {
  const folder = scratch(t, { "release.yaml": RELEASE });
  const file = join(folder, "release.yaml");
  const { url } = await startViewer(t, ["view", "release.yaml"], folder);
  const { page, faults } = await openTab(t, browser);
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(url);

  await t.test("a click shows the step's text and fades what is unrelated", async () => {
    await node(page, "ship").click();
    assert.equal(await page.locator("#details h2").textContent(), "ship");
    assert.equal(await page.locator("#lines .at").textContent(), "  - id: ship");
    assert.deepEqual(await ids(page, ".node.faded"), ["notes"]);
    assert.match(await page.locator("#lines").textContent(), /<\/script><img src=x>/);
  });

  await t.test("a click on the text selects its step", async () => {
    await page.locator("#lines div", { hasText: "Review it." }).click();
    assert.deepEqual(await ids(page, ".node.selected"), ["polish/review"]);
  });

  await t.test("the keyboard moves, searches and folds", async () => {
    await page.keyboard.press("ArrowUp");
    assert.deepEqual(await ids(page, ".node.selected"), ["polish/fix"]);
    await page.keyboard.press("/");
    await page.keyboard.type("POLI");
    assert.deepEqual(await ids(page, ".node.found"), ["polish"]);
    await page.keyboard.press("Enter");
    await page.keyboard.press("Escape");
    await page.keyboard.press("Space");
    await node(page, "polish/fix").waitFor({ state: "detached" });
    await page.keyboard.press("Escape");
    assert.ok(await page.locator("#panel").isHidden());
  });

  await t.test("an edge tells what flows", async () => {
    await page.keyboard.press("f");
    await page.locator("#scene .edge.condition .head").hover();
    assert.match(await page.locator("#tip").textContent(), /build → polish data, condition.*content: string/);
  });

  await t.test("a broken edit is drawn and marked, and the viewport and folds stay", async () => {
    const fitted = await viewport(page);
    await page.locator("#zoom-out").click();
    await page.mouse.move(100, 300);
    await page.mouse.down();
    await page.mouse.move(160, 340, { steps: 2 });
    await page.mouse.up();
    const moved = await viewport(page);
    assert.notEqual(moved, fitted);

    writeFileSync(file, `${RELEASE}  - id: announce\n    dependsOn: [shpi]\n    instructions: "open\n`);
    await node(page, "missing:shpi").waitFor();
    assert.deepEqual(await ids(page, ".node.error"), ["announce"]);
    assert.equal(await node(page, "polish/fix").count(), 0);
    assert.equal(await viewport(page), moved);
    await page.locator("#problems").click();
    assert.match(await page.locator("#details").textContent(), /no step is named "shpi"/);
  });

  await t.test("the picture outlasts its file", async () => {
    rmSync(file);
    await page.locator("#notice", { hasText: "Cannot read release.yaml" }).waitFor();
    assert.ok(await node(page, "build").isVisible());
    writeFileSync(file, RELEASE);
    await node(page, "announce").waitFor({ state: "detached" });
    assert.ok(await page.locator("#notice").isHidden());
  });

  await t.test("colours follow the system", async () => {
    await page.emulateMedia({ colorScheme: "dark" });
    await page.locator("html.dark").waitFor();
    await page.locator("#theme").click();
    assert.equal(await page.locator("html.dark").count(), 0);
  });

  assert.deepEqual(faults, []);
  assert.deepEqual(requests.filter((request) => !request.startsWith(url)), []);
});

async function openOffline(t, text) {
  const folder = scratch(t, { "flow.yaml": text });
  const html = execFileSync(flowsight, ["graph", "flow.yaml", "--format", "html"], { cwd: folder, encoding: "utf8" });
  assert.ok(!html.includes(folder), "the page tells where its source is kept");
  writeFileSync(join(folder, "flow.html"), html);
  const tab = await openTab(t, browser, { offline: true });
  await tab.page.goto(pathToFileURL(join(folder, "flow.html")).href);
  return tab;
}

test("the offline page folds and opens, and runs no script but its own", async (t) => {
  const { page, faults } = await openOffline(t, RELEASE);
  await node(page, "polish").locator(".fold").click();
  await node(page, "polish/fix").waitFor({ state: "detached" });
  await page.getByRole("button", { name: "Open all" }).click();
  await node(page, "polish/fix").click();
  assert.equal(await page.locator("#lines .at").textContent(), "        - id: fix");
  assert.equal(await page.locator("img").count(), 0);
  assert.deepEqual(faults, []);
  await assert.rejects(page.addScriptTag({ content: "document.title = 'ran'" }), /Content Security Policy/);
});

test("in the stage view, a monitor and its job run one way", async (t) => {
  const { page, faults } = await openOffline(t, MONITORED);
  await page.getByRole("button", { name: "Stages" }).click();
  const tops = [];
  for (const id of ["monitor", "job", "job#outputs", "monitor#cancelled"]) {
    tops.push((await node(page, id).boundingBox()).y);
  }
  assert.deepEqual(tops, [...tops].sort((a, b) => a - b));
  assert.equal(await page.locator(".cycle").count(), 0);
  assert.deepEqual(faults, []);
});

test("a run shows its values, and takes a text and a single choice", async (t) => {
  const folder = scratch(t, {
    "ask.pipe.yaml": `pipeline:
  name: ask
  steps:
    - {name: title, action: human/input, message: Title?}
    - {name: colour, action: human/input, message: "Colour of {{ title.text }}?", choices: [red, blue]}
  output: {colour: "{{ colour.text }}"}
`,
  });
  const { url, finished } = await startViewer(t, ["run", "ask.pipe.yaml", "--view"], folder);
  const { page, faults } = await openTab(t, browser);
  await page.goto(url);
  // Each of these letters is also a shortcut.
  await page.getByLabel("Your answer").pressSequentially("soft dog");
  await page.getByRole("button", { name: "Send" }).click();

  await page.locator('.node[data-id="title"][data-status="completed"]').click();
  assert.match(await page.locator("#details").textContent(), /completed.*Output.*soft dog/s);
  await page.getByRole("radio", { name: "blue" }).check();
  await page.getByRole("button", { name: "Send" }).click();
  await page.locator("#run", { hasText: "completed" }).waitFor();
  assert.match((await finished).stdout, /blue/);
  assert.deepEqual(faults, []);
});
