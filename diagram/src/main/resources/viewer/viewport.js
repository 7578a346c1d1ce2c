import { byId } from "./dom.js";

const SMALLEST_SCALE = 0.01;
const LARGEST_SCALE = 4;
const SMALLEST_FIRST_SCALE = 0.5;
const READABLE_SCALE = 0.8;
const CLEARANCE = 30;

/** Pans and zooms the scene with a mouse, a touchpad or fingers. */
export class Viewport {
  #frame = byId("canvas");
  #x = 0;
  #y = 0;
  #scale = 1;
  /** @type {Map<number, {x: number, y: number}>} */
  #pointers = new Map();
  #travel = 0;
  /** Whether the picture has moved since it was last fitted. */
  hasMoved = false;

  constructor() {
    const frame = this.#frame;
    frame.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    frame.addEventListener("pointerdown", (event) => {
      if (event.button === 0) {
        this.#pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
        this.#travel = 0;
      }
    });
    frame.addEventListener("pointermove", (event) => this.#drag(event));
    for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) {
      window.addEventListener(type, (event) => {
        this.#pointers.delete(event.pointerId);
        frame.classList.remove("dragging");
      });
    }
  }

  /** Whether the last press moved the picture, and so was no click. */
  get dragged() {
    return this.#travel > 4;
  }

  /** @param {Picture} picture */
  fit(picture) {
    const { width, height } = this.#frame.getBoundingClientRect();
    const room = height - CLEARANCE;
    this.#scale = Math.max(SMALLEST_SCALE, Math.min(1.2, width / (picture.width || 1), room / (picture.height || 1)));
    this.#x = (width - picture.width * this.#scale) / 2;
    this.#y = (room - picture.height * this.#scale) / 2;
    this.hasMoved = false;
    this.#apply();
  }

  /**
   * Fits the picture if it can then be read; else starts at a node, at a size that can be.
   * @param {Picture} picture
   * @param {Area | undefined} first
   */
  start(picture, first) {
    this.fit(picture);
    if (this.#scale < SMALLEST_FIRST_SCALE && first) {
      this.#scale = READABLE_SCALE;
      const { width, height } = this.#frame.getBoundingClientRect();
      /** @type {(room: number, size: number, middle: number) => number} */
      const place = (room, size, middle) => {
        const spare = room - size * READABLE_SCALE;
        return spare >= 0 ? spare / 2 : Math.min(0, Math.max(spare, room / 2 - middle * READABLE_SCALE));
      };
      this.#x = place(width, picture.width, first.x + first.width / 2);
      this.#y = place(height, picture.height, first.y);
      this.#apply();
    }
  }

  /**
   * Moves as little as it takes to bring an area into sight; its top left wins if it is too large.
   * @param {Area} area
   */
  show(area) {
    const { width, height } = this.#frame.getBoundingClientRect();
    /** @type {(offset: number, start: number, size: number, room: number) => number} */
    const shift = (offset, start, size, room) =>
      Math.max(CLEARANCE - start * this.#scale, Math.min(offset, room - CLEARANCE - (start + size) * this.#scale));
    this.#x = shift(this.#x, area.x, area.width, width);
    this.#y = shift(this.#y, area.y, area.height, height - CLEARANCE);
    this.#apply();
  }

  /**
   * Keeps a node at its place on the screen although the layout has moved it.
   * @param {Area} before
   * @param {Area} after
   */
  follow(before, after) {
    this.pan((before.x - after.x) * this.#scale, (before.y - after.y) * this.#scale);
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  pan(dx, dy) {
    this.#x += dx;
    this.#y += dy;
    this.hasMoved = true;
    this.#apply();
  }

  /**
   * @param {number} factor
   * @param {{x: number, y: number}} [around] a point of the window that stays put
   */
  zoom(factor, around) {
    const frame = this.#frame.getBoundingClientRect();
    const x = around ? around.x - frame.x : frame.width / 2;
    const y = around ? around.y - frame.y : frame.height / 2;
    const scale = Math.max(SMALLEST_SCALE, Math.min(LARGEST_SCALE, this.#scale * factor));
    this.#x = x - ((x - this.#x) * scale) / this.#scale;
    this.#y = y - ((y - this.#y) * scale) / this.#scale;
    this.#scale = scale;
    this.hasMoved = true;
    this.#apply();
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 20;
    // A pinch on a touchpad arrives as a wheel with the control key.
    if (event.ctrlKey || event.metaKey) {
      const turn = Math.max(-25, Math.min(25, event.deltaY * unit));
      this.zoom(Math.exp(-turn / 100), { x: event.clientX, y: event.clientY });
    } else {
      this.pan(-event.deltaX * unit, -event.deltaY * unit);
    }
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    const last = this.#pointers.get(event.pointerId);
    if (!last) {
      return;
    }
    const now = { x: event.clientX, y: event.clientY };
    this.#travel += Math.hypot(now.x - last.x, now.y - last.y);
    this.#pointers.set(event.pointerId, now);
    if (!this.dragged) {
      return;
    }
    this.#frame.setPointerCapture(event.pointerId);
    this.#frame.classList.add("dragging");
    const other = [...this.#pointers.values()].find((point) => point !== now);
    if (other) {
      const apart = (/** @type {typeof now} */ point) => Math.hypot(point.x - other.x, point.y - other.y) || 1;
      this.zoom(apart(now) / apart(last), other);
    } else {
      this.pan(now.x - last.x, now.y - last.y);
    }
  }

  #apply() {
    byId("scene").setAttribute("transform", `translate(${this.#x} ${this.#y}) scale(${this.#scale})`);
  }
}
