// Choosing the tab that holds the player brings the player into view.

import { targetOf } from "./elements.js";
/** @import { Player } from "./player.js" */

const ROOM_FOR_THE_TOP_BAR = "58px";
/** @type {Player | undefined} */
let latest;
/** @type {HTMLElement | null | undefined} */
let clicked;

/** @param {Element | null} element @returns {HTMLElement | null | undefined} */
const tabOf = (element) => element?.closest?.("[role=tab]");

/** @param {HTMLElement | null | undefined} tab @param {Player | undefined} player @param {boolean} byPointer */
function reveal(tab, player, byPointer) {
  if (!player?.root.isConnected) return;
  const panel = /** @type {ShadowRoot} */ (player.root.getRootNode()).host?.closest("[role=tabpanel]");
  if (!panel || tab?.getAttribute("aria-controls") !== panel.id) return;
  tab.style.scrollMarginTop = ROOM_FOR_THE_TOP_BAR;
  // Not smoothly: the browser abandons that when the page changes under it.
  tab.scrollIntoView({ behavior: "instant", block: "start" });
  // The arrow keys of someone who came by keyboard still belong to the tabs.
  if (byPointer) player.focus();
}

// A tab that has just been chosen still has the focus when its player arrives, unless an earlier
// player took it and was then replaced.
/** @param {Player} player */
export function revealIfChosen(player) {
  latest = player;
  const tab = clicked ?? tabOf(document.activeElement);
  reveal(tab, player, Boolean(clicked) || !tab?.matches(":focus-visible"));
  clicked = undefined;
}

document.addEventListener(
  "click",
  (event) => {
    const [tab, byPointer] = [tabOf(targetOf(event)), event.detail > 0];
    const isNew = tab?.getAttribute("aria-selected") !== "true";
    clicked = byPointer && isNew ? tab : undefined;
    setTimeout(() => reveal(tab, latest, byPointer));
  },
  { capture: true },
);

// The page's Present button opens the player if that is where the visitor last worked, or else the plot.
for (const name of ["pointerdown", "keydown"]) {
  /** @param {Event} event */
  const note = (event) => {
    const target = targetOf(event);
    if (target.closest?.(".st-key-page-header, .deck, [role=listbox]") || /** @type {KeyboardEvent} */ (event).key === "Tab") return;
    window.boolflowAtPlayer = Boolean(target.closest?.("[role=tab], [role=tabpanel]"));
  };
  document.addEventListener(name, note, { capture: true });
}
