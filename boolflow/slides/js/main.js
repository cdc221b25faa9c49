// The entry: putting a deck into a Streamlit page or into a file.

import { button } from "../../player/js/elements.js";
import { Deck } from "./deck.js";
import { Session } from "./session.js";

// The address of a file follows Present, as #present-3, so that Reload and links return to it.
/** @param {DeckData} data */
export function mountFile(data) {
  const deck = new Deck(/** @type {HTMLElement} */ (document.querySelector("main")), data);
  const follow = () => {
    const [, mode, number] = location.hash.match(/^#(present|slide)(?:-(\d+))?$/) ?? [];
    if (!mode) return;
    deck.show(Number(number ?? 1) - 1, mode === "present");
    if (mode === "slide") deck.reveal();
  };
  deck.onChange = () => {
    const hash = `#${deck.isPresenting ? "present" : "slide"}-${deck.at + 1}`;
    if (hash !== location.hash) history.replaceState(null, "", hash);
  };
  const title = document.querySelector("body > header .title");
  if (title) button(title, "", "Present", () => deck.change(0, true));
  const [first] = data.slides;
  deck.views[0]?.element.classList.toggle("opening", first.kind === "text" && first.title === title?.firstChild?.textContent);
  addEventListener("hashchange", follow);
  addEventListener("beforeprint", () => deck.views.forEach(({ figure }) => figure?.draw()));
  follow();
}

// The latest lesson and the latest plots, by whether there are steps.
/** @type {Map<boolean, Session>} */
const sessions = new Map();

// Streamlit calls this when the data changes, and the function it returns when the deck leaves the page.
// It also cleans up after a call that was overtaken by the next, which must leave the deck alone.
/** @param {ComponentCall<AppDeck>} call */
export default function (call) {
  const { data } = call;
  const isLesson = data.slides.some(({ kind }) => kind === "step");
  const earlier = sessions.get(isLesson);
  const session = earlier?.id === data.id ? earlier : new Session(call);
  if (session !== earlier) {
    earlier?.leave();
    earlier?.deck.remove();
  }
  sessions.set(isLesson, session);
  session.update(call);
  // A link to a step opens at that step.
  if (isLesson && !earlier && data.at > 0 && !data.present) session.deck.reveal();
  return () => session.call === call && session.leave();
}
