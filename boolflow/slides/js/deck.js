// A list of slides, one under the other on a page, or one at a time in Present.

import { assign, button, html, targetOf, write } from "../../player/js/elements.js";
import { actionOf } from "../../player/js/keys.js";
import { NARROWEST_FITTED } from "../../player/js/theatre.js";
import { StepView } from "./step.js";
import { PlayerView, PlotView, TextView } from "./views.js";
/** @import { View } from "./views.js" */

/** @type {Partial<Record<Action, number>>} */
const MOVES = { forward: 1, nextBig: 1, play: 1, back: -1, previousBig: -1, first: -Infinity, last: Infinity };

export class Deck {
  // The slide that Present shows, or that the visitor last worked with.
  at = 0;
  isPresenting = false;
  // Called when the visitor has changed the slide, a control or Present.
  onChange = () => {};
  /** @type {(() => void) | undefined} Called on going forward from the last slide. */ onPastEnd;

  /** @param {ParentNode} parent @param {DeckData} data */
  constructor(parent, { slides, playerStyles }) {
    this.holder = html(parent, "div", "deck");
    this.root = assign(html(this.holder, "div", "slides"), { tabindex: -1 });
    // A modal dialog lies over any page, keeps the focus, and closes on Esc.
    this.dialog = assign(html(this.holder, "dialog"), { "aria-label": "Present" });
    this.dialog.onclose = () => !this.dialog.open && this.isPresenting && this.change(this.at, false);
    this.dialog.onkeydown = (event) => this.press(event);
    /** @type {View[]} */
    this.views = slides.map((slide, at) => {
      if (slide.kind === "step") return new StepView(this.root, slide, () => this.touch(at));
      if (slide.kind === "plot") return new PlotView(this.root, slide, slides[at - 1]);
      return slide.kind === "player" ? new PlayerView(this.root, slide, playerStyles) : new TextView(this.root, slide);
    });
    this.views.forEach(({ element, head }, at) => {
      element.id = `slide-${at + 1}`;
      const present = button(head, "from-here", "Present from here", () => this.change(at, true));
      present.hidden = slides[at].kind === "player";
    });
    this.counter = this.makeBar();
    this.listen();
    // On a page the height changes with every reading, and only the width calls for a new fit.
    let size = "";
    this.observer = new ResizeObserver(() => {
      const now = `${this.holder.clientWidth} ${this.dialog.clientWidth} ${this.dialog.clientHeight}`;
      if (now !== size) requestAnimationFrame(() => this.fit());
      size = now;
    });
    for (const element of [this.holder, this.dialog]) this.observer.observe(element);
  }

  makeBar() {
    const bar = assign(html(this.root, "nav", "bar"), { "aria-label": "Slides" });
    assign(button(bar, "", "‹", () => this.move(-1)), { "aria-label": "Previous slide" });
    const counter = assign(html(bar, "span", "counter"), { role: "status" });
    assign(button(bar, "", "›", () => this.move(1)), { "aria-label": "Next slide" });
    assign(button(bar, "", "Leave", () => this.change(this.at, false)), { title: "Leave Present (Esc)" });
    return counter;
  }

  listen() {
    const { root } = this;
    // After the mouse has worked a control, a remote's keys must turn the slides again.
    root.onclick = (event) => {
      if (this.isPresenting && event.detail && targetOf(event).closest(".input, summary")) root.focus();
    };
    root.addEventListener("toggle", () => this.fit(), { capture: true });
    // The slides' colour has a transition, so this hears of any change of theme.
    root.ontransitionend = (event) => event.target === root && this.views.forEach(({ figure }) => figure?.drawSoon());
  }

  /** @param {number} at */
  touch(at) {
    this.at = at;
    this.onChange();
  }

  /** @param {number} at @param {boolean} isPresenting */
  change(at, isPresenting) {
    this.show(at, isPresenting);
    this.onChange();
  }

  /** @param {number} by */
  move(by) {
    if (by === 1 && this.at === this.views.length - 1) this.onPastEnd?.();
    else this.change(this.at + by, true);
  }

  /** @param {number} at @param {boolean} isPresenting */
  show(at, isPresenting) {
    const { holder, dialog, root, views } = this;
    const wasPresenting = this.isPresenting;
    this.at = Math.max(0, Math.min(at, views.length - 1));
    this.isPresenting = isPresenting;
    if (isPresenting !== wasPresenting) {
      // The empty holder keeps its height, so that the page behind stays where it is.
      holder.style.minHeight = isPresenting ? `${holder.offsetHeight}px` : "";
      (isPresenting ? dialog : holder).prepend(root);
    }
    views.forEach(({ element }, number) => element.classList.toggle("current", number === this.at));
    write(this.counter, `${this.at + 1} / ${views.length}`);
    if (!isPresenting) dialog.close();
    else if (!dialog.open) dialog.showModal();
    if (isPresenting) root.focus();
    this.fit();
    if (wasPresenting && !isPresenting) this.reveal();
  }

  reveal() {
    this.views[this.at]?.element.scrollIntoView({ behavior: "instant", block: "start" });
  }

  fit() {
    const isFitted = this.dialog.open && this.dialog.clientWidth >= NARROWEST_FITTED;
    this.root.classList.toggle("fitted", isFitted);
    this.views.forEach((view, at) => {
      const isShown = this.isPresenting && at === this.at;
      view.present(isShown, isShown && isFitted);
    });
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    // Streamlit has shortcuts of its own on single letters.
    event.stopPropagation();
    // Chromium gives Esc only to the innermost dialog, which on a player's slide ignores it.
    if (event.key === "Escape") return this.dialog.close();
    // The event's own target would be the element around a player, and not its box or button.
    const target = /** @type {HTMLElement} */ (event.composedPath()[0]);
    const isOwn = target.matches(".input input") ? !event.key.startsWith("Page") : target.matches("summary") && event.key === " ";
    const action = !event.defaultPrevented && !isOwn && actionOf(event, true, target);
    if (!action) return;
    event.preventDefault();
    const by = MOVES[action];
    if (!this.views[this.at].take(action) && by) this.move(by);
  }

  remove() {
    this.observer.disconnect();
    for (const view of this.views) view.remove();
    this.holder.remove();
  }
}
