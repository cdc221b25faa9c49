"""Reading a function given by the numbers of its minterms or maxterms: `f(a, b, c) = Σm(1, 3)`."""

import re

from core import limits
from core.errors import InputError
from core.formats.formulas.building import formula_of
from core.formats.formulas.headings import heading_of
from core.formats.formulas.normal_forms import Gate
from core.formats.request import Fit, Form, Request
from core.formats.text.places import error_at, quoted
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


def recognise(sample: Sample) -> Fit | None:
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
    if unsure:
        value = "true" if are_maxterms else "false"
        warnings.append(f"The function was taken to be {value} on its don't-care terms.")
    own: Form = "cnf" if are_maxterms else "dnf"
    if request.form not in (None, own) and n <= _MOST_COMPLEMENTED:
        numbers, are_maxterms = sorted(set(range(2**n)) - set(numbers)), not are_maxterms
    limits.LITERALS.check(n * len(numbers))
    tree = Gate(
        "and" if are_maxterms else "or", tuple(_row(each, n, are_maxterms) for each in numbers)
    )
    return formula_of(tree, variables, request.form or own, variables, warnings)


def _row(number: int, n: int, is_maxterm: bool) -> Gate:
    """Return the minterm or maxterm of a number, whose highest bit is the first variable."""
    signs = (1 if (number >> (n - at) & 1) != is_maxterm else -1 for at in range(1, n + 1))
    return Gate("or" if is_maxterm else "and", tuple(s * v for v, s in enumerate(signs, 1)))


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
