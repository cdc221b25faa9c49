import assert from "node:assert/strict";
import { test } from "node:test";
import { areEqual, fromHex, isRoundingOf, parseNumber } from "../../boolflow/player/js/numbers.js";

const SPELLINGS = [
  [[12n, 1n], ["12", " +12 ", "12.", "012", "3×4", "3 * 4", "3·2^2", "1.2E1", "24/2"]],
  [[1n, 2n], ["0.5", ".5", "0,5", "0,500", "½", "1/2", "2^-1", "2⁻¹", "5e-1"]],
  [[-16n, 1n], ["-16", "−16", "–16", "-2^4", "-2**4", "-2⁴"]],
  [[1234567n, 1n], ["1,234,567", "1 234 567"]],
  [[1n, 6n], ["1/2*3"]],
  [[0n, 1n], ["0", "-0", "0/7"]],
  [[2n ** 200n, 1n], ["2^200", "2²⁰⁰", String(2n ** 200n)]],
];

for (const [[a, b], texts] of SPELLINGS) {
  test(`every spelling of ${texts[0]} is read exactly`, () => {
    for (const text of texts) {
      const [c, d] = parseNumber(text);
      assert.ok(d > 0n && a * d === c * b, `${text} was read as ${c}/${d}`);
    }
  });
}

test("text that is not a number is refused", () => {
  const texts = ["", "-", ".", "x", "1/", "1/0", "0^-1", "1/0^-1", "1/2/3", "2^3^4", "2^0.5", "1+1", "--1", "1,2,3"];
  for (const text of texts) assert.equal(parseNumber(text), undefined, text);
});

test("a power too large to work out is refused", () => {
  for (const text of ["9^999999999", "1e9999^9999"]) assert.equal(parseNumber(text), undefined, text);
});

test("Python's hexadecimal is read with its sign", () => {
  assert.deepEqual(fromHex(["-0xff", "0x10"]), [-255n, 16n]);
});

test("fractions are compared exactly", () => {
  assert.ok(areEqual([2n, 4n], [1n, 2n]));
  assert.ok(!areEqual([2n ** 60n + 1n, 1n], [2n ** 60n, 1n]));
});

test("a rounding is to the nearest, with two decimals and two significant digits", () => {
  const accepted = (texts, value) => texts.filter((text) => isRoundingOf(text, value));
  assert.deepEqual(accepted(["0.7", "0.66", "0.67", "0,667", "0.670", "-0.67"], [2n, 3n]), ["0.67", "0,667"]);
  assert.deepEqual(accepted(["0.03", "0.033"], [1n, 30n]), ["0.033"]);
  assert.deepEqual(accepted(["-0.11", "-0.12", "-0.13", "-0.14"], [-1n, 8n]), ["-0.12", "-0.13"]);
});
