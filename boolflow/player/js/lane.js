// All that is shown of one trace: its heading, sentence, pictures and notes.

import { formatNumber, html, steadyText, write } from "./elements.js";
import { Notes } from "./notes.js";
import { Pictures } from "./pictures.js";

export class Lane {
  // The heading goes into `bar` if there is one. `mostWork` is the full length of its meter.
  /** @param {ParentNode} parent @param {Trace} trace @param {{bar: Element | null, mostWork: number}} options */
  constructor(parent, trace, { bar, mostWork }) {
    this.trace = trace;
    this.mostWork = mostWork;
    this.step = -1;
    this.element = html(parent, "div", "lane");
    const heading = html(bar ?? this.element, "div", "heading");
    html(heading, "h3", "", trace.title);
    if (trace.counts) {
      const work = html(heading, "span", "work", `${trace.counts} `);
      this.work = html(work, "b");
    }
    if (mostWork) this.meter = html(html(heading, "span", "meter"), "span");
    const story = html(this.element, "div", "story");
    this.sentence = steadyText(story, "sentence", trace.sentences);
    const note = trace.partial ? "The later steps are still being recorded." : trace.note;
    if (note) html(story, "p", "cut", note);
    const stage = html(this.element, "div", "stage");
    this.pictures = new Pictures(stage, trace);
    this.side = html(stage, "div", "side");
    this.notes = new Notes(this.side, trace);
  }

  get isBroken() {
    return this.trace.marks[this.step].includes("n");
  }

  // With a `decision`, shows the picture and the highlighted lines that its questions refer to.
  /** @param {number} step @param {number} glideMs @param {Decision} [decision] */
  show(step, glideMs, decision) {
    const { trace, pictures } = this;
    if (step === this.step && decision === this.decision && glideMs) return;
    this.step = step;
    this.decision = decision;
    pictures.show(decision?.end ?? pictures.ends[step], glideMs);
    this.notes.show(step, decision?.lines ?? trace.lines[step]);
    write(this.sentence, trace.sentences[step]);
    if (this.work) write(this.work, formatNumber(trace.work[step]));
    if (this.meter) this.meter.style.scale = `${trace.work[step] / this.mostWork} 1`;
  }
}
