// One shape of a picture, as SVG.

import { assign, html, svg, write } from "./elements.js";
import { toneOver } from "./theme.js";
/** @import { Theme } from "./theme.js" */

const MOST_GROWTH = 1.2;
/** @type {Partial<Record<ShapeKind, string>>} */
const TAGS = { circle: "circle", rect: "rect", window: "svg", polyline: "polyline", line: "path", link: "path" };

/** @param {Point} from @param {Point} to @param {number} distance */
function towards(from, to, distance) {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const share = distance / length;
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

// Returns a point of a quadratic curve if s = t, and otherwise the control point of its part from s to t.
/** @param {Point[]} curve @param {number} s @param {number} t */
function blossom([tail, control, head], s, t) {
  /** @param {keyof Point} k */
  const blend = (k) => (1 - s) * (1 - t) * tail[k] + (s + t - 2 * s * t) * control[k] + s * t * head[k];
  return { x: blend("x"), y: blend("y") };
}

// Estimates the parameter, at most ½, at which a quadratic curve is `distance` from its start.
/** @param {Point[]} points @param {number} distance */
function shareAt(points, distance) {
  let share = distance ? 0.25 : 0;
  for (let round = 0; share && round < 3; round++) {
    const { x, y } = blossom(points, share, share);
    share = Math.min((share * distance) / Math.hypot(x - points[0].x, y - points[0].y), 0.5);
  }
  return share;
}

/** @param {Point} point */
const pair = (point) => `${point.x.toFixed(1)},${point.y.toFixed(1)}`;

export class Shape {
  /** @type {Shape[]} The links that move with this shape. */ links = [];
  /** @type {Shape[]} A link's tail and head. */ ends = [];
  /** @type {SVGElement | undefined} */ tip;
  /** @type {SVGElement | undefined} The arrowhead. */ head;
  /** @type {SVGElement | undefined} */ label;
  isRoomy = false;
  // How many times taller than its own height the picture is drawn.
  stretch = 1;

  // `state` holds the attributes at the current step; `now` the geometry on screen, which lags.
  /** @param {Theme} theme @param {ShapeKind} kind @param {Shape | undefined} parent @param {Element} container
   * @param {ShapeState} state @param {number[]} fixed */
  constructor(theme, kind, parent, container, state, fixed = []) {
    this.theme = theme;
    this.kind = kind;
    this.parent = parent;
    this.state = state;
    this.fixed = fixed;
    this.now = { ...state };
    this.isRoomy = parent?.isRoomy ?? false;
    theme.shapes.push(this);
    this.element = svg(container, "g", { display: "none" });
    this.body = TAGS[kind] ? svg(this.element, TAGS[kind]) : this.element;
    this.inside = kind === "window" ? this.body : this.element;
  }

  get hidden() {
    return this.element.written?.display === "none";
  }

  restyle() {
    const { state, element, body, theme } = this;
    // An element with `opacity` is painted as its own layer on every step, which is too slow for arcs and bars.
    const { opacity } = state;
    const isMany = this.kind === "link" || this.kind === "line";
    /** @type {Attributes} */
    const fading = isMany ? { "fill-opacity": opacity, "stroke-opacity": opacity } : { opacity };
    assign(element, { display: state.visible ? "inline" : "none", ...fading });
    if (!state.visible) return;
    if (state.tip || this.tip) write((this.tip ??= svg(element, "title")), state.tip);
    if (body !== element && this.kind !== "window") {
      const [fill, stroke] = [theme.colour(state.fill), theme.colour(state.stroke)];
      assign(body, { fill, stroke, "stroke-width": state.thickness, class: state.dash });
    }
    if (state.arrow || this.head) {
      this.head ??= svg(element, "path");
      assign(this.head, { fill: theme.colour(state.arrow ? state.stroke : "none") });
    }
    if (state.text || this.label) this.restyleLabel();
  }

  restyleLabel() {
    const { state, kind } = this;
    const classes = ["bold", "italic", "mono"].filter((name) => state[/** @type {keyof ShapeState} */ (name)]);
    if (kind === "line" || kind === "link") classes.push("haloed");
    this.label ??= svg(this.element, "text");
    assign(this.label, {
      fill: this.theme.colour(state.colour === "auto" ? toneOver(state.fill) : state.colour),
      class: classes.join(" "),
      "text-anchor": state.anchor,
    });
    write(this.label, state.text);
  }

  // How many times wider the labels of a stretched picture are.
  get growth() {
    return this.isRoomy && this.kind !== "circle" ? Math.min(this.stretch, MOST_GROWTH) : 1;
  }

  place() {
    if (!this.state.visible) return;
    const { kind, body, state, now, stretch, growth } = this;
    const [x, y, r] = [now.x, now.y * stretch, now.r];
    const [width, height] = [Math.max(now.width, 0), Math.max(now.height, 0) * stretch];
    let labelAt = { x, y };
    if (kind === "group") assign(this.element, { transform: `translate(${x},${y})` });
    else if (kind === "window") assign(body, { x, y, width, height });
    else if (kind === "circle") assign(body, { cx: x, cy: y, r });
    else if (kind === "line") labelAt = this.placeCurve({ x, y: now.y, r: 0 }, { x: now.x2, y: now.y2, r: 0 });
    else if (kind === "link") labelAt = this.placeCurve(this.find(this.ends[0]), this.find(this.ends[1]));
    else if (kind === "polyline") {
      const points = this.fixed.slice(2 * state.first, 2 * state.count);
      body.setAttribute("points", points.map((value, at) => (at % 2 ? value * stretch : value)).join(" "));
    } else if (kind === "rect") {
      const wider = state.text && state.anchor === "middle" ? width * (growth - 1) : 0;
      assign(body, { x: x - wider / 2, y, width: width + wider, height, rx: r });
      const across = { start: 6, middle: width / 2, end: width - 6 }[state.anchor];
      labelAt = { x: x + across, y: y + height / 2 };
    }
    if (this.label) this.placeLabel(this.label, labelAt);
  }

  // Text is stretched in height with the picture, and condensed to the width that it has room for.
  /** @param {SVGElement} label @param {Point} at */
  placeLabel(label, at) {
    const { state, stretch, growth } = this;
    const size = state.size * (state.angle ? growth : stretch);
    assign(label, { x: at.x.toFixed(1), y: at.y.toFixed(1), "font-size": Number(size.toFixed(2)) });
    const isInitial = this.kind === "circle" && state.text.length === 1;
    const narrowing = state.angle || isInitial ? 1 : growth / stretch;
    if (state.angle || narrowing < 1 || label.written?.transform) {
      const narrowed = `matrix(${narrowing} 0 0 1 ${(at.x * (1 - narrowing)).toFixed(1)} 0)`;
      assign(label, { transform: state.angle ? `rotate(${state.angle},${pair(at)})` : narrowed });
    }
  }

  // Returns another shape's position relative to the group that holds this one.
  /** @param {Shape} other */
  find(other) {
    const found = { x: 0, y: 0, r: other.now.r && other.now.r + 1.5 };
    for (const [start, sign] of /** @type {const} */ ([[other, 1], [this.parent, -1]])) {
      for (let shape = start; shape; shape = shape.parent) {
        found.x += sign * shape.now.x;
        found.y += sign * shape.now.y;
      }
    }
    return found;
  }

  // Draws a quadratic curve, and returns the place for its label.
  /** @param {Point & {r: number}} tail @param {Point & {r: number}} head */
  placeCurve(tail, head) {
    const [dx, dy] = [head.x - tail.x, head.y - tail.y];
    const length = Math.hypot(dx, dy) || 1;
    const pull = (2 * this.now.bend) / length;
    const control = { x: tail.x + dx / 2 + dy * pull, y: tail.y + dy / 2 - dx * pull };
    const points = [tail, control, head].map(({ x, y }) => ({ x, y: y * this.stretch }));
    // The curve joins the two centres, and the part of it between the rims is drawn.
    const from = shareAt(points, tail.r);
    const to = 1 - shareAt([...points].reverse(), head.r);
    const [start, middle, tip] = [blossom(points, from, from), blossom(points, from, to), blossom(points, to, to)];
    const headLength = this.state.arrow ? 5.5 + 1.6 * this.state.thickness : 0;
    const end = towards(tip, from < to ? middle : points[0], headLength);
    assign(this.body, { d: `M${pair(start)}Q${pair(middle)} ${pair(end)}` });
    if (this.head) {
      const wing = { x: (tip.y - end.y) * 0.45, y: (end.x - tip.x) * 0.45 };
      /** @param {number} side */
      const corner = (side) => pair({ x: end.x + side * wing.x, y: end.y + side * wing.y });
      assign(this.head, { d: `M${pair(tip)}L${corner(1)}L${corner(-1)}z` });
    }
    return blossom(points, this.state.along, this.state.along);
  }
}

/** @param {Theme} theme @param {ParentNode} parent @param {Panel["legend"]} entries @param {ShapeState} defaults */
export function drawLegend(theme, parent, entries, defaults) {
  const list = html(parent, "ul", "legend");
  /** @type {Record<string, Partial<ShapeState>>} */
  const samples = {
    circle: { x: 8, y: 8, r: 6.5 },
    rect: { x: 1.5, y: 1.5, width: 13, height: 13 },
    line: { x: 1, y: 8, x2: 27, y2: 8 },
    text: { x: 0, y: 8, anchor: "start", size: 12 },
  };
  for (const [kind, label, look] of entries) {
    const item = html(list, "li");
    const state = { ...defaults, size: 10, ...look, ...samples[kind], visible: true };
    const width = { circle: 16, rect: 16, line: 28, text: 2 + 7 * state.text.length }[kind];
    const box = { width, height: 16, viewBox: `0 0 ${width} 16` };
    const picture = svg(item, "svg", { ...box, "aria-hidden": kind !== "text" });
    const sample = new Shape(theme, kind, undefined, picture, state);
    sample.restyle();
    sample.place();
    html(item, "span", "", label);
  }
}
