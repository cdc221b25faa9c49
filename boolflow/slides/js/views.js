// A slide on the screen, for text, a plot and the player. A lesson's step is in step.js.

import { assign, button, html } from "../../player/js/elements.js";
import { Player } from "../../player/js/player.js";
import { fitSize } from "../../player/js/theatre.js";
import { unpackAll } from "../../player/js/unpack.js";
import { Figure } from "./figure.js";
import { fitFormulas, prose } from "./prose.js";

// A passage that is too long even at this share of the type scrolls.
const SMALLEST_WORDS = 0.6;

export class View {
  /** @type {Figure | undefined} */ figure;
  /** @type {HTMLElement | undefined} The words that shrink until they fit. */ words;

  /** @param {ParentNode} parent @param {Slide} slide */
  constructor(parent, { kind, title }) {
    this.element = html(parent, "section", `slide ${kind}-slide`);
    this.head = html(this.element, "header");
    this.heading = assign(html(this.head, "h2", "", title), { dir: "auto" });
  }

  /** @param {boolean} _isShown Whether Present shows this slide. @param {boolean} isFitted */
  present(_isShown, isFitted) {
    const { words } = this;
    if (words) words.style.fontSize = "";
    if (words && isFitted) fitSize([words], SMALLEST_WORDS, 1, (size) => (words.style.fontSize = `${size}em`));
    if (words) fitFormulas(words);
    this.figure?.fit(isFitted);
  }

  // Returns whether the slide had a use of its own for a key's action.
  /** @param {Action} _action */
  take(_action) {
    return false;
  }

  remove() {
    this.figure?.remove();
  }
}

export class TextView extends View {
  /** @param {ParentNode} parent @param {TextSlide} slide */
  constructor(parent, slide) {
    super(parent, slide);
    this.words = prose(this.element, slide.html, "words");
    this.element.classList.toggle("brief", (this.words.textContent ?? "").length < 160 && this.words.childElementCount < 2);
  }
}

export class PlotView extends View {
  /** @param {ParentNode} parent @param {PlotSlide} slide @param {Slide | undefined} before */
  constructor(parent, slide, before) {
    super(parent, slide);
    const list = html(this.element, "dl", "figures");
    for (const [label, value, note] of slide.facts) {
      const fact = html(list, "div");
      html(fact, "dt", "", label);
      html(fact, "dd", "value", value);
      html(fact, "dd", "", note);
    }
    this.figure = new Figure(this.element, slide.description, false);
    this.figure.show(slide.frame);
    html(this.element, "p", "aside description", slide.description);
    const repeats = before?.kind === "plot" && `${before.facts}` === `${slide.facts}`;
    this.element.classList.toggle("repeats", repeats);
  }
}

export class PlayerView extends View {
  isShown = false;

  /** @param {ParentNode} parent @param {PlayerSlide} slide @param {string} styles */
  constructor(parent, slide, styles) {
    super(parent, slide);
    const { payload } = slide;
    const shadow = html(this.element, "div", "stage").attachShadow({ mode: "open" });
    html(shadow, "style", "", styles);
    unpackAll(payload, new Map()).then((content) => {
      const onMove = (/** @type {number} */ step) => (window.boolflowPlayerStep = step);
      const player = (this.player = new Player(shadow, { hasServer: false, onStage() {}, onMove }));
      player.load(content, payload.step, payload.stage);
      if (content.traces[0].exercise.length && !payload.stage.practise) {
        this.heading.after(button(this.head, "offer", "Try the exercise", () => player.change({ practise: "0" })));
      }
      this.present(this.isShown);
    });
  }

  /** @param {boolean} isShown */
  present(isShown) {
    this.isShown = isShown;
    this.player?.frame(isShown);
  }

  /** @param {Action} action */
  take(action) {
    if (!this.player?.hasUseFor(action)) return false;
    this.player.controls.act(action);
    return true;
  }

  remove() {
    this.player?.remove();
  }
}
