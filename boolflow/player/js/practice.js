// Practise: the player stops before each decision of its trace's exercise, and keeps the score.

import { assign, button, html, write } from "./elements.js";
import { GLIDE_MS } from "./pictures.js";
import { Question } from "./question.js";
/** @import { Player } from "./player.js" */

// Whether each answer so far was right, by trace. This survives a change of tab, but not a reload.
/** @type {Map<string, boolean[]>} */
const answers = new Map();
export const forgetAnswers = () => answers.clear();

export class Practice {
  /** @type {Question | undefined} */ question;
  phase = "";

  /** @param {Player} player @param {boolean} isReady */
  constructor(player, isReady) {
    const [{ trace, side, pictures }] = player.lanes;
    this.player = player;
    this.isReady = isReady;
    this.pictures = pictures;
    const decisions = isReady ? trace.exercise : [];
    this.asked = decisions.flatMap((decision) => decision.questions.map((question) => ({ decision, question })));
    this.results = (isReady && answers.get(trace.id)) || [];
    if (isReady) answers.set(trace.id, this.results);
    this.at = this.results.length;
    this.card = assign(html(side, "section", "card"), { "aria-label": "Practise" });
    side.prepend(this.card);
    const head = html(this.card, "div", "progress");
    this.heading = html(head, "h4");
    const row = assign(html(head, "span", "dots"), { "aria-hidden": true });
    this.dots = this.asked.map(() => html(row, "span"));
    if (Number(player.stage.practise) > 0) html(this.card, "p", "aside", "A variation on the given instance.");
    this.between = html(this.card, "div", "between");
  }

  get pending() {
    return this.asked[this.at]?.decision;
  }

  get opening() {
    return (this.pending ?? this.asked.at(-1)?.decision)?.step ?? 0;
  }

  // Called on every move of the player.
  show() {
    const { player } = this;
    const phase = `${this.at} ${player.isAsking}`;
    if (phase === this.phase) return;
    this.phase = phase;
    const hadFocus = player.root.matches(":focus-within") || this.lostFocus;
    this.lostFocus = false;
    this.between.replaceChildren();
    if (player.isAsking) {
      this.question ??= new Question(this.card, this.asked[this.at].question, this.pictures, {
        onAnswer: (isRight) => this.record(isRight),
        onContinue: () => this.goOn(),
      });
    } else if (this.pending) {
      html(this.between, "p", "", "Play or step on from here: the player stops at the next decision.");
      const { step } = this.pending;
      button(this.between, "primary", "Next question", () => player.go(step, GLIDE_MS));
    } else this.conclude();
    this.question?.setActive(player.isAsking);
    this.card.scrollTop = 0;
    this.showProgress();
    if (hadFocus) this.focus();
  }

  showProgress() {
    const { asked, results } = this;
    write(this.heading, this.pending ? `Question ${this.at + 1} of ${asked.length}` : "Practise");
    this.dots.forEach((dot, number) => {
      assign(dot, { "data-right": results[number] ?? "" });
      write(dot, number < results.length ? (results[number] ? "✓" : "✗") : "•");
    });
    this.player.theatre.fitNotes();
  }

  conclude() {
    const { player, asked, results, between } = this;
    if (!this.isReady) return html(between, "p", "", "The exercise is being recorded…");
    const score = `${results.filter(Boolean).length} of ${asked.length} right`;
    if (asked.length) assign(html(between, "p", "score", score), { role: "status" });
    else html(between, "p", "", "This run makes no decision to ask about.");
    const { nextExercise, stage } = player;
    /** @param {string} label @param {string} look @param {string | undefined} practise */
    const again = (label, look, practise) => button(between, look, label, () => player.change({ practise }));
    if (nextExercise !== stage.practise) again("Another like this", "primary", nextExercise);
    if (asked.length) again("Try again", "", stage.practise);
  }

  /** @param {boolean} isRight */
  record(isRight) {
    this.results.push(isRight);
    this.showProgress();
  }

  // Moves to the decision's next question, or else to the step that shows its outcome.
  goOn() {
    if (!this.question?.isAnswered) return;
    const { step } = this.pending;
    this.lostFocus = true;
    this.question.remove();
    this.question = undefined;
    this.at++;
    this.player.go(step, GLIDE_MS);
  }

  focus() {
    if (this.player.isAsking) this.question?.focus();
    else (this.between.querySelector("button") ?? this.player.root).focus({ preventScroll: true });
  }
}
