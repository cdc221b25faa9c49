"""Reading graphs in brackets: JSON, Python's lists and dictionaries, and pairs as in `{a, b}`."""

import re
from dataclasses import replace

from core import limits
from core.errors import InputError
from core.formats.graphs import matrices
from core.formats.graphs.structures import graph_of_structure, is_sequence
from core.formats.request import Fit, Request
from core.formats.text.literals import ASSIGNMENT, value_of
from core.formats.text.sample import Sample
from core.graph import Graph

_OPENING = re.compile(r"[\s$]*+(?:\\left)?(?:[A-Za-z][\w.]*+(?=\()|\\(?=\{))?[\[({⟨]")
_STRING = re.compile(r"""(?<!\w)(?:"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')|(?:#|//)[^\n]*+""")
_LOGIC = re.compile(
    r"(?i)[&|~!*¬∧∨⊕→\u0304\u0305]|->|\\(?:neg|lnot|bar|overline)|[(\[{,]\s*+-[^\W\d]"
    r"|\b(?:and|x?or|not|implies|equivalent|ite|nand|nor|xnor|iff)\s*+[(\[]"
)
_NEGATIVE_END = re.compile(r"[\[({]\s*+(?:[0-9]++\s*+,\s*+)?-[0-9]")


def recognise(sample: Sample) -> Fit | None:
    head = sample.head[:4096]
    # Sizes and terminals may be assigned before the edges are.
    at = 0
    while (named := ASSIGNMENT.match(head, at)) and not _OPENING.match(head, named.end()):
        at = head.find("\n", named.end()) + 1 or len(head)
    if not _OPENING.match(head, named.end() if named else 0):
        return None
    code = _STRING.sub("q", head)
    if re.match(r"[\s\[]*+\{\s*+[\"']", head) and re.match(r"[\s\[]*+\{\s*+q\s*+:", code):
        return Fit.OWN
    if _LOGIC.search(code) or not re.search(r"[\[({⟨][^][(){}]*[,:;]|^\s*\[\[\d+ +\d", code):
        return None
    if _NEGATIVE_END.search(code):
        return Fit.NEAR if sample.wants_graph else None
    if (as_matrix := sample.once(matrices.in_brackets)) in (Fit.LIKELY, Fit.NEAR):
        return Fit.REMOTE if as_matrix is Fit.LIKELY else None
    is_literals = re.fullmatch(r"(?:\w+ *=)?\s*[\[({]\s*[\[({][][(){}\s,;0-9]*", code.strip())
    return Fit.POSSIBLE if is_literals and not re.search(r"\b0\b", code) else Fit.LIKELY


def read(text: bytes, request: Request) -> Graph:
    if len(text) > limits.EDGES.most:
        # No edge takes more than a few commas, unless it has many attributes, each with a colon.
        limits.EDGES.check((text.count(b",") - text.count(b":")) // 4)
    value = value_of(text.decode())
    items = value if is_sequence(value) else ()
    if items and isinstance(items[0], str) and not any(map(is_sequence, items)):
        value = [value]
    elif isinstance(value, tuple) and len(value) == 2 and _are_pairs(value[1]):
        value = value if _are_pairs(value[0]) else {"nodes": value[0], "edges": value[1]}
    try:
        return replace(graph_of_structure(value), nodes=None)
    except RecursionError:
        raise InputError("the brackets are nested too deeply to be a graph") from None


def _are_pairs(value: object) -> bool:
    return isinstance(value, list) and all(map(is_sequence, value))
