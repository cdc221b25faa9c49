// A trace's panels, brought to any step.

import { html, svg } from "./elements.js";
import { Shape, drawLegend } from "./shape.js";
import { Theme } from "./theme.js";

/** @type {(keyof Geometry)[]} */
const GEOMETRY = ["x", "y", "x2", "y2", "r", "width", "height", "bend"];
export const GLIDE_MS = 320;
// In a larger picture, fading colours and running dashes would cost more than a frame.
const MOST_FADING_SHAPES = 500;

export const ROW_GAP = 8;

/** @param {Trace} trace */
export function rowsOf({ panels }) {
  /** @type {Panel[][]} */
  const rows = [];
  for (const panel of panels) (rows[panel.row] ??= []).push(panel);
  return rows;
}

export class Pictures {
  /** @param {ParentNode} parent @param {Trace} trace */
  constructor(parent, trace) {
    this.trace = trace;
    this.attributes = /** @type {(keyof ShapeState)[]} */ (Object.keys(trace.defaults));
    this.element = html(parent, "div", "pictures");
    this.theme = new Theme(this.element);
    /** @type {Record<number, {figure: HTMLElement, frame: HTMLElement, canvas: SVGElement}>} By the panel's shape. */
    this.panels = {};
    this.makePanels(this.element);
    this.shapes = this.makeShapes();
    /** @type {Map<Shape, {from: Geometry, start: number, glideMs: number}>} */
    this.gliding = new Map();
    this.frame = 0;
    this.shownAt = -Infinity;
    this.applied = 0;
    this.stretch = 1;
    this.fades = this.shapes.length <= MOST_FADING_SHAPES;
    this.element.classList.toggle("crowded", !this.fades);
    // For each step, how many changes have happened; for each change, what it overwrote.
    let total = 0;
    this.ends = trace.changeCounts.map((count) => (total += count));
    // For each slot, the number of its value now and on screen; −1 is the default.
    this.current = new Int32Array(this.shapes.length * this.attributes.length).fill(-1);
    this.drawn = this.current.slice();
    const { slots, changes } = trace;
    this.overwritten = new Int32Array(total);
    for (; this.applied < total; this.applied++) {
      this.overwritten[this.applied] = this.current[slots[this.applied]];
      this.current[slots[this.applied]] = changes[this.applied];
    }
  }

  /** @param {ParentNode} parent */
  makePanels(parent) {
    /** @type {HTMLElement[]} */
    const rows = [];
    for (const { shape, title, width, height, row, legend } of this.trace.panels) {
      rows[row] ??= html(parent, "div", "row");
      const figure = html(rows[row], "figure");
      figure.style.setProperty("--width", String(width));
      if (title) html(figure, "figcaption", "", title);
      const viewBox = `0 0 ${width} ${height}`;
      const label = `${title || "Picture"}. The sentence above says what this step changes.`;
      const frame = html(figure, "div", "frame");
      this.panels[shape] = { figure, frame, canvas: svg(frame, "svg", { viewBox, role: "img", "aria-label": label }) };
      if (legend.length) drawLegend(this.theme, figure, legend, this.trace.defaults);
    }
  }

  makeShapes() {
    /** @type {Shape[]} */
    const shapes = [];
    this.trace.shapes.forEach(([kind, parentNumber, name, fixed], number) => {
      const parent = parentNumber === null ? undefined : shapes[parentNumber];
      const container = parent?.inside ?? this.panels[number].canvas;
      const state = { ...this.trace.defaults };
      const shape = new Shape(this.theme, kind, parent, container, state, fixed);
      if (!parent) shape.isRoomy = this.trace.panels.some((panel) => panel.shape === number && panel.roomy);
      if (name) shape.element.dataset.name = name;
      if (kind === "link") {
        shape.ends = fixed.map((end) => shapes[end]);
        for (let mover of [...shape.ends, parent]) {
          for (; mover; mover = mover.parent) mover.links.push(shape);
        }
      }
      shapes.push(shape);
    });
    return shapes;
  }

  // Plays changes forwards or backwards until `target` of them are applied, and returns the shapes that changed.
  /** @param {number} target */
  seek(target) {
    const { slots, changes, values, defaults } = this.trace;
    const { current, drawn, overwritten, attributes } = this;
    for (let at = this.applied; at < target; at++) current[slots[at]] = changes[at];
    for (let at = this.applied - 1; at >= target; at--) current[slots[at]] = overwritten[at];
    this.applied = target;
    /** @type {Set<Shape>} */
    const touched = new Set();
    for (let slot = 0; slot < current.length; slot++) {
      if (current[slot] === drawn[slot]) continue;
      const value = (drawn[slot] = current[slot]);
      const shape = this.shapes[Math.floor(slot / attributes.length)];
      const attribute = attributes[slot % attributes.length];
      /** @type {Attributes} */ (shape.state)[attribute] = value < 0 ? defaults[attribute] : values[value];
      touched.add(shape);
    }
    return touched;
  }

  // `end` counts the changes that have happened: one of `ends`, or where a question is asked.
  /** @param {number} end @param {number} glideMs */
  show(end, glideMs) {
    const start = performance.now();
    // In a crowded picture, quick steps would keep many vertices and all their arcs on the move.
    if (!this.fades && start - this.shownAt < GLIDE_MS / 4) glideMs = 0;
    this.shownAt = start;
    this.element.classList.toggle("fading", this.fades && glideMs === GLIDE_MS);
    const touched = this.seek(end);
    if (!glideMs) for (const shape of this.gliding.keys()) touched.add(shape);
    const moved = [];
    for (const shape of touched) {
      const moves = GEOMETRY.some((name) => shape.now[name] !== shape.state[name]);
      if (moves && glideMs && !shape.hidden) {
        this.gliding.set(shape, { from: { ...shape.now }, start, glideMs });
      } else {
        this.gliding.delete(shape);
        for (const name of GEOMETRY) shape.now[name] = shape.state[name];
        if (moves) moved.push(shape);
      }
      shape.restyle();
    }
    for (const shape of new Set([...touched, ...moved.flatMap(({ links }) => links)])) {
      shape.place();
    }
    this.glideOn();
  }

  // The largest scale, in pixels to a unit, at which every row fits the width.
  get widest() {
    /** @param {Panel[]} row */
    const room = (row) => this.element.clientWidth - ROW_GAP * (row.length - 1) - 1;
    const scales = rowsOf(this.trace).map((row) => room(row) / row.reduce((sum, { width }) => sum + width, 0));
    return Math.min(...scales);
  }

  // With no scale, the style sheet shares out the width. A CSS variable would restyle every shape.
  /** @param {number | undefined} scale @param {number} stretch */
  scaleTo(scale, stretch = 1) {
    for (const { shape, width, height } of this.trace.panels) {
      const { figure, frame } = this.panels[shape];
      figure.style.width = scale ? `${width * scale}px` : "";
      frame.style.aspectRatio = scale ? `${width} / ${height * stretch}` : "";
    }
  }

  // Draws the shapes for frames that are `stretch` times taller than their panels.
  /** @param {number} stretch */
  stretchTo(stretch) {
    if (stretch === this.stretch) return;
    this.stretch = stretch;
    for (const { shape, width, height } of this.trace.panels) {
      this.panels[shape].canvas.setAttribute("viewBox", `0 0 ${width} ${height * stretch}`);
    }
    for (const shape of this.shapes) shape.stretch = stretch;
    for (const shape of this.shapes) shape.place();
  }

  glideOn() {
    cancelAnimationFrame(this.frame);
    if (!this.gliding.size) return;
    this.frame = requestAnimationFrame(() => {
      const moved = [...this.gliding.keys()];
      for (const [shape, { from, start, glideMs }] of this.gliding) {
        const left = Math.max(1 - (performance.now() - start) / glideMs, 0) ** 3;
        for (const name of GEOMETRY) {
          shape.now[name] = shape.state[name] + (from[name] - shape.state[name]) * left;
        }
        if (left === 0) this.gliding.delete(shape);
      }
      for (const shape of new Set(moved.flatMap((one) => [one, ...one.links]))) shape.place();
      this.glideOn();
    });
  }
}
