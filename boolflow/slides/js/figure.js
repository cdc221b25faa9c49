// A frame's picture and its reading. A figure is drawn only ahead of time or while it is near the window.

import { assign, html } from "../../player/js/elements.js";
import { fitSize } from "../../player/js/theatre.js";
import { fill, fitFormulas } from "./prose.js";

// Figures name the theme's colours by these, as in boolflow/drawing/style.py.
const [INK, PAPER] = ["#000037", "#000038"];
const GRID = "rgba(127,135,148,0.25)";
const MOST_HEIGHTENED = 1.5;
const LEFT_MARGIN = 76;
const TOOLS = { displaylogo: false, modeBarButtons: [["zoom2d", "pan2d", "resetScale2d"]] };

/** @param {CSSStyleDeclaration} style */
function template({ color, fontFamily, backgroundColor }) {
  const axis = { automargin: true, gridcolor: GRID, zerolinecolor: GRID, title: { standoff: 10, font: { size: 13 } } };
  const layout = {
    font: { family: fontFamily, size: 13, color },
    paper_bgcolor: backgroundColor,
    plot_bgcolor: backgroundColor,
    hoverlabel: { bgcolor: backgroundColor, bordercolor: GRID, font: { color } },
    legend: { bgcolor: "rgba(0,0,0,0)" },
    xaxis: { ...axis, showgrid: false, zeroline: false },
    yaxis: axis,
  };
  return { layout };
}

// The figures that wait to be drawn. One is drawn in each frame of the screen, so that it shows at once.
/** @type {Set<Figure>} */
const waiting = new Set();
let isScheduled = false;
// They also wait while a control is being moved, which would stutter otherwise.
const PAUSE_MS = 150;
let pausedUntil = 0;

function drawNext() {
  for (const figure of performance.now() < pausedUntil ? [] : waiting) {
    waiting.delete(figure);
    if (figure.isWanted && figure.draw()) break;
  }
  isScheduled = waiting.size > 0;
  if (isScheduled) requestAnimationFrame(drawNext);
}

// A new figure learns in its first frame whether it is near the window, and is drawn in a later one.
/** @param {() => void} action */
export function afterDrawing(action) {
  const look = () => (waiting.size && window.Plotly ? requestAnimationFrame(look) : setTimeout(action));
  requestAnimationFrame(() => setTimeout(() => requestAnimationFrame(look)));
}

export class Figure {
  /** @type {Frame | undefined} */ frame;
  isNear = false;
  isFitted = false;
  isAhead = false;
  // What is on the screen, so that the same is not drawn twice.
  drawn = "";

  /** @param {ParentNode} parent @param {string} description @param {boolean} isDiagram A diagram has no zoom. */
  constructor(parent, description, isDiagram) {
    this.isDiagram = isDiagram;
    this.box = html(parent, "div", "picture");
    this.plot = assign(html(this.box, "div", "plot"), { role: "img", "aria-label": description });
    this.body = html(this.box, "div", "prose");
    this.reading = assign(html(parent, "div", "prose reading"), { "aria-live": "polite" });
    const sizes = new ResizeObserver(() => this.drawSoon());
    /** @param {IntersectionObserverEntry[]} entries */
    const approach = (entries) => {
      this.isNear = Boolean(entries.at(-1)?.isIntersecting);
      this.drawSoon();
    };
    // Streamlit scrolls an element and not the window, and that takes a margin of its own.
    const margins = { rootMargin: "300px", scrollMargin: "300px" };
    this.observers = [sizes, new IntersectionObserver(approach, margins)];
    for (const observer of this.observers) observer.observe(this.box);
  }

  /** @param {Frame} frame */
  show(frame) {
    this.frame = frame;
    this.plot.hidden = !frame.figure;
    this.body.hidden = Boolean(frame.figure);
    fill(this.body, frame.html ?? "");
    fill(this.reading, frame.readingHtml);
    this.height = frame.figure ? (JSON.parse(frame.figure).layout.height ?? 400) : undefined;
    this.box.style.setProperty("--height", this.height ? `${this.height}px` : "auto");
    // A picture that follows a control does not wait its turn.
    if (!this.isWanted) return this.drawSoon();
    this.draw();
    pausedUntil = performance.now() + PAUSE_MS;
  }

  /** @param {boolean} isFitted Whether the picture has a box to fill, as in Present. */
  fit(isFitted) {
    this.isFitted = isFitted;
    this.reading.style.minHeight = this.body.style.fontSize = "";
    this.drawSoon();
  }

  get isWanted() {
    return this.isNear || this.isFitted || (this.isAhead && !this.drawn);
  }

  // A figure's first drawing takes twice as long as a later one, and should not fall within a drag.
  drawAhead() {
    this.isAhead = true;
    if (this.frame?.figure && !this.drawn) this.drawSoon();
  }

  drawSoon() {
    waiting.add(this);
    if (!isScheduled) requestAnimationFrame(drawNext);
    isScheduled = true;
  }

  // Returns whether that used up this frame of the screen.
  draw() {
    const { box, plot, frame, reading } = this;
    if (!box.clientWidth) return false;
    // The reading keeps the most room it has needed, or the picture would jump under the hand.
    if (this.isFitted) reading.style.minHeight = `${reading.getBoundingClientRect().height}px`;
    if (!frame?.figure) {
      fitFormulas(this.body);
      if (this.isFitted) fitSize([box], 0.4, 1.1, (size) => (this.body.style.fontSize = `${size}em`));
      return false;
    }
    // In the app, Plotly comes with the page's own charts.
    if (!window.Plotly) {
      this.drawSoon();
      return true;
    }
    const style = getComputedStyle(box);
    const { scale, ...size } = this.size();
    const drawn = `${size.width} ${size.height} ${scale} ${style.color} ${frame.figure}`;
    if (drawn === this.drawn) return false;
    this.drawn = drawn;
    const { data, layout } = JSON.parse(frame.figure.replaceAll(INK, style.color).replaceAll(PAPER, style.backgroundColor));
    Object.assign(plot.style, { width: `${size.width}px`, height: `${size.height}px` });
    plot.style.transform = `translate(-50%, -50%) scale(${scale})`;
    // Dragging a diagram would zoom, where a finger means to scroll.
    const still = this.isDiagram ? { dragmode: false } : {};
    // With room for most tick labels, the axis stays put during a drag, and Plotly need not draw twice.
    if (this.isDiagram && layout.yaxis?.title?.text) layout.margin = { ...layout.margin, l: LEFT_MARGIN };
    const config = this.isDiagram ? { displayModeBar: false } : TOOLS;
    window.Plotly.react(plot, data, { ...layout, ...size, ...still, template: template(style) }, config);
    return true;
  }

  // A figure's type and markers have fixed sizes, so Present draws it small and magnifies it.
  size() {
    const { clientWidth: width, clientHeight: height } = this.box;
    if (!this.isFitted) return { width, height: this.height, scale: 1 };
    const scale = Math.min(width / (this.isDiagram ? 540 : 1020), height / this.height);
    return { width: width / scale, height: Math.min(height / scale, MOST_HEIGHTENED * this.height), scale };
  }

  remove() {
    waiting.delete(this);
    for (const observer of this.observers) observer.disconnect();
    if (this.drawn) window.Plotly.purge(this.plot);
  }
}
