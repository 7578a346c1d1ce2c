import { byId, duration, makeShape, parseShapes } from "./dom.js";

/** @type {Record<string, string>} */
const STATUS_SIGNS = { completed: "✓", failed: "✕" };

/** One picture on the screen: finds its nodes and marks its shapes. */
export class Canvas {
  /** @type {Map<string, {node: GraphNode, shape: SVGGElement, area: Area}>} */
  #nodes = new Map();
  /** @type {Map<Element, GraphEdge>} */
  #edges = new Map();

  /** @param {Picture} picture */
  constructor(picture) {
    this.picture = picture;
    const shapes = parseShapes(picture.shapes);
    for (const shape of /** @type {NodeListOf<SVGGElement>} */ (shapes.querySelectorAll(".node"))) {
      const node = picture.nodes[Number(shape.dataset.index)];
      shape.dataset.id = node.id;
      shape.setAttribute("role", "button");
      shape.setAttribute("aria-label", `${node.kind} ${node.name}`);
      const corner = shape.transform.baseVal.getItem(0).matrix;
      const box = /** @type {SVGRectElement} */ ([...shape.querySelectorAll(".box")].at(-1));
      const area = { x: corner.e, y: corner.f, width: box.width.baseVal.value, height: box.height.baseVal.value };
      this.#nodes.set(node.id, { node, shape, area });
    }
    for (const shape of shapes.querySelectorAll(".edge")) {
      this.#edges.set(shape, picture.edges[Number(shape.getAttribute("data-index"))]);
    }
    byId("scene").replaceChildren(shapes);
    byId("key").replaceChildren(parseShapes(picture.key));
    byId("key").hidden = picture.edges.length === 0;
  }

  /** @param {string | null | undefined} id */
  node(id) {
    return id ? this.#nodes.get(id)?.node : undefined;
  }

  /** @param {string | undefined} id */
  area(id) {
    return id ? this.#nodes.get(id)?.area : undefined;
  }

  /** @param {Event} event */
  hit(event) {
    const target = /** @type {Element} */ (event.target);
    const edge = target.closest(".edge");
    return {
      node: this.node(target.closest(".node")?.getAttribute("data-id")),
      edge: edge ? this.#edges.get(edge) : undefined,
      isFoldButton: target.closest(".fold") !== null,
    };
  }

  /**
   * The innermost node whose definition holds a line.
   * @param {string | undefined} path
   * @param {number} line
   */
  nodeAt(path, line) {
    const size = (/** @type {GraphNode} */ node) => node.extent.endLine - node.extent.line;
    return this.picture.nodes
      .filter((node) => node.kind !== "missing" && node.kind !== "stage")
      .filter(({ extent }) => extent.path === path && extent.line <= line && line <= extent.endLine)
      .sort((a, b) => size(a) - size(b))
      .at(0);
  }

  /**
   * The closest node in a direction; without a start, the one at the top left.
   * @param {string | undefined} id
   * @param {number} dx
   * @param {number} dy
   */
  neighbour(id, dx, dy) {
    /** @type {(each: {node: GraphNode, area: Area}) => {x: number, y: number}} */
    const anchor = ({ node, area }) =>
      node.group === "open" ? area : { x: area.x + area.width / 2, y: area.y + area.height / 2 };
    const start = id ? this.#nodes.get(id) : undefined;
    let best;
    let least = Infinity;
    for (const each of this.#nodes.values()) {
      const to = anchor(each);
      let cost = this.picture.view.sideways ? to.x * 1000 + to.y : to.y * 1000 + to.x;
      if (start) {
        const from = anchor(start);
        const along = (to.x - from.x) * dx + (to.y - from.y) * dy;
        const aside = Math.abs((to.x - from.x) * dy) + Math.abs((to.y - from.y) * dx);
        cost = along > 10 ? along + aside * (dx ? 4 : 0.6) : Infinity;
      }
      if (cost < least) {
        [best, least] = [each.node, cost];
      }
    }
    return best;
  }

  /**
   * Gives a class to some nodes and takes it from the rest.
   * @param {string} name
   * @param {(string | undefined)[]} ids
   */
  mark(name, ids) {
    const marked = new Set(ids);
    for (const [id, { shape }] of this.#nodes) {
      shape.classList.toggle(name, marked.has(id));
    }
  }

  /**
   * Fades all but a node, what it needs and what needs it.
   * @param {string | undefined} id
   */
  light(id) {
    const node = this.node(id);
    const own = this.picture.nodes.filter((each) => node && this.#around(each.id).includes(node.id)).map((n) => n.id);
    const stages = this.picture.nodes.filter(
      (each) => [each.kind, node?.kind].includes("stage") && each.parent === node?.parent && each.name === node?.name,
    );
    const before = this.#reach(own, "to", "from");
    const after = this.#reach(own, "from", "to");
    const related = new Set([...before, ...after, ...stages.map((each) => each.id)]);
    const lit = new Set([...related].flatMap((each) => this.#around(each)));
    // What is inside a related group is related too, unless the selection is in that group.
    const holders = id ? this.#around(id) : [];
    for (const each of this.picture.nodes) {
      if (this.#around(each.id).some((group) => related.has(group) && !holders.includes(group))) {
        lit.add(each.id);
      }
    }
    this.mark("selected", [id]);
    for (const [each, { shape }] of this.#nodes) {
      shape.classList.toggle("faded", node !== undefined && !lit.has(each));
    }
    for (const [shape, edge] of this.#edges) {
      const isDirect = edge.from === id || edge.to === id;
      const isOnPath =
        [before, after].some((side) => side.has(edge.from) && side.has(edge.to)) ||
        [edge.from, edge.to].every((end) => lit.has(end) && !related.has(end));
      shape.classList.toggle("direct", isDirect);
      shape.classList.toggle("faded", node !== undefined && !isDirect && !isOnPath);
    }
  }

  /** @param {NodeState} state */
  showState(state) {
    const { shape, area } = this.#nodes.get(state.id) ?? {};
    if (!shape || !area) {
      return;
    }
    shape.dataset.status = state.status;
    shape.querySelector(".state")?.remove();
    const sign = STATUS_SIGNS[state.status];
    const text = makeShape("text", { x: 6, y: 11 });
    text.textContent = sign && state.millis !== null ? `${sign} ${duration(state.millis)}` : state.status;
    const pill = makeShape("rect", { width: text.textContent.length * 5.6 + 13, height: 15, rx: 7.5 });
    const tag = makeShape("g", { class: "state", transform: `translate(-8 ${area.height - 7})` });
    tag.append(pill, text);
    shape.append(tag);
  }

  /**
   * A node and the groups around it.
   * @param {string} id
   */
  #around(id) {
    const ids = [];
    for (let node = this.node(id); node; node = this.node(node.parent)) {
      ids.push(node.id);
    }
    return ids;
  }

  /**
   * Follows edges one way. What a group needs, its content needs too. A stop is no dependency.
   * @param {string[]} start
   * @param {"from" | "to"} near
   * @param {"from" | "to"} far
   */
  #reach(start, near, far) {
    /** @type {Map<string, string[]>} */
    const next = new Map(this.picture.nodes.map((node) => [node.id, node.parent ? [node.parent] : []]));
    const stops = this.picture.view.stages ? [] : this.picture.edges.filter((edge) => edge.kind === "stop");
    for (const edge of this.picture.edges.filter((each) => !stops.includes(each))) {
      next.get(edge[near])?.push(edge[far]);
    }
    const found = new Set(start);
    for (const id of found) {
      next.get(id)?.forEach((each) => found.add(each));
    }
    stops.filter((edge) => start.includes(edge[near])).forEach((edge) => found.add(edge[far]));
    return found;
  }
}
