import assert from "node:assert/strict";
import { test } from "node:test";
import { actionOf } from "../../boolflow/player/js/keys.js";

function press(key, { on = "div", presenting = false, ...modifiers } = {}) {
  const target = { matches: (selectors) => selectors.split(", ").includes(on) };
  return actionOf({ key, target, ...modifiers }, presenting);
}

test("an arrow steps, and with Shift goes to a big event", () => {
  assert.deepEqual([press("ArrowRight"), press("ArrowLeft", { shiftKey: true })], ["forward", "previousBig"]);
});

test("the browser, a button and a text box keep their own keys", () => {
  assert.equal(press(" "), "play");
  assert.equal(press(" ", { on: "button" }), undefined);
  assert.equal(press("ArrowLeft", { altKey: true }), undefined);
  assert.equal(press("-", { on: "input[type=text]" }), undefined);
});

test("a presenter's remote moves one step, even from a text box", () => {
  assert.equal(press("PageDown"), "nextBig");
  assert.equal(press("PageDown", { presenting: true, on: "input[type=text]" }), "forward");
});
