"""The lines by which a DIMACS file asks for a weighted or a projected count."""

import re
from collections.abc import Iterable
from fractions import Fraction

from core import limits
from core.errors import InputError
from core.formats.text.numbers import read_ratio
from core.formats.text.places import error_at, quoted

PROBABILITY_LINE = re.compile(rb"(?m)^[ \t]*[wW][ \t]+([^\n]*)")
# Each starts with a fixed character, so that searching a large file is quick.
_WEIGHT = re.compile(rb"c[ \t]+p[ \t]+weight[ \t]+(-?[0-9][^\n]*)")
_SHOWN = re.compile(rb"c[ \t]+(?:ind|p[ \t]+show)((?:[ \t]+[0-9]{1,9}\b)+)[ \t]*(?![^\n])")
_TYPE = re.compile(rb"c[ \t]+t[ \t]+(p?)(w?)mc\b")


def probabilities_in(comments: bytes, w_lines: Iterable[re.Match[bytes]]) -> dict[int, Fraction]:
    """Read the probabilities that lines such as `w 3 0.25` and `c p weight 3 0.25 0` give.

    A line on literal -3 gives the rest, so where both are there they must add up to 1.
    """
    found: dict[int, Fraction] = {}
    for line in (*w_lines, *_WEIGHT.finditer(comments)):
        content = line[1].decode().strip()
        match = re.fullmatch(r"(-?)0*([1-9][0-9]{0,20})\s+(\S+)(?:\s+0)?", content)
        try:
            if match is None:
                raise InputError(f"found {quoted(content)}, expected a variable and a probability")
            variable, chance = int(match[2]), Fraction(*read_ratio(match[3], "probability"))
            limits.VARIABLES.check(variable)
            if chance > 1:
                raise InputError(f"found {quoted(match[3])}, expected a probability from 0 to 1")
            chance = 1 - chance if match[1] else chance
            if found.setdefault(variable, chance) != chance:
                raise InputError(
                    f"variable {variable} already has a different probability; the weights of a "
                    "variable and its negation must add up to 1"
                )
        except InputError as failure:
            raise error_at(line.string, line.start(1), str(failure)) from None
    return found


def task_in(comments: bytes, n: int, has_w_lines: bool) -> str:
    """Return the competition's name for the count that the file asks for, such as wmc."""
    named = _TYPE.search(comments)
    lines = _SHOWN.findall(comments)
    shown = {int(word) for line in lines for word in line.split()}
    is_projected = sum(0 < each <= n for each in shown) < n if lines else named and named[1]
    is_weighted = has_w_lines or _WEIGHT.search(comments) or (named and named[2])
    return "p" * bool(is_projected) + "w" * bool(is_weighted) + "mc"


def task_warnings(task: str, kind: str) -> list[str]:
    warnings = []
    if "p" in task:
        warnings.append("The file names variables to project on; counts here are not projected.")
    if "w" in task and kind == "cnf":
        warnings.append("The file gives weights to literals; counts here are not weighted.")
    return warnings
