import assert from "node:assert/strict";
import { test } from "node:test";
import { Refusal, addVertex, amount, clear, connect, mark, remove, rename } from "../../boolflow/assets/canvas/changes.js";

const FLOW = { hasCapacities: true, most: { edges: 2 }, size: [1000, 400] };
const COVER = { ...FLOW, hasCapacities: false };

function drawn(names, pairs = [], source = null, sink = null) {
  const edges = pairs.map(([tail, head]) => ({ tail, head, capacity: "1", both: false }));
  return { vertices: [...names].map((name) => ({ name })), edges, source, sink };
}

test("a new vertex takes the next free name of the kind in use, but never s or t", () => {
  const next = { "": "a", ac: "b", s12t: "3", abcdefghijklmnopqr: "u", abcdefghijklmnopqruvwxyz: "v1" };
  for (const [names, name] of Object.entries(next)) {
    const drawing = drawn(names);
    assert.deepEqual(addVertex(drawing, { x: 1, y: 2 }, 99), { vertex: names.length });
    assert.deepEqual(drawing.vertices.at(-1), { name, weight: "1", x: 1, y: 2 });
  }
});

test("a full drawing refuses another vertex or edge", () => {
  assert.throws(() => addVertex(drawn("ab"), { x: 0, y: 0 }, 2), Refusal);
  assert.throws(() => connect(drawn("abc", [[0, 1], [1, 2]]), 0, 2, FLOW), Refusal);
});

test("joining again selects the edge, and only a network tells the two directions apart", () => {
  assert.deepEqual(connect(drawn("ab", [[0, 1]]), 0, 1, FLOW), { edge: 0 });
  assert.deepEqual(connect(drawn("ab", [[0, 1]]), 1, 0, FLOW), { edge: 1 });
  assert.deepEqual(connect(drawn("ab", [[0, 1]]), 1, 0, COVER), { edge: 0 });
});

test("removing a vertex removes its edges and its role, and renumbers the rest", () => {
  const drawing = drawn("asbt", [[1, 0], [0, 2], [2, 3], [3, 1]], 1, 3);
  remove(drawing, { vertex: 1 });
  assert.deepEqual(drawing, drawn("abt", [[0, 1], [1, 2]], null, 2));
  remove(drawing, { edge: 0 });
  assert.deepEqual(drawing, drawn("abt", [[1, 2]], null, 2));
});

test("clearing leaves a network its source and sink", () => {
  const drawing = drawn("abc", [[0, 1]]);
  clear(drawing, FLOW);
  assert.deepEqual([drawing.vertices.map(({ name }) => name), drawing.source, drawing.sink], [["s", "t"], 0, 1]);
  clear(drawing, COVER);
  assert.deepEqual(drawing, drawn(""));
});

test("a name is trimmed, and refused if it is empty or looks the same as another", () => {
  const drawing = drawn("a\u00e9");
  for (const typed of [" ", "e\u0301"]) assert.throws(() => rename(drawing, 0, typed), Refusal);
  rename(drawing, 0, " x ");
  assert.deepEqual(drawing, drawn("x\u00e9"));
});

test("an amount is a number from 0 up, and only a capacity may be infinite", () => {
  const read = ["3", " 2,5 ", "1/3", "1e3", "∞"].map((typed) => amount(typed, "capacity"));
  assert.deepEqual(read, ["3", "2.5", "1/3", "1e3", "inf"]);
  for (const typed of ["", "-1", "1/0", "1,000", "inf"]) assert.throws(() => amount(typed, "weight"), Refusal, typed);
});

test("making the sink the source swaps the two", () => {
  const drawing = drawn("st", [], 0, 1);
  mark(drawing, 1, "source");
  assert.deepEqual([drawing.source, drawing.sink], [1, 0]);
});
