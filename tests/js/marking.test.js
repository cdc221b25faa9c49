import assert from "node:assert/strict";
import { test } from "node:test";
import { markChoice, markNumber } from "../../boolflow/player/js/marking.js";

const option = (label, allowed) => ({ label, allowed, reason: `Why ${label}.` });
const [a, b, c] = [option("a", true), option("b", true), option("c", false)];

test("any allowed option is right, and the run's own choice is named if it differs", () => {
  const question = { options: [a, b, c], taken: "a" };
  assert.deepEqual(markChoice(question, [a]), { isRight: true, words: ["Why a."] });
  assert.deepEqual(markChoice(question, [b]), { isRight: true, words: ["Why b.", "This run goes on with: a."] });
});

test("a wrong option is explained, and then the answer", () => {
  const words = ["Why c.", "Why a.", "The answer: a."];
  assert.deepEqual(markChoice({ options: [a, c] }, [c]), { isRight: false, words });
});

test("a long list of right answers is cut", () => {
  const options = [c, ...[..."12345678"].map((label) => option(label, true))];
  assert.equal(markChoice({ options }, [c]).words.at(-1), "Any of these is right: 1; 2; 3; 4; 5; 6; and 2 more.");
});

test("where every option is asked for, one too few or too many is wrong", () => {
  const question = { options: [a, b, c], every: true };
  assert.equal(markChoice(question, [b, a]).isRight, true);
  assert.deepEqual(markChoice(question, [a]), { isRight: false, words: ["Why b."] });
  assert.deepEqual(markChoice(question, [a, b, c]), { isRight: false, words: ["Why c."] });
});

const third = { value: ["0x1", "0x3"], rounded: "", reason: "One of three.", slips: [[["0x2", "0x3"], "The rest."]] };

test("a number is right if it is exact, well rounded, or as the picture writes it", () => {
  for (const typed of ["2/6", "0.33"]) assert.equal(markNumber(third, typed).isRight, true, typed);
  assert.deepEqual(markNumber(third, "0.3"), { isRight: false, words: ["One of three."] });
  assert.equal(markNumber({ ...third, rounded: "0.3" }, "0.3").isRight, true);
});

test("a likely slip gets its own explanation", () => {
  assert.deepEqual(markNumber(third, "4/6"), { isRight: false, words: ["The rest.", "One of three."] });
});

test("text that is not a number is not marked", () => {
  assert.equal(markNumber(third, "a third"), undefined);
});
