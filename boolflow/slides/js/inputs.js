// A step's control: a slider, or a row of buttons of which one or several are on.

import { assign, button, html, write } from "../../player/js/elements.js";
import { toggled } from "./settings.js";

export class Input {
  /** @param {ParentNode} parent @param {StepControl} control @param {() => void} onChange */
  constructor(parent, control, onChange) {
    const { label, kind, words, kept } = control;
    this.control = control;
    this.onChange = onChange;
    this.places = control.start;
    const element = html(parent, "div", `input ${kind}`);
    element.hidden = kind !== "picks" && words.length < 2;
    const caption = html(element, "div", "caption", label);
    if (kind === "slider") {
      this.value = html(caption, "b");
      const slider = assign(html(element, "input"), { type: "range", min: 0, max: kept.length - 1, "aria-label": label });
      slider.oninput = () => this.set([kept[slider.valueAsNumber]]);
      this.slider = slider;
    } else {
      const row = assign(html(element, "div", "options"), { role: "group", "aria-label": label });
      this.buttons = words.map((text, place) => {
        const made = button(row, "", text, () => this.set(kind === "picks" ? toggled(this.places, place) : [place]));
        made.disabled = !kept.includes(place);
        return made;
      });
    }
    const limit = `This file has the pictures for ${kept.length} of these ${words.length}; the app has all.`;
    if (kept.length < words.length) html(element, "div", "aside", limit);
    this.show();
  }

  /** @param {number[]} places */
  set(places) {
    this.places = places;
    this.show();
    this.onChange();
  }

  /** @param {number} by */
  nudge(by) {
    const { kind, kept } = this.control;
    const place = kept[kept.indexOf(this.places[0]) + by];
    if (kind !== "picks" && place !== undefined) this.set([place]);
  }

  show() {
    const { slider, value, places, control } = this;
    this.buttons?.forEach((each, place) => assign(each, { "aria-pressed": places.includes(place) }));
    if (!slider || !value) return;
    const words = control.words[places[0]] ?? "";
    slider.value = String(control.kept.indexOf(places[0]));
    assign(slider, { "aria-valuetext": words });
    write(value, words);
  }
}
