// The canvas at work: gestures and keys become changes, which can be undone.

import { html, targetOf } from "../../player/js/elements.js";
import { Refusal, addVertex, connect, remove } from "./changes.js";
import { Picture } from "./picture.js";
import { Toolbar } from "./toolbar.js";

/** @type {Drawing} */
const BLANK = { vertices: [], edges: [], source: null, sink: null };
const MOST_UNDONE = 100;
const LEAST_DRAG = 6;
/** @type {Record<string, [x: number, y: number]>} */
const NUDGES = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, 10], ArrowDown: [0, -10] };
const PRESS = matchMedia("(pointer: coarse)").matches ? "Tap" : "Click";
const HINT = `${PRESS} a free spot to add a vertex. Drag a vertex onto another to connect them, or elsewhere to move it. ${PRESS} a vertex or an edge to change it.`;
const LOCKED = "The text is not a graph at present. Mend it, or empty its box, to go on drawing.";
const TEXT_FIRST = "The text that you typed was run first. Make that change again if you still want it.";

/** @param {unknown} one @param {unknown} other */
const differ = (one, other) => JSON.stringify(one) !== JSON.stringify(other);

export class Editor {
  /** @type {Selected} */ selected = {};
  /** @type {Gesture | undefined} */ gesture;
  complaint = "";
  isLocked = false;
  // Whether this press or key took the focus from a field whose value was refused.
  leftRefused = false;

  // `history` outlives the editor, so that Undo still works after the canvas is reopened.
  /** @param {ParentNode} parent @param {CanvasData} page @param {UndoHistory} history @param {CanvasServer} server */
  constructor(parent, page, history, server) {
    this.page = page;
    this.history = history;
    this.server = server;
    this.root = html(parent, "div", "canvas");
    this.toolbar = new Toolbar(this.root, this);
    this.picture = new Picture(this.root, this.drawing, page);
    this.status = html(this.root, "p", "status");
    this.status.role = "status";
    this.listen(this.picture.element);
    this.resizing = new ResizeObserver(() => this.show());
    this.resizing.observe(this.picture.element);
  }

  get drawing() {
    return this.history.present ?? BLANK;
  }

  /** @param {SVGElement} surface */
  listen(surface) {
    surface.onpointerdown = (event) => event.isPrimary && event.button === 0 && this.press(event);
    surface.onpointermove = (event) => event.isPrimary && this.drag(event);
    surface.onpointerup = (event) => event.isPrimary && this.release(event);
    surface.onpointercancel = () => this.endGesture();
    // A drag would otherwise select the page's text, and the next one would drag that.
    surface.onmousedown = (event) => event.preventDefault();
    // A finger on a vertex drags it; anywhere else it scrolls the page.
    surface.addEventListener("touchstart", (event) => this.gesture?.vertex !== undefined && event.preventDefault(), { passive: false });
    // A press that leaves a field with a refused value does nothing else, so the reason stays in view.
    for (const type of ["pointerdown", "keydown"]) this.root.addEventListener(type, () => (this.leftRefused = false), true);
    // Streamlit's own shortcuts cannot see that a key was typed in a field here.
    this.root.onkeyup = (event) => event.stopPropagation();
    this.root.onkeydown = (event) => {
      event.stopPropagation();
      if (targetOf(event).localName !== "input" && !this.isLocked && this.key(event)) event.preventDefault();
    };
  }

  // Shows the server's drawing, which is either its answer to our last change or comes from edited text.
  /** @param {Drawing | null} drawing @param {boolean} isAnswer @param {string} refusal */
  take(drawing, isAnswer, refusal) {
    this.isLocked = !drawing;
    if (isAnswer && refusal) {
      this.complaint = refusal;
      this.history.past.pop();
    }
    const isNew = drawing && differ(drawing, this.history.present);
    if (isNew && !isAnswer && this.history.present) this.remember();
    if (isNew) this.history.present = drawing;
    if (this.isLocked || (isNew && (!isAnswer || refusal))) {
      this.selected = {};
      this.endGesture();
    }
    this.show();
  }

  // Returns true, and says why in the status line, if the drawing must first catch up with the typed text.
  waitsForText() {
    if (!this.server.isBehindText()) return false;
    this.complaint = TEXT_FIRST;
    this.show();
    return true;
  }

  // Applies a change to a copy of the drawing. Returns false if the change was refused.
  /** @param {Change} alter */
  change(alter) {
    if (this.waitsForText()) return false;
    const changed = structuredClone(this.drawing);
    this.complaint = "";
    try {
      this.selected = alter(changed) ?? this.selected;
      if (differ(changed, this.drawing)) {
        this.remember();
        this.server.report((this.history.present = changed));
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.complaint = error.message;
    }
    this.show();
    return !this.complaint;
  }

  remember() {
    this.history.past = [...this.history.past, this.drawing].slice(-MOST_UNDONE);
    this.history.future = [];
  }

  /** @param {Drawing[]} from @param {Drawing[]} to */
  restore(from, to) {
    const drawing = from.at(-1);
    if (!drawing || this.waitsForText()) return;
    from.pop();
    to.push(this.drawing);
    this.server.report((this.history.present = drawing));
    this.endGesture();
    this.change(() => ({}));
  }

  undo() {
    this.restore(this.history.past, this.history.future);
  }

  redo() {
    this.restore(this.history.future, this.history.past);
  }

  focus() {
    this.picture.element.focus({ preventScroll: true });
  }

  /** @param {PointerEvent} event */
  press(event) {
    if (this.isLocked) return;
    const { activeElement } = /** @type {ShadowRoot} */ (this.root.getRootNode());
    const leavesField = activeElement?.localName === "input" || this.server.isBehindText();
    const edge = targetOf(event).closest("[data-edge]")?.getAttribute("data-edge") ?? undefined;
    const start = this.picture.pointer(event);
    this.gesture = { start, edge, leavesField, vertex: this.picture.vertexAt(start) };
    this.picture.element.setPointerCapture(event.pointerId);
    this.focus();
    if (this.leftRefused) this.endGesture();
  }

  /** @param {PointerEvent} event */
  drag(event) {
    if (!this.gesture) return;
    const [{ start, vertex }, point] = [this.gesture, this.picture.pointer(event)];
    this.gesture.hasMoved ||= Math.hypot(point.x - start.x, point.y - start.y) > LEAST_DRAG;
    if (this.gesture.hasMoved) this.picture.preview(vertex, point, this.targetAt(point, vertex));
  }

  /** @param {Point} point @param {number | undefined} dragged */
  targetAt(point, dragged) {
    const target = this.picture.vertexAt(point);
    return target === dragged ? undefined : target;
  }

  /** @param {PointerEvent} event */
  release(event) {
    if (!this.gesture) return;
    const [{ vertex, edge, hasMoved, leavesField }, point] = [this.gesture, this.picture.pointer(event)];
    const target = this.targetAt(point, vertex);
    this.endGesture();
    if (vertex !== undefined) {
      this.change((drawing) => {
        if (hasMoved && target !== undefined) return connect(drawing, vertex, target, this.page);
        if (hasMoved) Object.assign(drawing.vertices[vertex], this.picture.placeAt(point, vertex));
        return { vertex };
      });
    } else if (edge !== undefined) this.change(() => ({ edge: Number(edge) }));
    else if (!hasMoved && !leavesField) {
      this.change((drawing) => addVertex(drawing, this.picture.placeAt(point), this.page.most.vertices));
    }
  }

  endGesture() {
    this.gesture = undefined;
    this.picture.preview();
  }

  // Handles a key, and returns true if the browser should not.
  /** @param {KeyboardEvent} event */
  key(event) {
    const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
    const { vertex, edge } = this.selected;
    if (ctrlKey || metaKey) {
      const letter = key.toLowerCase();
      if (letter === "y" || (letter === "z" && shiftKey)) this.redo();
      else if (letter === "z") this.undo();
      return letter === "y" || letter === "z";
    }
    if (altKey || (targetOf(event).localName === "button" && (key === " " || key === "Enter"))) return false;
    if (key === "Escape") {
      this.endGesture();
      return this.change(() => ({}));
    }
    if (key === " ") return this.change((drawing) => this.neighbour(drawing, shiftKey ? -1 : 1));
    if ((vertex ?? edge) === undefined) return false;
    if (key === "Delete" || key === "Backspace") {
      this.endGesture();
      return this.change((drawing) => remove(drawing, this.selected));
    }
    if (key in NUDGES && vertex !== undefined) {
      return this.change(({ vertices }) =>
        /** @type {const} */ (["x", "y"]).forEach((axis, at) => {
          vertices[vertex][axis] = Math.max(0, Math.min(this.page.size[at], vertices[vertex][axis] + NUDGES[key][at]));
        }),
      );
    }
    if (key.length === 1 || key === "Enter") this.toolbar.fieldFor(key)?.focus();
    return key === "Enter";
  }

  // Returns the next or previous thing to select, going through the vertices and then the edges.
  /** @param {Drawing} drawing @param {number} step */
  neighbour({ vertices, edges }, step) {
    const all = [...vertices.map((_, vertex) => ({ vertex })), ...edges.map((_, edge) => ({ edge }))];
    const place = all.findIndex((each) => !differ(each, this.selected));
    return all.at(place < 0 ? Math.min(step, 0) : (place + step) % all.length) ?? {};
  }

  show() {
    this.root.classList.toggle("locked", this.isLocked);
    this.status.classList.toggle("complaint", Boolean(this.complaint));
    const words = this.isLocked ? LOCKED : this.complaint || HINT;
    if (this.status.textContent !== words) this.status.textContent = words;
    this.toolbar.update();
    this.picture.show(this.drawing, this.selected, this.page);
  }

  close() {
    this.resizing.disconnect();
    this.root.remove();
  }
}
