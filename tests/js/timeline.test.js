import assert from "node:assert/strict";
import { test } from "node:test";
import { Timeline } from "../../boolflow/player/js/timeline.js";

const trace = (counts, work, big = []) => ({ counts, work, big });
const stepsOf = (...traces) => new Timeline(traces).steps.map((pair) => pair.join("")).join(" ");

test("one trace keeps its own steps and big events", () => {
  const { steps, big, last } = new Timeline([trace("Draws", [0, 0, 5], [0, 2])]);
  assert.deepEqual({ steps, big, last }, { steps: [[0], [1], [2]], big: [0, 2], last: 2 });
});

test("traces that count the same thing keep level in work", () => {
  assert.equal(stepsOf(trace("Draws", [0, 1, 2, 3, 9]), trace("Draws", [0, 3, 4])), "00 10 20 31 32 42");
});

test("other traces go step for step, and the shorter waits", () => {
  assert.equal(stepsOf(trace("Draws", [0, 1, 2, 3]), trace("Flips", [0, 9])), "00 11 21 31");
  assert.equal(new Timeline([trace("", [0]), trace("", [0])]).byWork, false);
});

test("a big event counts once, however long its trace waits there", () => {
  assert.deepEqual(new Timeline([trace("", [0, 0], [1]), trace("", [0, 0, 0, 0], [3])]).big, [1, 3]);
});
