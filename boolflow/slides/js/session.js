// A deck in the app. It tells the server where the visitor is, and fetches frames before they are needed.

import { button } from "../../player/js/elements.js";
import { addToLecture } from "../../player/js/tools.js";
import { Deck } from "./deck.js";
import { afterDrawing } from "./figure.js";
import { StepView } from "./step.js";

const MOST_ASKED = 200;
// The server draws the whole page again to put a new place in the address, and that would hold up a drag.
// So it is told once the controls have rested this long, or when the pointer leaves the deck.
const REST_MS = 1200;

export class Session {
  cue = "";
  // The number of the last message, and whether its answer is awaited.
  sent = 0;
  isWaiting = false;
  /** @type {{at: number, present: boolean, keys: (string | null)[], toPlayer?: boolean} | undefined} */ place;
  /** @type {ComponentCall<AppDeck> | undefined} */ call;
  path = "";
  rest = 0;

  /** @param {ComponentCall<AppDeck>} call */
  constructor({ data, parentElement }) {
    this.id = data.id;
    this.deck = new Deck(parentElement, data);
    this.deck.onChange = () => {
      clearTimeout(this.rest);
      const isSameMode = this.deck.isPresenting === (this.place?.present ?? this.call?.data.present);
      this.rest = setTimeout(() => this.report(), isSameMode ? REST_MS : 0);
      this.fetch();
    };
    this.deck.holder.onpointerleave = ({ pointerType }) => pointerType === "mouse" && this.rest && this.report();
    if (data.leadsToPlayer) this.deck.onPastEnd = () => this.report(true);
    this.deck.views.forEach((view, at) => {
      const place = () => ({ title: data.slides[at].title, controls: view instanceof StepView ? view.key : null });
      button(view.head, "add", "Add to lecture", () => addToLecture({ lesson: place() }));
    });
  }

  /** @param {ComponentCall<AppDeck>} call */
  update(call) {
    const [{ deck }, { data, parentElement }] = [this, call];
    if (deck.holder.parentNode !== parentElement) parentElement.append(deck.holder);
    if (!this.call || data.heard === this.sent) this.isWaiting = false;
    this.call = call;
    this.path = location.pathname;
    for (const [at, key, frame] of data.frames) {
      const view = deck.views[at];
      if (view instanceof StepView && !view.frames.has(key)) view.frames.set(key, frame);
    }
    for (const view of deck.views) if (view instanceof StepView) view.show();
    if (data.cue !== this.cue) this.takeCue(data);
    this.markUnsettled(true);
    // The first picture is drawn before the server is given more to do.
    afterDrawing(() => {
      this.fetch();
      for (const { figure } of deck.views) figure?.drawAhead();
    });
  }

  /** @param {AppDeck} data */
  takeCue({ cue, at, present, leadsToPlayer }) {
    this.endRest();
    this.cue = cue;
    this.place = undefined;
    // Someone who was last at work in the player means the player, and not the plot above it.
    const { boolflowPlayerStage: stage, boolflowPlayerStep: step, boolflowAtPlayer: isAtPlayer } = window;
    if (leadsToPlayer && stage && (isAtPlayer ?? (step || Object.keys(stage).length))) this.report(true);
    else this.deck.show(at, present);
  }

  report(toPlayer = false) {
    const { at, isPresenting, views } = this.deck;
    const keys = views.map((view) => (view instanceof StepView ? view.key : null));
    this.endRest();
    this.place = { at, present: isPresenting && !toPlayer, keys, toPlayer };
    this.send(this.wanted());
  }

  fetch() {
    const wanted = this.isWaiting ? [] : this.wanted();
    if (wanted.length || (this.call?.data.isAhead && !this.isWaiting)) this.send(wanted);
    this.markUnsettled(Boolean(this.isWaiting || this.rest));
  }

  endRest() {
    clearTimeout(this.rest);
    this.rest = 0;
  }

  // Whoever drives the page can then wait until the server and the deck agree.
  /** @param {boolean} isUnsettled */
  markUnsettled(isUnsettled) {
    this.deck.holder.dataset.unsettled = String(isUnsettled);
  }

  // The step in use comes first, and then those in view.
  wanted() {
    const { views, at: current } = this.deck;
    const steps = views.flatMap((view, at) => (view instanceof StepView ? [{ view, at }] : []));
    /** @param {{view: StepView, at: number}} step */
    const urgency = ({ view, at }) => 2 * Number(at === current) + Number(view.figure?.isNear);
    steps.sort((one, other) => urgency(other) - urgency(one));
    return steps.flatMap(({ view, at }) => view.missing.map((key) => [at, key])).slice(0, MOST_ASKED);
  }

  /** @param {(string | number)[][]} wanted */
  send(wanted) {
    // A message sent while Streamlit changes pages would take it back to the old one.
    if (!this.call || location.pathname !== this.path) return;
    this.sent = Math.max(Date.now(), this.sent + 1);
    this.isWaiting = true;
    this.call.setStateValue("told", { id: this.id, cue: this.cue, number: this.sent, place: this.place, wanted });
  }

  // The deck is kept, with its frames and its controls, for when its tab is opened again.
  leave() {
    this.endRest();
    this.call = undefined;
    this.deck.show(this.deck.at, false);
    this.deck.holder.remove();
  }
}
