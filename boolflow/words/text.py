"""Numbers and users' names as text that is safe where it is written."""

import html
import math
import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from boolflow.words.names import variable_name
from core.errors import InputError, Note, one_line
from core.exact import DOWN, UP, Exact, exact_text, rounded
from core.formats.table import label_beside
from core.formula import Formula

_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_WORD_JOINER = "\u2060"
_CONTEXT = 45
_KIND_WORDS = {
    "cnf": ("CNF", ("variable",), "clause"),
    "wcnf": ("weighted CNF", ("variable",), "clause"),
    "dnf": ("DNF", ("variable",), "term"),
    "flow": ("flow network", ("vertex", "vertices"), "arc"),
    "graph": ("graph", ("vertex", "vertices"), "edge"),
    "fault-tree": ("fault tree", ("basic event",), "gate"),
}


def superscript(number: int) -> str:
    return str(number).translate(_SUPERSCRIPTS)


def subscripted(name: str) -> str:
    """Write x12 as x₁₂, and any other name as it is."""
    match = re.fullmatch(r"([^\W\d_])([0-9]+)", name)
    return match[1] + match[2].translate(_SUBSCRIPTS) if match else name


def number(value: Exact | float, digits: int = 4, towards: int = 0) -> str:
    """Write a number of any size, short enough for a label: whole up to 10¹², else rounded.

    >>> number(1234567), number(16 / 9), number(2**100), number(-0.00001234)
    ('1,234,567', '1.778', '1.268×10³⁰', '−1.234×10⁻⁵')
    """
    if value < 0:
        return "−" + number(-value, digits, -towards)
    if isinstance(value, float) and not math.isfinite(value):
        return "∞" if value > 0 else "undefined"
    if value < 10**12 and (value == int(value) or value >= 10**digits):
        whole = math.ceil(value) if towards == UP else int(value) if towards else round(value)
        return f"{whole:,}"
    short = rounded(value, digits, towards)
    exponent = short.adjusted()
    if -4 <= exponent < 12:
        return f"{short:,f}"
    mantissa = f"{short:e}".partition("e")[0]
    return f"{mantissa}×10{superscript(exponent)}"


def lower(bound: Exact | float, digits: int = 4) -> str:
    """Write a lower bound, rounded down so that it stays true.

    >>> lower(3.7047), upper(3.7041)
    ('3.704', '3.705')
    """
    return number(bound, digits, DOWN)


def upper(bound: Exact | float, digits: int = 4) -> str:
    return number(bound, digits, UP)


def exact_number(value: Exact | float, longest: int = 40, towards: int = 0) -> str:
    """Write every digit where that is short enough for a hover label, else the leading ones."""
    if isinstance(value, float):
        return number(value, 12, towards)
    size = max(value.numerator.bit_length(), value.denominator.bit_length())
    text = exact_text(value) if size <= 4 * longest else ""
    return text if 0 < len(text) <= longest else "≈ " + number(value, 12, towards)


def stated(value: Exact | float, towards: int = 0) -> str:
    """Write an exact answer, short enough for a fact: all its digits, or else marked as rounded.

    >>> from fractions import Fraction
    >>> stated(1234567), stated(Fraction(1234567, 100)), stated(2**100)
    ('1,234,567', '12345.67', '≈ 1.268×10³⁰')
    """
    if value < 10**12 and value == int(value):
        return number(value)
    exact = exact_number(value, 14)
    return "≈ " + number(value, 4, towards) if exact.startswith("≈") else exact


def counted(count: int, noun: str, plural: str = "") -> str:
    """Write a count with its noun, in the singular or the plural.

    >>> counted(1, "clause"), counted(1200, "push", "pushes")
    ('1 clause', '1,200 pushes')
    """
    return f"{number(count)} {noun if count == 1 else plural or noun + 's'}"


def listed(names: Sequence[str]) -> str:
    """Join names as a sentence does.

    >>> listed(["a", "b", "c"]), listed(["a"])
    ('a, b and c', 'a')
    """
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def table(rows: Sequence[Mapping[str, str]], right: Collection[str] = ()) -> str:
    """Write a Markdown table from each row's cells by heading. Some columns align `right`."""
    headings = list({heading: None for row in rows for heading in row})
    rules = ["--:" if heading in right else "---" for heading in headings]
    cells = ([row.get(heading, "–") for heading in headings] for row in rows)
    return "\n".join(f"| {' | '.join(line)} |" for line in (headings, rules, *cells))


def shortened(text: str, longest: int = 24) -> str:
    """Cut any text to a length. Vertices and variables are shortened by `names` instead."""
    return text if len(text) <= longest else text[: longest - 1] + "…"


def shortened_clause(clause: str, longest: int) -> str:
    """Cut a written clause between literals, since part of a name could pass for another.

    >>> shortened_clause("north pump ∨ north pipe ∨ south pipe", 22)
    'north pump ∨ …'
    """
    kept, joiner, _ = clause[: longest - 1].rpartition(" ∨ " if " ∨ " in clause else " ")
    return f"{kept}{joiner}…" if joiner and len(clause) > longest else shortened(clause, longest)


def literal(formula: Formula, signed_variable: int, longest: int = 24) -> str:
    """Write a literal such as ¬x₁₂, with the user's name for the variable."""
    name = variable_name(formula, abs(signed_variable), longest)
    return "¬" * (signed_variable < 0) + subscripted(name)


def assignment(formula: Formula, literals: Sequence[int], most: int = 50) -> str:
    shown = ("¬" * (each < 0) + formula.name(abs(each)) for each in literals[:most])
    return " ".join(shown) + " … (--json lists all)" * (len(literals) > most)


def bits(values: Iterable[Any]) -> str:
    """Write an assignment, given as truth values or as signed variables.

    >>> bits([1, -2, 3]), bits([False, True])
    ('101', '01')
    """
    return "".join("01"[bool(each > 0)] for each in values)


def percent(share: float, towards: int = 0) -> str:
    return f"{number(float(f'{100 * share:.15g}'), 3, towards)}%"


def markdown(text: str) -> str:
    """Escape users' text for anything that Streamlit renders as Markdown, labels included.

    Streamlit also rewrites arrows, emoji codes, colour directives and bare addresses after
    unescaping, so an invisible joiner breaks those up.
    """
    one_line = re.sub(r"\s+", " ", text)
    broken_up = re.sub(r"(:(?=\S)|@|(?<=www)(?=\.)|[-<>](?=[-=>]))", rf"\1{_WORD_JOINER}", one_line)
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", broken_up)


def plotly(text: str) -> str:
    """Escape users' text for a Plotly label, which reads tags, `$…$` and `%{…}`.

    >>> plotly("<b>$x$</b>")
    '&lt;b&gt;&#36;x&#36;&lt;/b&gt;'
    """
    return html.escape(text, quote=False).replace("$", "&#36;").replace("%{", "&#37;{")


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]


def sentence(words: str) -> str:
    return words + ("" if words.endswith((".", "?")) else ".")


def error(refusal: InputError) -> str:
    """Word an error for a page, where the sidebar does the job of flags. A name keeps its case.

    >>> error(InputError("no sink", choices=["sink"])), error(InputError("< 0", subject="n"))
    ('No sink; choose the sink in the sidebar.', 'n < 0.')
    """
    words = refusal.what if refusal.subject else capitalised(refusal.what)
    if refusal.line is not None:
        words = f"Line {refusal.line}: {refusal.what}"
    advice = f"; choose the {listed(refusal.choices)} in the sidebar"
    return sentence(words + advice * bool(refusal.choices))


def warning(note: str) -> str:
    """Word a warning for a page."""
    if not isinstance(note, Note) or not note.other_readings:
        return sentence(capitalised(note))
    others = " or ".join(label for _, label in note.other_readings)
    return f"{note.what} It can also be read as: {others}."


def other_readings(found: Any) -> list[tuple[str, str]]:
    """List each other format that fits an instance or an InputError, with a button's words."""
    if isinstance(found, InputError):
        return [(format, f"Read as: {label}") for format, label in found.other_readings]
    formats = getattr(found, "other_formats", [])
    return [(format, f"Read as: {label_beside(format, found.format)}") for format in formats]


def terminal(text: str) -> str:
    """Write users' text as one line for a terminal, which would obey control characters."""
    return "\t".join(map(one_line, text.split("\t")))


def pointed_at(line: str, column: int) -> str:
    """Return the line, or the part of it around the column, with a caret underneath.

    >>> print(pointed_at("a & | b", 5))
    a & | b
        ^
    """
    start = max(0, column - 1 - _CONTEXT)
    shown = line[start : column + _CONTEXT].replace("\t", " ")
    indent = sum(map(_cells, shown[: column - 1 - start]))
    return f"{shown}\n{' ' * indent}^"


def _cells(character: str) -> int:
    if unicodedata.combining(character):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1


def sizes(instance: Any) -> str:
    """Describe an instance's size, such as "CNF with 20 variables and 91 clauses"."""
    if instance.kind == "knapsack":
        return f"knapsack with {counted(instance.n, 'item')}"
    if instance.kind == "picture":
        return f"picture of {instance.n}×{instance.m} pixels"
    if instance.kind == "rectangles":
        return f"union of {counted(instance.m, 'rectangle')}"
    kind, n_noun, m_noun = _KIND_WORDS[instance.kind]
    n = getattr(instance, "own_n", instance.n)
    return f"{kind} with {counted(n, *n_noun)} and {counted(instance.m, m_noun)}"
