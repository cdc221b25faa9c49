"""Reading a function from rows of its truth table: `Σm(1, 3)`, or a PLA with one output."""

import re

from core import limits
from core.errors import InputError
from core.formats.formulas.headings import heading_of
from core.formats.formulas.normal_forms import Gate, formula_of
from core.formats.request import Fit, Form, Request
from core.formats.text.places import blaming, error_at, error_in_line, numbered_lines, quoted
from core.formats.text.sample import Sample
from core.formula import Formula

_LAYOUT = re.compile(r"[#%][^\n]*|\$|\\(?:left|right|limits|mathrm|text|[,;! \[\]()])")
_SUM, _PRODUCT = r"[Σ∑⋁∨]|\\?(?i:sum|sigma|sop)", r"[Π∏π⋀∧]|\\?(?i:prod(?:uct)?|pi|pos)"
_LIST = re.compile(
    rf"\s*+[+*·,]?\s*+(?:(?P<sum>{_SUM})|(?P<product>{_PRODUCT}))?[\s_{{]*+"
    r"(?P<letter>(?i:minterms?|maxterms?|m|dc?))?\}?[\s:=]*+[(\[{](?P<numbers>[^][(){}]*+)[)\]}]"
)
_SPELLED_OUT = re.compile(
    r"\s*+(?:(?:m_?\{?[0-9]++\}?[\s+∨|]*+)++|(?:M_?\{?[0-9]++\}?[\s*·∧&]*+)++)"
)
# Up to here the other normal form is the other rows of the truth table.
_MOST_COMPLEMENTED = 16
_DONT_CARE = "The function was taken to be {} on its don't-care terms."
_IGNORED = (".p", ".ob", ".olb", ".model", ".name")


def recognise(sample: Sample, format: str) -> Fit | None:
    if format == "pla":
        has_size = any(re.fullmatch(r"\.i\s+[0-9]+", line) for line in sample.lines[:10])
        return Fit.OWN if has_size and sample.lines[0][0] == "." else None
    text = _blanked(sample.head) + ")" * (not sample.is_whole)
    heading = heading_of(text)
    found = _LIST.match(text, _start(text))
    if found and any(found.group("sum", "product", "letter")):
        return Fit.OWN if re.fullmatch(r"[-–0-9\s,;]*+", found["numbers"]) else None
    is_spelled_out = heading.variables and _SPELLED_OUT.fullmatch(text, heading.end)
    return Fit.OWN if is_spelled_out and heading.variables[0][0] not in "mM" else None


def _blanked(text: str) -> str:
    text = _LAYOUT.sub(lambda found: " " * len(found[0]), text)
    return re.sub(r"(?i)\b(m(?:in|ax)terms?) ?[:=] ?([0-9][-0-9, ]*+)", r"\1(\2)", text)


def _start(text: str) -> int:
    heading = heading_of(text)
    return 0 if heading.label.lower().startswith(("minterm", "maxterm")) else heading.end


def read(content: bytes, request: Request) -> Formula:
    return (_read_pla if request.format == "pla" else _read_minterms)(content, request)


def _term(cells: str) -> Gate:
    literals = (v if cell == "1" else -v for v, cell in enumerate(cells, 1) if cell in "01")
    return Gate("and", tuple(literals))


def _read_minterms(content: bytes, request: Request) -> Formula:
    text = _blanked(content.decode())
    variables, warnings = heading_of(text).variables, []
    numbers, are_maxterms, unsure = _lists(content, text)
    needed = max(1, max(numbers + unsure, default=0).bit_length())
    if not variables:
        variables = tuple(f"x{number}" for number in range(1, needed + 1))
        warnings.append(f"No heading such as f(a, b, c) = names the variables, so n is {needed}.")
    n = len(variables)
    if needed > n:
        found = max(numbers + unsure)
        raise InputError(f"found {found}, expected 0 to {2**n - 1} for {n} variables")
    warnings += [_DONT_CARE.format(str(are_maxterms).lower())] * bool(unsure)
    own: Form = "cnf" if are_maxterms else "dnf"
    if request.form not in (None, own) and n <= _MOST_COMPLEMENTED:
        numbers, are_maxterms = sorted(set(range(2**n)) - set(numbers)), not are_maxterms
    limits.LITERALS.check(n * len(numbers))
    # The first variable is the highest bit, and a maxterm is a negated minterm.
    tree = Gate("or", tuple(_term(f"{each:0{n}b}") for each in numbers), negated=are_maxterms)
    return formula_of(tree, variables, request.form or own, variables, warnings)


def _lists(content: bytes, text: str) -> tuple[list[int], bool, list[int]]:
    """Return the numbers, whether they are maxterms, and those of the don't-care terms."""
    at = _start(text)
    if _SPELLED_OUT.fullmatch(text, at):
        return _numbers(" ".join(re.findall("[0-9]+", text[at:]))), "M" in text[at:], []
    first = _LIST.match(text, at)
    rest = first and _LIST.match(text, first.end())
    is_unsure = rest is not None and (rest["letter"] or "").lower().startswith("d")
    at = rest.end() if rest and is_unsure else first.end() if first else at
    if first is None or text[at:].strip(" \t\n.;") or (first["letter"] or "m")[0] in "dD":
        at = _start(text) if first is None else len(text) - len(text[at:].lstrip())
        expected = "expected one list such as Σm(1, 3) and then perhaps + d(2)"
        raise error_at(content.decode(), at, f"found {quoted(text[at:].strip())}, {expected}")
    letter = first["letter"] or ""
    says_maxterms = letter == "M" or letter.lower().startswith("max")
    are_maxterms = bool(first["product"]) or (says_maxterms and not first["sum"])
    unsure = _numbers(rest["numbers"]) if rest and is_unsure else []
    return _numbers(first["numbers"]), are_maxterms, unsure


def _numbers(listed: str) -> list[int]:
    numbers: list[int] = []
    for item in re.sub(r"[,;]", " ", re.sub(r"(?<!\s)\s*+[-–]\s*+", "-", listed)).split():
        found = re.fullmatch(r"([0-9]{1,19})(?:-([0-9]{1,19}))?", item)
        if found is None or int(found[1]) > int(found[2] or found[1]):
            raise InputError(f"found {quoted(item)}, expected a term's number or a range as in 4-7")
        first, last = int(found[1]), int(found[2] or found[1])
        limits.CONVERTED_CLAUSES.check(len(numbers) + last - first + 1)
        numbers += range(first, last + 1)
    return list(dict.fromkeys(numbers))


def _read_pla(text: bytes, request: Request) -> Formula:
    if len(text) > limits.LITERALS.most:
        limits.LITERALS.check(text.count(b"0") + text.count(b"1") - text.count(b"\n"))
    table = _Pla()
    for number, line in numbered_lines(text.decode()):
        with blaming(error_in_line, number, line, 0):
            table.take(line.partition("#")[0].split())
    if table.n is None:
        raise InputError("found no line '.i INPUTS', expected one")
    names = table.names or [f"x{number}" for number in range(1, table.n + 1)]
    terms = map(_term, table.zeros if table.lists_zeros else table.ones)
    tree = Gate("or", tuple(terms), negated=table.lists_zeros)
    warnings = [_DONT_CARE.format(str(table.lists_zeros).lower())] * table.is_partial
    return formula_of(tree, names, request.form or "dnf", names, warnings)


class _Pla:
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
