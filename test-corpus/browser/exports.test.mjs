// Each format is read by the program that it is for, and awkward names must come out as they went in.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, before, test } from "node:test";
import { flowsight, launchChromium, openTab, tool } from "./browser.mjs";

const NAMES = [
  "end",
  "subgraph",
  'say "hi"',
  "<b>bold</b>",
  "a&amp;b #35; %%c",
  "back\\slash \\N",
  "`tick` **star** _low_",
  "a --> b [x](y) |z|",
  "1. one",
  "naïve 名前",
  "W".repeat(40),
];

// A chain of those names, and a loop with a cycle, a condition and a missing step.
const WORKFLOW = JSON.stringify({
  name: "awkward",
  steps: [
    ...NAMES.map((id, i) => ({ id, instructions: "Go.", dependsOn: NAMES.slice(i - 1, i) })),
    {
      id: "graph",
      dependsOn: ["end", "gone"],
      condition: "steps.end.status == 'completed'",
      loop: {
        maxIterations: 2,
        until: "true",
        steps: [
          { id: "class", instructions: "Go.", dependsOn: ["style"] },
          { id: "style", instructions: "Go.", dependsOn: ["class"] },
        ],
      },
    },
  ],
});

function graph(format) {
  const args = ["graph", "-", "--dialect", "zenflow", "--format", format];
  return execFileSync(flowsight, args, { input: WORKFLOW, encoding: "utf8", stdio: "pipe" });
}

function assertShowsAll(texts) {
  assert.deepEqual([...NAMES, "graph", "class", "style", "gone"].filter((name) => !texts.includes(name)), [], texts.join("\n"));
}

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

test("Mermaid draws the export with every name intact", async (t) => {
  const { page } = await openTab(t, browser);
  await page.addScriptTag({ path: tool.resolve("mermaid/dist/mermaid.min.js") });
  const texts = await page.evaluate(async (source) => {
    document.body.innerHTML = (await globalThis.mermaid.render("drawn", source)).svg;
    return [...document.querySelectorAll(".nodeLabel")].map((label) => label.innerText.trim().split("\n")[0]);
  }, graph("mermaid"));
  assertShowsAll(texts);
});

test("Graphviz draws the export with every name intact", () => {
  const drawn = execFileSync("dot", ["-Tjson"], { input: graph("dot"), encoding: "utf8" });
  assertShowsAll(JSON.parse(drawn).objects.flatMap((object) => (object._ldraw_ ?? []).map((part) => part.text)));
});

test("the SVG holds every name, and each fits its box", async (t) => {
  const { page } = await openTab(t, browser);
  await page.goto(`data:image/svg+xml;base64,${Buffer.from(graph("svg")).toString("base64")}`);
  const nodes = await page.evaluate(() =>
    [...document.querySelectorAll(".node")].map((node) => {
      const box = node.querySelector(".box").getBBox();
      const texts = [...node.querySelectorAll(".name, .caption")].map((text) => text.getBBox());
      return {
        name: [...node.querySelectorAll(".name")].map((line) => line.textContent).join(""),
        fits: texts.every((text) => text.x > 0 && text.x + text.width < box.width && text.y + text.height < box.height),
      };
    }),
  );
  assertShowsAll(nodes.map((node) => node.name));
  assert.deepEqual(nodes.filter((node) => !node.fits), []);
});
