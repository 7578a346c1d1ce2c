// The words that go with the picture: the side panel and the tooltip.
import { byId, duration, link, make } from "./dom.js";

/**
 * @typedef {object} Actions
 * @property {(id: string | undefined) => void} select
 * @property {(place: Place) => void} reveal
 */

/** @type {Record<string, string>} */
const KIND_WORDS = { order: "order only", "one-of": "one of", stop: "stops", stage: "next stage" };
const MOST_FLOWS_IN_TIP = 12;

/**
 * @param {Picture} picture
 * @param {GraphNode} node
 * @param {NodeState | undefined} state
 * @param {Actions} actions
 */
export function describeNode(picture, node, state, actions) {
  /** @type {(near: "from" | "to", far: "from" | "to") => HTMLElement[]} */
  const neighbours = (near, far) =>
    picture.edges
      .filter((edge) => edge[near] === node.id)
      .map((edge) =>
        make(
          "div",
          {},
          link(nameOf(picture, edge[far]), () => actions.select(edge[far])),
          make("span", { className: "muted" }, ` ${KIND_WORDS[edge.kind] ?? edge.kind}`),
          ...flowLines(edge),
        ),
      );
  fillPanel(actions, node.name, [
    make("p", { className: "muted" }, `${node.kind} · `, link(`${node.path}:${node.line}`, () => actions.reveal(node))),
    make("p", {}, node.caption === node.kind ? "" : node.caption),
    ...section("Problems", node.problems.map((problem) => problemLine(problem, actions))),
    ...(state ? stateSections(state) : []),
    ...section("Needs", neighbours("to", "from")),
    ...section("Needed by", neighbours("from", "to")),
    ...Object.entries(node.facts).flatMap(([name, text]) => section(name, [make("p", {}, text)])),
  ]);
}

/**
 * @param {Picture} picture
 * @param {Actions} actions
 */
export function describeProblems(picture, actions) {
  fillPanel(actions, "Problems", picture.problems.map((problem) => problemLine(problem, actions)));
}

/**
 * Shows what flows along an edge, or what is wrong with a node; with neither, hides the tooltip.
 * @param {Picture} picture
 * @param {{node?: GraphNode, edge?: GraphEdge}} hit
 * @param {MouseEvent} event
 */
export function showTip(picture, { node, edge }, event) {
  const lines = (node?.problems ?? []).map((problem) => make("div", {}, problem.message));
  if (edge) {
    const kinds = new Set(edge.flows.map((flow) => KIND_WORDS[flow.kind] ?? flow.kind));
    const flows = flowLines(edge);
    lines.push(
      make(
        "div",
        {},
        make("b", {}, `${nameOf(picture, edge.from)} → ${nameOf(picture, edge.to)}`),
        make("span", { className: "muted" }, ` ${[...kinds].join(", ")}${edge.inCycle ? ", in a cycle" : ""}`),
      ),
      ...flows.slice(0, MOST_FLOWS_IN_TIP),
    );
    if (flows.length > MOST_FLOWS_IN_TIP) {
      lines.push(make("div", { className: "muted" }, `and ${flows.length - MOST_FLOWS_IN_TIP} more`));
    }
  }
  const tip = byId("tip");
  tip.hidden = lines.length === 0;
  tip.replaceChildren(...lines);
  // Measured at the window's left, where nothing squeezes it.
  tip.style.left = "0";
  tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 8))}px`;
  tip.style.top = `${Math.max(0, Math.min(event.clientY + 14, innerHeight - tip.offsetHeight - 8))}px`;
}

/**
 * @param {Actions} actions
 * @param {string} title
 * @param {HTMLElement[]} content
 */
function fillPanel(actions, title, content) {
  const close = make("button", { id: "close", ariaLabel: "Close", onclick: () => actions.select(undefined) }, "×");
  byId("details").replaceChildren(close, make("h2", {}, title), ...content);
}

/**
 * @param {string} heading
 * @param {HTMLElement[]} content
 */
function section(heading, content) {
  return content.length === 0 ? [] : [make("h3", {}, heading), ...content];
}

/** @param {NodeState} state */
function stateSections(state) {
  const status = make("span", { className: "chip" }, state.status);
  status.dataset.status = state.status;
  const time = state.millis === null ? "" : ` ${duration(state.millis)}`;
  return [
    ...section("Run", [make("p", {}, status, time), make("p", {}, state.message ?? "")]),
    ...Object.entries(state.values).flatMap(([name, text]) => section(name, [make("pre", {}, text)])),
  ];
}

/**
 * @param {Problem} problem
 * @param {Actions} actions
 */
function problemLine(problem, actions) {
  const place = link(`line ${problem.line}`, () => actions.reveal(problem));
  const code = make("span", { className: "muted" }, ` ${problem.severity} ${problem.code}`);
  const line = make("div", { className: "problem" }, make("p", {}, problem.message), place, code);
  line.dataset.status = problem.severity === "error" ? "failed" : "waiting";
  return line;
}

/** @param {GraphEdge} edge */
function flowLines(edge) {
  const types = new Map(edge.flows.filter((flow) => flow.label || flow.type).map((flow) => [flow.label, flow.type]));
  return [...types].map(([label, type]) =>
    make(
      "div",
      { className: "flow" },
      make("code", {}, label, make("span", { className: "muted" }, label && type ? `: ${type}` : type)),
    ),
  );
}

/**
 * @param {Picture} picture
 * @param {string} id
 */
function nameOf(picture, id) {
  const node = picture.nodes.find((each) => each.id === id);
  return node?.kind === "stage" ? `${node.name}.${node.caption}` : (node?.name ?? id);
}
