// Present: the player fills the window, and its parts are scaled until nothing needs scrolling.

import { assign, html } from "./elements.js";
/** @import { Player } from "./player.js" */

// A window any narrower gets the phone's layout, and scrolls.
export const NARROWEST_FITTED = 700;
const SMALLEST_PICTURE = 0.4;
const MOST_STRETCH = 1.45;

/** @param {Element} element */
const holdsItsContent = (element) => element.scrollHeight <= element.clientHeight + 1;

// Applies about the largest size at which the boxes hold their content.
/** @param {Element[]} boxes @param {number} low @param {number} high @param {(size: number) => void} apply */
export function fitSize(boxes, low, high, apply) {
  /** @param {number} size */
  const fits = (size) => {
    apply(size);
    return boxes.every(holdsItsContent);
  };
  if (fits(high)) return true;
  for (let round = 0; round < 7; round++) {
    const middle = (low + high) / 2;
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return fits(low);
}

export class Theatre {
  /** @param {HTMLElement} holder @param {Player} player */
  constructor(holder, player) {
    this.holder = holder;
    this.player = player;
    // A modal dialog lies over any page, keeps the focus, and closes on Esc.
    this.dialog = assign(html(holder, "dialog", "theatre"), { "aria-label": "Present" });
    this.dialog.onclose = () => !this.dialog.open && player.stage.present && player.change({ present: "" });
    this.observer = new ResizeObserver(() => this.fit());
    this.observer.observe(this.dialog);
    document.fonts.ready.then(() => this.fit());
  }

  /** @param {boolean} isOpen */
  show(isOpen) {
    const { holder, dialog, player } = this;
    holder.classList.toggle("framed", player.isFramed);
    if (isOpen !== (player.root.parentNode === dialog)) {
      // The empty holder keeps its height, so that the page behind stays where it is.
      holder.style.minHeight = isOpen && !player.isFramed ? `${holder.offsetHeight}px` : "";
      (isOpen ? dialog : holder).append(player.root);
      if (!isOpen) dialog.close();
      else if (player.isFramed) dialog.show();
      else dialog.showModal();
      player.focus();
      player.practice?.focus();
    }
    this.fit();
  }

  fit() {
    const { root, lanes } = this.player;
    const isFitted = this.dialog.open && this.dialog.clientWidth >= NARROWEST_FITTED;
    root.classList.toggle("fitted", isFitted);
    const all = lanes.map(({ pictures }) => pictures);
    let [scale, stretch] = [0, 1];
    const resize = () => all.forEach((pictures) => pictures.scaleTo(scale, stretch));
    if (isFitted) {
      this.fitNotes();
      const boxes = all.map(({ element }) => element);
      const widest = Math.min(...all.map((pictures) => pictures.widest));
      fitSize(boxes, Math.min(SMALLEST_PICTURE, widest), widest, (size) => {
        scale = size;
        resize();
      });
      // Pictures that the width has shrunk take up the spare height, so that their type is legible.
      const tallest = Math.min(1 / scale, MOST_STRETCH);
      if (scale === widest && tallest > 1) {
        fitSize(boxes, 1, tallest, (size) => {
          stretch = size;
          resize();
        });
      }
    }
    resize();
    for (const pictures of all) pictures.stretchTo(stretch);
  }

  // The invariants shrink first. Beside a question, the pseudocode keeps only its lit lines.
  fitNotes() {
    const { root, lanes, practice } = this.player;
    if (!root.classList.contains("fitted")) return;
    const sides = lanes.map(({ side }) => side);
    /** @type {(part: string) => (size: number) => void} */
    const sizing = (part) => (size) => sides.forEach(({ style }) => style.setProperty(`--${part}-size`, String(size)));
    for (const part of ["code", "card"]) sizing(part)(1);
    sides[0].classList.remove("brief");
    if (fitSize(sides, 0.7, 1, sizing("checks"))) return;
    sides[0].classList.toggle("brief", Boolean(practice));
    fitSize(sides, 0.6, 1, sizing(practice ? "card" : "code"));
  }

  remove() {
    this.observer.disconnect();
    this.holder.remove();
  }
}
