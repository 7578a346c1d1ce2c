// A person answers a running pipeline in the viewer, with no terminal in sight.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { launchChromium, openTab, scratch, startViewer } from "./browser.mjs";

const PIPELINE = `
pipeline:
  name: release
  steps:
    - {name: teams, action: human/input, message: Who hears of it?, choices: [web, app, ops], multi: true}
    - name: ship
      action: human/approve
      message: "Ship <b>now</b>?"
      data: {teams: "{{ teams.text }}"}
    - name: deploy
      action: code
      outputs: [note]
      input: {note: "{{ ship.feedback }}"}
      run: "return {note: input.note}"
      when: {file: "{{ ship['approved.txt'] }}", value: "true"}
    - {name: again, action: human/approve, message: "Again, after {{ deploy.note }}?"}
    - name: redeploy
      action: code
      outputs: [done]
      run: "return {done: true}"
      when: {file: "{{ again['approved.txt'] }}", value: "true"}
  output: {first: "{{ ship['response.json'] }}", second: "{{ again.approved }}"}
`;

test("run --view takes choices, an approval and a rejection from the browser", async (t) => {
  const browser = await launchChromium();
  const folder = scratch(t, { "release.pipe.yaml": PIPELINE });
  const args = ["run", "release.pipe.yaml", "--view", "--events", "events.ndjson"];
  const { url, finished } = await startViewer(t, args, folder);
  const { page, faults } = await openTab(t, browser);
  t.after(() => browser.close());
  await page.goto(url);

  await page.getByLabel("web").check();
  await page.getByLabel("ops", { exact: true }).check();
  await page.getByRole("button", { name: "Send" }).click();

  await page.locator(".question", { hasText: 'Ship <b>now</b>? teams: ["web","ops"]' }).waitFor();
  await page.locator('.node[data-id="ship"][data-status="waiting"]').waitFor();
  await page.getByLabel("Feedback").fill("green builds");
  await page.getByRole("button", { name: "Approve" }).click();

  await page.locator(".question", { hasText: "Again, after green builds?" }).waitFor();
  await page.getByRole("button", { name: "Reject" }).click();
  await page.locator('.node[data-id="redeploy"][data-status="skipped"]').waitFor();
  assert.deepEqual(faults, []);

  assert.equal((await finished).code, 0);
  const events = readFileSync(join(folder, "events.ndjson"), "utf8").trim().split("\n");
  assert.deepEqual(JSON.parse(events.at(-1)).output, {
    first: '{"approved":true,"feedback":"green builds"}',
    second: false,
  });
});
