// The canvas at work: gestures and keys become changes, which can be undone.

import { html } from "../../player/js/elements.js";
import { Refusal, addVertex, connect, remove } from "./changes.js";
import { Picture } from "./picture.js";
import { Toolbar } from "./toolbar.js";

const BLANK = { vertices: [], edges: [], source: null, sink: null };
const MOST_UNDONE = 100;
const LEAST_DRAG = 6;
const NUDGES = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, 10], ArrowDown: [0, -10] };
const PRESS = matchMedia("(pointer: coarse)").matches ? "Tap" : "Click";
const HINT = `${PRESS} a free spot to add a vertex. Drag a vertex onto another to connect them, or elsewhere to move it. ${PRESS} a vertex or an edge to change it.`;
const LOCKED = "The text is not a graph at present. Mend it, or empty its box, to go on drawing.";
const TEXT_FIRST = "The text that you typed was run first. Make that change again if you still want it.";

const differ = (one, other) => JSON.stringify(one) !== JSON.stringify(other);

export class Editor {
  // `trail` is {past, present, future}, and outlives the editor. `tell(drawing)` reports a change.
  constructor(parent, page, trail, { tell, finish, isBehindText }) {
    Object.assign(this, { page, trail, tell, finish, isBehindText, selected: {}, complaint: "", isLocked: false });
    this.root = html(parent, "div", "canvas");
    this.toolbar = new Toolbar(this.root, this);
    this.picture = new Picture(this.root);
    this.status = html(this.root, "p", "status");
    this.status.role = "status";
    this.listen(this.picture.element);
    this.resizing = new ResizeObserver(() => this.show());
    this.resizing.observe(this.picture.element);
  }

  get drawing() {
    return this.trail.present ?? BLANK;
  }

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
      if (event.target.localName !== "input" && !this.isLocked && this.key(event)) event.preventDefault();
    };
  }

  // The server's drawing: its own spelling of our last change, or else one made in the text.
  take(drawing, isAnswer, refusal) {
    this.isLocked = !drawing;
    if (isAnswer && refusal) {
      this.complaint = refusal;
      this.trail.past.pop();
    }
    const isNew = drawing && differ(drawing, this.trail.present);
    if (isNew && !isAnswer && this.trail.present) this.remember();
    if (isNew) this.trail.present = drawing;
    if (this.isLocked || (isNew && (!isAnswer || refusal))) {
      this.selected = {};
      this.endGesture();
    }
    this.show();
  }

  // True, with a word of why, if the drawing must not change until it shows the typed text.
  waitsForText() {
    if (!this.isBehindText()) return false;
    this.complaint = TEXT_FIRST;
    this.show();
    return true;
  }

  // False if the change was refused.
  change(alter) {
    if (this.waitsForText()) return false;
    const changed = structuredClone(this.drawing);
    this.complaint = "";
    try {
      this.selected = alter(changed) ?? this.selected;
      if (differ(changed, this.drawing)) {
        this.remember();
        this.tell((this.trail.present = changed));
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.complaint = error.message;
    }
    this.show();
    return !this.complaint;
  }

  remember() {
    this.trail.past = [...this.trail.past, this.drawing].slice(-MOST_UNDONE);
    this.trail.future = [];
  }

  travel(from, to) {
    if (!from.length || this.waitsForText()) return;
    to.push(this.drawing);
    this.tell((this.trail.present = from.pop()));
    this.endGesture();
    this.change(() => ({}));
  }

  undo() {
    this.travel(this.trail.past, this.trail.future);
  }

  redo() {
    this.travel(this.trail.future, this.trail.past);
  }

  focus() {
    this.picture.element.focus({ preventScroll: true });
  }

  press(event) {
    if (this.isLocked) return;
    const leavesField = this.root.getRootNode().activeElement?.localName === "input" || this.isBehindText();
    const edge = event.target.closest("[data-edge]")?.dataset.edge;
    const start = this.picture.pointer(event);
    this.gesture = { start, edge, leavesField, vertex: this.picture.vertexAt(start) };
    this.picture.element.setPointerCapture(event.pointerId);
    this.focus();
    if (this.leftRefused) this.endGesture();
  }

  drag(event) {
    if (!this.gesture) return;
    const [{ start, vertex }, point] = [this.gesture, this.picture.pointer(event)];
    this.gesture.hasMoved ||= Math.hypot(point.x - start.x, point.y - start.y) > LEAST_DRAG;
    if (this.gesture.hasMoved) this.picture.preview(vertex, point, this.targetAt(point, vertex));
  }

  targetAt(point, dragged) {
    const target = this.picture.vertexAt(point);
    return target === dragged ? undefined : target;
  }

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

  // True if the key is used up.
  key({ key, ctrlKey, metaKey, altKey, shiftKey, target }) {
    const { vertex, edge } = this.selected;
    if (ctrlKey || metaKey) {
      const letter = key.toLowerCase();
      if (letter === "y" || (letter === "z" && shiftKey)) this.redo();
      else if (letter === "z") this.undo();
      return letter === "y" || letter === "z";
    }
    if (altKey || (target.localName === "button" && (key === " " || key === "Enter"))) return false;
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
        ["x", "y"].forEach((axis, at) => {
          vertices[vertex][axis] = Math.max(0, Math.min(this.page.size[at], vertices[vertex][axis] + NUDGES[key][at]));
        }),
      );
    }
    if (key.length === 1 || key === "Enter") this.toolbar.fieldFor(key)?.focus();
    return key === "Enter";
  }

  // The next or previous thing to select: the vertices, then the edges.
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
