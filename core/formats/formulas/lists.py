"""Reading a formula given as Python lists of literals. Nothing is evaluated."""

import re
from array import array

import numpy as np

from core import limits
from core.formats.request import LISTS_AS_DNF, Fit, Request
from core.formats.text.places import error_at, quoted
from core.formats.text.sample import Sample
from core.formats.text.words import Census, without_comments
from core.formula import Formula

_GAP = rb"(?:\s|#[^\n]*+)*+"
# What comes before the first bracket: comments, and perhaps `clauses =`.
LISTS_OPENING = re.compile(_GAP + rb"(?:[A-Za-z_]\w*+\s*+=\s*+)?")
_TOKEN = re.compile(_GAP + rb"([-+]?[0-9]+(?![\w.])|[\w.+\-\x80-\xff]+|.|\Z)")
_CLOSERS = {b"[": b"]", b"(": b")", b"{": b"}"}
_EXPECTED = ("'['", "a list of literals such as [1, -2]", "a literal such as 3 or -3")


def recognise(sample: Sample) -> Fit | None:
    """Return how well the text fits nested lists of whole numbers other than 0."""
    opening = LISTS_OPENING.match(sample.text)
    assert opening is not None
    head = re.sub(rb"#[^\n]*", b"", sample.text[opening.end() : opening.end() + 4096])
    if re.search(rb"[&|*~!\x80-\xff]|\s(?:v|or|and|\+)\s|->", head):
        return None
    is_nested = re.match(rb"[\[({]\s*+[\[({]\s*+(?:[-+]?[0-9]++[\])},\s]|[\])}])", head)
    if re.match(rb"\[\s*+\]\s*+\Z", head):
        return Fit.LIKELY
    if not is_nested and not re.match(rb"\[\s*+-?[0-9]++\s*+,", head):
        return None
    is_clean = sample.wants_formula or not (
        re.search(rb"\b0\b|[.A-Za-z]", head) or re.search(rb"0(?<![0-9]0)[,)\]}]", sample.text)
    )
    return Fit.LIKELY if is_nested and is_clean else Fit.NEAR


def read(text: bytes, request: Request) -> Formula:
    if text.count(b",") >= limits.LITERALS.most:
        limits.LITERALS.check(Census(without_comments(text)).digit_runs)
    opening = LISTS_OPENING.match(text)
    assert opening is not None
    literals, starts = array("i"), array("q", [0])
    closers: list[bytes] = []
    after_item = False
    for match in _TOKEN.finditer(text, opening.end()):
        token, depth = match[1], len(closers)
        if after_item and depth == 0:
            if token in (b"", b";"):
                continue
            raise error_at(text, match.start(1), f"found {quoted(token)}, expected the end")
        if token == b"," and after_item:
            after_item = False
        elif token in _CLOSERS and depth < 2:
            closers.append(_CLOSERS[token])
            after_item = False
        elif [token] == closers[-1:]:
            closers.pop()
            after_item = True
            if depth == 2:
                starts.append(len(literals))
                limits.CLAUSES.check(len(starts) - 1)
        elif depth == 2 and re.fullmatch(rb"[-+]?[1-9][0-9]*", token):
            if len(token) > 10 or abs(int(token)) > limits.VARIABLES.most:
                message = f"this is above the limit of {limits.VARIABLES.most:,} variables"
                raise error_at(text, match.start(1), message)
            literals.append(int(token))
            after_item = True
        else:
            expected = _EXPECTED[depth] + "".join(f" or '{c.decode()}'" for c in closers[-1:])
            found = quoted(token) if token else "the end"
            place = match.start(1) if token else match.start()
            raise error_at(text, place, f"found {found}, expected {expected}")
    flat = np.array(literals, np.int32)
    # Sets in braces are how logic courses write clauses.
    are_sets = re.match(rb"[\[({]\s*+\{", text[opening.end() : opening.end() + 4096])
    form = "cnf" if are_sets else request.form
    warnings: tuple[str, ...] = () if form else (LISTS_AS_DNF,)
    if are_sets and request.form == "dnf":
        warnings = ("The sets in braces were read as clauses; write terms in square brackets.",)
    n = int(np.abs(flat).max(initial=0))
    return Formula(form or "dnf", n, flat, np.array(starts), warnings=warnings)
