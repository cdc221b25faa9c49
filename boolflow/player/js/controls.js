// The buttons, slider and clock that move a player along its timeline.

import { assign, button, formatNumber, html, icon, steadyText, svg, write } from "./elements.js";
import { GLIDE_MS } from "./pictures.js";
/** @import { Player } from "./player.js" */
/** @import { Timeline } from "./timeline.js" */

const STEPS_A_SECOND = [0.5, 1, 2, 4, 10, 30, 100, 1000];
const FASTEST_GLIDING_SPEED = 10;
const SLIDER_TICKS = 160;
const PAUSE = "M7 5h3.6v14H7zM13.4 5H17v14h-3.6z";
const BUTTONS = {
  first: ["First step", "Home", "M5 5h2.4v14H5zM19 5v14L8.5 12z"],
  previousBig: ["Previous big event", "Shift+←", "M12 6v12l-9-6zM21 6v12l-9-6z"],
  back: ["Step back", "←", "M15.5 5l1.7 1.7-5.3 5.3 5.3 5.3-1.7 1.7-7-7z"],
  play: ["Play", "Space", "M8 5v14l11-7z"],
  forward: ["Step forward", "→", "M8.5 5L6.8 6.7l5.3 5.3-5.3 5.3L8.5 19l7-7z"],
  nextBig: ["Next big event", "Shift+→", "M3 6v12l9-6zM12 6v12l9-6z"],
  last: ["Last step", "End", "M16.6 5H19v14h-2.4zM5 5v14l10.5-7z"],
};

export class Controls {
  /** @param {ParentNode} parent @param {Player} player */
  constructor(parent, player) {
    this.player = player;
    this.playing = false;
    this.frame = 0;
    /** @type {Record<string, HTMLButtonElement>} */
    this.buttons = {};
    const element = html(parent, "div", "controls");
    this.makeButtons(html(element, "div", "buttons"));
    const track = html(element, "div", "track");
    const viewBox = `0 0 ${SLIDER_TICKS} 1`;
    this.ticks = svg(svg(track, "svg", { viewBox, preserveAspectRatio: "none", "aria-hidden": true }), "path");
    this.slider = assign(html(track, "input"), { type: "range", min: 0, "aria-label": "Step" });
    this.slider.oninput = () => {
      this.setPlaying(false);
      player.go(this.slider.valueAsNumber, 0);
    };
    this.counter = steadyText(element, "counter", []);
    this.speeds = assign(html(element, "select"), { "aria-label": "Speed" });
    for (const speed of STEPS_A_SECOND) {
      const label = `${formatNumber(speed)} ${speed === 1 ? "step" : "steps"}/s`;
      html(this.speeds, "option", "", label).value = String(speed);
    }
    this.speeds.onchange = () => (this.speedIsChosen = true);
  }

  /** @param {ParentNode} parent */
  makeButtons(parent) {
    for (const [name, [label, key, path]] of Object.entries(BUTTONS)) {
      this.buttons[name] = button(parent, name, "", (event) => {
        // After a click the space bar should play, not press the same button again.
        if (event.detail) this.player.focus();
        this.act(/** @type {Action} */ (name));
      });
      icon(assign(this.buttons[name], { "aria-label": label, title: `${label} (${key})` }), path);
    }
  }

  /** @param {Timeline} timeline */
  follow(timeline) {
    const { last, big } = timeline;
    const spacing = Math.max(Math.round(last / SLIDER_TICKS), 1);
    const places = new Set(big.map((step) => step - (step % spacing)));
    const marks = [...places].map((step) => `M${(SLIDER_TICKS * step) / (last || 1)} 0v1`);
    assign(this.ticks, { d: marks.join("") });
    assign(this.slider, { max: last });
    this.counter.previousElementSibling?.setAttribute("data-text", this.countText(last));
    if (!this.speedIsChosen) this.speeds.value = last <= 40 ? "1" : "2";
  }

  /** @param {number} step */
  countText(step) {
    return `Step ${formatNumber(step)} of ${formatNumber(this.player.timeline.last)}`;
  }

  targets() {
    const { step, timeline: { last, big } } = this.player;
    return {
      first: 0,
      previousBig: big.findLast((each) => each < step) ?? 0,
      back: Math.max(step - 1, 0),
      forward: Math.min(step + 1, last),
      nextBig: big.find((each) => each > step) ?? last,
      last,
    };
  }

  show() {
    const { step, isAsking } = this.player;
    write(this.counter, this.countText(step));
    this.slider.valueAsNumber = step;
    assign(this.slider, { "aria-valuetext": this.countText(step) });
    for (const [name, target] of Object.entries(this.targets())) {
      assign(this.buttons[name], { "aria-disabled": target === step || (isAsking && target > step) });
    }
  }

  /** @param {Action} name */
  act(name) {
    const { player } = this;
    if (name === "faster" || name === "slower") {
      const index = this.speeds.selectedIndex + (name === "faster" ? 1 : -1);
      if (STEPS_A_SECOND[index]) this.speeds.selectedIndex = index;
      this.speedIsChosen = true;
    } else if (name === "play") {
      if (!this.playing && player.step === player.timeline.last) player.go(0, 0);
      this.setPlaying(!this.playing && !player.isAsking);
    } else {
      this.setPlaying(false);
      if (name === "forward" && player.isAsking) player.practice?.goOn();
      else player.go(this.targets()[name], GLIDE_MS);
    }
  }

  /** @param {boolean} playing */
  setPlaying(playing) {
    this.playing = playing;
    const label = playing ? "Pause" : "Play";
    assign(this.buttons.play, { "aria-label": label, title: `${label} (Space)` });
    assign(this.buttons.play.querySelectorAll("path")[0], { d: playing ? PAUSE : BUTTONS.play[2] });
    // A screen reader could not keep up with a running trace.
    for (const { sentence } of this.player.lanes) {
      assign(sentence, { "aria-live": playing ? "off" : "polite" });
    }
    cancelAnimationFrame(this.frame);
    if (playing) this.playOn(performance.now(), 0.7);
  }

  // `owed` counts the steps that are due by the clock but not shown yet.
  /** @param {number} before @param {number} owed */
  playOn(before, owed) {
    const { player } = this;
    this.frame = requestAnimationFrame(() => {
      const [now, speed] = [performance.now(), Number(this.speeds.value)];
      // No frames come while the tab is hidden, and that time is not counted.
      owed += (Math.min(now - before, 250) / 1000) * speed;
      const glideMs = speed > FASTEST_GLIDING_SPEED ? 0 : Math.min(GLIDE_MS, 900 / speed);
      if (owed >= 1) player.go(player.step + Math.floor(owed), glideMs);
      if (player.step === player.timeline.last || player.isAsking) this.setPlaying(false);
      else this.playOn(now, owed % 1);
    });
  }
}
