// A step as an SVG file that stands alone: plain attributes only, so that slide programs read it.

import { svg } from "./elements.js";
import { ROW_GAP, rowsOf } from "./pictures.js";
/** @import { Lane } from "./lane.js" */
/** @import { Player } from "./player.js" */

/** @typedef {"own" | "steady" | "none"} Heading A steady one has room for the longest sentence, so pictures stay put. */

const MARGIN = 16;
const NARROWEST = 400;
const [SENTENCE_SIZE, LINE] = [17, 1.35];
const FONT = "'Source Sans 3', 'Source Sans Pro', Arial, sans-serif";
/** @type {Record<string, Attributes>} */
const CLASSES = {
  bold: { "font-weight": 700 },
  italic: { "font-style": "italic" },
  mono: { "font-family": "'Source Code Pro', Consolas, monospace" },
  dashed: { "stroke-dasharray": "6 4" },
  dotted: { "stroke-dasharray": "2 3" },
  moving: { "stroke-dasharray": "8 4" },
};
// Characters that XML has no way to write.
const UNWRITABLE = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

// The browser gives a mixed colour as color(srgb …) and others as rgb(…).
/** @param {string} colour */
function hex(colour) {
  const scale = colour.startsWith("color(") ? 255 : 1;
  const parts = colour.match(/[\d.]+(e-\d+)?/g)?.slice(0, 3);
  return parts ? `#${parts.map((part) => Math.round(Number(part) * scale).toString(16).padStart(2, "0")).join("")}` : colour;
}

/** @type {CanvasRenderingContext2D | undefined} */
let ruler;
/** @param {string} text @param {number} size @param {number} weight */
function widthOf(text, size, weight = 400) {
  ruler ??= /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  ruler.font = `${weight} ${size}px Arial, sans-serif`;
  return ruler.measureText(text).width;
}

/** @param {string} text @param {number} size @param {number} width @param {number} weight */
function wrapped(text, size, width, weight) {
  /** @type {string[]} */
  const lines = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && widthOf(longer, size, weight) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** @type {WeakMap<Trace, number>} */
const longest = new WeakMap();
/** @param {Trace} trace @param {number} width */
function mostLines(trace, width) {
  const count = () => Math.max(...trace.sentences.map((each) => wrapped(each, SENTENCE_SIZE, width, 400).length));
  const lines = longest.get(trace) ?? count();
  longest.set(trace, lines);
  return lines;
}

// Each method draws from `y` down, and returns the y below what it drew.
class Sheet {
  /** @param {ParentNode} parent @param {Lane} lane */
  constructor(parent, lane) {
    this.lane = lane;
    this.element = svg(parent, "g");
    this.rows = rowsOf(lane.trace);
    /** @param {string} tone */
    this.colour = (tone) => hex(lane.pictures.theme.colour(tone));
    this.width = Math.max(NARROWEST, ...this.rows.map((row) => this.spanOf(row)));
  }

  /** @param {Panel[]} row */
  spanOf(row) {
    return row.reduce((sum, { width }) => sum + width + ROW_GAP, -ROW_GAP);
  }

  /** @param {Heading} heading */
  draw(heading) {
    const { trace, step } = this.lane;
    const work = this.lane.work ? ` · ${trace.counts} ${this.lane.work.textContent}` : "";
    let y = 0;
    if (heading !== "none") {
      const top = this.words(trace.title + work, 0, 0, this.width, 14, "muted", 600) + 2;
      y = this.words(trace.sentences[step], 0, top, this.width, SENTENCE_SIZE, "ink") + 8;
      if (heading === "steady") y = top + mostLines(trace, this.width) * LINE * SENTENCE_SIZE + 8;
    }
    for (const row of this.rows) {
      let x = (this.width - this.spanOf(row)) / 2;
      const top = y;
      for (const panel of row) {
        y = Math.max(y, this.panel(panel, x, top) + ROW_GAP);
        x += panel.width + ROW_GAP;
      }
    }
    return y - ROW_GAP;
  }

  /** @param {string} text @param {number} x @param {number} y @param {number} width @param {number} size
   * @param {string} tone @param {number} weight */
  words(text, x, y, width, size, tone, weight = 400) {
    for (const line of wrapped(text, size, width, weight)) {
      const looks = { "font-size": size, "font-weight": weight, fill: this.colour(tone) };
      svg(this.element, "text", { x, y: y + size, ...looks }).textContent = line;
      y += LINE * size;
    }
    return y;
  }

  /** @param {Panel} panel @param {number} x @param {number} y */
  panel({ shape, title, width, height }, x, y) {
    const { figure, canvas } = this.lane.pictures.panels[shape];
    if (title) y = this.words(title, x, y, Infinity, 13, "ink", 600) + 3;
    svg(this.element, "rect", { x, y, width, height, rx: 8, fill: "none", stroke: this.colour("faint") });
    const { pictures } = this.lane;
    const { stretch } = pictures;
    pictures.stretchTo(1);
    this.copy(canvas, svg(this.element, "svg", { x, y, width, height }));
    pictures.stretchTo(stretch);
    return this.legend(figure.querySelectorAll(".legend li"), x, y + height, width);
  }

  /** @param {Iterable<Element>} items @param {number} left @param {number} y @param {number} width */
  legend(items, left, y, width) {
    let x = Infinity;
    for (const item of items) {
      const [sample, label] = item.children;
      const indent = Number(sample.getAttribute("width")) + 5;
      const length = indent + widthOf(label.textContent, 12);
      if (x + length > left + width) [x, y] = [left, y + 19];
      this.copy(sample, svg(this.element, "g", { transform: `translate(${x},${y - 15})` }));
      this.words(label.textContent, x + indent, y - 15, Infinity, 12, "muted");
      x += length + 12;
    }
    return y + 2;
  }

  /** @param {Element} source @param {Element} target */
  copy(source, target) {
    for (const child of source.children) {
      if (child.getAttribute("display") === "none" || child.tagName === "title") continue;
      /** @type {Attributes} */
      const looks = Object.assign({}, ...[...child.classList].map((name) => CLASSES[name]));
      for (const { name, value } of child.attributes) {
        if (name === "fill" || name === "stroke") looks[name] = hex(value);
        else if (!/^(class|display|data-.*)$/.test(name)) looks[name] = value;
      }
      if (child.tagName !== "text") {
        this.copy(child, svg(target, child.tagName, looks));
        continue;
      }
      looks.y = (Number(looks.y) + 0.35 * Number(looks["font-size"])).toFixed(1);
      const halo = child.classList.contains("haloed") ? [{ stroke: this.colour("paper"), "stroke-width": 4 }] : [];
      for (const more of [...halo, {}]) svg(target, "text", { ...looks, ...more }).textContent = child.textContent;
    }
  }
}

/** @param {Lane[]} lanes @param {Heading} heading */
export function stepAsSvg(lanes, heading) {
  const root = svg(document.createDocumentFragment(), "svg", { "font-family": FONT, "stroke-linejoin": "round" });
  root.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
  const paper = svg(root, "rect", { width: "100%", height: "100%" });
  let [width, height] = [0, 0];
  for (const lane of lanes) {
    const sheet = new Sheet(root, lane);
    sheet.element.setAttribute("transform", `translate(${width + MARGIN},${MARGIN})`);
    height = Math.max(height, Math.ceil(sheet.draw(heading)) + 2 * MARGIN);
    width += sheet.width + 2 * MARGIN;
    paper.setAttribute("fill", sheet.colour("paper"));
  }
  for (const [name, value] of Object.entries({ width, height, viewBox: `0 0 ${width} ${height}` })) {
    root.setAttribute(name, String(value));
  }
  return root;
}

/** @param {Player} player */
export function saveStep({ lanes, step }) {
  // Whatever is still gliding is put where it is going.
  for (const lane of lanes) lane.show(lane.step, 0, lane.decision);
  const titles = lanes.map(({ trace }) => trace.title).join(" beside ");
  const link = document.createElement("a");
  link.download = `${`${titles} step ${step}`.toLowerCase().replace(/[^\p{L}\d]+/gu, "-")}.svg`;
  const source = new XMLSerializer().serializeToString(stepAsSvg(lanes, "own")).replace(UNWRITABLE, "\ufffd");
  link.href = URL.createObjectURL(new Blob([source], { type: "image/svg+xml" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
