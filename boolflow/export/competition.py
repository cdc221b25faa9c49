"""Answers in the formats of the SAT and model-counting competitions."""

from collections.abc import Sequence
from itertools import islice

from core.exact import Exact, exact_text, log10, rounded_text

_VERDICTS = {True: "SATISFIABLE", False: "UNSATISFIABLE", None: "UNKNOWN"}
_EXIT_CODES = {True: 10, False: 20, None: 0}
_LITERALS_A_LINE = 16


def verdict_lines(satisfiable: bool | None, assignment: Sequence[int] | None = None) -> list[str]:
    """Return the `s` line, then the assignment, if any, on `v` lines that end in 0."""
    lines = [f"s {_VERDICTS[satisfiable]}"]
    if assignment is not None:
        words = map(str, (*assignment, 0))
        while line := " ".join(islice(words, _LITERALS_A_LINE)):
            lines.append(f"v {line}")
    return lines


def count_lines(count: Exact, *, exact: bool) -> list[str]:
    """Return the `c s` lines of a count.

    The format has only integers, so an estimate is rounded.
    """
    return [
        "c s type mc",
        f"c s log10-estimate {log10(count):.15g}",
        f"c s {'exact' if exact else 'approx'} arb int {exact_text(round(count))}",
    ]


def weight_lines(weight: Exact, *, exact: bool) -> list[str]:
    """Return the `c s` lines of a weighted count."""
    fraction = f"{exact_text(weight.numerator)}/{exact_text(weight.denominator)}"
    value = f"exact arb frac {fraction}" if exact else f"approx arb float {rounded_text(weight)}"
    return ["c s type wmc", f"c s log10-estimate {log10(weight):.15g}", f"c s {value}"]


def comment_line(text: str) -> str:
    """Return a comment on one line, so that a file's name cannot pose as an answer."""
    return "c o " + " ".join(text.split())


def exit_code(satisfiable: bool | None) -> int:
    """Return the SAT competition's status: 10 if satisfiable, 20 if not, and 0 if unknown."""
    return _EXIT_CODES[satisfiable]
