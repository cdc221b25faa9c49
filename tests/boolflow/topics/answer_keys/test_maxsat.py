from fractions import Fraction
from itertools import product
from math import lcm, prod
from random import Random

import pytest

import core
from core.exact import Amounts
from core.formula import Formula
from tests.boolflow.topics.answer_keys.support import (
    best,
    found,
    literal,
    mark,
    number,
    offered,
    picture,
    random_rows,
    trace_of,
)

HARD = None
CHANCES = {
    "½": lambda _: Fraction(1, 2),
    "x̂ᵢ": lambda x: x,
    "x̂ᵢ/2 + ¼": lambda x: x / 2 + Fraction(1, 4),
}


def weighted(rows, weights):
    amounts, hard = Amounts.of(each or 0 for each in weights), [each is HARD for each in weights]
    return Formula.from_rows("wcnf", rows, weights=amounts, hard=hard)


def satisfiable_by_all_true(row):
    return [abs(row[0]), *row[1:]]


def fixed_values(shown, n):
    texts = {v: shown.get(f"variable {v}", {}).get("text") for v in range(1, n + 1)}
    return {v: text == "T" for v, text in texts.items() if text in ("T", "F")}


def satisfied(rows, weights, values):
    pairs = zip(rows, weights, strict=True)
    return sum(weight for row, weight in pairs if any(values[abs(x)] == (x > 0) for x in row))


def expectation(rows, weights, chances):
    total = 0
    for bits in product((False, True), repeat=len(chances)):
        values = dict(zip(chances, bits, strict=True))
        if chance := prod(p if values[v] else 1 - p for v, p in chances.items()):
            total += chance * satisfied(rows, weights, values)
    return total


def hard_weight(rows, weights):
    """Return the least weight, in the formula's own steps, above all that can be lost."""
    soft = [(row, weight) for row, weight in zip(rows, weights, strict=True) if weight is not HARD]
    step = Fraction(1, lcm(*(Fraction(weight).denominator for _, weight in soft)))
    return step + sum(weight for row, weight in soft if not any(-x in row for x in row))


@pytest.mark.parametrize("method", ["coin", "lp", "damped", "best-of-two", "derandomized"])
def test_the_better_value_is_the_one_with_the_higher_expectation(method):
    seen = set()
    for seed in range(40):
        random = Random(seed)
        rows = [[1, -2], *random_rows(random, 4, random.randint(2, 8), (1, 2, 2, 3))]
        palette = random.choice([(1,), (1, 2, HARD), (1, 9, HARD), (Fraction(1, 4), 1, HARD)])
        weights = random.choices(palette, k=len(rows))
        rows = [
            satisfiable_by_all_true(row) if weight is HARD else row
            for row, weight in zip(rows, weights, strict=True)
        ]
        formula, heavy = weighted(rows, weights), hard_weight(rows, weights)
        counted = [heavy if weight is HARD else weight for weight in weights]
        optimum = core.max_sat(formula, method, roundings=1).details.relaxation.x
        trace = trace_of("maxsat", formula, method, seed=seed)
        for decision in trace.decisions:
            start = [step for step in trace.steps[: decision.step] if "start" in step.lines][-1]
            rule = CHANCES[found("with chance (.*), so", start.sentence)]
            chances = {v: rule(Fraction(x).limit_denominator()) for v, x in enumerate(optimum, 1)}
            chances |= fixed_values(picture(trace, decision), formula.n)
            prompt = decision.questions[0].prompt
            sides = {
                str(value): expectation(rows, counted, chances | {literal(prompt): value})
                for value in (True, False)
            }
            mark(decision, best(sides))
            if "hard" in prompt:
                assert number(found(r"hard clause counts as ([\d.]*\d)", prompt)) == heavy
                saved = found(r"expected ([\d.]+)", decision.questions[0].options[0].reason)
                helped = [w * (literal(prompt) in r) for r, w in zip(rows, counted, strict=True)]
                true, false = (
                    expectation(rows, helped, chances | {literal(prompt): v}) for v in (True, False)
                )
                assert number(saved) == pytest.approx(true - false, rel=1e-3)
            seen.add((len(best(sides)), "hard" in prompt))
    assert seen >= {(1, False), (1, True), (2, False)}


@pytest.mark.parametrize("other, right", [(1, {"False"}), (2, {"True", "False"}), (3, {"True"})])
def test_a_hard_clause_outweighs_the_soft_ones_by_exactly_one(other, right):
    # True saves a quarter of the hard clause, which counts as 1 + other + 1, and false saves 1.
    formula = weighted([[1, 2, 3], [-1], [2]], [HARD, 1, other])
    mark(trace_of("maxsat", formula, "coin").decisions[0], right)


def test_the_best_flip_is_any_that_sheds_most_penalty():
    seen = set()
    for seed in range(20):
        random = Random(seed)
        rows = [
            [v * random.choice((1, -1)) for v in random.sample(range(1, 8), 2)] for _ in range(24)
        ]
        # Penalties move in steps of the mean weight. Where that is whole, the picture is exact.
        weights = [HARD] * (hard := 4 * (seed % 2)) + [1, 3, 2, 2] * (6 - hard // 4)
        rows[:hard] = map(satisfiable_by_all_true, rows[:hard])
        trace = trace_of("maxsat", weighted(rows, weights), "auto", seed=seed)
        for decision in trace.decisions:
            shown = picture(trace, decision)
            values = fixed_values(shown, 7)
            penalties = [number(shown[f"clause {j}"]["text"].split()[0]) for j in range(1, 25)]
            after = {v: satisfied(rows, penalties, values | {v: not values[v]}) for v in values}
            right = {label for label in offered(decision) if literal(label) in best(after)}
            mark(decision, right)
            seen.add((len(right) > 1, hard > 0))
    assert len(seen) == 4
