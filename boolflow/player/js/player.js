// One or two traces under one set of controls, shown as the stage says.

import { Controls } from "./controls.js";
import { assign, html } from "./elements.js";
import { actionOf } from "./keys.js";
import { Lane } from "./lane.js";
import { Practice, forgetAnswers } from "./practice.js";
import { Theatre } from "./theatre.js";
import { Timeline } from "./timeline.js";
import { Tools } from "./tools.js";

/** @typedef {{hasServer: boolean, onStage(stage: Stage): void, onMove(step: number, stage: Stage): void}} PlayerHost */

export class Player {
  /** @type {Lane[]} */ lanes = [];
  /** @type {Stage} */ stage = {};
  /** @type {Trace[]} */ traces = [];
  /** @type {Record<string, Trace>} */ variants = {};
  /** @type {Practice | undefined} */ practice;
  /** @type {Decision | undefined} The decision that is being asked about. */ decision;
  // The lanes are built again when this changes.
  layoutKey = "";
  timeline = new Timeline([]);
  step = 0;
  // The step to return to after an exercise.
  watched = 0;
  // Whether it is presented as one slide of a deck, which then has the keys.
  isFramed = false;

  /** @param {ParentNode} parent @param {PlayerHost} host */
  constructor(parent, { hasServer, onStage, onMove }) {
    this.hasServer = hasServer;
    this.onStage = onStage;
    this.onMove = onMove;
    const holder = html(parent, "div", "holder");
    this.root = assign(html(holder, "div", "player"), { tabindex: 0, role: "group" });
    this.root.onkeydown = (event) => this.press(event);
    this.controls = new Controls(this.root, this);
    const bar = html(this.root, "div", "bar");
    this.title = html(bar, "div", "title");
    this.tools = new Tools(bar, this);
    this.laneBox = html(this.root, "div", "lanes");
    this.theatre = new Theatre(holder, this);
  }

  /** @param {Unpacked} content @param {number} step @param {Stage} stage */
  load({ traces, variants }, step, stage) {
    Object.assign(this, { traces, variants, watched: step });
    this.arrange(stage);
  }

  // Applies a change of stage that the visitor made, and reports it.
  /** @param {Stage} changes */
  change(changes) {
    if (changes.practise) forgetAnswers();
    this.arrange({ ...this.stage, ...changes }, "practise" in changes);
    this.onStage(this.stage);
  }

  /** @param {"code" | "checks"} name */
  shows(name) {
    const isCrowded = this.stage.present && this.lanes.length > 1;
    const usually = !isCrowded && !(name === "checks" && this.practice);
    return this.stage[name] ? this.stage[name] === "on" : usually;
  }

  /** @param {Stage} stage @param {boolean} afresh */
  arrange(stage, afresh = false) {
    this.stage = Object.fromEntries(Object.entries(stage).filter(([, value]) => value));
    if (!/^\d{1,9}$/.test(this.stage.practise ?? "0")) this.stage.practise = "0";
    const { practise } = this.stage;
    const exercise = Number(practise) > 0 ? this.variants[Number(practise)] : this.traces[0];
    const traces = practise ? [exercise ?? this.lanes[0]?.trace ?? this.traces[0]] : this.traces;
    const isReady = exercise !== undefined && !exercise.partial;
    const layoutKey = `${traces.map(({ id }) => id)} ${practise ? `${practise} ${isReady}` : ""}`;
    if (afresh || layoutKey !== this.layoutKey) this.build(traces, isReady);
    else if (!practise && this.step !== this.watched) this.go(this.watched, 0);
    this.layoutKey = layoutKey;
    for (const name of /** @type {const} */ (["code", "checks"])) {
      this.root.classList.toggle(`no-${name}`, !this.shows(name));
    }
    this.tools.show();
    this.theatre.show(Boolean(this.stage.present));
    this.onMove(this.watched, this.stage);
  }

  /** @param {Trace[]} traces @param {boolean} isReady */
  build(traces, isReady) {
    const { root, stage, controls } = this;
    const hadFocus = root.matches(":focus-within");
    const playsOn = controls.playing && this.lanes[0].trace.partial && !stage.practise;
    for (const [name, value] of Object.entries(traces[0].palette)) root.style.setProperty(`--${name}`, value);
    const timeline = (this.timeline = new Timeline(traces));
    const isPair = traces.length > 1;
    const mostWork = isPair && timeline.byWork ? Math.max(...traces.map(({ work }) => work.at(-1) ?? 0)) : 0;
    root.classList.toggle("pair", isPair);
    root.classList.toggle("practising", Boolean(stage.practise));
    this.laneBox.replaceChildren();
    this.title.textContent = isPair ? `Side by side, ${timeline.byWork ? "at equal work" : "step for step"}` : "";
    this.lanes = traces.map((trace) => new Lane(this.laneBox, trace, { bar: isPair ? null : this.title, mostWork }));
    const titles = traces.map(({ title }) => title).join(" beside ");
    const label = `Step through: ${titles}. Space plays, and the arrow keys step.`;
    assign(root, { "aria-label": label, "data-last": timeline.last });
    controls.follow(timeline);
    controls.setPlaying(playsOn);
    if (hadFocus) this.focus();
    this.practice = stage.practise ? new Practice(this, isReady) : undefined;
    this.go(this.practice?.opening ?? this.watched, 0);
  }

  // A page's server makes any number of exercises. An exported file cycles through those it holds.
  get nextExercise() {
    const next = (Number(this.stage.practise) || 0) + 1;
    return String(this.hasServer || this.variants[next] ? next : 0);
  }

  // Whether a question bars the way forward.
  get isAsking() {
    return Boolean(this.decision);
  }

  /** @param {number} wanted @param {number} glideMs */
  go(wanted, glideMs) {
    const { practice, timeline } = this;
    const pending = practice?.pending;
    this.decision = pending && wanted >= pending.step ? pending : undefined;
    this.step = this.decision ? this.decision.step - 1 : Math.min(Math.max(wanted, 0), timeline.last);
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) glideMs = 0;
    this.lanes.forEach((lane, number) => lane.show(timeline.steps[this.step][number], glideMs, this.decision));
    this.controls.show();
    this.tools.markBroken(this.lanes.some((lane) => lane.isBroken));
    this.root.dataset.step = String(this.step);
    // An exercise leaves alone the step that was being watched.
    if (practice) practice.show();
    else this.onMove((this.watched = this.step), this.stage);
  }

  /** @param {boolean} isFramed */
  frame(isFramed) {
    if (isFramed !== this.isFramed) {
      this.isFramed = isFramed;
      this.controls.setPlaying(false);
      this.arrange({ ...this.stage, present: isFramed ? "on" : "" });
      // A hidden slide has no transitions, so it may have missed a change of theme.
      for (const { pictures } of this.lanes) pictures.theme.refresh();
    } else if (isFramed) this.theatre.fit();
  }

  // A move past either end, or past an open question, is left to the deck.
  /** @param {Action} action */
  hasUseFor(action) {
    if (action === "back" || action === "previousBig") return this.step > 0;
    if (action !== "forward" && action !== "nextBig") return true;
    return this.isAsking ? Boolean(this.practice?.question?.isAnswered) : this.step < this.timeline.last;
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (this.isFramed) return;
    const action = !event.defaultPrevented && actionOf(event, Boolean(this.stage.present));
    if (action) {
      event.preventDefault();
      this.controls.act(action);
    }
    // Streamlit has shortcuts of its own on single letters.
    if (action || this.stage.present || this.practice) event.stopPropagation();
  }

  focus() {
    this.root.focus({ preventScroll: true });
  }

  remove() {
    this.controls.setPlaying(false);
    this.theatre.remove();
  }
}
