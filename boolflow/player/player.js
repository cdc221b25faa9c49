// The step-through player. payload.py describes its data. All text is set as text.

const GEOMETRY = ["x", "y", "x2", "y2", "r", "width", "height", "bend"];
const STEPS_A_SECOND = [0.5, 1, 2, 4, 10, 30, 100, 1000];
const GLIDE_MS = 320;
const FASTEST_GLIDING_SPEED = 10;
// In a larger picture, fading colours would cost more than a frame.
const MOST_FADING_SHAPES = 500;
const SLIDER_TICKS = 160;
const MARKS = { y: ["✓", "holds"], n: ["✗", "is broken"], "-": ["–", "does not apply yet"] };
const ICONS = {
  first: "M5 5h2.4v14H5zM19 5v14L8.5 12z",
  previousBig: "M12 6v12l-9-6zM21 6v12l-9-6z",
  back: "M15.5 5l1.7 1.7-5.3 5.3 5.3 5.3-1.7 1.7-7-7z",
  play: "M8 5v14l11-7z",
  pause: "M7 5h3.6v14H7zM13.4 5H17v14h-3.6z",
  forward: "M8.5 5L6.8 6.7l5.3 5.3-5.3 5.3L8.5 19l7-7z",
  nextBig: "M3 6v12l9-6zM12 6v12l9-6z",
  last: "M16.6 5H19v14h-2.4zM5 5v14l10.5-7z",
};

// Elements

function html(parent, tag, className = "", text = "") {
  const element = parent.appendChild(document.createElement(tag));
  if (className) element.className = className;
  if (text) element.textContent = text;
  return element;
}

function svg(parent, tag, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  return assign(parent.appendChild(element), attributes);
}

// Writing an attribute costs a layout even when its value is the same, so remember and compare.
function assign(element, attributes) {
  const written = (element.written ??= {});
  for (const name in attributes) {
    const value = attributes[name];
    if (written[name] !== value) element.setAttribute(name, (written[name] = value));
  }
  return element;
}

function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

// A box as large as the longest of its texts needs, so that the page does not jump between steps.
function steadyText(parent, className, texts) {
  const box = html(parent, "span", "steady");
  const longest = texts.reduce((a, b) => (b.length > a.length ? b : a), "");
  html(box, "span", `${className}-room`).dataset.text = longest;
  return html(box, "span", className);
}

// Drawing

function cssColour(tone) {
  if (tone.endsWith("-soft")) {
    return `color-mix(in srgb, ${cssColour(tone.slice(0, -5))} 32%, var(--paper))`;
  }
  return tone.startsWith("#") ? tone : `var(--${tone})`;
}

function toneOver(fill) {
  if (["none", "paper", "faint"].includes(fill) || fill.endsWith("-soft")) return "ink";
  if (fill === "ink" || fill === "muted") return "paper";
  return ["orange", "sky", "olive", "pink"].includes(fill) ? "#14161c" : "#ffffff";
}

// Tones as plain colours: the browser would work a variable out again for every shape that has it.
class Theme {
  constructor(parent) {
    this.shapes = [];
    this.probe = html(parent, "span", "probe");
    this.forget();
    // The sensor has the theme's colours and a transition, so it reports any change of theme.
    html(parent, "span", "probe sensor").ontransitionend = () => {
      this.forget();
      for (const shape of this.shapes) shape.restyle();
    };
  }

  forget() {
    this.colours = new Map([["none", "none"]]);
  }

  colour(tone) {
    if (!this.colours.has(tone)) {
      this.probe.style.color = cssColour(tone);
      this.colours.set(tone, getComputedStyle(this.probe).color);
    }
    return this.colours.get(tone);
  }
}

function towards(from, to, distance) {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const share = distance / length;
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

const pair = (point) => `${point.x.toFixed(1)},${point.y.toFixed(1)}`;

class Shape {
  // `state` holds the attributes at the current step; `now` the geometry on screen, which lags.
  constructor(theme, kind, parent, container, state, fixed = []) {
    Object.assign(this, { theme, kind, parent, state, fixed, now: { ...state }, links: [] });
    theme.shapes.push(this);
    this.element = svg(container, "g", { display: "none" });
    const tag = { circle: "circle", rect: "rect", window: "svg", polyline: "polyline" }[kind];
    if (tag) this.body = svg(this.element, tag);
    if (kind === "line" || kind === "link") this.body = svg(this.element, "path");
    this.inside = kind === "window" ? this.body : this.element;
  }

  get hidden() {
    return this.element.written.display === "none";
  }

  restyle() {
    const { state, element, body, theme } = this;
    assign(element, { display: state.visible ? "inline" : "none", opacity: state.opacity });
    if (!state.visible) return;
    if (state.tip || this.tip) write((this.tip ??= svg(element, "title")), state.tip);
    if (body && this.kind !== "window") {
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
    const classes = ["bold", "italic", "mono"].filter((name) => state[name]);
    if (kind === "line" || kind === "link") classes.push("haloed");
    this.label ??= svg(this.element, "text");
    assign(this.label, {
      fill: this.theme.colour(state.colour === "auto" ? toneOver(state.fill) : state.colour),
      "font-size": state.size,
      class: classes.join(" "),
      "text-anchor": state.anchor,
    });
    write(this.label, state.text);
  }

  place() {
    if (!this.state.visible) return;
    const { kind, body, state } = this;
    const { x, y, x2, y2, r } = this.now;
    const [width, height] = [Math.max(this.now.width, 0), Math.max(this.now.height, 0)];
    let labelAt = { x, y };
    if (kind === "group") assign(this.element, { transform: `translate(${x},${y})` });
    else if (kind === "window") assign(body, { x, y, width, height });
    else if (kind === "circle") assign(body, { cx: x, cy: y, r });
    else if (kind === "line") labelAt = this.placeCurve({ x, y, r: 0 }, { x: x2, y: y2, r: 0 });
    else if (kind === "link") labelAt = this.placeCurve(...this.ends.map((end) => this.find(end)));
    else if (kind === "polyline") {
      body.setAttribute("points", this.fixed.slice(2 * state.first, 2 * state.count).join(" "));
    } else if (kind === "rect") {
      assign(body, { x, y, width, height, rx: r });
      const across = { start: 6, middle: width / 2, end: width - 6 }[state.anchor];
      labelAt = { x: x + across, y: y + height / 2 };
    }
    if (this.label) {
      assign(this.label, { transform: `translate(${pair(labelAt)}) rotate(${state.angle})` });
    }
  }

  // Where another shape is, seen from the group that holds this one.
  find(other) {
    const found = { x: 0, y: 0, r: other.now.r && other.now.r + 1.5 };
    for (const [start, sign] of [[other, 1], [this.parent, -1]]) {
      for (let shape = start; shape; shape = shape.parent) {
        found.x += sign * shape.now.x;
        found.y += sign * shape.now.y;
      }
    }
    return found;
  }

  // Draws a quadratic curve, and returns the place for its label.
  placeCurve(tail, head) {
    const [dx, dy] = [head.x - tail.x, head.y - tail.y];
    const length = Math.hypot(dx, dy) || 1;
    const pull = (2 * this.now.bend) / length;
    const control = { x: tail.x + dx / 2 + dy * pull, y: tail.y + dy / 2 - dx * pull };
    const start = towards(tail, control, Math.min(tail.r, length / 2));
    const tip = towards(head, control, Math.min(head.r, length / 2));
    const headLength = this.state.arrow ? 5.5 + 1.6 * this.state.thickness : 0;
    const end = towards(tip, control, headLength);
    assign(this.body, { d: `M${pair(start)}Q${pair(control)} ${pair(end)}` });
    if (this.head) {
      const wing = { x: (tip.y - end.y) * 0.45, y: (end.x - tip.x) * 0.45 };
      const corner = (side) => pair({ x: end.x + side * wing.x, y: end.y + side * wing.y });
      assign(this.head, { d: `M${pair(tip)}L${corner(1)}L${corner(-1)}z` });
    }
    const t = this.state.along;
    const blend = (k) => (1 - t) ** 2 * start[k] + 2 * t * (1 - t) * control[k] + t ** 2 * tip[k];
    return { x: blend("x"), y: blend("y") };
  }
}

function drawLegend(theme, parent, entries, defaults) {
  const list = html(parent, "ul", "legend");
  const samples = {
    circle: { x: 8, y: 8, r: 6.5 },
    rect: { x: 1.5, y: 1.5, width: 13, height: 13 },
    line: { x: 1, y: 8, x2: 27, y2: 8 },
    text: { x: 0, y: 8, anchor: "start", size: 12 },
  };
  for (const [kind, label, look] of entries) {
    const item = html(list, "li");
    const state = { ...defaults, size: 10, ...look, ...samples[kind], visible: true };
    const width = { line: 28, text: 2 + 7 * state.text.length }[kind] ?? 16;
    const picture = svg(item, "svg", { width, height: 16, "aria-hidden": kind !== "text" });
    const sample = new Shape(theme, kind, null, picture, state);
    sample.restyle();
    sample.place();
    html(item, "span", "", label);
  }
}

class Pictures {
  constructor(parent, trace) {
    this.trace = trace;
    this.attributes = Object.keys(trace.defaults);
    this.element = html(parent, "div", "pictures");
    this.theme = new Theme(this.element);
    this.shapes = this.makeShapes(this.makePanels(this.element));
    this.gliding = new Map();
    this.applied = 0;
    this.fades = this.shapes.length <= MOST_FADING_SHAPES;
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

  makePanels(parent) {
    const rows = [];
    const canvases = new Map();
    for (const { shape, title, width, height, row, legend } of this.trace.panels) {
      rows[row] ??= html(parent, "div", "row");
      const figure = html(rows[row], "figure");
      figure.style.setProperty("--width", width);
      if (title) html(figure, "figcaption", "", title);
      const viewBox = `0 0 ${width} ${height}`;
      const label = `${title || "Picture"}. The sentence above says what this step changes.`;
      const frame = html(figure, "div", "frame");
      canvases.set(shape, svg(frame, "svg", { viewBox, role: "img", "aria-label": label }));
      if (legend.length) drawLegend(this.theme, figure, legend, this.trace.defaults);
    }
    return canvases;
  }

  makeShapes(canvases) {
    const shapes = [];
    this.trace.shapes.forEach(([kind, parentNumber, name, fixed], number) => {
      const parent = shapes[parentNumber];
      const container = canvases.get(number) ?? parent.inside;
      const state = { ...this.trace.defaults };
      const shape = new Shape(this.theme, kind, parent, container, state, fixed);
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

  // Plays changes forwards or backwards up to a step, and returns the shapes that now differ.
  seek(step) {
    const { slots, changes, values, defaults } = this.trace;
    const { current, drawn, overwritten, attributes } = this;
    const target = this.ends[step];
    for (let at = this.applied; at < target; at++) current[slots[at]] = changes[at];
    for (let at = this.applied - 1; at >= target; at--) current[slots[at]] = overwritten[at];
    this.applied = target;
    const touched = new Set();
    for (let slot = 0; slot < current.length; slot++) {
      if (current[slot] === drawn[slot]) continue;
      const value = (drawn[slot] = current[slot]);
      const shape = this.shapes[Math.floor(slot / attributes.length)];
      const attribute = attributes[slot % attributes.length];
      shape.state[attribute] = value < 0 ? defaults[attribute] : values[value];
      touched.add(shape);
    }
    return touched;
  }

  show(step, glideMs) {
    this.element.classList.toggle("fading", this.fades && glideMs === GLIDE_MS);
    const touched = this.seek(step);
    if (!glideMs) for (const shape of this.gliding.keys()) touched.add(shape);
    const start = performance.now();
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

// Pseudocode and invariants

class Notes {
  constructor(parent, trace) {
    this.trace = trace;
    const notes = html(parent, "div", "notes");
    const section = html(notes, "section");
    html(section, "h4", "", trace.title);
    const code = html(section, "ol", "code");
    this.lines = trace.code.map((text) => {
      const line = html(code, "li", "", text.trimStart());
      line.style.setProperty("--indent", text.length - text.trimStart().length);
      return line;
    });
    this.checks = trace.invariants.length ? this.makeChecks(html(notes, "section")) : [];
  }

  makeChecks(section) {
    html(section, "h4", "", "Checked at this step");
    const list = html(section, "ul", "invariants");
    return this.trace.invariants.map((name, number) => {
      const item = html(list, "li");
      const mark = assign(html(item, "span", "mark"), { role: "img" });
      const words = html(item, "span", "words");
      html(words, "span", "name", name);
      return { item, mark, detail: steadyText(words, "detail", this.trace.details[number]) };
    });
  }

  show(step) {
    const { lines, marks, details } = this.trace;
    this.lines.forEach((line, number) => {
      assign(line, { "aria-current": lines[step].includes(number) && "step" });
    });
    this.checks.forEach(({ item, mark, detail }, number) => {
      const [symbol, meaning] = MARKS[marks[step][number]];
      assign(item, { "data-holds": marks[step][number] });
      write(assign(mark, { "aria-label": meaning, title: meaning }), symbol);
      write(detail, details[number][step]);
    });
  }
}

// Controls

class Player {
  constructor(parent, trace, step, onStep) {
    Object.assign(this, { trace, onStep, last: trace.sentences.length - 1, playing: false });
    this.root = assign(html(parent, "div", "player"), {
      tabindex: 0,
      role: "group",
      "aria-label": `Step through: ${trace.title}. Space plays, and the arrow keys step.`,
      "data-last": this.last,
    });
    for (const [name, value] of Object.entries(trace.palette)) {
      this.root.style.setProperty(`--${name}`, value);
    }
    this.root.onkeydown = (event) => this.press(event);
    const controls = html(this.root, "div", "controls");
    this.makeButtons(html(controls, "div", "buttons"));
    this.makeSlider(html(controls, "div", "track"));
    const counts = [this.countText(this.last)];
    this.counter = steadyText(controls, "counter", counts);
    this.makeSpeeds(html(controls, "select"));
    if (trace.note) html(this.root, "p", "cut", trace.note);
    this.sentence = steadyText(html(this.root, "p", "story"), "sentence", trace.sentences);
    const stage = html(this.root, "div", "stage");
    this.pictures = new Pictures(stage, trace);
    this.notes = new Notes(stage, trace);
    this.setPlaying(false);
    this.go(step, 0);
  }

  makeButtons(parent) {
    const { big } = this.trace;
    this.targets = {
      first: () => 0,
      previousBig: () => big.findLast((step) => step < this.step) ?? 0,
      back: () => this.step - 1,
      forward: () => this.step + 1,
      nextBig: () => big.find((step) => step > this.step) ?? this.last,
      last: () => this.last,
    };
    this.buttons = {};
    for (const [name, label, key] of [
      ["first", "First step", "Home"],
      ["previousBig", "Previous big event", "Shift+←"],
      ["back", "Step back", "←"],
      ["play", "Play", "Space"],
      ["forward", "Step forward", "→"],
      ["nextBig", "Next big event", "Shift+→"],
      ["last", "Last step", "End"],
    ]) {
      const button = (this.buttons[name] = html(parent, "button", name));
      assign(button, { type: "button", "aria-label": label, title: `${label} (${key})` });
      const icon = svg(button, "svg", { viewBox: "0 0 24 24", "aria-hidden": true });
      svg(icon, "path", { d: ICONS[name] });
      button.onclick = (event) => {
        // After a click the space bar should play, not press the same button again.
        if (event.detail) this.root.focus({ preventScroll: true });
        this.act(name);
      };
    }
  }

  makeSlider(parent) {
    const viewBox = `0 0 ${SLIDER_TICKS} 1`;
    const ticks = svg(parent, "svg", { viewBox, preserveAspectRatio: "none", "aria-hidden": true });
    const spacing = Math.max(Math.round(this.last / SLIDER_TICKS), 1);
    const places = new Set(this.trace.big.map((step) => step - (step % spacing)));
    const marks = [...places].map((step) => `M${(SLIDER_TICKS * step) / (this.last || 1)} 0v1`);
    svg(ticks, "path", { d: marks.join("") });
    this.slider = html(parent, "input");
    assign(this.slider, { type: "range", min: 0, max: this.last, "aria-label": "Step" });
    this.slider.oninput = () => {
      this.setPlaying(false);
      this.go(this.slider.valueAsNumber, 0);
    };
  }

  makeSpeeds(select) {
    this.speeds = assign(select, { "aria-label": "Speed" });
    for (const speed of STEPS_A_SECOND) {
      const label = `${speed.toLocaleString("en")} ${speed === 1 ? "step" : "steps"}/s`;
      html(select, "option", "", label).value = speed;
    }
    select.value = this.last <= 40 ? 1 : 2;
  }

  countText(step) {
    return `Step ${step.toLocaleString("en")} of ${this.last.toLocaleString("en")}`;
  }

  press(event) {
    const { key, target, shiftKey } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || target === this.speeds) return;
    const action = {
      // On a button reached by Tab, the space bar keeps its usual meaning.
      " ": target.matches("button") ? undefined : "play",
      ArrowLeft: shiftKey ? "previousBig" : "back",
      ArrowRight: shiftKey ? "nextBig" : "forward",
      PageUp: "previousBig",
      PageDown: "nextBig",
      Home: "first",
      End: "last",
    }[key];
    const faster = { "+": 1, "=": 1, "-": -1 }[key];
    if (!action && !faster) return;
    event.preventDefault();
    event.stopPropagation();
    if (action) this.act(action);
    else if (STEPS_A_SECOND[this.speeds.selectedIndex + faster]) this.speeds.selectedIndex += faster;
  }

  act(name) {
    if (name !== "play") {
      this.setPlaying(false);
      this.go(this.targets[name](), GLIDE_MS);
      return;
    }
    if (!this.playing && this.step === this.last) this.go(0, 0);
    this.setPlaying(!this.playing);
  }

  setPlaying(playing) {
    this.playing = playing;
    const label = playing ? "Pause" : "Play";
    assign(this.buttons.play, { "aria-label": label, title: `${label} (Space)` });
    assign(this.buttons.play.querySelector("path"), { d: playing ? ICONS.pause : ICONS.play });
    // A screen reader could not keep up with a running trace.
    assign(this.sentence, { "aria-live": playing ? "off" : "polite" });
    cancelAnimationFrame(this.frame);
    if (playing) this.playOn(performance.now(), 0.7);
  }

  // `owed` counts the steps that the clock has earned and that are not shown yet.
  playOn(before, owed) {
    this.frame = requestAnimationFrame(() => {
      const [now, speed] = [performance.now(), Number(this.speeds.value)];
      // No frames come while the tab is hidden, and that time earns nothing.
      owed += (Math.min(now - before, 250) / 1000) * speed;
      const glideMs = speed > FASTEST_GLIDING_SPEED ? 0 : Math.min(GLIDE_MS, 900 / speed);
      if (owed >= 1) this.go(this.step + Math.floor(owed), glideMs);
      if (this.step === this.last) this.setPlaying(false);
      else this.playOn(now, owed % 1);
    });
  }

  go(wanted, glideMs) {
    const step = (this.step = Math.min(Math.max(wanted, 0), this.last));
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) glideMs = 0;
    this.pictures.show(step, glideMs);
    this.notes.show(step);
    write(this.sentence, this.trace.sentences[step]);
    write(this.counter, this.countText(step));
    this.slider.value = step;
    assign(this.slider, { "aria-valuetext": this.countText(step) });
    for (const [name, target] of Object.entries(this.targets)) {
      const stuck = target() === step || target() < 0 || target() > this.last;
      assign(this.buttons[name], { "aria-disabled": stuck });
    }
    this.root.dataset.step = window.boolflowPlayerStep = step;
    this.onStep(step);
  }

  remove() {
    this.setPlaying(false);
    this.root.remove();
  }
}

// Mounting

function inflate(base64) {
  const characters = atob(base64);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")));
}

async function unpack(data) {
  const [trace, buffer] = await Promise.all([
    inflate(data.document).json(),
    inflate(data.changes).arrayBuffer(),
  ]);
  const [bytes, count] = [new Uint8Array(buffer), buffer.byteLength / 4];
  const numbers = new Int32Array(count);
  for (let plane = 0; plane < 4; plane++) {
    for (let at = 0; at < count; at++) numbers[at] |= bytes[plane * count + at] << (8 * plane);
  }
  return { ...trace, slots: numbers.subarray(0, count / 2), changes: numbers.subarray(count / 2) };
}

// A player for each parent element, and the step reached in each trace that has been shown.
const mounted = new WeakMap();
const places = new Map();
let latestParent;

async function mount(parent, data) {
  const opening = `${data.id} at ${data.step}`;
  if (mounted.get(parent)?.opening === opening) return;
  const entry = { opening, player: mounted.get(parent)?.player };
  mounted.set(parent, entry);
  const trace = await unpack(data);
  if (mounted.get(parent) !== entry) return;
  entry.player?.remove();
  entry.player = new Player(parent, trace, places.get(opening) ?? data.step, (reached) => {
    places.set(opening, reached);
    latestParent = parent;
  });
}

function unmount(parent) {
  mounted.get(parent)?.player?.remove();
  mounted.delete(parent);
  if (latestParent === parent) window.boolflowPlayerStep = latestParent = undefined;
}

export function mountStandalone(data, css) {
  const hosts = document.querySelectorAll(`[data-boolflow-player="${data.id}"]`);
  const host = [...hosts].find(({ shadowRoot }) => !shadowRoot);
  const parent = host.attachShadow({ mode: "open" });
  html(parent, "style", "", css);
  return mount(parent, data);
}

const latestCalls = new WeakMap();

// Streamlit calls this on every rerun, and the function it returns when the player leaves the page.
// It also cleans up after a call that was overtaken by the next, which must leave the player alone.
export default function (call) {
  const parent = call.parentElement;
  latestCalls.set(parent, call);
  mount(parent, call.data);
  return () => latestCalls.get(parent) === call && unmount(parent);
}
