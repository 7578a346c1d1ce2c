// Joins the parts: holds what is shown and selected, and answers the host and the reader.
import { Canvas } from "./canvas.js";
import { describeNode, describeProblems, showTip } from "./details.js";
import { byId } from "./dom.js";
import { connect } from "./hosts.js";
import { ask, settle } from "./questions.js";
import { SourcePane } from "./source.js";
import { Viewport } from "./viewport.js";

const viewport = new Viewport();
const sourcePane = new SourcePane((path, line) => select(canvas?.nodeAt(path, line)?.id ?? selected));
const search = /** @type {HTMLInputElement} */ (byId("search"));
/** @type {Map<string, NodeState>} */
const states = new Map();
/** @type {Setup} */
const setup = JSON.parse(byId("setup").textContent ?? "");
const host = connect(setup, receive);

/** @type {View} */
let view = setup.host === "file" ? setup.pictures[0].view : { stages: false, sideways: false, folded: {} };
/** @type {Canvas | undefined} */
let canvas;
/** @type {string | undefined} */
let selected;
/** @type {{uri: string, line: number} | undefined} */
let cursor;
/** @type {string | undefined} the group that was just folded or opened */
let pinned;
let listsProblems = false;
let needsFit = true;
let isDrawing = false;
let isStale = false;
let theme = new URLSearchParams(location.search).get("theme");

/** @param {ToPage} message */
function receive(message) {
  switch (message.type) {
    case "picture":
      show(message);
      return drawn();
    case "failure":
      notify(message.message);
      return drawn();
    case "changed":
      return draw();
    case "closed":
      return notify("flowsight has ended. This is its last picture.");
    case "cursor":
      cursor = message;
      return bringIntoSight(markCursor());
    case "theme":
      theme = message.theme;
      return applyTheme();
    case "state":
      states.set(message.id, message);
      canvas?.showState(message);
      return message.id === selected ? describe() : undefined;
    case "run":
      return chip("run", message.status, message.status);
    case "question":
      return ask(message, (answer) => host.send({ type: "answer", id: message.id, answer }), () => select(message.node));
    case "settled":
      return settle(message.id);
  }
}

/** One layout at a time: changes that come meanwhile are drawn together afterwards. */
function draw() {
  isStale = isDrawing;
  if (!isDrawing) {
    isDrawing = true;
    host.send({ type: "draw", view });
  }
}

function drawn() {
  isDrawing = false;
  if (isStale) {
    draw();
  }
}

/** @param {Picture} picture */
function show(picture) {
  const old = canvas;
  canvas = new Canvas(picture);
  if (!isStale) {
    // An offline page may get a view that is only close to the one that it asked for.
    view = picture.view;
  }
  if (old && old.picture.sources[0].uri !== picture.sources[0].uri) {
    [selected, needsFit] = [undefined, true];
  }
  showHeader(picture);
  states.forEach((state) => canvas?.showState(state));
  canvas.light(selected);
  markCursor();
  markMatches();
  describe();
  const [before, after] = [old?.area(pinned), canvas.area(pinned)];
  if (needsFit) {
    startViewport();
  } else if (before && after) {
    viewport.follow(before, after);
    viewport.show(after);
  }
  if (!isStale) {
    pinned = undefined;
  }
}

function startViewport() {
  // A hidden panel has no size yet.
  if (canvas && byId("stage").clientHeight > 0) {
    viewport.start(canvas.picture, canvas.area(selected) ?? canvas.area(canvas.neighbour(undefined, 0, 0)?.id));
    needsFit = canvas.picture.nodes.length === 0 || JSON.stringify(view) !== JSON.stringify(canvas.picture.view);
  }
}

/** @param {Picture} picture */
function showHeader(picture) {
  notify("");
  document.title = `${picture.title} · flowsight`;
  byId("title").textContent = picture.title;
  chip("dialect", picture.dialect);
  const errors = picture.problems.filter((problem) => problem.severity === "error").length;
  const counts = Object.entries({ error: errors, warning: picture.problems.length - errors })
    .filter(([, count]) => count > 0)
    .map(([word, count]) => `${count} ${word}${count === 1 ? "" : "s"}`);
  chip("problems", counts.join(", "), errors > 0 ? "failed" : "waiting");
  byId("stages").hidden = !picture.hasStages;
  byId("stages").ariaPressed = String(picture.view.stages);
  byId("sideways").ariaPressed = String(picture.view.sideways);
  byId("groups").hidden = picture.groups.length === 0;
  byId("groups").textContent = hasFolded() ? "Open all" : "Fold all";
  byId("empty").hidden = picture.nodes.length > 0;
  byId("empty").textContent = "This workflow has no steps yet.";
}

/**
 * @param {string} id
 * @param {string} text empty to hide it
 * @param {string} [status]
 */
function chip(id, text, status) {
  Object.assign(byId(id), { textContent: text, hidden: !text });
  if (status) {
    byId(id).dataset.status = status;
  }
}

/** @param {string} text empty to hide it */
function notify(text) {
  chip("notice", text);
  byId("empty").hidden ||= text !== "";
}

/** @param {string | undefined} id */
function select(id) {
  [selected, listsProblems] = [id, false];
  canvas?.light(id);
  describe();
  bringIntoSight(id);
}

function describe() {
  const node = canvas?.node(selected);
  listsProblems &&= Boolean(canvas?.picture.problems.length);
  byId("panel").hidden = !node && !listsProblems;
  if (canvas && node) {
    describeNode(canvas.picture, node, states.get(node.id), { select, reveal });
    if (!host.revealsInEditor) {
      reveal(node, node.extent);
    }
  } else if (canvas && listsProblems) {
    describeProblems(canvas.picture, { select, reveal });
  }
}

/**
 * @param {Place} place
 * @param {Place} [extent]
 */
function reveal(place, extent = place) {
  const source = canvas?.picture.sources.find((each) => each.path === place.path);
  if (source && host.revealsInEditor) {
    const { line, column, endLine, endColumn } = place;
    host.send({ type: "reveal", uri: source.uri, line, column, endLine, endColumn });
  } else if (source) {
    sourcePane.show(source, place, extent);
  }
}

/** @param {string | undefined} id */
function bringIntoSight(id) {
  const area = canvas?.area(id);
  if (area) {
    viewport.show(area);
  }
}

function markCursor() {
  // Editors differ in which characters of an address they escape.
  const plain = (/** @type {string} */ uri) => decodeURIComponent(uri).toLowerCase();
  const source = canvas?.picture.sources.find((each) => cursor && plain(each.uri) === plain(cursor.uri));
  const id = cursor && canvas?.nodeAt(source?.path, cursor.line)?.id;
  canvas?.mark("cursor", [id]);
  return id;
}

function markMatches() {
  const wanted = search.value.trim().toLowerCase();
  const found = (canvas?.picture.nodes ?? [])
    .filter((node) => wanted && `${node.name}\n${node.caption}`.toLowerCase().includes(wanted))
    .map((node) => node.id);
  canvas?.mark("found", found);
  byId("matches").textContent = wanted ? `${found.length} found` : "";
  return found;
}

function hasFolded() {
  return canvas?.picture.nodes.some((node) => node.group === "folded") ?? false;
}

/** @param {GraphNode | undefined} node */
function toggleFold(node) {
  if (node?.group) {
    pinned = node.id;
    view = { ...view, folded: { ...view.folded, [node.id]: node.group === "open" } };
    draw();
  }
}

/** @param {Partial<View>} change */
function rearrange(change) {
  view = { ...view, ...change };
  needsFit = true;
  draw();
}

function applyTheme() {
  const editor = document.body.className;
  const isDark = theme
    ? theme === "dark"
    : editor.includes("vscode-")
      ? !editor.includes("-light")
      : matchMedia("(prefers-color-scheme: dark)").matches;
  document.documentElement.classList.toggle("dark", isDark);
}

/** What each button does, by its id. */
const COMMANDS = {
  "zoom-in": () => viewport.zoom(1.25),
  "zoom-out": () => viewport.zoom(0.8),
  fit: () => canvas && viewport.fit(canvas.picture),
  stages: () => canvas?.picture.hasStages && rearrange({ stages: !view.stages }),
  sideways: () => rearrange({ sideways: !view.sideways }),
  groups: () => rearrange({ folded: Object.fromEntries(canvas?.picture.groups.map((id) => [id, !hasFolded()]) ?? []) }),
  theme: () => receive({ type: "theme", theme: document.documentElement.matches(".dark") ? "light" : "dark" }),
  problems: () => {
    select(undefined);
    listsProblems = true;
    describe();
  },
};

/** @type {(dx: number, dy: number) => (event: KeyboardEvent) => void} */
const arrow = (dx, dy) => (event) =>
  event.shiftKey ? viewport.pan(-dx * 80, -dy * 80) : select(canvas?.neighbour(selected, dx, dy)?.id ?? selected);

/** @type {Record<string, (event: KeyboardEvent) => unknown>} */
const KEYS = {
  "+": COMMANDS["zoom-in"],
  "=": COMMANDS["zoom-in"],
  "-": COMMANDS["zoom-out"],
  f: COMMANDS.fit,
  s: COMMANDS.stages,
  d: COMMANDS.sideways,
  g: COMMANDS.groups,
  t: COMMANDS.theme,
  "/": () => search.select(),
  " ": () => toggleFold(canvas?.node(selected)),
  Enter: () => [canvas?.node(selected)].forEach((node) => node && reveal(node, node.extent)),
  Escape: () => select(undefined),
  ArrowUp: arrow(0, -1),
  ArrowDown: arrow(0, 1),
  ArrowLeft: arrow(-1, 0),
  ArrowRight: arrow(1, 0),
};

for (const [id, command] of Object.entries(COMMANDS)) {
  byId(id).addEventListener("click", command);
}
document.addEventListener("keydown", (event) => {
  const owner = [" ", "Enter"].includes(event.key) ? "form, input, button" : "form, input";
  const isTaken = event.ctrlKey || event.metaKey || event.altKey || /** @type {Element} */ (event.target).closest(owner);
  if (!isTaken && Object.hasOwn(KEYS, event.key)) {
    event.preventDefault();
    KEYS[event.key](event);
  }
});
search.addEventListener("input", () => bringIntoSight(markMatches()[0]));
search.addEventListener("keydown", (event) => {
  const found = markMatches();
  if (event.key === "Enter" && found.length > 0) {
    select(found[(found.indexOf(selected ?? "") + 1) % found.length]);
  } else if (event.key === "Escape") {
    search.value = "";
    markMatches();
    byId("canvas").focus();
    event.stopPropagation();
  }
});
byId("canvas").addEventListener("click", (event) => {
  if (!canvas || viewport.dragged) {
    return;
  }
  const { node, edge, isFoldButton } = canvas.hit(event);
  if (isFoldButton) {
    return toggleFold(node);
  }
  select(node?.id ?? edge?.to);
  const place = node ?? edge?.flows[0];
  if (place) {
    reveal(place, node?.extent);
  }
});
byId("canvas").addEventListener("mousemove", (event) => canvas && showTip(canvas.picture, canvas.hit(event), event));
byId("canvas").addEventListener("mouseleave", () => (byId("tip").hidden = true));
new ResizeObserver(() => (needsFit || !viewport.hasMoved) && !isDrawing && startViewport()).observe(byId("middle"));
new MutationObserver(applyTheme).observe(document.body, { attributeFilter: ["class"] });
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", applyTheme);
applyTheme();
draw();
