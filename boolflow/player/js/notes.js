// The pseudocode and the invariants.

import { assign, html, steadyText, write } from "./elements.js";

/** @type {Record<string, [symbol: string, meaning: string]>} */
const MARKS = { y: ["✓", "holds"], n: ["✗", "is broken"], "-": ["–", "does not apply yet"] };

export class Notes {
  /** @param {ParentNode} parent @param {Trace} trace */
  constructor(parent, trace) {
    this.trace = trace;
    const notes = html(parent, "div", "notes");
    const section = html(notes, "section", "code-section");
    html(section, "h4", "", "Pseudocode");
    const code = html(section, "ol", "code");
    this.lines = trace.code.map((text) => {
      const line = html(code, "li", "", text.trimStart());
      line.style.setProperty("--indent", String(text.length - text.trimStart().length));
      return line;
    });
    this.checks = trace.invariants.length ? this.makeChecks(html(notes, "section", "checks-section")) : [];
  }

  /** @param {Element} section */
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

  /** @param {number} step @param {number[]} lit */
  show(step, lit) {
    const { marks, details } = this.trace;
    this.lines.forEach((line, number) => {
      assign(line, { "aria-current": lit.includes(number) && "step" });
    });
    this.checks.forEach(({ item, mark, detail }, number) => {
      const [symbol, meaning] = MARKS[marks[step][number]];
      assign(item, { "data-holds": marks[step][number] });
      write(assign(mark, { "aria-label": meaning, title: meaning }), symbol);
      write(detail, details[number][step]);
    });
  }
}
