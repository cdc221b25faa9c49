// Whether an answer is right, and the sentences that say why.

import { areEqual, fromHex, isRoundingOf, parseNumber } from "./numbers.js";

const MOST_LISTED = 6;
const MOST_REASONS = 3;

/** @param {ChoiceOption[]} options */
function listed(options) {
  const labels = options.slice(0, MOST_LISTED).map(({ label }) => label);
  const rest = options.length - labels.length;
  return labels.join("; ") + (rest ? `; and ${rest} more` : "");
}

/** @param {ChoiceOption[]} options */
const reasonsOf = (options) => [...new Set(options.map(({ reason }) => reason))].slice(0, MOST_REASONS);

/** @param {ChoiceQuestion} question @param {ChoiceOption[]} picked */
export function markChoice({ options, every, taken }, picked) {
  const allowed = options.filter((option) => option.allowed);
  if (every) {
    const missed = options.filter((option) => option.allowed !== picked.includes(option));
    return { isRight: !missed.length, words: reasonsOf(missed.length ? missed : allowed) };
  }
  const [choice] = picked;
  const words = reasonsOf(choice.allowed ? [choice] : [choice, allowed[0]]);
  if (!choice.allowed) words.push(`${allowed.length > 1 ? "Any of these is right" : "The answer"}: ${listed(allowed)}.`);
  if (taken && allowed.length > 1 && taken !== choice.label) words.push(`This run goes on with: ${taken}.`);
  return { isRight: choice.allowed, words };
}

// Returns undefined if the text is not a number, so that a typing slip is not marked wrong.
/** @param {NumberQuestion} question @param {string} typed */
export function markNumber({ value, rounded, reason, slips }, typed) {
  const [given, truth, asDrawn] = [parseNumber(typed), fromHex(value), parseNumber(rounded)];
  if (!given) return undefined;
  const isRight = areEqual(given, truth) || isRoundingOf(typed, truth) || Boolean(asDrawn && areEqual(given, asDrawn));
  const slip = !isRight && slips.find(([wrong]) => areEqual(given, fromHex(wrong)));
  return { isRight, words: slip ? [slip[1], reason] : [reason] };
}
