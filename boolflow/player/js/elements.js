// Making and changing elements. All text is set as text.

/** @template {keyof HTMLElementTagNameMap} Tag @param {ParentNode} parent @param {Tag} tag */
export function html(parent, tag, className = "", text = "") {
  const element = parent.appendChild(document.createElement(tag));
  if (className) element.className = className;
  if (text) element.textContent = text;
  return element;
}

/** @param {ParentNode} parent @param {string} tag @param {Attributes} attributes */
export function svg(parent, tag, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  return assign(parent.appendChild(element), attributes);
}

// Writing an attribute costs a layout even when its value is the same, so remember and compare.
/** @template {Element} E @param {E} element @param {Attributes} attributes */
export function assign(element, attributes) {
  const written = (element.written ??= {});
  for (const name in attributes) {
    const value = attributes[name];
    if (written[name] !== value) element.setAttribute(name, String((written[name] = value)));
  }
  return element;
}

/** @param {Element} element @param {string} text */
export function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

// A box as large as the longest of its texts needs, so that the page does not jump between steps.
/** @param {ParentNode} parent @param {string} className @param {string[]} texts */
export function steadyText(parent, className, texts) {
  const box = html(parent, "span", "steady");
  const longest = texts.reduce((a, b) => (b.length > a.length ? b : a), "");
  html(box, "span", `${className}-room`).dataset.text = longest;
  return html(box, "span", className);
}

/** @param {ParentNode} parent @param {string} className @param {string} text
 * @param {(event: MouseEvent) => void} onClick */
export function button(parent, className, text, onClick) {
  const made = assign(html(parent, "button", className, text), { type: "button" });
  made.onclick = onClick;
  return made;
}

/** @param {ParentNode} parent @param {string} path */
export function icon(parent, path) {
  return svg(svg(parent, "svg", { viewBox: "0 0 24 24", "aria-hidden": true }), "path", { d: path });
}

/** @param {Event} event */
export const targetOf = (event) => /** @type {HTMLElement} */ (event.target);

/** @param {number} number */
export const formatNumber = (number) => number.toLocaleString("en");
