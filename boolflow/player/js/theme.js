// The colours that tones stand for, in light and dark.

import { html } from "./elements.js";
/** @import { Shape } from "./shape.js" */

/** @param {string} tone @returns {string} */
function cssColour(tone) {
  if (tone.endsWith("-soft")) {
    return `color-mix(in srgb, ${cssColour(tone.slice(0, -5))} 32%, var(--paper))`;
  }
  return tone.startsWith("#") ? tone : `var(--${tone})`;
}

/** @param {string} fill */
export function toneOver(fill) {
  if (["none", "paper", "faint"].includes(fill) || fill.endsWith("-soft")) return "ink";
  if (fill === "ink" || fill === "muted") return "paper";
  return ["orange", "sky", "olive", "pink"].includes(fill) ? "#14161c" : "#ffffff";
}

// Resolves each tone to a plain colour once, since the browser would resolve a CSS variable for every shape.
export class Theme {
  /** @type {Shape[]} */ shapes = [];
  /** @type {Record<string, string>} */ colours = { none: "none" };

  /** @param {ParentNode} parent */
  constructor(parent) {
    this.probe = html(parent, "span", "probe");
    // The sensor has the theme's colours and a transition, so it reports any change of theme.
    html(parent, "span", "probe sensor").ontransitionend = () => this.refresh();
  }

  refresh() {
    this.colours = { none: "none" };
    for (const shape of this.shapes) shape.restyle();
  }

  /** @param {string} tone */
  colour(tone) {
    if (!(tone in this.colours)) {
      this.probe.style.color = cssColour(tone);
      this.colours[tone] = getComputedStyle(this.probe).color;
    }
    return this.colours[tone];
  }
}
