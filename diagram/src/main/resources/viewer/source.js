import { byId, make } from "./dom.js";

/** The workflow's text beside the picture, for a page that has no editor next to it. */
export class SourcePane {
  #lines = byId("lines");
  /** @type {Source | undefined} */
  #shown;

  /** @param {(path: string, line: number) => void} onLine called when a line is clicked */
  constructor(onLine) {
    this.#lines.addEventListener("click", (event) => {
      const index = [...this.#lines.children].indexOf(/** @type {Element} */ (event.target));
      if (this.#shown && index >= 0 && getSelection()?.isCollapsed) {
        onLine(this.#shown.path, index + 1);
      }
    });
  }

  /**
   * @param {Source} source
   * @param {Place} place the line to point at
   * @param {Place} extent the lines to shade
   */
  show(source, place, extent) {
    byId("source").hidden = false;
    byId("file").textContent = source.path;
    if (source.text !== this.#shown?.text) {
      const lines = document.createDocumentFragment();
      source.text.split(/\r\n|\r|\n/).forEach((line) => lines.append(make("div", {}, line)));
      this.#lines.replaceChildren(lines);
    }
    this.#shown = source;
    [...this.#lines.children].forEach((line, index) => {
      line.classList.toggle("at", index + 1 === place.line);
      line.classList.toggle("within", extent.line <= index + 1 && index < extent.endLine);
    });
    const top = /** @type {HTMLElement | null} */ (this.#lines.querySelector(".at"))?.offsetTop ?? 0;
    if (top < this.#lines.scrollTop || top > this.#lines.scrollTop + this.#lines.clientHeight / 2) {
      this.#lines.scrollTop = top - 36;
    }
  }
}
