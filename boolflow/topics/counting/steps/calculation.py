"""The calculation, in Markdown, that stands in for the trace of a method without draws."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from boolflow.words import text
from core.counting.dnf import PROBLEM
from core.counting.result import CountResult, answer
from core.counting.terms import Terms, terms_of
from core.exact import Exact
from core.formula import Formula
from core.run import finish

_MOST_SUMMANDS = 12
# Nothing can stop the page while it waits for this sentence.
_MOST_SECONDS = 5.0


def calculation(formula: Formula, method: str, options: Mapping[str, Any]) -> str:
    changed = {"assignments": 0, "time_limit": min(options["time_limit"], _MOST_SECONDS)}
    result = finish(PROBLEM.start(formula, method, **{**options, **changed}))
    terms, value = terms_of(formula), answer(result)
    if value is None:
        return (
            f"There is no calculation to show: the {text.counted(terms.used, 'variable')} in use "
            f"have {_power(terms.used)} assignments, and no exact way got through them in "
            f"{text.number(changed['time_limit'])} s."
        )
    if result.exact:
        return f"No draws are made. {_exactly(terms, result.details.way, value)}"
    return f"No draws are made. {_geometric_middle(terms, result, value)}"


def _power(exponent: int) -> str:
    return f"2{text.superscript(exponent)}"


def _sizes(terms: Terms) -> list[Exact]:
    if terms.chances is None:
        return [1 << (terms.n - width) for width in terms.widths.tolist()]
    chances = terms.chances
    return [
        math.prod(
            (
                1 - chances[code // 2] if code % 2 else chances[code // 2]
                for code in terms.row(term)
            ),
            start=Fraction(1),
        )
        for term in range(terms.m)
    ]


def _geometric_middle(terms: Terms, result: CountResult, value: Exact) -> str:
    pairs, m = result.details.universe, terms.m
    size, what = text.number(pairs), "sizes" if terms.chances is None else "probabilities"
    is_short = 1 < m <= _MOST_SUMMANDS and len(terms.rows.codes) <= 1000
    summands = " + ".join(map(text.number, _sizes(terms))) + " = " if is_short else ""
    return (
        f"The terms' {what} add up to |U| = {summands}{size}. That counts each model from 1 to "
        f"m = {m:,} times, so the true value is from {size} ÷ {m:,} = "
        f"{text.lower(Fraction(pairs) / m)} to {text.upper(pairs)}. The answer is their geometric "
        f"middle, {size} ÷ √{m:,} = **{text.number(value)}**, which is within a factor "
        f"√{m:,} ≈ {text.number(math.sqrt(m))} of both."
    )


def _exactly(terms: Terms, way: str, value: Exact) -> str:
    stated = f"**{text.stated(value)}**"
    if not value:
        return f"No term can be true, so the answer is {stated}."
    equals = f"≈ **{text.number(value)}**" if "≈" in stated else f"= {stated}"
    if way == "inspection":
        return f"A term with no literals is true on every assignment, so the answer is {stated}."
    if way in ("dynamic programming", "a decision diagram"):
        words = (
            f"Setting the {text.counted(terms.used, 'variable')} in use one at a time, and merging "
            "the settings that leave the same terms open, gives the chance that some term is true: "
        )
        if terms.chances is not None:
            return f"{words}{stated}."
        chance = text.stated(Fraction(value, terms.everything))
        return f"{words}{chance}. That share of {_power(terms.n)} is {stated} models."
    free = terms.n - terms.used
    true, rows = int(value) >> free, 1 << terms.used
    if way == "the truth table":
        words = (
            f"The truth table of the {text.counted(terms.used, 'variable')} in use has "
            f"{_power(terms.used)} = {rows:,} rows. No term is true in {rows - true:,} of them"
        )
    else:
        words = (
            f"Of the {_power(terms.used)} assignments of the variables in use, "
            f"{text.stated(rows - true)} make no term true, as counted by {way} on the negation"
        )
    difference = f"{_power(terms.used)} − {text.number(rows - true)}"
    if not free:
        return f"{words}, which leaves {difference} {equals} models."
    return (
        f"{words}. The other {text.counted(free, 'variable')} can be anything, which gives "
        f"({difference}) × {_power(free)} {equals} models."
    )
