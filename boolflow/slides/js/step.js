// A lesson's step: its words and folded passages beside its controls and their picture.

import { button, html } from "../../player/js/elements.js";
import { inflate } from "../../player/js/unpack.js";
import { Figure } from "./figure.js";
import { Input } from "./inputs.js";
import { prose } from "./prose.js";
import { keyOf, keysNear } from "./settings.js";
import { View } from "./views.js";

/** @param {ParentNode} parent @param {string} title @param {string} markup */
function fold(parent, title, markup) {
  const details = html(parent, "details");
  html(details, "summary", "", title);
  prose(details, markup);
  return details;
}

export class StepView extends View {
  /** @type {Promise<void> | undefined} */ unpacking;

  /** @param {ParentNode} parent @param {StepSlide} slide @param {() => void} onChange */
  constructor(parent, slide, onChange) {
    super(parent, slide);
    this.slide = slide;
    if (slide.number !== null) this.heading.prepend(`${slide.number + 1}. `);
    html(this.head, "span", `badge ${slide.role.toLowerCase()}`, slide.role);
    this.element.classList.toggle("wide", slide.wide);
    this.element.classList.toggle("bare", !slide.frame.figure && !slide.frame.html && !slide.controls.length);
    const words = (this.words = html(this.element, "div", "words"));
    prose(words, slide.html);
    for (const { title, html: markup, solutionHtml } of slide.folds) {
      const details = fold(words, title, markup);
      if (solutionHtml) fold(details, "Solution", solutionHtml);
    }
    if (slide.challengeHtml) prose(words, slide.challengeHtml, "challenge");

    const scene = html(this.element, "div", "scene");
    const row = html(scene, "div", "inputs");
    const change = () => {
      this.show();
      onChange();
    };
    this.inputs = slide.controls.map((control) => new Input(row, control, change));
    this.figure = new Figure(scene, slide.description, true);
    if (slide.noteHtml) prose(scene, slide.noteHtml, "aside");
    // The page holds a hidden button of Streamlit's, which makes the file when it is clicked.
    const save = () => document.querySelector(`.st-key-lesson-download-${slide.number}`)?.querySelector("button")?.click();
    if (slide.download) button(scene, "download", slide.download, save);

    /** @type {Map<string, Frame>} */
    this.frames = new Map([[slide.key, slide.frame]]);
    this.show();
    // A file's frames are unpacked when a hand or the focus comes near them.
    const unpack = () => (this.unpacking ??= this.unpack());
    for (const name of ["pointerover", "focusin"]) this.element.addEventListener(name, unpack);
  }

  get settings() {
    return this.inputs.map(({ places }) => places);
  }

  get key() {
    return keyOf(this.settings);
  }

  // The frames that the server should send, the most pressing first.
  get missing() {
    return keysNear(this.slide.controls, this.settings).filter((key) => !this.frames.has(key));
  }

  async unpack() {
    if (!this.slide.packedFrames) return;
    this.frames = new Map(Object.entries(await inflate(this.slide.packedFrames).json()));
    this.show();
  }

  // The last picture stays, marked as busy, while the right one is on its way.
  show() {
    const frame = this.frames.get(this.key);
    this.element.setAttribute("aria-busy", String(!frame));
    if (!frame) this.unpacking ??= this.unpack();
    else if (frame !== this.figure?.frame) this.figure?.show(frame);
  }

  /** @param {Action} action */
  take(action) {
    if (action !== "faster" && action !== "slower") return false;
    this.inputs[0]?.nudge(action === "faster" ? 1 : -1);
    return true;
  }
}
