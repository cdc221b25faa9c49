import assert from "node:assert/strict";
import { test } from "node:test";
import { keysNear } from "../../boolflow/slides/js/settings.js";

const control = (kind, count) => ({ kind, kept: [...Array(count).keys()] });

test("few settings are all fetched, the current one and its neighbours first", () => {
  const keys = keysNear([control("slider", 2), control("picks", 2)], [[1], [1]]);
  assert.deepEqual(keys.slice(0, 4), ["1|1", "0|1", "1|0,1", "1|"]);
  assert.deepEqual(keys.slice(4).sort(), ["0|", "0|0", "0|0,1", "1|0"]);
});

test("of many settings, only those one click away are fetched", () => {
  const keys = keysNear([control("picks", 12)], [[2, 11]]);
  assert.equal(keys.length, 13);
  assert.ok(keys.includes("2,10,11") && keys.includes("11"));
});
