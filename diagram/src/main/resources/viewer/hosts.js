// The three places where the page lives: an editor's webview, a loopback server and a file.

/**
 * @param {Setup} setup
 * @param {(message: ToPage) => void} receive
 * @returns {Host}
 */
export function connect(setup, receive) {
  switch (setup.host) {
    case "editor":
      return connectEditor(receive);
    case "server":
      return { send: connectServer(receive), revealsInEditor: setup.revealsInEditor };
    case "file":
      return { send: connectFile(setup.pictures, receive), revealsInEditor: false };
  }
}

/**
 * @param {(message: ToPage) => void} receive
 * @returns {Host}
 */
function connectEditor(receive) {
  const editor = typeof acquireVsCodeApi === "function" ? acquireVsCodeApi() : window.parent;
  window.addEventListener("message", (event) => event.origin === window.origin && receive(event.data));
  return { send: (message) => editor.postMessage(message), revealsInEditor: true };
}

/**
 * @param {(message: ToPage) => void} receive
 * @returns {Host["send"]}
 */
function connectServer(receive) {
  const lost = () => receive({ type: "failure", message: "flowsight has stopped, so this picture no longer changes." });
  const events = new EventSource("events");
  events.onerror = lost;
  // Whatever changed while the page was not listening.
  events.onopen = () => receive({ type: "changed" });
  events.onmessage = (event) => {
    const message = JSON.parse(event.data);
    if (message.type === "closed") {
      events.close();
    }
    receive(message);
  };
  return (message) => {
    fetch("message", { method: "POST", body: JSON.stringify(message) })
      .then((response) => response.json())
      .then(receive, lost);
  };
}

/**
 * @param {Picture[]} pictures
 * @param {(message: ToPage) => void} receive
 * @returns {Host["send"]}
 */
function connectFile(pictures, receive) {
  let shown = pictures[0];
  return (message) => {
    if (message.type === "draw") {
      const from = shown;
      const cost = (/** @type {Picture} */ picture) => mismatch(picture, message.view, from);
      shown = pictures.reduce((best, each) => (cost(each) < cost(best) ? each : best), shown);
      const picture = { ...shown, sources: pictures[0].sources };
      queueMicrotask(() => receive(picture));
    }
  };
}

/**
 * How far a stored picture is from the wanted view. What the reader has just changed counts most.
 * @param {Picture} picture
 * @param {View} wanted
 * @param {Picture} shown
 */
function mismatch(picture, wanted, shown) {
  /** @type {(offered: boolean, asked: boolean, present: boolean) => number} */
  const weigh = (offered, asked, present) => (offered === asked ? 0 : asked === present ? 1 : 1000);
  /** @type {(within: Picture, id: string) => boolean} */
  const isFolded = (within, id) => !within.nodes.some((node) => node.id === id && node.group === "open");
  let cost =
    weigh(picture.view.stages, wanted.stages, shown.view.stages) +
    weigh(picture.view.sideways, wanted.sideways, shown.view.sideways);
  for (const id of picture.groups) {
    const present = isFolded(shown, id);
    const asked = Object.hasOwn(wanted.folded, id) ? wanted.folded[id] : present;
    cost += weigh(isFolded(picture, id), asked, present);
  }
  return cost;
}
