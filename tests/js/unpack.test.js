import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { unpackAll } from "../../boolflow/player/js/unpack.js";

const compressed = (bytes) => deflateSync(Buffer.from(bytes)).toString("base64");
// The slots 1 and 0x0302 and the values 0x060504 and 7, with all their lowest bytes first.
const changes = compressed([1, 2, 4, 7, 0, 3, 5, 0, 0, 0, 6, 0, 0, 0, 0, 0]);
const packed = (id) => ({ id, partial: false, document: compressed('{"title": "ε ≤ ½"}'), changes });

test("a trace's text and changes are unpacked", async () => {
  const { traces } = await unpackAll({ traces: [packed("a")], variants: {} }, new Map());
  const [{ title, slots, changes }] = traces;
  assert.deepEqual([title, [...slots], [...changes]], ["ε ≤ ½", [1, 0x0302], [0x060504, 7]]);
});

test("a trace is unpacked once, and forgotten when it is no longer sent", async () => {
  const known = new Map();
  const first = await unpackAll({ traces: [packed("a")], variants: { 1: packed("b") } }, known);
  const second = await unpackAll({ traces: [packed("b")], variants: {} }, known);
  assert.equal(second.traces[0], first.variants[1]);
  assert.deepEqual([...known.keys()], ["b"]);
});
