// The player's keyboard shortcuts.

import { targetOf } from "./elements.js";

/** @param {KeyboardEvent} event @param {boolean} isPresenting */
export function actionOf(event, isPresenting, target = targetOf(event)) {
  const { key, shiftKey } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return undefined;
  if (target.matches("select, input[type=text]") && !key.startsWith("Page")) return undefined;
  // A presenter's remote sends one of these pairs.
  /** @type {Record<string, Action>} */
  const remote = { PageUp: "back", PageDown: "forward", ArrowUp: "back", ArrowDown: "forward" };
  /** @type {Record<string, Action | undefined>} */
  const actions = {
    // On a button reached by Tab, the space bar keeps its usual meaning.
    " ": target.matches("button") ? undefined : "play",
    ArrowLeft: shiftKey ? "previousBig" : "back",
    ArrowRight: shiftKey ? "nextBig" : "forward",
    PageUp: "previousBig",
    PageDown: "nextBig",
    Home: "first",
    End: "last",
    "+": "faster",
    "=": "faster",
    "-": "slower",
    ...(isPresenting ? remote : {}),
  };
  return actions[key];
}
