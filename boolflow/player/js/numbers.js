// Typed numbers as exact fractions: a pair of big integers, the second positive.

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const MOST_DIGITS_OF_A_POWER = 100_000;
const DECIMAL = /^(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,4}))?$/;

/** @param {HexFraction} pair @returns {Fraction} */
export function fromHex(pair) {
  const [a, b] = pair.map((text) => (text[0] === "-" ? -BigInt(text.slice(1)) : BigInt(text)));
  return [a, b];
}

/** @param {Fraction} one @param {Fraction} other */
export const areEqual = ([a, b], [c, d]) => a * d === c * b;

/** @param {Fraction} fraction @param {number} exponent @returns {Fraction} */
function power([a, b], exponent) {
  const times = BigInt(Math.abs(exponent));
  return exponent < 0 ? [b ** times, a ** times] : [a ** times, b ** times];
}

/** @param {Fraction} one @param {Fraction} other @returns {Fraction} */
const product = ([a, b], [c, d]) => [a * c, b * d];

// Reads one factor, such as 12, 0.5, 1e6 or 2^10.
/** @param {string} text */
function parseFactor(text) {
  const [base, exponent = "1", ...more] = text.split("^");
  const [, whole, decimals = "", tens = "0"] = DECIMAL.exec(base) ?? [];
  const [shift, times] = [Number(tens), Number(exponent)];
  const digits = (whole ?? "") + decimals;
  if (!digits || more.length || !/^-?\d+$/.test(exponent)) return undefined;
  if ((digits.length + Math.abs(shift)) * Math.abs(times) > MOST_DIGITS_OF_A_POWER) return undefined;
  return power(product([BigInt(digits), 1n], power([10n, 1n], shift - decimals.length)), times);
}

/** @param {string} typed */
function normalised(typed) {
  const text = typed
    .toLowerCase()
    .replace(/\s/g, "")
    .replace(/⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+/g, (raised) => `^${[...raised].map((each) => (each === "⁻" ? "-" : SUPERSCRIPTS.indexOf(each))).join("")}`)
    .replace(/[−–]/g, "-")
    .replace(/\*\*/g, "^")
    .replace(/½/g, "1/2");
  // A comma separates thousands where it can, and is a decimal comma elsewhere.
  return /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text) ? text.replaceAll(",", "") : text.replaceAll(",", ".");
}

// Reads a signed product of factors, or one product over another. Returns undefined for anything else.
/** @param {string} typed @returns {Fraction | undefined} */
export function parseNumber(typed) {
  const [, sign, rest] = /^([+-]?)(.*)$/.exec(normalised(typed)) ?? [];
  const sides = rest.split("/").map((side) => side.split(/[×*·]/).map(parseFactor));
  if (sides.length > 2 || !sides.every((factors) => factors.every((each) => each !== undefined))) return undefined;
  const [[a, b], [c, d] = [1n, 1n]] = sides.map((factors) => factors.reduce(product));
  return b && c && d ? [(sign === "-" ? -a : a) * d, b * c] : undefined;
}

// Returns whether the text rounds the fraction, as 0.33 does 1/3. It needs two decimals and two significant digits.
/** @param {string} typed @param {Fraction} fraction */
export function isRoundingOf(typed, [a, b]) {
  const [, whole, decimals] = /^[+-]?(\d*)\.(\d{2,})$/.exec(normalised(typed)) ?? [];
  const given = parseNumber(typed);
  if (!given || !decimals || BigInt(whole + decimals) < 10n) return false;
  const [c, d] = given;
  const gap = a * d > c * b ? a * d - c * b : c * b - a * d;
  return 2n * gap * 10n ** BigInt(decimals.length) <= b * d;
}
