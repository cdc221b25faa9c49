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
