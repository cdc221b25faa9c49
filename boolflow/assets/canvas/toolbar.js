// The buttons above the canvas, and the fields of whatever is selected.

import { html } from "../../player/js/elements.js";
import { amount, clear, mark, remove, rename } from "./changes.js";
/** @import { Editor } from "./editor.js" */

/** @typedef {(editor: Editor) => boolean} Condition */

export class Toolbar {
  /** @param {ParentNode} parent @param {Editor} editor */
  constructor(parent, editor) {
    this.editor = editor;
    /** @type {((editor: Editor) => void)[]} */
    this.updates = [];
    const [general, chosen, last] = ["general", "chosen", "last"].map((name) => html(parent, "div", name));
    const onVertex = () => editor.selected.vertex !== undefined;
    const onEdge = () => editor.selected.edge !== undefined;
    const onArc = () => onEdge() && editor.page.hasCapacities;
    // A control that uses one of these is shown only while there is such a selection.
    const vertexIndex = () => /** @type {number} */ (editor.selected.vertex);
    const edgeIndex = () => /** @type {number} */ (editor.selected.edge);
    /** @param {Drawing} drawing */
    const vertex = (drawing) => drawing.vertices[vertexIndex()];
    /** @param {Drawing} drawing */
    const edge = (drawing) => drawing.edges[edgeIndex()];
    /** @param {Change} change */
    const changing = (change) => () => editor.change(change);

    this.button(general, "Undo", () => editor.undo(), { enabled: ({ history }) => history.past.length > 0 });
    this.button(general, "Redo", () => editor.redo(), { enabled: ({ history }) => history.future.length > 0 });
    this.button(general, "Clear", changing((drawing) => clear(drawing, editor.page)));
    this.button(last, "Done", () => editor.server.finish()).className = "main";

    this.name = this.field(chosen, "Name", onVertex, (drawing) => vertex(drawing).name,
      (drawing, typed) => rename(drawing, vertexIndex(), typed));
    this.weight = this.field(chosen, "Weight", (now) => onVertex() && now.page.hasWeights,
      (drawing) => vertex(drawing).weight,
      (drawing, typed) => void (vertex(drawing).weight = amount(typed, "weight")));
    this.capacity = this.field(chosen, "Capacity", onArc, (drawing) => edge(drawing).capacity,
      (drawing, typed) => void (edge(drawing).capacity = amount(typed, "capacity")));
    for (const [role, words] of /** @type {const} */ ([["source", "Source"], ["sink", "Sink"]])) {
      this.button(chosen, words, changing((drawing) => mark(drawing, vertexIndex(), role)), {
        shown: (now) => onVertex() && now.page.hasCapacities,
        pressed: ({ drawing, selected }) => drawing[role] === selected.vertex,
      });
    }
    /** @param {Edge} arc */
    const reverse = (arc) => void ([arc.tail, arc.head] = [arc.head, arc.tail]);
    this.button(chosen, "Reverse", changing((drawing) => reverse(edge(drawing))), {
      shown: onArc,
      enabled: ({ drawing }) => !edge(drawing).both,
    });
    this.button(chosen, "Both ways", changing((drawing) => void (edge(drawing).both = !edge(drawing).both)), {
      shown: onArc,
      pressed: ({ drawing }) => edge(drawing).both,
    });
    this.button(chosen, "Delete", changing((drawing) => remove(drawing, editor.selected)), {
      shown: () => onVertex() || onEdge(),
    });
  }

  /** @param {ParentNode} parent @param {string} words @param {() => void} act
   * @param {{shown?: Condition, enabled?: Condition, pressed?: Condition}} conditions */
  button(parent, words, act, { shown = () => true, enabled = () => true, pressed } = {}) {
    const element = html(parent, "button", "", words);
    element.onclick = () => {
      if (!this.editor.leftRefused) act();
      if (element.hidden || element.disabled) this.editor.focus();
    };
    this.updates.push((now) => {
      if ((element.hidden = !shown(now))) return;
      element.disabled = !enabled(now) || (now.isLocked && words !== "Done");
      if (pressed) element.setAttribute("aria-pressed", String(pressed(now)));
    });
    return element;
  }

  /** @param {ParentNode} parent @param {string} words @param {Condition} shown
   * @param {(drawing: Drawing) => string} read @param {(drawing: Drawing, typed: string) => void} set */
  field(parent, words, shown, read, set) {
    const box = html(parent, "label", words.toLowerCase(), words);
    const input = Object.assign(html(box, "input"), { autocapitalize: "off", spellcheck: false });
    // `given` is what the field was last filled with; anything else is being typed.
    let given = "";
    const accept = () => {
      if (input.value === given || !shown(this.editor)) return true;
      const typed = (given = input.value);
      return this.editor.change((drawing) => set(drawing, typed));
    };
    input.onblur = () => (this.editor.leftRefused = !accept());
    input.onfocus = () => input.select();
    input.onkeydown = ({ key, isComposing }) => {
      if (key === "Escape") input.value = given;
      if (isComposing || (key !== "Enter" && key !== "Escape")) return;
      if (accept()) this.editor.focus();
      else input.select();
    };
    this.updates.push((now) => {
      if ((box.hidden = !shown(now))) input.value = given = "";
      else if (given === input.value && given !== read(now.drawing)) input.value = given = read(now.drawing);
    });
    return input;
  }

  // Typing on the canvas goes to the selection: digits to its amount, letters to its name.
  /** @param {string} key */
  fieldFor(key) {
    const fields = /[\d.]/.test(key) ? [this.weight, this.capacity, this.name] : [this.name, this.capacity];
    return fields.find((input) => !input.parentElement?.hidden);
  }

  update() {
    for (const update of this.updates) update(this.editor);
  }
}
