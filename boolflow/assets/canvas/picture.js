// The drawing as SVG. Positions stretch with the room; discs and letters keep their size.

import { svg } from "../../player/js/elements.js";

const INSET = 34;
const REACH = 9; // How far beside a disc a press still hits it.
const LINE_UP = 7;
const MOST_TAGGED = 60;
// Extra bends to try, in radii, and where along an edge to look for a vertex in its way.
const DETOURS = [0, 1.5, -1.5, 2.2, -2.2, 3, -3, 4, -4, 5.5, -5.5];
const SHARES = Array.from({ length: 59 }, (_, at) => (at + 1) / 60);

/** @param {string} words @param {number} most */
const cut = (words, most) => ([...words].length > most ? `${[...words].slice(0, most - 1).join("")}…` : words);
/** @param {Point} one @param {Point} other */
const gap = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);
/** @param {Point} one @param {Point} other @param {number} share */
const between = (one, other, share) => ({
  x: one.x + (other.x - one.x) * share,
  y: one.y + (other.y - one.y) * share,
});
/** @param {Point} from @param {Point} to @param {number} length */
const towards = (from, to, length) => between(from, to, length / (gap(from, to) || 1));
/** @param {Point} from @param {Point} control @param {Point} to @param {number} share */
const pointOn = (from, control, to, share) => between(between(from, control, share), between(control, to, share), share);

/** @param {Point} from @param {Point} to @param {number} bend */
function controlOf(from, to, bend) {
  const [centre, pull] = [between(from, to, 0.5), (2 * bend) / (gap(from, to) || 1)];
  return { x: centre.x + (to.y - from.y) * pull, y: centre.y - (to.x - from.x) * pull };
}

/** @param {ParentNode} parent @param {string} className @param {Point} point @param {string} words */
function label(parent, className, { x, y }, words) {
  svg(parent, "text", { class: className, x, y }).textContent = words;
}

export class Picture {
  /** @type {Point[]} Each vertex's position in pixels. */ points = [];
  /** @type {Map<string, string>} */ labels = new Map();
  scale = { x: 1, y: 1 };
  height = 0;
  radius = 0;

  /** @param {ParentNode} parent @param {Drawing} drawing @param {CanvasData} page */
  constructor(parent, drawing, page) {
    this.drawing = drawing;
    this.page = page;
    this.element = svg(parent, "svg", { tabindex: 0, role: "application", "aria-label": "Drawing" });
    this.shapes = svg(this.element, "g");
    this.ghost = svg(this.element, "g", { class: "ghost" });
  }

  /** @param {Drawing} drawing @param {Selected} selected @param {CanvasData} page */
  show(drawing, selected, page) {
    const { width, height } = this.element.getBoundingClientRect();
    const { vertices, edges } = drawing;
    Object.assign(this, { drawing, page, height, labels: new Map(page.labels) });
    this.scale = { x: (width - 2 * INSET) / page.size[0], y: (height - 2 * INSET) / page.size[1] };
    this.radius = Math.max(8, Math.min(16, 0.2 * Math.sqrt((width * height) / (vertices.length + 1))));
    this.points = vertices.map((vertex) => this.pointOf(vertex));
    this.shapes.replaceChildren();
    const [lines, tags] = [svg(this.shapes, "g"), svg(this.shapes, "g")];
    const bends = this.bends();
    edges.forEach((_, index) => this.showEdge(lines, tags, index, bends[index], index === selected.edge));
    vertices.forEach((_, index) => this.showVertex(index, index === selected.vertex));
  }

  /** @param {Point} point */
  pointOf({ x, y }) {
    return { x: INSET + x * this.scale.x, y: this.height - INSET - y * this.scale.y };
  }

  // Converts a point to the drawing's units, inside the canvas and snapped to any vertex nearly in line with it.
  /** @param {Point} point @param {number} [moved] */
  placeAt(point, moved) {
    const free = { x: (point.x - INSET) / this.scale.x, y: (this.height - INSET - point.y) / this.scale.y };
    /** @param {keyof Point} axis @param {number} end */
    const along = (axis, end) => {
      const level = this.points.findIndex((each, at) => at !== moved && Math.abs(each[axis] - point[axis]) < LINE_UP);
      return level >= 0 ? this.drawing.vertices[level][axis] : Math.round(Math.max(0, Math.min(end, free[axis])));
    };
    return { x: along("x", this.page.size[0]), y: along("y", this.page.size[1]) };
  }

  /** @param {MouseEvent} event */
  pointer({ clientX, clientY }) {
    const { left, top } = this.element.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  /** @param {Point} point */
  vertexAt(point) {
    const gaps = this.points.map((each) => gap(each, point));
    const least = Math.min(...gaps);
    return least <= this.radius + REACH ? gaps.indexOf(least) : undefined;
  }

  // An edge bends if it has a twin or would pass through a vertex.
  bends() {
    const pairs = this.drawing.edges.map(({ tail, head }) => `${Math.min(tail, head)} ${Math.max(tail, head)}`);
    /** @type {Record<string, number>} */
    const twins = {};
    const ranks = pairs.map((pair) => (twins[pair] = (twins[pair] ?? 0) + 1) - 1);
    return this.drawing.edges.map(({ tail, head }, index) => {
      if (tail === head) return 10 * ranks[index];
      const [from, to] = [this.points[tail], this.points[head]];
      const others = this.points.filter((_, at) => at !== tail && at !== head);
      const [rank, turn] = [ranks[index] - (twins[pairs[index]] - 1) / 2, tail < head ? 1 : -1];
      /** @param {number} detour */
      const bendOf = (detour) => (30 * rank + detour * this.radius) * turn;
      /** @param {number} detour */
      const isClear = (detour) => {
        const control = controlOf(from, to, bendOf(detour));
        const curve = SHARES.map((share) => pointOn(from, control, to, share));
        return others.every((other) => curve.every((point) => gap(point, other) > this.radius + 4));
      };
      // Twins go round on their own sides, so that they stay apart.
      const detours = DETOURS.filter((detour) => detour * rank >= 0);
      return bendOf((this.points.length <= 30 && detours.find(isClear)) || 0);
    });
  }

  /** @param {Element} lines @param {Element} tags @param {number} index @param {number} bend
   * @param {boolean} isSelected */
  showEdge(lines, tags, index, bend, isSelected) {
    const { tail, head, capacity, both } = this.drawing.edges[index];
    const [from, to] = [tail, head].map((end) => this.drawing.vertices[end].name);
    const isArc = this.page.hasCapacities && !both;
    const marks = { class: `edge${isSelected ? " selected" : ""}`, "data-edge": index };
    const group = svg(lines, "g", { ...marks, "aria-label": `${from} ${isArc ? "→" : "–"} ${to}` });
    const middle = this.line(group, this.points[tail], this.points[head], bend, isArc);
    if (!this.page.hasCapacities || (this.drawing.edges.length > MOST_TAGGED && !isSelected)) return;
    const [tag, words] = [svg(tags, "g", marks), capacity === "inf" ? "∞" : cut(capacity, 9)];
    const width = 12 + 7.5 * words.length;
    svg(tag, "rect", { x: middle.x - width / 2, y: middle.y - 10, width, height: 20, rx: 5 });
    label(tag, "capacity", middle, words);
  }

  // Returns the place for its label: before the middle, where edges that cross would meet.
  /** @param {Element} group @param {Point} from @param {Point} to @param {number} bend @param {boolean} hasHead */
  line(group, from, to, bend, hasHead) {
    /** @param {string} d */
    const stroke = (d) => ["reach", "line"].forEach((name) => svg(group, "path", { class: name, d }));
    if (from === to) {
      const size = 3 * this.radius + bend;
      stroke(`M${from.x} ${from.y}c${-size} ${-size} ${size} ${-size} 0 0`);
      return { x: from.x, y: from.y - 0.75 * size };
    }
    const control = controlOf(from, to, bend);
    const tip = towards(to, control, this.radius + 2);
    const end = hasHead ? towards(to, control, 1.7 * this.radius + 2) : tip;
    stroke(`M${from.x} ${from.y}Q${control.x} ${control.y} ${end.x} ${end.y}`);
    if (hasHead) {
      const [dx, dy] = [0.45 * (tip.y - end.y), 0.45 * (end.x - tip.x)];
      const points = [tip.x, tip.y, end.x + dx, end.y + dy, end.x - dx, end.y - dy];
      svg(group, "polygon", { points: points.join(" ") });
    }
    return pointOn(from, control, to, 0.42);
  }

  /** @param {number} index @param {boolean} isSelected */
  showVertex(index, isSelected) {
    const [{ name, weight }, point, radius] = [this.drawing.vertices[index], this.points[index], this.radius];
    const role = (this.page.hasCapacities && /** @type {const} */ (["source", "sink"]).find((each) => this.drawing[each] === index)) || "";
    const group = svg(this.shapes, "g", { class: `vertex ${role}${isSelected ? " selected" : ""}`, "aria-label": name });
    svg(group, "circle", { class: "halo", cx: point.x, cy: point.y, r: radius + 4 });
    svg(group, "circle", { class: "disc", cx: point.x, cy: point.y, r: radius });
    const fits = [...name].length <= 3;
    group.style.fontSize = `${Math.min(14, radius)}px`;
    if (fits) label(group, "name", point, name);
    const isWeighted = this.page.hasWeights && this.drawing.vertices.some((each) => each.weight !== "1");
    const notes = [!fits && (this.labels.get(name) ?? cut(name, 16)), role !== name && role, isWeighted && cut(weight, 9)].filter(Boolean);
    if (notes.length) label(group, "note", { x: point.x, y: point.y + radius + 11 }, notes.join(" · "));
  }

  // Shows what letting go would do: join the dragged vertex to the target, or else move it.
  /** @param {number} [vertex] @param {Point} [point] @param {number} [target] */
  preview(vertex, point, target) {
    this.ghost.replaceChildren();
    if (vertex === undefined || !point) return;
    const from = this.points[vertex];
    const to = target === undefined ? this.pointOf(this.placeAt(point, vertex)) : this.points[target];
    const group = svg(this.ghost, "g", { class: target === undefined ? "moving" : "edge selected" });
    this.line(group, towards(from, to, this.radius), to, 0, target !== undefined && this.page.hasCapacities);
    svg(group, "circle", { cx: to.x, cy: to.y, r: this.radius + (target === undefined ? 0 : 4) });
  }
}
