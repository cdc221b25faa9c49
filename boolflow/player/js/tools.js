// The buttons that choose how the player is shown.

import { assign, button, html, write } from "./elements.js";
import { saveStep } from "./snapshot.js";
/** @import { Player } from "./player.js" */

// The app's lecture_keeper.js hears this, and the server adds the page's state.
/** @param {object} detail */
export const addToLecture = (detail) => dispatchEvent(new CustomEvent("boolflow-add", { detail }));

export class Tools {
  /** @param {ParentNode} parent @param {Player} player */
  constructor(parent, player) {
    this.player = player;
    const element = html(parent, "div", "tools");
    /** @param {string} label @param {string} title @param {() => void} action */
    const tool = (label, title, action) => {
      const made = button(element, "", label, (event) => {
        if (event.detail) player.focus();
        action();
      });
      return assign(made, { title });
    };
    /** @param {"code" | "checks"} name */
    const fold = (name) => () => player.change({ [name]: player.shows(name) ? "off" : "on" });
    /** @param {keyof Stage} name @param {string} value */
    const toggle = (name, value) => () => player.change({ [name]: player.stage[name] ? "" : value });
    this.code = tool("Pseudocode", "Show or fold away the pseudocode", fold("code"));
    this.checks = tool("Invariants", "Show or fold away the invariants", fold("checks"));
    tool("Save SVG", "Save this step as a picture for slides", () => saveStep(player));
    const add = () => addToLecture({ step: player.watched, stage: player.stage });
    if (player.hasServer) tool("Add to lecture", "Add the player, from this step, or its exercise to your lecture", add);
    this.practise = tool("Practise", "Make the algorithm's decisions yourself", toggle("practise", "0"));
    this.present = tool("Present", "Fill the window with the player; Esc leaves", toggle("present", "on"));
  }

  show() {
    const { player } = this;
    assign(this.code, { "aria-pressed": player.shows("code") });
    assign(this.checks, { "aria-pressed": player.shows("checks") });
    assign(this.practise, { "aria-pressed": Boolean(player.stage.practise) });
    write(this.present, player.stage.present ? "Leave" : "Present");
    this.present.hidden = player.isFramed;
  }

  // Folding the invariants away must not hide a broken one.
  /** @param {boolean} isBroken */
  markBroken(isBroken) {
    assign(this.checks, { "data-broken": isBroken });
  }
}
