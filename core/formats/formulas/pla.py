"""Reading Espresso's PLA files that have one output."""

import re

from core import limits
from core.errors import InputError
from core.formats.formulas.building import formula_of
from core.formats.formulas.normal_forms import Gate
from core.formats.request import Fit, Request
from core.formats.text.places import blaming, error_in_line, numbered_lines, quoted
from core.formats.text.sample import Sample
from core.formula import Formula

_IGNORED = (".p", ".ob", ".olb", ".model", ".name")


def recognise(sample: Sample) -> Fit | None:
    has_size = any(re.fullmatch(r"\.i\s+[0-9]+", line) for line in sample.lines[:10])
    return Fit.OWN if has_size and sample.lines[0][0] == "." else None


def read(text: bytes, request: Request) -> Formula:
    if len(text) > limits.LITERALS.most:
        limits.LITERALS.check(text.count(b"0") + text.count(b"1") - text.count(b"\n"))
    table = _Table()
    for number, line in numbered_lines(text.decode()):
        with blaming(error_in_line, number, line, 0):
            table.take(line.partition("#")[0].split())
    if table.n is None:
        raise InputError("found no line '.i INPUTS', expected one")
    names = table.names or [f"x{number}" for number in range(1, table.n + 1)]
    terms = map(_term, table.zeros if table.lists_zeros else table.ones)
    tree = Gate("or", tuple(terms), negated=table.lists_zeros)
    value = "true" if table.lists_zeros else "false"
    warnings = [f"The function was taken to be {value} on its don't-care terms."] * table.is_partial
    return formula_of(tree, names, request.form or "dnf", names, warnings)


def _term(cells: str) -> Gate:
    literals = (v if cell == "1" else -v for v, cell in enumerate(cells, 1) if cell in "01")
    return Gate("and", tuple(literals))


class _Table:
    def __init__(self) -> None:
        self.n: int | None = None
        self.names: list[str] = []
        # Both kinds of row are kept, since `.type` may come after them.
        self.ones: list[str] = []
        self.zeros: list[str] = []
        self.lists_zeros = self.is_partial = self._has_ended = False

    def take(self, fields: list[str]) -> None:
        if not fields:
            return
        if self._has_ended:
            raise InputError(f"found {quoted(fields[0])}, expected nothing after '.e'")
        if fields[0][0] == ".":
            self._take_keyword(fields[0], fields[1:])
            return
        row = "".join(fields).replace("|", "")
        if len(row) - 1 != self.n or not re.fullmatch("[-012]*[-~01234]", row):
            expected = "'.i INPUTS'" if self.n is None else f"{self.n} of 0, 1 or -, and an output"
            raise InputError(f"found {quoted(' '.join(fields))}, expected {expected}")
        self.is_partial |= row[-1] in "-2"
        if row[-1] in "014":
            (self.zeros if row[-1] == "0" else self.ones).append(row[:-1])

    def _take_keyword(self, keyword: str, values: list[str]) -> None:
        value = " ".join(values)
        if keyword == ".i" and self.n is None and re.fullmatch("[0-9]{1,18}", value):
            self.n = int(value)
            limits.VARIABLES.check(self.n)
        elif keyword == ".o":
            if value != "1":
                raise InputError(f"found {quoted(value)} outputs, expected a PLA with one")
        elif keyword == ".ilb":
            if not len(values) == len(set(values)) == self.n:
                raise InputError("expected a different name for each input, after '.i INPUTS'")
            self.names = values
        elif keyword == ".type" and value in ("f", "fd", "fr", "fdr", "r", "dr"):
            self.lists_zeros = "f" not in value
        elif keyword in (".e", ".end"):
            self._has_ended = True
        elif keyword not in _IGNORED:
            found = quoted(f"{keyword} {value}".strip())
            raise InputError(f"found {found}, expected .i, .o, .p, .ilb, .ob, .type or .e")
