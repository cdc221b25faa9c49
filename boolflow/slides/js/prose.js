// The only place where a slide's strings become markup. boolflow/slides/markup.py has made them safe.

import { html } from "../../player/js/elements.js";

/** @template {HTMLElement} E @param {E} element @param {string} markup */
export function fill(element, markup) {
  element.innerHTML = markup;
  for (const link of element.querySelectorAll("a")) Object.assign(link, { target: "_blank", rel: "noreferrer" });
  // Each paragraph runs in the direction of its own script.
  for (const block of element.children) block.setAttribute("dir", "auto");
  return element;
}

/** @param {ParentNode} parent @param {string} markup */
export const prose = (parent, markup, className = "") => fill(html(parent, "div", `prose ${className}`), markup);

const SMALLEST_FORMULA = 0.6;

// MathML does not wrap, so a formula that is too wide gets smaller type before it scrolls.
/** @param {ParentNode} parent */
export function fitFormulas(parent) {
  const formulas = [.../** @type {NodeListOf<MathMLElement>} */ (parent.querySelectorAll("math[display=block]"))];
  for (const { style } of formulas) style.fontSize = "";
  const shares = formulas.map(({ clientWidth, scrollWidth }) => clientWidth / scrollWidth);
  formulas.forEach(({ style }, at) => {
    if (shares[at] < 1) style.fontSize = `${Math.max(SMALLEST_FORMULA, 0.97 * shares[at])}em`;
  });
}
