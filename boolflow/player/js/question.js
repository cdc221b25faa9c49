// One question: its form, the shapes that answer it, and the verdict.

import { assign, button, html, write } from "./elements.js";
import { markChoice, markNumber } from "./marking.js";
/** @import { Pictures } from "./pictures.js" */

export class Question {
  /** @type {ChoiceOption[]} */ picked = [];
  /** @type {{option: ChoiceOption, control: HTMLElement, shapes: SVGElement[]}[]} */ choices = [];

  /** @param {ParentNode} parent @param {AnyQuestion} question @param {Pictures} pictures
   * @param {{onAnswer(isRight: boolean): void, onContinue(): void}} listeners */
  constructor(parent, question, pictures, { onAnswer, onContinue }) {
    this.question = question;
    this.pictures = pictures;
    this.onAnswer = onAnswer;
    this.onContinue = onContinue;
    this.takesSeveral = "options" in question && question.every;
    this.element = html(parent, "div", "question");
    this.prompt = assign(html(this.element, "p", "prompt", question.prompt), { tabindex: -1 });
    const given = question.given.length && html(this.element, "ul", "given");
    if (given) for (const fact of question.given) html(given, "li", "", fact);
    this.form = html(this.element, "form", "answers");
    this.form.onsubmit = (event) => {
      event.preventDefault();
      this.check();
    };
    if ("options" in question) this.makeOptions(question);
    else {
      const looks = { type: "text", "aria-label": "Your answer", autocomplete: "off", maxlength: 5000 };
      this.box = assign(html(this.form, "input"), { ...looks, placeholder: "A number" });
    }
    if (this.box || this.takesSeveral) this.submit = html(this.form, "button", "primary", "Check");
    this.verdict = assign(html(this.element, "p", "verdict"), { role: "status" });
  }

  /** @param {ChoiceQuestion} question */
  makeOptions({ options, every }) {
    this.choices = options.map((option) => {
      const control = button(this.form, "option", option.label, () => this.pick(option));
      if (every) assign(control, { "aria-pressed": false });
      const shapes = option.shapes.map((number) => this.pictures.shapes[number].element);
      return { option, control, shapes };
    });
    this.element.onkeydown = (event) => {
      const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!move || this.isAnswered) return;
      event.preventDefault();
      const stops = [...this.form.querySelectorAll("button")];
      const at = stops.indexOf(/** @type {HTMLButtonElement} */ (event.target));
      stops.at(at < 0 ? Math.min(move, 0) : (at + move) % stops.length)?.focus();
    };
  }

  // While the picture shows another step, the question is put aside and its shapes are plain.
  /** @param {boolean} isActive */
  setActive(isActive) {
    this.element.hidden = !isActive;
    this.pictures.element.onclick = isActive ? (event) => this.clickAt(event) : null;
    for (const { option, control, shapes } of this.choices) {
      const state = this.stateOf(option);
      assign(control, { "data-pick": state });
      for (const shape of shapes) assign(shape, { "data-pick": isActive ? state : "" });
    }
  }

  /** @param {ChoiceOption} option */
  stateOf(option) {
    const isPicked = this.picked.includes(option);
    if (!this.isAnswered) return isPicked ? "marked" : "open";
    return option.allowed ? "right" : isPicked ? "wrong" : "";
  }

  // A label may lie over the shape that was meant, so look through it.
  /** @param {MouseEvent} event */
  clickAt({ clientX, clientY }) {
    const root = /** @type {ShadowRoot} */ (this.element.getRootNode());
    for (const element of root.elementsFromPoint(clientX, clientY)) {
      const choice = this.choices.find(({ shapes }) => shapes.some((shape) => shape.contains(element)));
      if (choice) return this.pick(choice.option);
    }
  }

  /** @param {ChoiceOption} option */
  pick(option) {
    if (this.isAnswered) return;
    const wasPicked = this.picked.includes(option);
    this.picked = wasPicked ? this.picked.filter((each) => each !== option) : [...this.picked, option];
    if (!this.takesSeveral) return this.check();
    for (const each of this.choices) assign(each.control, { "aria-pressed": this.picked.includes(each.option) });
    this.setActive(true);
  }

  check() {
    if (this.isAnswered) return;
    const { question, box, picked, verdict } = this;
    const marked = "options" in question ? picked.length && markChoice(question, picked) : markNumber(question, box?.value ?? "");
    if (!marked) return write(verdict, box ? "Type a number, such as 3, 0.5, 1/3 or -2^4." : "Mark at least one.");
    this.isAnswered = true;
    this.submit?.remove();
    for (const control of this.form.elements) control.toggleAttribute("disabled", true);
    verdict.replaceChildren();
    html(verdict, "b", "", marked.isRight ? "✓ Right." : "✗ Not so.");
    const [first, ...more] = marked.words;
    verdict.append(` ${first}`);
    for (const words of more) html(verdict, "span", "", ` ${words}`);
    verdict.dataset.right = String(marked.isRight);
    this.next = button(this.element, "primary", "Continue", this.onContinue);
    this.setActive(true);
    this.onAnswer(marked.isRight);
    this.focus();
    this.next.scrollIntoView({ block: "nearest" });
  }

  // No option gets the focus, since a second Enter would pick it. On a touch screen the box does not
  // either, since a keyboard would pop up.
  focus() {
    const box = matchMedia("(pointer: coarse)").matches ? undefined : this.box;
    (this.next ?? box ?? this.prompt).focus({ preventScroll: true });
  }

  remove() {
    this.setActive(false);
    this.element.remove();
  }
}
